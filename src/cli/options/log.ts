// Net-SNMP's -L. It changes nothing here, but its words must be told from the operands.
import type { Option } from './arguments.ts';

const PRIORITY: RegExp = /^[0-7!acewnid](-[0-7!acewnid])?$/i;

/** f and s take a file or a syslog facility; E, O and N a priority; F and S both. Each may be attached, or the next word. */
function extraWords(value: string, following: readonly string[]): number {
  const [, letter, attached = ''] = /^([fsEONFS])=?\s*(.*)$/s.exec(value) ?? [];
  if (!letter) return 0;
  return Number(attached === '') + Number('FS'.includes(letter) && PRIORITY.test(attached || (following[0] ?? '')));
}

export const LOG_OPTION: Option = {
  short: 'L',
  value: 'LETTER',
  extraWords,
  help: 'accepted for Net-SNMP scripts; errors always go to standard error',
};
