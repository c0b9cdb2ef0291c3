// Values as Net-SNMP's tools show them, except that no control character from a device gets through.

import { hex, isPlainAscii, printable, withoutCutCharacter, withoutEndingNuls } from '../common/text.ts';
import { codecOf } from '../ebcdic/codec.ts';
import { nameIn, Tag } from '../protocol/numbers.ts';
import { OpaqueKind, opaqueNumber } from '../protocol/opaque.ts';
import { type AnyVarbind, plainVarbind } from '../protocol/shapes.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { decodeText } from '../text/encodings.ts';
import { bitsIn } from './bits.ts';
import { type MibNode, nearestNode } from './definitions.ts';
import { applyIntegerHint, applyOctetHint } from './display-hint.ts';
import { DATE_HINT, isTextHint } from './hint-rules.ts';
import { labelOf, reversibleLabelOf } from './labels.ts';
import { type NameOptions, showOid } from './name-style.ts';
import { nameToRoot } from './parse-name.ts';
import { isPortList } from './string-value.ts';

/** How to show a varbind. The letters are those of Net-SNMP's `-O`. */
export interface FormatOptions extends NameOptions {
  /** Q: together with `quick`, keep the equals sign. */
  equalsSign?: boolean | undefined;
  /** a: every string without a display hint as text, with a dot for what is not printable. */
  ascii?: boolean | undefined;
  /** T: hex with its printable characters beside it. */
  hexText?: boolean | undefined;
  /** U: no units. */
  noUnits?: boolean | undefined;
  /** v: the value alone. */
  valueOnly?: boolean | undefined;
  /** e: enumerations as numbers. */
  enumNumbers?: boolean | undefined;
  /** x: every string as hex. */
  hex?: boolean | undefined;
  /** t: TimeTicks as a plain number. */
  rawTicks?: boolean | undefined;
  /** Read text as EBCDIC in this CCSID. */
  ccsid?: number | undefined;
  /** Read text in this encoding, such as `utf8`, `gbk` or `windows-1251`. `ccsid` takes precedence. */
  encoding?: string | undefined;
}

/** A value made ready to show. */
interface Shown {
  /** Net-SNMP's name for the type; empty where it prints none. */
  label: string;
  /** The value alone, on one line. */
  plain: string;
  /** As it follows the label, where that differs from `plain`. */
  full?: string;
  /** As `-Oq` prints it, where that differs from `plain`. */
  quick?: string;
}

const NUMBER_LABELS: Readonly<Record<number, string>> = {
  [Tag.Integer]: 'INTEGER',
  [Tag.Counter]: 'Counter32',
  [Tag.Gauge]: 'Gauge32',
  [Tag.Counter64]: 'Counter64',
};

const WITHOUT_VALUE: Readonly<Record<number, string>> = {
  [Tag.NoSuchObject]: 'No Such Object available on this agent at this OID',
  [Tag.NoSuchInstance]: 'No Such Instance currently exists at this OID',
  [Tag.EndOfMibView]: 'No more variables left in this MIB View (It is past the end of the MIB tree)',
};

function spaced(bytes: Buffer): string {
  return bytes.toString('hex').toUpperCase().replace(/../g, '$& ');
}

/** Bytes as a value in hex is shown, on one line. */
export function spacedHex(bytes: Buffer): string {
  return spaced(bytes).trimEnd();
}

function showHex(label: string, bytes: Buffer, { hexText }: FormatOptions): Shown {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; start += 16) {
    const part = bytes.subarray(start, start + 16);
    lines.push(spaced(part) + (hexText ? `  [${part.toString('latin1').replace(/[^ -~]/g, '.')}]` : ''));
  }
  const full = lines.join('\n');
  return { label, plain: spacedHex(bytes), full, quick: `"${full}"` };
}

function showBits(bytes: Buffer, object: MibNode, options: FormatOptions): Shown {
  const shown = showHex('BITS', bytes, options);
  const set = bitsIn(bytes);
  const labels = set.map((bit) => (options.enumNumbers ? undefined : labelOf(object, bit)));
  const named = set.map((bit, i) => (labels[i] ? `${labels[i]}(${bit}) ` : `${bit} `));
  const plain = set.map((bit, i) => (labels[i] && reversibleLabelOf(object, bit)) ?? bit).join(' ');
  return { ...shown, plain, full: shown.full + named.join('') };
}

function showQuoted(text: string): Shown {
  const quoted = `"${printable(text.replace(/["\\]/g, '\\$&'))}"`;
  return { label: text === '' ? '' : 'STRING', plain: printable(text), full: quoted, quick: quoted };
}

/** The bytes in the CCSID or the encoding that the options name; undefined if they name none. */
export function decodeAsAsked(bytes: Buffer, { ccsid, encoding }: FormatOptions): string | undefined {
  if (ccsid !== undefined) return codecOf(ccsid).decode(bytes);
  if (encoding === undefined) return undefined;
  return decodeText(/^utf-?8$/i.test(encoding) ? withoutCutCharacter(bytes) : bytes, encoding);
}

/** Some devices put text into a DateAndTime, which its hint would make into nonsense. */
function hintFor({ length }: Buffer, hint: string | undefined): string | undefined {
  return hint === DATE_HINT && length !== 8 && length !== 11 ? undefined : hint;
}

