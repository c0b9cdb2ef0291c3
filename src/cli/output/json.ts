// JSON that loses nothing: a Counter64 is a decimal string, and bytes always come as hex too.
import { isUtf8 } from 'node:buffer';
import { hex, NOT_PLAIN_ASCII, UNSAFE_CHARACTERS } from '../../common/text.ts';
import { decodeAsAsked, type FormatOptions, valueText } from '../../mib/format.ts';
import { type NameOptions, showOid } from '../../mib/name-style.ts';
import { Tag } from '../../protocol/numbers.ts';
import { opaqueNumber } from '../../protocol/opaque.ts';
import type { Varbind } from '../../protocol/varbind.ts';

const TYPE_NAMES: ReadonlyMap<number, string> = new Map(Object.entries(Tag).map(([name, tag]) => [tag, name]));
const WITH_MODULE: NameOptions = {};

/** One line of JSON, with the characters escaped that JSON allows and a terminal obeys. */
export function toJson(value: unknown): string {
  if (typeof value === 'string' && !/[^ !#-[\]-~]/.test(value)) return `"${value}"`;
  const json = JSON.stringify(value);
  if (!NOT_PLAIN_ASCII.test(json)) return json;
  return json.replace(UNSAFE_CHARACTERS, (character) => `\\u${hex(character.charCodeAt(0), 4)}`);
}

function bytesValue(type: number, bytes: Buffer, format: FormatOptions): string | number | null {
  if (type === Tag.Opaque) {
    const number = opaqueNumber(bytes);
    return typeof number === 'bigint' ? String(number) : (number ?? null);
  }
  if (type !== Tag.OctetString) return null;
  const asked = decodeAsAsked(bytes, format);
  if (asked !== undefined) return asked.includes('\ufffd') ? null : asked;
  const text = bytes.toString();
  return text.includes('\ufffd') && !isUtf8(bytes) ? null : text;
}

function valueFields({ type, value, tag }: Varbind, format: FormatOptions): string {
  if (typeof value === 'number' || value === null) return String(value);
  if (typeof value !== 'object') return `"${value}"`;
  return `${toJson(bytesValue(type, value, format))},"hex":"${value.toString('hex')}"${tag === undefined ? '' : `,"tag":${tag}`}`;
}

/** A varbind as a JSON object. It is written as text, since that takes a third of the time of `JSON.stringify`. */
export function varbindJson(varbind: Varbind, format: FormatOptions): string {
  const { oid, type } = varbind;
  const head = `{"oid":"${oid}","name":${toJson(showOid(oid, WITH_MODULE))},"type":"${TYPE_NAMES.get(type) ?? type}"`;
  return `${head},"value":${valueFields(varbind, format)},"display":${toJson(valueText(varbind, format))}}`;
}

/** An object with one more field at its end, whose value is JSON already. */
export function withField(object: object, name: string, json: string): string {
  return `${toJson(object).slice(0, -1)},${toJson(name)}:${json}}`;
}

/** An array that is printed as its items come, one to a line. */
export class JsonArray {
  isEmpty: boolean = true;

  /** The text for one more item. */
  item(json: string): string {
    const before = this.isEmpty ? '[\n' : ',\n';
    this.isEmpty = false;
    return before + json;
  }
}
