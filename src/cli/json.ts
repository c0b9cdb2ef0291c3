// JSON that loses nothing: a Counter64 is a decimal string, and bytes always come as hex too.
import { isUtf8 } from 'node:buffer';
import { hex, UNSAFE_CHARACTERS } from '../common/text.ts';
import { decodeAsAsked, type FormatOptions, formatValue, opaqueNumber } from '../mib/format.ts';
import { oidToName } from '../mib/names.ts';
import { nameIn, Tag } from '../protocol/numbers.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { write } from './stdout.ts';

/** One line of JSON, with the characters escaped that JSON allows and a terminal obeys. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE_CHARACTERS, (character) => `\\u${hex(character.charCodeAt(0), 4)}`);
}

function bytesValue(type: number, bytes: Buffer, format: FormatOptions): string | number | null {
  if (type === Tag.Opaque) {
    const number = opaqueNumber(bytes);
    return typeof number === 'bigint' ? String(number) : (number ?? null);
  }
  if (type !== Tag.OctetString) return null;
  const asked = decodeAsAsked(bytes, format);
  if (asked !== undefined) return asked.includes('\ufffd') ? null : asked;
  return isUtf8(bytes) ? bytes.toString() : null;
}

/** A varbind as JSON's values. */
export function varbindJson(varbind: Varbind, format: FormatOptions): object {
  const { oid, type, value, tag } = varbind;
  const exact = Buffer.isBuffer(value)
    ? { value: bytesValue(type, value, format), hex: value.toString('hex'), tag }
    : { value: typeof value === 'bigint' ? String(value) : value };
  return { oid, name: oidToName(oid), type: nameIn(Tag, type), ...exact, display: formatValue(varbind, format) };
}

/** Prints items as they come, one to a line, in an array that is closed even if they end in an error. */
export async function printJsonArray<T>(
  items: Iterable<T> | AsyncIterable<T>,
  convert: (item: T) => object,
): Promise<void> {
  let count = 0;
  try {
    for await (const item of items) write(`${count++ === 0 ? '[' : ','}\n${toJson(convert(item))}`);
    if (count === 0) write('[]\n');
  } finally {
    if (count > 0) write('\n]\n');
  }
}