function showString(bytes: Buffer, object: MibNode | undefined, options: FormatOptions): Shown {
  const hint = hintFor(bytes, object?.hint);
  if (options.hex || (object && isPortList(object)))
    return bytes.length > 0 ? showHex('Hex-STRING', bytes, options) : showQuoted('');
  const isText = hint !== undefined && isTextHint(hint);
  const asked = !hint || isText ? decodeAsAsked(bytes, options) : undefined;
  if (options.ccsid !== undefined && asked?.includes('\ufffd') && !isPlainAscii(bytes))
    return showHex('Hex-STRING', bytes, options);
  // NULs at the end are dropped only from what the MIB or the caller calls text. Elsewhere they may be data.
  const trimmed = asked && withoutEndingNuls(asked);
  const decoded = trimmed && /(?![\n\r\t\x85])\p{Cc}|\ufffd/u.test(trimmed) ? undefined : trimmed;
  const hinted = hint && (decoded ?? applyOctetHint(hint, bytes, options.padHex));
  if (hint && hinted !== undefined)
    return { label: 'STRING', plain: printable(isText ? withoutEndingNuls(hinted) : hinted) };
  const text = decoded ?? bytes.toString('latin1');
  if (decoded !== undefined || /^[ -~\t-\r]*$/.test(text)) return showQuoted(text);
  return options.ascii ? showQuoted(text.replace(/[^ -~\t-\r]/g, '.')) : showHex('Hex-STRING', bytes, options);
}

function showOpaque(bytes: Buffer, options: FormatOptions): Shown {
  const number = opaqueNumber(bytes);
  if (number === undefined) return showHex('OPAQUE', bytes, options);
  return { label: `Opaque: ${nameIn(OpaqueKind, bytes[1] as number)}`, plain: String(number) };
}

function showTicks(ticks: number, { rawTicks }: FormatOptions): Shown {
  if (rawTicks) return { label: '', plain: String(ticks) };
  const days = Math.floor(ticks / 8_640_000);
  const part = (unit: number, count: number): string => String(Math.floor(ticks / unit) % count).padStart(2, '0');
  const time = `${Math.floor(ticks / 360_000) % 24}:${part(6000, 60)}:${part(100, 60)}.${part(1, 100)}`;
  const spelt = days === 0 ? '' : `${days} ${days === 1 ? 'day' : 'days'}, `;
  return { label: 'Timeticks', plain: `${days}:${time}`, full: `(${ticks}) ${spelt}${time}` };
}

function showNumber(type: number, value: number | bigint, object: MibNode | undefined, options: FormatOptions): Shown {
  const label = NUMBER_LABELS[type] ?? 'INTEGER';
  const name = options.enumNumbers ? undefined : labelOf(object, Number(value));
  if (name) return { label, plain: name, full: `${name}(${value})` };
  return { label, plain: object?.hint ? applyIntegerHint(object.hint, value) : String(value) };
}

function showBare(
  { type, value, tag = 0, error }: Varbind,
  object: MibNode | undefined,
  options: FormatOptions,
): Shown {
  if (error) return { label: '', plain: printable(error.message) };
  if (value === null) return { label: '', plain: WITHOUT_VALUE[type] ?? 'NULL' };
  if (typeof value === 'string') {
    return type === Tag.Oid ? { label: 'OID', plain: showOid(value, options) } : { label: 'IpAddress', plain: value };
  }
  if (type === Tag.TimeTicks) return showTicks(Number(value), options);
  if (typeof value !== 'object') return showNumber(type, value, object, options);
  if (object?.convention === 'BITS') return showBits(value, object, options);
  if (type === Tag.OctetString) return showString(value, object, options);
  return type === Tag.Opaque ? showOpaque(value, options) : showHex(`Unknown (tag 0x${hex(tag)})`, value, options);
}

/** A program's own varbind, which may have either shape and spell its OIDs in any way, as one from an agent. */
export function canonical(given: AnyVarbind): Varbind {
  const { oid, type, value, tag, error } = plainVarbind(given);
  const canonicalValue = type === Tag.Oid && typeof value === 'string' ? nameToRoot(value) : value;
  return { oid: nameToRoot(oid), type, value: canonicalValue, tag, error };
}

/** What the MIB says holds only if the agent sent the type that it says. */
function objectOf({ type }: Varbind, node: MibNode): MibNode | undefined {
  return node.type === type ? node : undefined;
}

/** {@link formatValue} for a varbind that came from an agent, and so has canonical OIDs. */
export function valueText(varbind: Varbind, options: FormatOptions): string {
  return showBare(varbind, objectOf(varbind, nearestNode(varbind.oid)), options).plain;
}

/** {@link formatVarbind} for a varbind that came from an agent, and so has canonical OIDs. */
export function varbindLine(varbind: Varbind, options: FormatOptions): string {
  const node = nearestNode(varbind.oid);
  const name = options.valueOnly
    ? ''
    : showOid(varbind.oid, options, node) + (options.quick && !options.equalsSign ? ' ' : ' = ');
  const object = objectOf(varbind, node);
  const { label, plain, full = plain, quick = plain } = showBare(varbind, object, options);
  const units = object?.units && label && !options.noUnits ? ` ${printable(object.units)}` : '';
  return name + (options.quick ? quick : label ? `${label}: ${full}` : full) + units;
}

/** A value alone, on one line: without its type, quotes or units. A missing cell of a table gives the empty string. */
export function formatValue(varbind: AnyVarbind, options: FormatOptions = {}): string {
  return varbind == null ? '' : valueText(canonical(varbind), options);
}

/** A varbind as Net-SNMP's `NAME = TYPE: value` line, safe to print: control characters are escaped. */
export function formatVarbind(varbind: AnyVarbind, options: FormatOptions = {}): string {
  return varbindLine(canonical(varbind), options);
}
