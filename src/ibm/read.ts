// Ours: reading results without walking links or slicing buffers by hand.
import { isBytes } from '../common/checks.ts';
import { API_RC_INVALID_VALUE, API_RC_INVALID_VALUE_REP } from '../common/codes.ts';
import { SnmpError, withCallerStack } from '../common/error.ts';
import { asBuffer, bytesToText, printable, withoutCutCharacter, withoutEndingNuls } from '../common/text.ts';
import { codecOf } from '../ebcdic/codec.ts';
import { nameIn, Tag } from '../protocol/numbers.ts';
import { opaqueNumber } from '../protocol/opaque.ts';
import { type AnyVarbind, plainVarbind } from '../protocol/shapes.ts';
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
export function varbindValue(varbind: AnyVarbind): Value {
  if (!varbind) return null;
  const { value } = plainVarbind(varbind);
  return isBytes(value) ? Buffer.from(value) : value;
}

/**
 * Ours: a varbind's value as a number, which may be one inside an Opaque.
 * @throws {SnmpError} if the value is missing, is no number, or is a Counter64 that would lose digits.
 */
export function varbindNumber(varbind: AnyVarbind): number {
  const { oid, type, value, error } = plainVarbind(varbind);
  if (error) throw withCallerStack(error);
  const number = type === Tag.Opaque && Buffer.isBuffer(value) ? opaqueNumber(value) : value;
  if (typeof number === 'number' || (typeof number === 'bigint' && Number.isSafeInteger(Number(number))))
    return Number(number);
  const name = printable(String(oid));
  if (typeof number === 'bigint')
    throw new SnmpError(
      API_RC_INVALID_VALUE,
      `The value of ${name} is too large to be exact as a number; read it as a bigint with varbindValue.`,
    );
  const fault =
    value === null
      ? `is missing (${nameIn(Tag, type)}); check that the call succeeded, and that the agent has this instance`
      : `is of type ${nameIn(Tag, type)}, which is no number; read it with varbindText or varbindValue`;
  throw new SnmpError(API_RC_INVALID_VALUE_REP, `The value of ${name} ${fault}.`);
}

/**
 * Ours: a varbind's value as text, empty if it has none. NULs at its end are left out; other control characters are kept.
 * @param charset An EBCDIC CCSID, or the name of an encoding such as `gbk`. Default: UTF-8, or else ISO 8859-1.
 * @example
 * ```ts
 * const [location] = get({ host: '192.0.2.1' }, 'sysLocation.0');
 * console.log(varbindText(location)); // prints Machine room
 * ```
 */
export function varbindText(varbind: AnyVarbind, charset?: number | string): string {
  const value = varbind ? plainVarbind(varbind).value : null;
  if (!isBytes(value)) return String(value ?? '');
  if (charset === undefined || /^utf-?8$/i.test(String(charset))) {
    const whole = withoutCutCharacter(asBuffer(value));
    return withoutEndingNuls(charset === undefined ? bytesToText(whole) : decodeText(whole, 'utf8'));
  }
  return withoutEndingNuls(typeof charset === 'string' ? decodeText(value, charset) : codecOf(charset).decode(value));
}
