// What the standards forbid in a message that we can still read. The calls tolerate all of it; `qtome decode` says so.
import { hex } from '../common/text.ts';
import { BerReader, Malformed } from './ber-reader.ts';
import { decodeMessage, Flag, plainPdu, type V3Message } from './message.ts';
import {
  hasNoValue,
  integerSize,
  isConfirmedClass,
  isException,
  MIN_MESSAGE_SIZE,
  nameIn,
  PduType,
  Status,
  Tag,
  Version,
} from './numbers.ts';
import type { Pdu } from './pdu.ts';
import { identityVarbinds } from './trap.ts';

/** Whether a rule is broken, and the remark if it is. */
type Rule = [isBroken: boolean, remark: string];

const CONSTRUCTED = 0x20;
const MAX_DEPTH = 8;

function broken(rules: readonly Rule[]): string[] {
  return rules.filter(([isBroken]) => isBroken).map(([, remark]) => remark);
}

function numberRules(tag: number, contents: Buffer): Rule[] {
  const [first = 0, second = 0] = contents;
  const isPadded = contents.length > 1 && ((first === 0 && second < 0x80) || (first === 0xff && second >= 0x80));
  const isUnsigned = tag !== Tag.Integer;
  const maxLength = integerSize(tag) + Number(isUnsigned && first === 0);
  return [
    [contents.length === 0, 'has no contents; a number takes at least one byte (X.690 section 8.3.1)'],
    [isPadded, 'is padded; a number must take as few bytes as it can (X.690 section 8.3.2)'],
    [isUnsigned && first >= 0x80, 'reads as negative; it needs a leading 00 (X.690 section 8.3.3)'],
    [!isPadded && contents.length > maxLength, `does not fit in ${8 * integerSize(tag)} bits (RFC 2578 section 7.1)`],
  ];
}

function valueRules(tag: number, contents: Buffer): Rule[] {
  if (integerSize(tag) > 0) return numberRules(tag, contents);
  const hasPaddedArc = contents.some((byte, i) => byte === 0x80 && (contents[i - 1] ?? 0) < 0x80);
  return [
    [tag === Tag.Oid && hasPaddedArc, 'has an arc that starts with 80, which is padding (X.690 section 8.19.2)'],
    [tag === Tag.Oid && contents.length === 0, 'is empty; an OID has at least two arcs (X.690 section 8.19.4)'],
    [hasNoValue(tag) && contents.length > 0, 'has contents; it must have none (X.690 section 8.8.2)'],
    [tag === Tag.IpAddress && contents.length !== 4, 'does not have four bytes (RFC 2578 section 7.1.5)'],
  ];
}

/** The remarks on each element up to the reader's limit. They name offsets and no contents, which may be secret. */
function* encodingRemarks(reader: BerReader, depth: number): Generator<string> {
  while (reader.at < reader.limit) {
    const offset = hex(reader.at, 4);
    if (!reader.nextOrRest()) return;
    const { tag } = reader;
    for (const remark of broken(valueRules(tag, reader.contents())))
      yield `The ${nameIn(Tag, tag)} at ${offset} ${remark}.`;
    if (tag & CONSTRUCTED && depth < MAX_DEPTH) {
      const outer = reader.enter();
      yield* encodingRemarks(reader, depth + 1);
      reader.leave(outer);
    }
    // What follows a message is no part of it.
    if (depth === 0) return;
  }
}

function pduRules({ type, errorStatus, errorIndex, varbinds, trap }: Pdu, isV1: boolean): Rule[] {
  const isResponse = type === PduType.Response;
  const hasException = varbinds.some((varbind) => isException(varbind.type));
  const hasIdentity = identityVarbinds({ trapOid: '', uptime: 0 }).every(
    (wanted, i) => varbinds[i]?.oid === wanted.oid && varbinds[i].type === wanted.type,
  );
  const maxStatus = isV1 ? Status.genErr : Status.inconsistentName;
  return [
    [
      isV1 && type > PduType.TrapV1,
      `SNMPv1 has no ${nameIn(PduType, type)} PDU; it came with SNMPv2 (RFC 3416 section 3).`,
    ],
    [!isV1 && type === PduType.TrapV1, 'The v1 Trap-PDU is allowed only in SNMPv1 (RFC 3416 section 3).'],
    [
      isV1 && varbinds.some((varbind) => varbind.type === Tag.Counter64),
      'SNMPv1 has no Counter64 (RFC 3584 section 4.2.2.1).',
    ],
    [isV1 && hasException, 'SNMPv1 has no exceptions; it answers noSuchName (RFC 3584 section 4.2.2.2).'],
    [
      isResponse && (errorStatus < 0 || errorStatus > maxStatus),
      `This version has only the error statuses 0 to ${maxStatus} (${isV1 ? 'RFC 1157 section 4.1.1' : 'RFC 3416 section 3'}).`,
    ],
    [
      isResponse && (errorIndex < 0 || errorIndex > (errorStatus ? varbinds.length : 0)),
      'The error-index names no varbind that failed (RFC 3416 section 4.1).',
    ],
    // SNMPv2 has the receiver ignore these fields (RFC 3416 section 4.2).
    [
      isV1 && isConfirmedClass(type) && type !== PduType.GetBulk && (errorStatus !== 0 || errorIndex !== 0),
      'In an SNMPv1 request, error-status and error-index are 0 (RFC 1157 section 4.1.2).',
    ],
    [
      type === PduType.GetBulk && Math.min(errorStatus, errorIndex) < 0,
      'The counts of a GETBULK cannot be negative (RFC 3416 section 3).',
    ],
    [
      (type === PduType.Trap || type === PduType.Inform) && !hasIdentity,
      'A notification starts with sysUpTime.0 and snmpTrapOID.0 (RFC 3416 section 4.2.6).',
    ],
    [
      trap !== undefined && (trap.generic < 0 || trap.generic > 6),
      'The generic-trap is one of 0 to 6 (RFC 1157 section 4.1.6).',
    ],
  ];
}

function v3Rules({ maxSize, flags, engineId, userName }: V3Message, pdu: Pdu | undefined): Rule[] {
  const expectsAnswer = pdu && isConfirmedClass(pdu.type);
  return [
    [maxSize < MIN_MESSAGE_SIZE, `The max size is at least ${MIN_MESSAGE_SIZE} (RFC 3412 section 6).`],
    [
      pdu !== undefined && expectsAnswer !== Boolean(flags & Flag.Reportable),
      'The flag reportable is set in requests and informs, and in nothing else (RFC 3412 section 6.4).',
    ],
    [
      engineId.length > 32 || (engineId.length > 0 && engineId.length < 5),
      'An engine ID has 5 to 32 bytes (RFC 3411 section 5).',
    ],
    [userName.length > 32, 'A user name has at most 32 bytes (RFC 3414 section 2.4).'],
  ];
}

/** One sentence for each rule that a message, or a lone element, breaks. */
export function remarksOn(bytes: Buffer): string[] {
  const encoding = [...encodingRemarks(new BerReader(bytes), 0)];
  const message = decodeMessage(bytes);
  if (message instanceof Malformed) return encoding;
  if (message.version !== Version.V3)
    return [...encoding, ...broken(pduRules(message.pdu, message.version === Version.V1))];
  const pdu = plainPdu(message);
  return [...encoding, ...broken([...v3Rules(message, pdu), ...(pdu ? pduRules(pdu, false) : [])])];
}
