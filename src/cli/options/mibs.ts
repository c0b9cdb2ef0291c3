// The options that load MIB files, and those of Net-SNMP that change nothing here.
import { delimiter } from 'node:path';
import { messageOf } from '../../common/error.ts';
import { logLine } from '../../common/stdio.ts';
import { printable } from '../../common/text.ts';
import { nameToRoot } from '../../mib/parse-name.ts';
import { loadMibs, type MibWarning } from '../../promises.ts';
import { type Arguments, type Options, plainLetters } from './arguments.ts';
import { LOG_OPTION } from './log.ts';

export const MIB_OPTIONS: Options = {
  mibs: { short: 'm', value: 'LIST', help: 'load these MIB modules or files, separated by colons; or ALL' },
  'mib-path': { short: 'M', value: 'LIST', help: 'look for modules in these folders first' },
  parser: {
    short: 'P',
    value: 'LETTERS',
    letters: plainLetters('ucdeRwW'),
    help: 'w: show every MIB warning; the other letters change nothing',
  },
  input: {
    short: 'I',
    value: 'R|r|h',
    letters: plainLetters('Rrh'),
    help: 'h: set text as it is, whatever its display hint; R and r change nothing',
  },
  log: LOG_OPTION,
  debug: { short: 'D', value: 'TOKENS', help: 'accepted for Net-SNMP scripts, and changes nothing; see --trace' },
};

const MAX_WARNINGS = 5;

function listOf(args: Arguments, name: string): string[] {
  return args
    .all(name)
    .flatMap((list) => list.replace(/^[+-]/, '').split(delimiter))
    .filter(Boolean);
}

function printWarnings(warnings: readonly MibWarning[], showsAll: boolean): void {
  const shown = showsAll ? warnings : warnings.slice(0, MAX_WARNINGS);
  for (const { file, line, message } of shown)
    logLine(`qtome: ${printable(file)}${line ? `:${line}` : ''}: ${message}`);
  if (shown.length < warnings.length)
    logLine(`qtome: There are ${warnings.length - shown.length} more MIB warnings; -Pw shows them.`);
}

/** Loads what `-m` names. As in Net-SNMP, a module that is missing does not stop the command; a missing file does. */
export function loadMibOptions(args: Arguments): void {
  const parser = args.letters('parser');
  const path = listOf(args, 'mib-path');
  if (path.length > 0) printWarnings(loadMibs([], { path }).warnings, true);
  const warnings = listOf(args, 'mibs').flatMap((entry) => {
    try {
      return loadMibs(entry).warnings;
    } catch (error) {
      if (!/^\w[\w-]*$/.test(entry)) throw error;
      logLine(`qtome: ${messageOf(error)}`);
      return [];
    }
  });
  printWarnings(warnings, parser.has('w') || parser.has('W'));
}

/** The OID of a name from the command line, where letter case counts only if it has to. */
export function oidOf(name: string): string {
  return nameToRoot(name, true);
}
