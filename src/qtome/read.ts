// Ours: reading results without walking links or slicing buffers by hand.
import { copyBytes, NO_BYTES } from '../common/bytes.ts';
import { bytesToText } from '../common/text.ts';
import { fromEbcdic } from '../ebcdic/index.ts';
import { integerSize, isException, Tag } from '../protocol/numbers.ts';
import type { Value } from '../protocol/varbind.ts';
import { deferredOf } from './deferred-buffer.ts';
import { nodesOf } from './list.ts';
import { LONGEST_LIST } from './pdu.ts';
import type { snmppdu, snmppdu_bulk, varBind } from './structures.ts';

/** Ours: a PDU's varbinds, in order. They are the list's own, not copies. */
export function listVarbinds(pdu: snmppdu | snmppdu_bulk): varBind[] {
  return nodesOf(pdu, LONGEST_LIST);
}

/** Ours: a varbind's value: a number, a bigint, a dotted string (OID, IpAddress), a copy of its valid bytes, or null. */
export function varbindValue(varbind: varBind | null | undefined): Value {
  if (!varbind || varbind.asn_type === Tag.Null || isException(varbind.asn_type)) return null;
  const { asn_type, val_len, val } = varbind;
  if (integerSize(asn_type) > 0) return val_len > 0 ? (val.int_val ?? null) : null;
  const head = deferredOf(val)?.head;
  const source = head && head.length >= val_len ? head : (val.str_val ?? NO_BYTES);
  const bytes = copyBytes(source, 0, Math.min(val_len, source.length));
  if (asn_type === Tag.IpAddress) return bytes.join('.');
  return asn_type === Tag.Oid ? bytes.toString('latin1') : bytes;
}

/**
 * Ours: a varbind's value as text, empty if it has none. Bytes are read as EBCDIC if a CCSID is given; else as UTF-8,
 * or as ISO 8859-1 if they are not that. Control characters are kept.
 */
export function varbindText(varbind: varBind | null | undefined, ccsid?: number): string {
  const value = varbindValue(varbind);
  if (!Buffer.isBuffer(value)) return String(value ?? '');
  return ccsid === undefined ? bytesToText(value) : fromEbcdic(value, ccsid);
}
