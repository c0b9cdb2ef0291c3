// Building and freeing PDUs. IBM ships both routines as samples; their parameter lists here are ours.

import { isWholeText } from '../common/c-pointers.ts';
import { isBytes, isObject, isWhole, wrongType } from '../common/checks.ts';
import * as rc from '../common/codes.ts';
import { SnmpError, toSnmpError } from '../common/error.ts';
import { isContinuationByte, printable, unpad } from '../common/text.ts';
import { checkValue, typeFor } from '../protocol/check-value.ts';
import { Tag } from '../protocol/numbers.ts';
import { API_MAX_VALUE_SIZE, GET_PDU_TYPE, GETBULK_PDU_TYPE, GETNEXT_PDU_TYPE, SET_PDU_TYPE } from './constants.ts';
import { toVarBind } from './layout.ts';
import { append } from './list.ts';
import type { snmppdu, snmppdu_bulk, varBind } from './structures.ts';

/** What `AddVarbind` takes as a value: null for a read. */
export type VarbindInput = number | bigint | string | Uint8Array | null;

/** More varbinds than any datagram can hold. */
export const MAX_LIST_LENGTH = 65_536;

const PDU_TYPES: readonly number[] = [GET_PDU_TYPE, GETNEXT_PDU_TYPE, SET_PDU_TYPE, GETBULK_PDU_TYPE];

function checkLength(val_len: number, max: number): number {
  if (isWhole(val_len, 0, max)) return val_len;
  throw new SnmpError(rc.API_RC_NOT_OK, `val_len is not valid; give a whole number from 0 to ${max}.`);
}

function forRead(
  oid: string,
  value: VarbindInput,
  asn_type: number = Tag.Null,
  val_len: number = API_MAX_VALUE_SIZE,
): varBind {
  if (value != null)
    throw new SnmpError(rc.API_RC_INVALID_VALUE_REP, 'A read takes no value; pass null, or use SET_PDU_TYPE.');
  return { next: null, oid, asn_type, val_len, val: { str_val: Buffer.alloc(checkLength(val_len, 0x7fff_ffff)) } };
}

function forSet(oid: string, value: VarbindInput, type: number = typeFor(value), val_len?: number): varBind {
  const node = toVarBind({ oid, type, value: checkValue(printable(unpad(oid)), type, value) });
  const bytes = node.val.str_val;
  if (val_len === undefined || !bytes || isWholeText(value, val_len)) return node;
  node.val_len = checkLength(val_len, bytes.length);
  if (typeof value === 'string' && type !== Tag.IpAddress && isContinuationByte(bytes[val_len]))
    throw new SnmpError(
      rc.API_RC_INVALID_VALUE_REP,
      `val_len ${val_len} ends inside a character of the text's ${bytes.length} UTF-8 bytes; leave it out, or cut between characters.`,
    );
  return node;
}

function newPdu(pdu_type: number): snmppdu | (snmppdu & snmppdu_bulk) {
  const pdu = { pdu_type, error_status: 0, error_index: 0, varbind: null };
  return pdu_type === GETBULK_PDU_TYPE ? { ...pdu, non_repeaters: 0, max_repetitions: 10 } : pdu;
}

/** Appends to a GETBULK request. Given null, it makes one with no non-repeaters and 10 repetitions. */
export function AddVarbind(
  pdu: snmppdu_bulk | null,
  oid: string,
  value: null,
  pdu_type: typeof GETBULK_PDU_TYPE,
  asn_type?: number,
  val_len?: number,
): snmppdu_bulk;
/**
 * Appends a varbind, and returns the PDU; given null, it makes the PDU.
 * @param value null for a read. For a set, a number, bigint, string (as UTF-8) or bytes, which are copied.
 * @param asn_type For a set. Default: INTEGER for a number, Counter64 for a bigint, else OCTET_STRING.
 * @param val_len For a read, the bytes to allocate. Default: `API_MAX_VALUE_SIZE`. For a set, the bytes to send; a text's `.length` means all of it.
 * @throws {SnmpError} if `pdu_type` is not the PDU's, the value does not fit its type, or the list is full.
 * @example
 * ```ts
 * const pdu = AddVarbind(null, '1.3.6.1.2.1.1.5.0', null, GET_PDU_TYPE);
 * AddVarbind(pdu, '1.3.6.1.2.1.1.6.0', null, GET_PDU_TYPE, undefined, 255);
 * console.log(pdu.varbind?.val_len, pdu.varbind?.next?.val_len); // prints 32767 255
 * ```
 */
export function AddVarbind(
  pdu: snmppdu | null,
  oid: string,
  value: VarbindInput,
  pdu_type: number,
  asn_type?: number,
  val_len?: number,
): snmppdu;
export function AddVarbind(
  pdu: snmppdu | snmppdu_bulk | null,
  oid: string,
  value: VarbindInput,
  pdu_type: number,
  asn_type?: number,
  val_len?: number,
): snmppdu | snmppdu_bulk {
  const head = pdu ?? newPdu(pdu_type);
  if (!isObject(head)) throw wrongType('pdu', head, 'a PDU, or null to make one');
  if (typeof oid !== 'string') throw wrongType('oid', oid, 'a dotted string');
  if (!PDU_TYPES.includes(pdu_type) || head.pdu_type !== pdu_type) {
    throw new SnmpError(
      rc.API_RC_INVALID_PDU_TYPE,
      "pdu_type is unknown or differs from the PDU's; give every varbind the same _PDU_TYPE constant.",
    );
  }
  try {
    append(head, (pdu_type === SET_PDU_TYPE ? forSet : forRead)(oid, value, asn_type, val_len));
  } catch (error) {
    if (error instanceof TypeError)
      throw new SnmpError(rc.API_RC_DOMAIN_ERROR, 'The list cannot be written; pass a PDU that is not frozen.');
    throw toSnmpError(error);
  }
  return head;
}

/**
 * Zeroes a PDU's buffers and unlinks its list. Twice, or on null, it does nothing.
 * @example
 * ```ts
 * const pdu = AddVarbind(null, '1.3.6.1.2.1.1.6.0', 'Rack 12', SET_PDU_TYPE);
 * const text = varbindText(pdu.varbind); // take the values first
 * FreePdu(pdu);
 * console.log(text, pdu.varbind); // prints Rack 12 null
 * ```
 */
export function FreePdu(pdu: snmppdu | snmppdu_bulk | null | undefined): void {
  if (!isObject(pdu)) return;
  let node: unknown = pdu.varbind;
  Reflect.set(pdu, 'varbind', null);
  // Unlinking ends a loop, unless the list is frozen; hence the count.
  for (let count = 0; isObject(node) && count < MAX_LIST_LENGTH; count++) {
    const { val, next } = node;
    if (isObject(val)) {
      const bytes = val.str_val;
      if (isBytes(bytes) && bytes.length > 0) bytes.fill(0);
      if (val.int_val !== undefined) Reflect.set(val, 'int_val', typeof val.int_val === 'bigint' ? 0n : 0);
    }
    if (next !== null) Reflect.set(node, 'next', null);
    node = next;
  }
}
