// Ours: reading results without walking links or slicing buffers by hand.
import { NO_BYTES } from '../common/bytes.ts';
import { bytesToText, withoutEndingNuls } from '../common/text.ts';
import { codecOf } from '../ebcdic/codec.ts';
import { integerSize, isException, Tag } from '../protocol/numbers.ts';
import type { Value } from '../protocol/varbind.ts';
import { decodeText } from '../text/encodings.ts';
import { nodesOf } from './list.ts';
import { MAX_LIST_LENGTH } from './pdu.ts';
import type { snmppdu, snmppdu_bulk, varBind } from './structures.ts';

/** Ours: a PDU's varbinds, in order. They are the list's own, not copies. */
export function listVarbinds(pdu: snmppdu | snmppdu_bulk): varBind[] {
  return nodesOf(pdu, MAX_LIST_LENGTH);
}

/** Ours: a varbind's value: a number, a bigint, a dotted string (OID, IpAddress), a copy of its valid bytes, or null. */
export function varbindValue(varbind: varBind | null | undefined): Value {
  if (!varbind || varbind.asn_type === Tag.Null || isException(varbind.asn_type)) return null;
  const { asn_type, val_len, val } = varbind;
  if (integerSize(asn_type) > 0) return val_len > 0 ? (val.int_val ?? null) : null;
  const bytes = Buffer.from((val.str_val ?? NO_BYTES).subarray(0, val_len));
  if (asn_type === Tag.IpAddress) return bytes.join('.');
  return asn_type === Tag.Oid ? bytes.toString('latin1') : bytes;
}

/**
 * Ours: a varbind's value as text, empty if it has none. NULs at its end are left out; other control characters are kept.
 * @param charset An EBCDIC CCSID, or the name of an encoding such as `gbk`. Default: UTF-8, or else ISO 8859-1.
 */
export function varbindText(varbind: varBind | null | undefined, charset?: number | string): string {
  const value = varbindValue(varbind);
  if (!Buffer.isBuffer(value)) return String(value ?? '');
  if (charset === undefined) return withoutEndingNuls(bytesToText(value));
  return withoutEndingNuls(typeof charset === 'string' ? decodeText(value, charset) : codecOf(charset).decode(value));
}
