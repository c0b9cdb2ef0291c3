// Between the codec's varbinds and Microsoft's structures. What an extension hands over is checked like any input.
import { NO_BYTES } from '../../common/bytes.ts';
import { countedBytes, countedItems } from '../../common/c-pointers.ts';
import { parseIpv4 } from '../../protocol/address.ts';
import { checkOid, checkValue } from '../../protocol/check-value.ts';
import { hasNoValue, Tag } from '../../protocol/numbers.ts';
import { MAX_ARC, toArcs } from '../../protocol/oid.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { ASN_BITS, ASN_UINTEGER32 } from './constants.ts';
import type { AsnAny, AsnObjectIdentifier, AsnOctetString, SnmpVarBind, SnmpVarBindList } from './structures.ts';
import { heldIn, makeUnion } from './union.ts';

/** Marks memory from `SnmpUtilMemAlloc`. The agent and an extension may have different copies of this module. */
export const ALLOCATED: unique symbol = Symbol.for('qtomeapi.allocated');

const MEMBERS: Readonly<Record<number, string>> = {
  [Tag.Integer]: 'number',
  [ASN_BITS]: 'bits',
  [Tag.OctetString]: 'string',
  [Tag.Oid]: 'object',
  [Tag.IpAddress]: 'address',
  [Tag.Counter]: 'counter',
  [Tag.Gauge]: 'gauge',
  [Tag.TimeTicks]: 'ticks',
  [Tag.Opaque]: 'arbitrary',
  [Tag.Counter64]: 'counter64',
  [ASN_UINTEGER32]: 'unsigned32',
};

/** SMIv2 dropped these two tags, and sends their values as these types. */
const WIRE_TYPES: Readonly<Record<number, number>> = { [ASN_BITS]: Tag.OctetString, [ASN_UINTEGER32]: Tag.Gauge };

export function toAsnOid(oid: string): AsnObjectIdentifier {
  const ids = toArcs(oid);
  return { idLength: ids.length, ids };
}

/** Refuses `ids` that came from `SnmpUtilMemAlloc`. By then an arc such as 300 has already become 44. */
export function checkIds(ids: unknown): void {
  if (typeof ids === 'object' && ids !== null && ALLOCATED in ids)
    throw new Error("an OID's ids came from SnmpUtilMemAlloc, whose bytes cannot hold an arc over 255; use an array");
}

/** Microsoft's structure as dotted text, which may be too short for an OID. */
export function arcsText(oid: AsnObjectIdentifier): string {
  checkIds(oid?.ids);
  const arcs = countedItems(oid?.ids, oid?.idLength, MAX_ARC);
  if (!arcs) throw new Error('an OID is malformed; give { idLength, ids } with that many whole numbers');
  return arcs.join('.');
}

/** A copy of some bytes as Microsoft's structure. */
export function toAsnOctets(bytes: Uint8Array = NO_BYTES): AsnOctetString {
  return { stream: Buffer.from(bytes), length: bytes.length, dynamic: true };
}

export function toAsnAny({ type, value }: Pick<Varbind, 'type' | 'value'>): AsnAny {
  if (value === null) return { asnType: type, asnValue: makeUnion([]) };
  let held: unknown = value;
  if (typeof value === 'string') held = type === Tag.Oid ? toAsnOid(value) : toAsnOctets(parseIpv4(value));
  else if (typeof value === 'object') held = toAsnOctets(value);
  return { asnType: type, asnValue: makeUnion([[MEMBERS[type] ?? 'arbitrary', held]], true) };
}

/** A list that an extension may edit freely. */
export function toAsnList(varbinds: readonly Varbind[]): SnmpVarBindList {
  return {
    list: varbinds.map((varbind) => ({ name: toAsnOid(varbind.oid), value: toAsnAny(varbind) })),
    len: varbinds.length,
  };
}

function plainValue(held: unknown): unknown {
  if (typeof held !== 'object' || held === null) return held;
  if ('ids' in held) return arcsText(held as AsnObjectIdentifier);
  if ('stream' in held) return countedBytes(held.stream, (held as AsnOctetString).length);
  return held;
}

/** An extension's varbind, checked. It keeps `oid` if that is given. */
export function fromAsnVarBind({ name, value }: SnmpVarBind, oid: string = checkOid(arcsText(name))): Varbind {
  const { asnType, asnValue } = value;
  if (hasNoValue(asnType)) return { oid, type: asnType, value: null };
  const type = WIRE_TYPES[asnType] ?? asnType;
  const held = heldIn(asnValue, MEMBERS[asnType] ?? 'arbitrary');
  return { oid, type, value: checkValue(oid, type, plainValue(held)) };
}
