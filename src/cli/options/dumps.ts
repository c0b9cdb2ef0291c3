// What people paste into `qtome decode`: plain hex, or the output of xxd, hexdump -C or snmpget -d.

import { parseHexGroups } from '../../common/bytes.ts';
import { BerReader, Malformed } from '../../protocol/ber-reader.ts';
import { decodeMessage } from '../../protocol/message.ts';
import { UsageError } from './arguments.ts';

/** No datagram is longer, so a `*` in a dump may not stand for more. */
const MAX_DUMP_SIZE = 65_535;

function notHex(): never {
  throw new UsageError(
    'The input is not hex; give two digits for each byte, or the output of xxd, hexdump -C or snmpget -d.',
  );
}

/** A line that starts with an offset. The text beside the hex is left out, since it may look like hex too. */
function dumpLine(line: string): { offset: number; bytes: Buffer } | undefined {
  const [, digits, colon, rest = ''] = /^([\da-f]{4,8})(:?)(?:\s+(.*))?$/is.exec(line) ?? [];
  if (digits === undefined) return undefined;
  const isXxd = colon !== '' && digits.length > 5;
  const bytes = parseHexGroups(rest.split(isXxd ? '  ' : /\s{3}|\|/)[0] ?? '');
  // Net-SNMP counts in decimal.
  return bytes && { offset: Number.parseInt(digits, colon && !isXxd ? 10 : 16), bytes };
}

/** Each offset 0 starts a message. Lines without an offset are the remarks of the program that printed them. */
function fromDump(lines: readonly string[]): Buffer[] {
  const messages: Buffer[] = [];
  let previous: Buffer = Buffer.alloc(0);
  for (const [i, line] of lines.entries()) {
    const { offset = 0, bytes } = dumpLine(line) ?? {};
    if (!bytes) continue;
    const before = (offset > 0 && messages.pop()) || Buffer.alloc(0);
    const missing = offset - before.length;
    // hexdump prints * for lines that repeat the one before.
    const isRepeat = lines[i - 1] === '*' && missing > 0 && previous.length > 0;
    if ((missing !== 0 && !isRepeat) || offset > MAX_DUMP_SIZE)
      throw new UsageError(
        `The dump goes on at offset ${offset} after ${before.length} bytes; paste all the lines of one datagram.`,
      );
    messages.push(Buffer.concat([before, Buffer.alloc(missing, isRepeat ? previous : 0), bytes]));
    previous = bytes;
  }
  return messages;
}

/** The size of the element that the bytes start with; undefined if they end before it does. */
function elementSize(bytes: Buffer): number | undefined {
  const reader = new BerReader(bytes);
  return reader.nextOrRest() ? reader.at : undefined;
}

function isMessage(bytes: Buffer): boolean {
  return !(decodeMessage(bytes) instanceof Malformed);
}

/** A line goes on with the one before if that is not complete, unless it is a message itself. */
function fromLines(lines: readonly string[]): Buffer[] {
  const items: Buffer[] = [];
  for (const line of lines) {
    const bytes = parseHexGroups(line) ?? notHex();
    const last = items.at(-1);
    const goesOn = last && last.length < MAX_DUMP_SIZE && elementSize(last) === undefined && !isMessage(bytes);
    items.push(goesOn ? Buffer.concat([items.pop() as Buffer, bytes]) : bytes);
  }
  return items;
}

/** Parts messages that follow one another without a break. Other bytes after a message stay with it. */
function* separated(bytes: Buffer): Generator<Buffer> {
  let rest = bytes;
  for (let size = elementSize(rest); size && isMessage(rest.subarray(size)); size = elementSize(rest)) {
    yield rest.subarray(0, size);
    rest = rest.subarray(size);
  }
  yield rest;
}

/** The messages or lone elements in some lines of text. There is at least one. */
export function parsePasted(lines: readonly string[]): Buffer[] {
  // No element starts with zeros, but a later line of plain hex may.
  const isDump = /^0{4,8}:?\s/.test(
    lines.find((line) => /^[\da-f]{2}/i.test(line) && (dumpLine(line) || parseHexGroups(line))) ?? '',
  );
  const items = (isDump ? fromDump(lines) : fromLines(lines)).filter(({ length }) => length > 0);
  return items.length > 0 ? items.flatMap((item) => [...separated(item)]) : notHex();
}
