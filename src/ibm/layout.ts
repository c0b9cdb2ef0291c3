// How a value lies in a varbind: which member of `val` holds it, and what its `val_len` is.
import { parseIpv4 } from '../protocol/address.ts';
import { integerSize, Tag } from '../protocol/numbers.ts';
import type { Value, Varbind } from '../protocol/varbind.ts';
import type { varBind } from './structures.ts';

/** What `str_val` holds for a value; undefined for a number or for null. */
export function bytesOf(type: number, value: Value): Buffer | undefined {
  if (typeof value === 'string') return type === Tag.IpAddress ? parseIpv4(value) : Buffer.from(value, 'latin1');
  return typeof value === 'object' && value !== null ? value : undefined;
}

/** A varbind that holds a value in just the room that it needs. */
export function toVarBind({ oid, type, value }: Varbind): varBind {
  const bytes = bytesOf(type, value);
  const val: varBind['val'] = {};
  if (bytes) val.str_val = Buffer.alloc(bytes.length, bytes);
  else if (typeof value === 'number' || typeof value === 'bigint') val.int_val = value;
  return { next: null, oid, asn_type: type, val_len: bytes?.length ?? integerSize(type), val };
}
