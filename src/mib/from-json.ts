// A varbind's JSON as a value to set. It stands apart from json.ts, so that the agent's worker needs no formatter or encoding.
import { parseHex } from '../common/bytes.ts';
import { checkKeys } from '../common/checks.ts';
import { API_RC_INVALID_VALUE } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { bytesToText, printable, quote } from '../common/text.ts';
import { isException, Tag } from '../protocol/numbers.ts';
import { opaqueNumber } from '../protocol/opaque.ts';
import type { VarbindJson } from './json.ts';

/** Whether `value` no longer says what `hex` does, and is not those bytes in another encoding. */
function isEdited({ value, display }: VarbindJson, type: number, bytes: Buffer): boolean {
  if (value == null) return false;
  if (type === Tag.Opaque) return String(value) !== String(opaqueNumber(bytes));
  const [text, original] = [String(value).replaceAll('\0', ''), bytesToText(bytes).replaceAll('\0', '')];
  if (text === original) return false;
  // Another encoding gives another display, unless it gives control characters. Of plain ASCII it makes no letter or digit.
  if (display === printable(original) && text === printable(text)) return true;
  return /^[ -~\t-\r]*$/.test(original) && /^$|[a-z\d]/i.test(text);
}

/** The reverse of `varbindJson`. Whether the value fits its type is not yet checked. */
export function fromJson(json: VarbindJson): { oid: string; type: number; value: string | number | Buffer | null } {
  checkKeys('A value to set', json, ['oid', 'name', 'type', 'value', 'hex', 'tag', 'error', 'display']);
  const { oid, hex, value } = json;
  const refuse = (fault: string): never => {
    throw new SnmpError(API_RC_INVALID_VALUE, `The value for ${quote(String(oid))} ${fault}.`);
  };
  if (!Object.hasOwn(Tag, json.type))
    refuse('has an unknown type; give an API_ASN_ type, or the name that varbindJson gave');
  const type = Tag[json.type as keyof typeof Tag];
  if (isException(type) || type === Tag.Unknown || json.error !== undefined) refuse('could not be read; leave it out');
  if (hex === undefined) return { oid, type, value };
  const bytes = parseHex(String(hex)) ?? refuse('has a hex that is not valid; give two digits for each byte');
  return isEdited(json, type, bytes)
    ? refuse('differs from its hex; remove one of the two')
    : { oid, type, value: bytes };
}
