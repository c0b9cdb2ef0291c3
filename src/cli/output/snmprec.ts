// Varbinds as the lines of a recording.

import { logLine } from '../../common/stdio.ts';
import { isPlainAscii } from '../../common/text.ts';
import { checkValue } from '../../protocol/check-value.ts';
import { isException, Tag } from '../../protocol/numbers.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { Exit } from './errors.ts';
import { write } from './stdout.ts';

function isValid({ oid, type, value }: Varbind): boolean {
  try {
    return isException(type) || checkValue(oid, type, value) !== undefined;
  } catch {
    return false;
  }
}

function lineOf(varbind: Varbind): string {
  const { oid, type, value } = varbind;
  if (!isValid(varbind)) {
    logLine(`qtome: The value of ${oid} is not valid SNMP, so it is recorded as a comment.`);
    process.exitCode = Exit.Failed;
    return `# ${oid}|${varbind.tag ?? type}|${Buffer.isBuffer(value) ? value.toString('hex') : value}\n`;
  }
  if (!Buffer.isBuffer(value)) return isException(type) ? '' : `${oid}|${type}|${value ?? ''}\n`;
  // Readers of recordings drop the blanks around a value.
  const isText = type === Tag.OctetString && isPlainAscii(value) && value[0] !== 0x20 && value.at(-1) !== 0x20;
  return isText ? `${oid}|${type}|${value}\n` : `${oid}|${type}x|${value.toString('hex')}\n`;
}

export function printSnmprec(varbinds: readonly Varbind[]): void {
  write(varbinds.map(lineOf).join(''));
}
