/** BER tags of the types that SNMP uses (RFC 3416 section 3). `Unknown` is ours and never on the wire. */
export const Tag = {
  Unknown: 0x00,
  Integer: 0x02,
  OctetString: 0x04,
  Null: 0x05,
  Oid: 0x06,
  Sequence: 0x30,
  IpAddress: 0x40,
  Counter: 0x41,
  Gauge: 0x42,
  TimeTicks: 0x43,
  Opaque: 0x44,
  Counter64: 0x46,
  NoSuchObject: 0x80,
  NoSuchInstance: 0x81,
  EndOfMibView: 0x82,
} as const;

/** Tags of the PDUs (RFC 1157 section 4, RFC 3416 section 3). */
export const PduType = {
  Get: 0xa0,
  GetNext: 0xa1,
  Response: 0xa2,
  Set: 0xa3,
  TrapV1: 0xa4,
  GetBulk: 0xa5,
  Inform: 0xa6,
  Trap: 0xa7,
  Report: 0xa8,
} as const;

export const Version = { V1: 0, V2c: 1, V3: 3 } as const;

/** The error-status field of a response (RFC 3416 section 3). */
export const Status = {
  noError: 0,
  tooBig: 1,
  noSuchName: 2,
  badValue: 3,
  readOnly: 4,
  genErr: 5,
  noAccess: 6,
  wrongType: 7,
  wrongLength: 8,
  wrongEncoding: 9,
  wrongValue: 10,
  noCreation: 11,
  inconsistentValue: 12,
  resourceUnavailable: 13,
  commitFailed: 14,
  undoFailed: 15,
  authorizationError: 16,
  notWritable: 17,
  inconsistentName: 18,
} as const;

export const MAX_DATAGRAM = 65_507;
/** The size of message that every engine must take (RFC 3417 section 3.2). */
export const MIN_MESSAGE_SIZE = 484;

export const MAX_VARBINDS = 2048;

/** The key under which one of the tables above holds `value`, or else the number as text. */
export function nameIn(table: Readonly<Record<string, number>>, value: number): string {
  return Object.keys(table).find((name) => table[name] === value) ?? String(value);
}

const CONFIRMED: readonly number[] = [PduType.Get, PduType.GetNext, PduType.GetBulk, PduType.Set, PduType.Inform];

/** Whether a PDU of this type expects an answer: the Confirmed Class of RFC 3411 section 2.8. */
export function isConfirmedClass(type: number): boolean {
  return CONFIRMED.includes(type);
}

/** Whether `type` is noSuchObject, noSuchInstance or endOfMibView. */
export function isException(type: number): boolean {
  return type >= Tag.NoSuchObject && type <= Tag.EndOfMibView;
}

export function hasNoValue(type: number): boolean {
  return type === Tag.Null || isException(type);
}

/** How many bytes a number of this type takes in memory; 0 for a type that is not a number. */
export function integerSize(type: number): number {
  if (type === Tag.Counter64) return 8;
  return type === Tag.Integer || (type >= Tag.Counter && type <= Tag.TimeTicks) ? 4 : 0;
}
