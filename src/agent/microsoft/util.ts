// Microsoft's SnmpUtil helpers. The destination comes first; copies return 1, or 0 if an argument is missing.
import { isWholeText } from '../../common/c-pointers.ts';
import { MAX_ARCS } from '../../protocol/oid.ts';
import { ASN_NULL } from './constants.ts';
import { ALLOCATED, checkIds, toAsnOctets } from './convert.ts';
import type { AsnAny, AsnObjectIdentifier, AsnOctetString, SnmpVarBind, SnmpVarBindList } from './structures.ts';
import { makeUnion } from './union.ts';

type Maybe<T> = T | null | undefined;

function arcsOf(oid: Maybe<AsnObjectIdentifier>): number[] {
  checkIds(oid?.ids);
  return Array.from(oid?.ids ?? []).slice(0, oid?.idLength);
}

function bytesOf(octets: Maybe<AsnOctetString>): Buffer {
  const { stream, length } = octets ?? {};
  return Buffer.from(stream ?? []).subarray(0, isWholeText(stream, length) ? undefined : length);
}

function fill<T extends object>(target: Maybe<T>, fields: T): number {
  if (!target) return 0;
  Object.assign(target, fields);
  return 1;
}

function oidOf(ids: number[]): AsnObjectIdentifier {
  return { idLength: ids.length, ids };
}

function copyOfAny(source: Maybe<AsnAny>): AsnAny {
  const members = Object.entries(source?.asnValue ?? {}).map(([name, held]): [string, unknown] => {
    if (typeof held !== 'object' || held === null) return [name, held];
    return [name, 'ids' in held ? oidOf(arcsOf(held)) : toAsnOctets(bytesOf(held))];
  });
  return { asnType: source?.asnType ?? ASN_NULL, asnValue: makeUnion(members, members.length > 0) };
}

function copyOfVarBind(source: Maybe<SnmpVarBind>): SnmpVarBind {
  return { name: oidOf(arcsOf(source?.name)), value: copyOfAny(source?.value) };
}

/** Copies an OID. A null source empties the destination. */
export function SnmpUtilOidCpy(pOidDst: Maybe<AsnObjectIdentifier>, pOidSrc: Maybe<AsnObjectIdentifier>): number {
  return fill(pOidDst, oidOf(arcsOf(pOidSrc)));
}

/** Adds the source's arcs to the destination's. Returns 0, and changes nothing, past 128 arcs. */
export function SnmpUtilOidAppend(pOidDst: Maybe<AsnObjectIdentifier>, pOidSrc: Maybe<AsnObjectIdentifier>): number {
  const ids = [...arcsOf(pOidDst), ...arcsOf(pOidSrc)];
  return ids.length > MAX_ARCS ? 0 : fill(pOidDst, oidOf(ids));
}

