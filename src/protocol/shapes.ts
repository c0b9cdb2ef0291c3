// A varbind has two shapes: the scripts' `{ oid, type, value }`, and IBM's, whose value lies in the caller's buffer.

import { NO_BYTES } from '../common/bytes.ts';
import { isObject, wrongType } from '../common/checks.ts';
import { asBuffer } from '../common/text.ts';
import { hasNoValue, integerSize, Tag } from './numbers.ts';
import type { Value, Varbind } from './varbind.ts';

/** The fields of IBM's `varBind` that hold its name and its value. */
export interface BufferedVarbind {
  oid: string;
  asn_type: number;
  val_len: number;
  val: { int_val?: number | bigint; str_val?: Uint8Array };
}

/** A varbind of either shape. The end of a list is null, and that of an array undefined. */
export type AnyVarbind = Varbind | BufferedVarbind | null | undefined;

const MISSING_CELL = ". If it is a table's cell, the agent lacks that cell, so test for it first";

function bufferedValue({ asn_type, val_len, val }: BufferedVarbind): Value {
  if (hasNoValue(asn_type)) return null;
  if (integerSize(asn_type) > 0) return val_len > 0 ? (val.int_val ?? null) : null;
  const bytes = asBuffer((val.str_val ?? NO_BYTES).subarray(0, val_len));
  if (asn_type === Tag.IpAddress) return bytes.join('.');
  return asn_type === Tag.Oid ? bytes.toString('latin1') : bytes;
}

/** A varbind in the scripts' shape. Its bytes are not copied. */
export function plainVarbind(varbind: AnyVarbind): Varbind {
  if (isObject(varbind) && 'value' in varbind && !('val' in varbind)) return varbind as Varbind;
  const buffered = varbind as BufferedVarbind;
  if (!isObject(buffered?.val))
    throw wrongType(
      'varbind',
      varbind,
      `one varbind, such as pdu.varbind or get(...)[0]${varbind === undefined ? MISSING_CELL : ''}`,
    );
  return { oid: buffered.oid, type: buffered.asn_type, value: bufferedValue(buffered) };
}
