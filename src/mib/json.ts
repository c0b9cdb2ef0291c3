// A varbind as JSON that loses nothing: a Counter64 is a decimal string, and bytes always come as hex too.

import { isUtf8 } from 'node:buffer';
import { parseHex } from '../common/bytes.ts';
import { checkKeys } from '../common/checks.ts';
import { API_RC_INVALID_VALUE } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { bytesToText, printable, quote } from '../common/text.ts';
import { isException, nameIn, Tag } from '../protocol/numbers.ts';
import { opaqueNumber } from '../protocol/opaque.ts';
import type { AnyVarbind } from '../protocol/shapes.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { type MibNode, nearestNode } from './definitions.ts';
import { canonical, decodeAsAsked, type FormatOptions, valueText } from './format.ts';
import { binaryRulesOf } from './hint-rules.ts';
import { showOid } from './name-style.ts';

/** A varbind in a form that `JSON.stringify` takes. */
export interface VarbindJson {
  oid: string;
  /** Such as `IF-MIB::ifDescr.1`. */
  name: string;
  /** Such as `Counter64` or `OctetString`. */
  type: string;
  /** Null if there is none, or if it is bytes that are neither text nor a number inside an Opaque. A MAC address is never text. */
  value: string | number | null;
  /** The bytes, if the value is bytes. */
  hex?: string;
  /** The BER tag of a value that was not understood. */
  tag?: number;
  /** Why an OID of a `partial` read has no value. */
  error?: string;
  /** What `formatValue` gives. */
  display: string;
}

/** Whether the MIB says that a string is no text, whatever its bytes happen to spell. */
function isBinary({ type, hint, convention }: MibNode): boolean {
  return (
    type === Tag.OctetString && (convention === 'BITS' || convention === 'PortList' || binaryRulesOf(hint).length > 0)
  );
}

function bytesValue({ oid, type }: Varbind, bytes: Buffer, format: FormatOptions): string | number | bigint | null {
  if (type === Tag.Opaque) return opaqueNumber(bytes) ?? null;
  if (type !== Tag.OctetString || isBinary(nearestNode(oid))) return null;
  const asked = decodeAsAsked(bytes, format);
  if (asked !== undefined) return asked.includes('\ufffd') ? null : asked;
  return isUtf8(bytes) ? bytes.toString() : null;
}

/** A varbind as the element that `qtome get --json` prints, which `JSON.stringify` takes even for a Counter64. */
export function varbindJson(given: AnyVarbind, format: FormatOptions = {}): VarbindJson {
  const varbind = canonical(given);
  const { oid, type, value, tag, error } = varbind;
  const plain = Buffer.isBuffer(value) ? bytesValue(varbind, value, format) : value;
  return {
    oid,
    name: showOid(oid, {}),
    type: nameIn(Tag, type),
    value: typeof plain === 'bigint' ? String(plain) : plain,
    ...(Buffer.isBuffer(value) && { hex: value.toString('hex') }),
    ...(tag !== undefined && { tag }),
    ...(error && { error: error.message }),
    display: valueText(varbind, format),
  };
}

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

/** The reverse of {@link varbindJson}. Whether the value fits its type is not yet checked. */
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
