// Between the codec's values and WinSNMP's descriptors.

import { countedBytes, countedItems } from '../common/c-pointers.ts';
import { isObject, isWhole } from '../common/checks.ts';
import { parseIpv4 } from '../protocol/address.ts';
import { checkValue } from '../protocol/check-value.ts';
import { hasNoValue, Tag } from '../protocol/numbers.ts';
import { canonicalOid, MAX_ARC, MAX_ARCS, toArcs } from '../protocol/oid.ts';
import type { Varbind } from '../protocol/varbind.ts';
import * as C from './constants.ts';
import { api, fail, orFail } from './state.ts';
import type { Null, smiOCTETS, smiOID, smiVALUE } from './structures.ts';

const STRING_SYNTAXES: readonly number[] = [
  Tag.OctetString,
  Tag.Opaque,
  Tag.IpAddress,
  C.SNMP_SYNTAX_BITS,
  C.SNMP_SYNTAX_NSAPADDR,
];

/** The arrays that this library has handed out and the program has not yet freed. */
const allocated: WeakSet<object> = new WeakSet();

/** A descriptor that `SnmpFreeDescriptor` will accept. */
export function descriptor<T extends number[] | Buffer>(ptr: T): { len: number; ptr: T } {
  allocated.add(ptr);
  return { len: ptr.length, ptr };
}

/** Fills a structure that the caller passed as an out-parameter, or fails with `code` if it is none. */
export function fill<T extends object>(out: Partial<T> | Null, fields: T, code: number): void {
  Object.assign(isObject(out) ? out : fail(code), fields);
}

/** The arcs of an OID descriptor, which may be empty. */
export function arcsOf(oid: smiOID | Null): number[] {
  const arcs = isObject(oid) ? countedItems(oid.ptr, oid.len, MAX_ARC) : undefined;
  return arcs && arcs.length <= MAX_ARCS ? arcs : fail(C.SNMPAPI_OID_INVALID);
}

/** An OID descriptor as an OID that can be sent. */
export function oidOf(oid: smiOID | Null): string {
  return canonicalOid(arcsOf(oid).join('.')) ?? fail(C.SNMPAPI_OID_INVALID);
}

/** A copy of the bytes of a string descriptor, or a failure with `code`. */
export function bytesOf(octets: smiOCTETS | Null, code: number): Buffer {
  return (isObject(octets) && countedBytes(octets.ptr, octets.len)) || fail(code);
}

function plainValue({ syntax, value }: smiVALUE): unknown {
  if (syntax === Tag.Integer) return value.sNumber ?? value.uNumber;
  if (syntax !== Tag.Counter64) return value.uNumber ?? value.sNumber;
  const { hipart, lopart } = value.hNumber ?? {};
  return isWhole(hipart, 0, MAX_ARC) && isWhole(lopart, 0, MAX_ARC)
    ? (BigInt(hipart) << 32n) | BigInt(lopart)
    : undefined;
}

/** The caller's value, checked and copied. NULL stands for the NULL value. */
export function toVarbind(oid: string, given: smiVALUE | Null): Varbind {
  const type = given ? given.syntax : Tag.Null;
  if (!given || hasNoValue(type)) return { oid, type, value: null };
  if (type === Tag.Oid) return { oid, type, value: oidOf(given.value?.oid) };
  return orFail(C.SNMPAPI_SYNTAX_INVALID, () => {
    if (!STRING_SYNTAXES.includes(type)) {
      return { oid, type, value: checkValue(oid, type === C.SNMP_SYNTAX_UINT32 ? Tag.Gauge : type, plainValue(given)) };
    }
    const bytes = bytesOf(given.value.string, C.SNMPAPI_SYNTAX_INVALID);
    return { oid, type, value: type === Tag.IpAddress ? checkValue(oid, type, bytes) : bytes };
  });
}

/** The codec does not know SNMPv2's three obsolete types, which WinSNMP still has. Other raw bytes count as Opaque. */
function fromRawBytes(tag: number | undefined, bytes: Buffer): smiVALUE {
  if (tag === C.SNMP_SYNTAX_UINT32 && bytes.length > 0) {
    return { syntax: tag, value: { uNumber: bytes.reduce((sum, byte) => (sum << 8) | byte, 0) >>> 0 } };
  }
  const syntax = tag === C.SNMP_SYNTAX_BITS || tag === C.SNMP_SYNTAX_NSAPADDR ? tag : Tag.Opaque;
  return { syntax, value: { string: descriptor(Buffer.from(bytes)) } };
}

/** A value as the caller gets it, in descriptors of its own. */
export function toSmiValue({ type: syntax, value, tag }: Varbind): smiVALUE {
  if (value === null) return { syntax, value: { empty: 0 } };
  if (typeof value === 'number')
    return { syntax, value: syntax === Tag.Integer ? { sNumber: value } : { uNumber: value } };
  if (typeof value === 'bigint') {
    return {
      syntax,
      value: {
        hNumber: { hipart: Number(BigInt.asUintN(32, value >> 32n)), lopart: Number(BigInt.asUintN(32, value)) },
      },
    };
  }
  if (typeof value !== 'string')
    return syntax === Tag.Unknown
      ? fromRawBytes(tag, value)
      : { syntax, value: { string: descriptor(Buffer.from(value)) } };
  return {
    syntax,
    value: syntax === Tag.Oid ? { oid: descriptor(toArcs(value)) } : { string: descriptor(parseIpv4(value) as Buffer) },
  };
}

/** Empties an OID or a string that this library filled. Freeing one twice, or one of the caller's own, fails. */
export function SnmpFreeDescriptor(syntax: number, descriptor: smiOID | smiOCTETS | Null): number {
  return api(() => {
    if (syntax !== Tag.Oid && !STRING_SYNTAXES.includes(syntax)) fail(C.SNMPAPI_SYNTAX_INVALID);
    if (!isObject(descriptor) || !descriptor.ptr || !allocated.delete(descriptor.ptr))
      fail(C.SNMPAPI_OPERATION_INVALID);
    descriptor.len = 0;
    descriptor.ptr = null;
  });
}
