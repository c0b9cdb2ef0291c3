// `qtome decode`.

import { readFileSync } from 'node:fs';
import { API_RC_DECODE_ERROR } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { oidToName } from '../../mib/names.ts';
import { type AnnotateOptions, annotate, annotateElement } from '../../protocol/annotate.ts';
import { BerReader, Malformed } from '../../protocol/ber-reader.ts';
import { decodeMessage, type ScopedPdu } from '../../protocol/message.ts';
import { Tag } from '../../protocol/numbers.ts';
import { remarksOn } from '../../protocol/remarks.ts';
import { splitLines } from '../../text/lines.ts';
import type { Arguments, Command } from '../options/arguments.ts';
import { parsePasted } from '../options/dumps.ts';
import { MIB_OPTIONS } from '../options/mibs.ts';
import { print } from '../output/stdout.ts';

function linesOf({ operands }: Arguments): string[] {
  const isGiven = operands.length > 0 && operands[0] !== '-';
  return Array.from(splitLines(isGiven ? Buffer.from(operands.join(' ')) : readFileSync(0)), ({ text }) => text);
}

/** A message is a SEQUENCE that starts with its version. What only may be one is taken for one, to hide its community. */
function isLoneElement(bytes: Buffer): boolean {
  const reader = new BerReader(bytes);
  reader.nextOrRest();
  return reader.tag !== Tag.Sequence || bytes[reader.start] === Tag.Oid || bytes[reader.start] === Tag.Sequence;
}

function printLines(lines: readonly string[], remarks: readonly string[]): void {
  print([...lines, ...remarks.map((remark) => `Remark: ${remark}`)].join('\n'));
}

/** Prints what the bytes mean, and gives what is wrong with them, if anything is. */
function explain(bytes: Buffer, options: AnnotateOptions): string | undefined {
  if (isLoneElement(bytes)) {
    const { lines, isWhole } = annotateElement(bytes, options);
    printLines(lines, isWhole ? remarksOn(bytes) : []);
    return isWhole ? undefined : 'This is neither an SNMP message nor one whole element; give one UDP payload.';
  }
  const message = decodeMessage(bytes);
  printLines(annotate(bytes, options), message instanceof Malformed ? [] : remarksOn(bytes));
  if (message instanceof Malformed)
    return `This is not a valid SNMP message: ${message.message}; give one whole UDP payload.`;
  const { damaged } = ('pdu' in message ? message.pdu : (message.data as ScopedPdu).pdu) ?? {};
  return (
    damaged && `Varbind ${[...damaged].map((place) => place + 1).join(', ')} is malformed; check what sent the message.`
  );
}

export const decodeCommand: Command = {
  operands: '[HEX...]',
  count: [0, Number.POSITIVE_INFINITY],
  details: `Without HEX it reads standard input: hex with one message on each line, or the output of xxd, hexdump -C or
snmpget -d. It also explains a lone element, and a message that is cut short, and remarks on what the
standards forbid.`,
  options: { ...MIB_OPTIONS, reveal: { help: 'show the community, the digest, and bytes that cannot be decoded' } },
  examples: [
    'qtome decode 302602010004067075626c6963a019020101020100020100300e300c06082b060102010101000500',
    'qtome decode 06032b0601',
  ],
  run(args: Arguments): void {
    const items = parsePasted(linesOf(args));
    const faults = items.flatMap((bytes, i) => {
      if (items.length > 1) print(`${i > 0 ? '\n' : ''}Message ${i + 1}`);
      const fault = explain(bytes, { reveal: args.has('reveal'), nameOf: oidToName });
      return fault ? `${items.length > 1 ? `Message ${i + 1}: ` : ''}${fault}` : [];
    });
    const more = faults.length > 1 ? ` ${faults.length - 1} more of the messages have faults.` : '';
    if (faults.length > 0) throw new SnmpError(API_RC_DECODE_ERROR, faults[0] + more);
  },
};
