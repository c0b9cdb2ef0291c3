// The OID functions.
import { isWhole } from '../common/checks.ts';
import { unpad } from '../common/text.ts';
import { canonicalOid, compareOids, toArcs } from '../protocol/oid.ts';
import { MAXOBJIDSIZE, MAXOBJIDSTRSIZE, SNMPAPI_OID_INVALID, SNMPAPI_SIZE_INVALID } from './constants.ts';
import { api, checkWanted, fail, put, putText } from './state.ts';
import type { Out, smiOID } from './structures.ts';
import { arcsOf, descriptor, fill } from './values.ts';

function putOid(dstOID: Partial<smiOID>, arcs: number[]): number {
  fill(dstOID, descriptor(arcs), SNMPAPI_OID_INVALID);
  return arcs.length;
}

function someArcsOf(oid: smiOID): number[] {
  const arcs = arcsOf(oid);
  return arcs.length > 0 ? arcs : fail(SNMPAPI_OID_INVALID);
}

/** Parses a dotted numeric OID, and returns its count of arcs. */
export function SnmpStrToOid(string: string, dstOID: Partial<smiOID>): number {
  return api(() => {
    const oid = typeof string === 'string' && string.length <= MAXOBJIDSTRSIZE && canonicalOid(unpad(string));
    return putOid(dstOID, toArcs(oid || fail(SNMPAPI_OID_INVALID)));
  });
}

/** Writes an OID as dotted text, and returns its length with C's NUL. */
export function SnmpOidToStr(srcOID: smiOID, size: number, string: Out<string>): number {
  return api(() => putText(string, someArcsOf(srcOID).join('.'), size > 0 ? size : fail(SNMPAPI_SIZE_INVALID)));
}

/** Copies an OID, and returns its count of arcs. */
export function SnmpOidCopy(srcOID: smiOID, dstOID: Partial<smiOID>): number {
  return api(() => putOid(dstOID, someArcsOf(srcOID)));
}

/** Orders two OIDs by their first `maxlen` arcs, or by all if that is 0. `result` gets -1, 0 or 1; a prefix is less. */
export function SnmpOidCompare(xOID: smiOID, yOID: smiOID, maxlen: number, result: Out): number {
  return api(() => {
    if (!isWhole(maxlen, 0, MAXOBJIDSIZE)) fail(SNMPAPI_SIZE_INVALID);
    checkWanted(result);
    const head = (oid: smiOID): string =>
      arcsOf(oid)
        .slice(0, maxlen || MAXOBJIDSIZE)
        .join('.');
    put(result, Math.sign(compareOids(head(xOID), head(yOID))));
  });
}
