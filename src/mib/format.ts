// Values as Net-SNMP's tools show them, except that no control character from a device gets through.
import { decodeText } from '../common/encodings.ts';
import { hex, printable, withoutEndingNuls } from '../common/text.ts';
import { fromEbcdic } from '../ebcdic/index.ts';
import { Tag } from '../protocol/numbers.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { labelOf, type MibNode, nearestNode } from './definitions.ts';
import { applyIntegerHint, applyOctetHint, isTextHint } from './display-hint.ts';
import { oidToName } from './names.ts';

/** How to show a varbind. The letters are those of Net-SNMP's `-O`. */
export interface FormatOptions {
  /** n: OIDs as numbers. */
  numeric?: boolean | undefined;
  /** q: no equals sign and no type. */
  quick?: boolean | undefined;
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

function showOid(oid: string, { numeric }: FormatOptions): string {
  return numeric ? `.${oid}` : oidToName(oid);
}

function showHex(label: string, bytes: Buffer): Shown {
  const spaced = bytes.toString('hex').toUpperCase().replace(/../g, '$& ');
  const full = spaced.replace(/.{48}(?!$)/g, '$&\n');
  return { label, plain: spaced.trimEnd(), full, quick: `"${full}"` };
}

function showQuoted(text: string): Shown {
  const quoted = `"${printable(text.replace(/["\\]/g, '\\$&'))}"`;
  return { label: text === '' ? '' : 'STRING', plain: printable(text), full: quoted, quick: quoted };
}

/** The bytes in the CCSID or the encoding that the options name; undefined if they name none. */
export function decodeAsAsked(bytes: Buffer, { ccsid, encoding }: FormatOptions): string | undefined {
  if (ccsid !== undefined) return fromEbcdic(bytes, ccsid);
  return encoding === undefined ? undefined : decodeText(bytes, encoding);
}

/**
 * Where no MIB says that a value is text, NULs at its end may belong to a number or a bit mask. They are dropped only
 * from what is long enough to be a word: two characters before one NUL, or four before several.
 */
function withoutTerminator(text: string): string {
  const word = withoutEndingNuls(text);
  return word.length >= (text.length - word.length > 1 ? 4 : 2) ? word : text;
}

function showString(bytes: Buffer, hint: string | undefined, options: FormatOptions): Shown {
  if (options.hex) return bytes.length > 0 ? showHex('Hex-STRING', bytes) : showQuoted('');
  const isText = hint !== undefined && isTextHint(hint);
  const asked = !hint || isText ? decodeAsAsked(bytes, options) : undefined;
  const trimmed = asked && (isText ? withoutEndingNuls(asked) : withoutTerminator(asked));
  const decoded = trimmed && /(?![\n\r\t\x85])\p{Cc}|\ufffd/u.test(trimmed) ? undefined : trimmed;
  const hinted = hint && (decoded ?? applyOctetHint(hint, bytes));
  if (hint && hinted !== undefined)
    return { label: 'STRING', plain: printable(isText ? withoutEndingNuls(hinted) : hinted) };
  const text = decoded ?? withoutTerminator(bytes.toString('latin1'));
  return decoded !== undefined || /^[ -~\t-\r]*$/.test(text) ? showQuoted(text) : showHex('Hex-STRING', bytes);
}

/** Net-SNMP's names for the numbers that an Opaque can wrap, by the second byte of their tag. */
const OPAQUE_LABELS: Readonly<Record<number, string>> = {
  118: 'Counter64',
  120: 'Float',
  121: 'Double',
  122: 'Int64',
  123: 'UInt64',
};

/** The number that an Opaque wraps, as Net-SNMP's agents do. A float has no more digits than it holds. */
export function opaqueNumber(bytes: Buffer): number | bigint | undefined {
  const header = bytes.toString('hex', 0, 3);
  if (/^9f7[6ab]0[1-9]$/.test(header) && bytes.length === 3 + (bytes[2] as number)) {
    const value = BigInt(`0x${bytes.toString('hex', 3)}`);
    return header.startsWith('9f7a') ? BigInt.asIntN((bytes.length - 3) * 8, value) : value;
  }
  if (header === '9f7908' && bytes.length === 11) return bytes.readDoubleBE(3);
  if (header !== '9f7804' || bytes.length !== 7) return undefined;
  const exact = bytes.readFloatBE(3);
  const shortened = Array.from({ length: 9 }, (_, i) => Number(exact.toPrecision(i + 1)));
  return shortened.find((candidate) => Math.fround(candidate) === exact) ?? exact;
}

function showOpaque(bytes: Buffer): Shown {
  const number = opaqueNumber(bytes);
  if (number === undefined) return showHex('OPAQUE', bytes);
  return { label: `Opaque: ${OPAQUE_LABELS[bytes[1] as number]}`, plain: String(number) };
}

function showTicks(ticks: number, { rawTicks }: FormatOptions): Shown {
  if (rawTicks) return { label: '', plain: String(ticks) };
  const days = Math.floor(ticks / 8_640_000);
  const time = new Date((ticks % 8_640_000) * 10).toISOString().slice(11, 22).replace(/^0/, '');
  const spelt = days === 0 ? '' : `${days} ${days === 1 ? 'day' : 'days'}, `;
  return { label: 'Timeticks', plain: `${days}:${time}`, full: `(${ticks}) ${spelt}${time}` };
}

function showNumber(type: number, value: number | bigint, object: MibNode | undefined, options: FormatOptions): Shown {
  const label = NUMBER_LABELS[type] ?? 'INTEGER';
  const name = options.enumNumbers ? undefined : labelOf(object, Number(value));
  if (name) return { label, plain: name, full: `${name}(${value})` };
  const plain = object?.hint ? applyIntegerHint(object.hint, value) : String(value);
  const full = object?.units ? `${plain} ${printable(object.units)}` : plain;
  return { label, plain, full, quick: full };
}

function show({ oid, type, value, tag = 0 }: Varbind, options: FormatOptions): Shown {
  if (value === null) return { label: '', plain: WITHOUT_VALUE[type] ?? 'NULL' };
  if (typeof value === 'string') {
    return type === Tag.Oid ? { label: 'OID', plain: showOid(value, options) } : { label: 'IpAddress', plain: value };
  }
  if (type === Tag.TimeTicks) return showTicks(Number(value), options);
  // What the MIB says holds only if the agent sent the type that it says.
  const node = nearestNode(oid);
  const object = node.type === type ? node : undefined;
  if (typeof value !== 'object') return showNumber(type, value, object, options);
  if (type === Tag.OctetString) return showString(value, object?.hint, options);
  return type === Tag.Opaque ? showOpaque(value) : showHex(`Unknown (tag 0x${hex(tag)})`, value);
}

/** A value alone, on one line: without its type, quotes or units. */
export function formatValue(varbind: Varbind, options: FormatOptions = {}): string {
  return show(varbind, options).plain;
}

/** A varbind as Net-SNMP's `NAME = TYPE: value` line, safe to print: control characters are escaped. */
export function formatVarbind(varbind: Varbind, options: FormatOptions = {}): string {
  const { label, plain, full = plain, quick = plain } = show(varbind, options);
  const value = options.quick ? quick : label ? `${label}: ${full}` : full;
  return options.valueOnly ? value : `${showOid(varbind.oid, options)}${options.quick ? ' ' : ' = '}${value}`;
}