/** Orders two OIDs by their first `nSubIds` arcs; a prefix comes first. Against NULL it gives 0. */
export function SnmpUtilOidNCmp(
  pOid1: Maybe<AsnObjectIdentifier>,
  pOid2: Maybe<AsnObjectIdentifier>,
  nSubIds: number,
): number {
  if (!pOid1 || !pOid2) return 0;
  const length1 = Math.min(pOid1.idLength ?? 0, nSubIds);
  const length2 = Math.min(pOid2.idLength ?? 0, nSubIds);
  for (let i = 0; i < length1 && i < length2; i++) {
    const difference = (pOid1.ids[i] ?? 0) - (pOid2.ids[i] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return Math.sign(length1 - length2);
}

/** Orders two OIDs; a prefix comes first. */
export function SnmpUtilOidCmp(pOid1: Maybe<AsnObjectIdentifier>, pOid2: Maybe<AsnObjectIdentifier>): number {
  return SnmpUtilOidNCmp(pOid1 ?? oidOf([]), pOid2 ?? oidOf([]), Number.POSITIVE_INFINITY);
}

/** Empties an OID. */
export function SnmpUtilOidFree(pOid: Maybe<AsnObjectIdentifier>): void {
  SnmpUtilOidCpy(pOid, null);
}

/** The first `IdLength` arcs as dotted text, or `<null oid>` if there are none. */
export function SnmpUtilIdsToA(Ids: Maybe<number[]>, IdLength: number): string {
  return arcsOf({ ids: Ids ?? [], idLength: IdLength }).join('.') || '<null oid>';
}

/** An OID as dotted text, or `<null oid>` if it is empty. */
export function SnmpUtilOidToA(Oid: Maybe<AsnObjectIdentifier>): string {
  return SnmpUtilIdsToA(Oid?.ids, Oid?.idLength ?? 0);
}

/** Copies a string. A null source empties the destination. */
export function SnmpUtilOctetsCpy(pOctetsDst: Maybe<AsnOctetString>, pOctetsSrc: Maybe<AsnOctetString>): number {
  return fill(pOctetsDst, { ...toAsnOctets(bytesOf(pOctetsSrc)), dynamic: Boolean(pOctetsSrc) });
}

/** Orders two strings by their first `nChars` bytes, and gives the difference of the first that differ. Against NULL it gives 0. */
export function SnmpUtilOctetsNCmp(
  pOctets1: Maybe<AsnOctetString>,
  pOctets2: Maybe<AsnOctetString>,
  nChars: number,
): number {
  if (!pOctets1 || !pOctets2) return 0;
  const [first, second] = [bytesOf(pOctets1).subarray(0, nChars), bytesOf(pOctets2).subarray(0, nChars)];
  const at = first.findIndex((byte, i) => i < second.length && byte !== second[i]);
  return at < 0 ? Math.sign(first.length - second.length) : (first[at] as number) - (second[at] as number);
}

/** Orders two strings byte by byte. */
export function SnmpUtilOctetsCmp(pOctets1: Maybe<AsnOctetString>, pOctets2: Maybe<AsnOctetString>): number {
  return Buffer.compare(bytesOf(pOctets1), bytesOf(pOctets2));
}

/** Empties a string. */
export function SnmpUtilOctetsFree(pOctets: Maybe<AsnOctetString>): void {
  SnmpUtilOctetsCpy(pOctets, null);
}

/** Copies a value, with whatever it holds. */
export function SnmpUtilAsnAnyCpy(pAnyDst: Maybe<AsnAny>, pAnySrc: Maybe<AsnAny>): number {
  return fill(pAnyDst, copyOfAny(pAnySrc));
}

/** Makes a value `ASN_NULL`. */
export function SnmpUtilAsnAnyFree(pAny: Maybe<AsnAny>): void {
  SnmpUtilAsnAnyCpy(pAny, null);
}

/** Copies a varbind, with whatever it holds. */
export function SnmpUtilVarBindCpy(pVbDst: Maybe<SnmpVarBind>, pVbSrc: Maybe<SnmpVarBind>): number {
  return fill(pVbDst, copyOfVarBind(pVbSrc));
}

/** Empties a varbind's name and value. */
export function SnmpUtilVarBindFree(pVb: Maybe<SnmpVarBind>): void {
  SnmpUtilVarBindCpy(pVb, null);
}

/** Copies a list, with whatever it holds. */
export function SnmpUtilVarBindListCpy(pVblDst: Maybe<SnmpVarBindList>, pVblSrc: Maybe<SnmpVarBindList>): number {
  const list = (pVblSrc?.list ?? []).slice(0, pVblSrc?.len).map(copyOfVarBind);
  return fill(pVblDst, { list, len: list.length });
}

/** Empties a list. */
export function SnmpUtilVarBindListFree(pVbl: Maybe<SnmpVarBindList>): void {
  SnmpUtilVarBindListCpy(pVbl, null);
}

/** A buffer of zeros, for a `stream`. For an OID's `ids`, use an array. */
export function SnmpUtilMemAlloc(nBytes: number): Buffer {
  return Object.defineProperty(Buffer.alloc(nBytes), ALLOCATED, { value: true });
}

/** A buffer of another size that starts with the same bytes. */
export function SnmpUtilMemReAlloc(pMem: Maybe<Uint8Array>, nBytes: number): Buffer {
  const resized = SnmpUtilMemAlloc(nBytes);
  if (pMem) resized.set(pMem.subarray(0, nBytes));
  return resized;
}

/** Zeroes a buffer, so that a use after the free shows; the garbage collector does the rest. */
export function SnmpUtilMemFree(pMem: Maybe<Uint8Array | number[]>): void {
  pMem?.fill(0);
}
