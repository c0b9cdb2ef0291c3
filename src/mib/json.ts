// A varbind as JSON that loses nothing: a Counter64 is a decimal string, and bytes always come as hex too.

import { isUtf8 } from 'node:buffer';
import { nameIn, Tag } from '../protocol/numbers.ts';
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
