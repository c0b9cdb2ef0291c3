// `qtome decode`.
import { readFileSync } from 'node:fs';
import * as codes from '../../common/codes.ts';
import { oidToName, SnmpError } from '../../promises.ts';
import { annotate } from '../../protocol/annotate.ts';
import { Malformed } from '../../protocol/ber-reader.ts';
import { decodeMessage, type ScopedPdu } from '../../protocol/message.ts';
import { splitLines } from '../../text/lines.ts';
import { type Arguments, type Command, UsageError } from '../options/arguments.ts';
import { MIB_OPTIONS } from '../options/mibs.ts';
import { hexBytes } from '../options/set-values.ts';
import { print } from '../output/stdout.ts';

function hexOf({ operands }: Arguments): string {
  if (operands.length > 0 && operands[0] !== '-') return operands.join(' ');
  return splitLines(readFileSync(0))
    .map(({ text }) => text)
    .join(' ');
}

/** `qtome decode`. */
export const decodeCommand: Command = {
  operands: '[HEX...]',
  count: [0, Number.POSITIVE_INFINITY],
  details: 'Without HEX it reads standard input. Blanks and colons between the bytes are allowed.',
  options: { ...MIB_OPTIONS, reveal: { help: 'show the community, the digest, and bytes that cannot be decoded' } },
  examples: ['qtome decode 302602010004067075626c6963a019020101020100020100300e300c06082b060102010101000500'],
  run(args: Arguments): void {
    const bytes = hexBytes(hexOf(args));
    if (!bytes?.length) throw new UsageError('The input is not hex; give two digits for each byte, without offsets.');
    print(annotate(bytes, { reveal: args.has('reveal'), nameOf: oidToName }).join('\n'));
    const message = decodeMessage(bytes);
    if (message instanceof Malformed) {
      throw new SnmpError(
        codes.API_RC_DECODE_ERROR,
        `This is not a valid SNMP message: ${message.message}; give one whole UDP payload.`,
      );
    }
    const pdu = 'pdu' in message ? message.pdu : (message.data as ScopedPdu).pdu;
    if (pdu?.damaged) {
      const positions = [...pdu.damaged].map((position) => position + 1).join(', ');
      throw new SnmpError(codes.API_RC_DECODE_ERROR, `Varbind ${positions} is malformed; check what sent the message.`);
    }
  },
};
