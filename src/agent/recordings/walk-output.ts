// The output of `snmpwalk` or `qtome walk` as a recording. A value may go on over several lines.

import { quote } from '../../common/text.ts';
import { nearestNode } from '../../mib/definitions.ts';
import { isTextHint, RADIXES, rulesOf } from '../../mib/hint-rules.ts';
import { parseHinted } from '../../mib/hinted-text.ts';
import { checkValue } from '../../protocol/check-value.ts';
import { Tag } from '../../protocol/numbers.ts';
import { wrapInOpaque } from '../../protocol/opaque.ts';
import type { RawLine } from '../../text/lines.ts';
import type { Row } from '../host/rows.ts';
import { recordedHex } from './snmprec.ts';
import { isNumeric, WalkNames } from './walk-names.ts';

type Take = (line: number, parse: () => Row | string | undefined) => void;

interface FileTraits {
  /** The tool had the standard MIBs, so quotes around a string that has a display hint are part of it. */
  hasHints: boolean;
  names: WalkNames;
}

const ROW_START: RegExp = /^\s*(?:(?:\.?\d+|iso|[\w-]+::[\w-]+)(?:\.\S+)?|[\w-]+::[\w-]+\.[^ "']*["'].*) = /;
/** A name without its module, as -Os and -Of print it. A line of a long string may look much the same. */
const BARE_ROW_START: RegExp =
  /^\s*\.?[a-z][\w-]*(?:\.[^ "']*(?:["'].*)?)? = (?:[A-Z][\w -]{1,20}:|""|Wrong Type|NULL|No )/;
/** What the tools print after the last row. */
const TRAILER: RegExp =
  /^(End of MIB|Timeout: No Response|Variables found: |Total traversal time|Error: OID not increasing|qtome: )/;
const NUMBER_TYPES: Readonly<Record<string, number>> = {
  INTEGER: Tag.Integer,
  Counter32: Tag.Counter,
  Gauge32: Tag.Gauge,
  UInteger32: Tag.Gauge,
  Unsigned32: Tag.Gauge,
  Counter64: Tag.Counter64,
  Timeticks: Tag.TimeTicks,
};
const ESCAPE: RegExp = /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/gs;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };
const DATE_AND_TIME: RegExp = /^(\d{1,5})-(\d+)-(\d+),(\d+):(\d+):(\d+)\.(\d+)(?:,([+-])(\d+):(\d+))?$/;

function unescaped(text: string): string {
  return text.replace(ESCAPE, (all, byte?: string, unit?: string, letter: string = '') => {
    if (unit) return Buffer.from(String.fromCharCode(Number.parseInt(unit, 16))).toString('latin1');
    return byte ? String.fromCharCode(Number.parseInt(byte, 16)) : (ESCAPED[letter] ?? all);
  });
}

function hexBytes(text: string): Buffer {
  // -OT prints the text beside the hex.
  return recordedHex(text.replace(/ {2}\[.{1,16}\]$/gm, ''));
}

/** Without quotes, a string was printed by a display hint. The hints of addresses and of dates are undone. */
function hintedBytes(oid: string, text: string): Buffer {
  const { hint } = nearestNode(oid);
  if (!hint || !isTextHint(hint)) {
    const isAddress = /^[\da-f]{1,2}(:[\da-f]{1,2})*$/.test(text) && (hint === '1x:' || text.split(':').length > 3);
    if (isAddress) return Buffer.from(text.split(':').map((byte) => Number.parseInt(byte, 16)));
    const [, year, ...rest] = DATE_AND_TIME.exec(text) ?? [];
    const fields = rest.filter(Boolean).map((field) => (/\d/.test(field) ? Number(field) : field.charCodeAt(0)));
    if (year) return Buffer.of(Number(year) >> 8, Number(year), ...fields);
  }
  // Here qtome escapes control characters but not the backslash, so what looks like a Windows path stays as it is.
  const hasEscapes = !/\b[a-z]:\\|\\(?![nrt]|x[01789][\da-f]|u[\da-f]{4})/i.test(text);
  return Buffer.from(hasEscapes ? unescaped(text) : text, 'latin1');
}

/** The display hint that the tool had, as far as its name for the row shows. RFC1213-MIB is older than hints. */
function hintBehind(name: string, oid: string): string | undefined {
  const node = nearestNode(oid);
  return name.includes(node.name) && !name.startsWith('RFC1213-MIB::') ? node.hint : undefined;
}

/** A number that a hint shows in hex, octal or binary, in decimal. */
function inDecimal(text: string, hint: string = ''): string {
  const number = Number.parseInt(text, RADIXES[hint]);
  return /^[xob]$/.test(hint) && /^\s*-?[\da-f]+(\s|$)/.test(text) ? String(number) : text;
}

/** The bytes of a STRING in the row that the file calls `name`. */
function stringBytes(oid: string, name: string, text: string, file: FileTraits): Buffer {
  const { hint } = nearestNode(oid);
  const toolHint = hintBehind(name, oid);
  const trimmed = text.trim();
  const isQuoted = /^".*"$/s.test(trimmed) && !(file.hasHints && (isNumeric(name) ? hint : toolHint));
  file.hasHints ||= !isQuoted && hint !== undefined;
  if (isQuoted) return Buffer.from(unescaped(trimmed.slice(1, -1)), 'latin1');
  const rules = toolHint && !isTextHint(toolHint) ? rulesOf(toolHint) : [];
  return (rules.length > 0 && parseHinted(rules, trimmed)) || hintedBytes(oid, text);
}

function typedValue(label: string, text: string): [type: number, value: unknown] {
  const trimmed = text.trim();
  if (Object.hasOwn(NUMBER_TYPES, label)) {
    // A label or a time has the number in parentheses. A hint such as d-2 only puts a point into it.
    const [, digits] = /^[\w-]*\((-?\d+)\)/.exec(trimmed) ?? /^(-?\d*\.?\d{1,30})(?:\s|$)/.exec(trimmed) ?? [];
    return [NUMBER_TYPES[label] as number, digits === undefined ? trimmed : BigInt(digits.replace('.', ''))];
  }
  if (label === 'Hex-STRING') return [Tag.OctetString, hexBytes(text)];
  if (label === 'BITS') return [Tag.OctetString, hexBytes(/^(?:[\dA-F]{2}(?:\s+|$))*/.exec(trimmed)?.[0] ?? '')];
  if (label === 'IpAddress') return [Tag.IpAddress, trimmed];
  if (label === 'Network Address') return [Tag.IpAddress, hexBytes(text)];
  if (label === 'OPAQUE') return [Tag.Opaque, hexBytes(text)];
  const [, kind = '', number = ''] = /^(\w+): (\S+)/.exec(trimmed) ?? [];
  if (label === 'Opaque') return [Tag.Opaque, wrapInOpaque(kind, number)];
  throw new Error(`The type ${quote(label)} is not supported; record with snmpwalk -On, and no other letter after -O.`);
}

/** The row, nothing if there is no value, or why the row is left out. */
function parseRow(text: string, file: FileTraits): Row | string | undefined {
  const [, name = '', shown = ''] = /^\s*(\S[^\n]*?) = (?:Wrong Type \([^)]*\): )?(.*)$/s.exec(text) ?? [];
  if (!ROW_START.test(text) && !BARE_ROW_START.test(text))
    throw new Error('Expected an OID, " = " and a value; record with snmpwalk -On.');
  if (/^No (Such|more variables)/.test(shown)) return undefined;
  const oid = file.names.oidOf(name);
  if (typeof oid !== 'string') return `${oid.reason} The row is left out.`;
  const bare = shown.trim();
  if (bare === 'NULL') return { oid, type: Tag.Null, value: null };
  if (bare === '""') return { oid, type: Tag.OctetString, value: Buffer.alloc(0) };
  const [, label = /^\d+$/.test(bare) ? 'Timeticks' : bare, rest = bare] =
    /^([A-Za-z][\w -]{1,20}): ?(.*)$/s.exec(shown) ?? [];
  if (label === 'STRING') return { oid, type: Tag.OctetString, value: stringBytes(oid, name, rest, file) };
  if (label === 'OID') {
    const value = file.names.oidOf(rest.trim());
    return typeof value === 'string' ? { oid, type: Tag.Oid, value } : `${value.reason} The row is left out.`;
  }
  const [type, value] = typedValue(label, isNumeric(name) ? rest : inDecimal(rest, hintBehind(name, oid)));
  return { oid, type, value: checkValue(oid, type, value) };
}

/** Gathers lines into rows. */
export class WalkOutput {
  private readonly take: Take;
  private readonly traits: FileTraits = { hasHints: false, names: new WalkNames() };
  private lines: RawLine[] = [];
  private isInQuotes: boolean = false;
  /** Whether a row may start with a bare name. It may until one shows that the file has another style. */
  private allowsBareNames: boolean = true;

  constructor(take: Take) {
    this.take = take;
  }

  /** Takes the next line of the file. */
  add(line: RawLine): void {
    const { text } = line;
    const hasFullName = ROW_START.test(text);
    // In any style, what lies outside iso.3 has no name.
    if (hasFullName && !/^\s*iso\.[012]\./.test(text)) this.allowsBareNames = false;
    const startsRow =
      (hasFullName || (this.allowsBareNames && !this.isInQuotes && BARE_ROW_START.test(text))) &&
      !(this.isInQuotes && !/ = (\w[\w-]*: |"")/.test(text));
    if (startsRow || (!this.isInQuotes && TRAILER.test(text))) this.finish();
    if (!startsRow && this.lines.length === 0 && (TRAILER.test(text) || !text.includes(' = '))) return;
    this.lines.push(line);
    const opening = startsRow ? text.indexOf(' = STRING: "') : -1;
    if (opening >= 0 || this.isInQuotes)
      this.isInQuotes = !text
        .slice(opening < 0 ? 0 : opening + 12)
        .replace(/\\./g, '')
        .includes('"');
  }

  /** Ends the row under way. */
  finish(): void {
    const lines = this.lines.splice(0);
    this.isInQuotes = false;
    // In a file with CRLF, the device's own line ends have gained a CR too.
    const isCrlf = lines.at(-1)?.end.startsWith('\r');
    while (lines.length > 1 && /^\s*(#.*)?$/.test(lines.at(-1)?.text ?? '')) lines.pop();
    const pieces = lines.map(
      ({ text, end }, i) => text + (i === lines.length - 1 ? '' : isCrlf ? end.replace(/\r\n?$/, '\n') : end),
    );
    if (lines[0]) this.take(lines[0].number, () => parseRow(pieces.join(''), this.traits));
  }
}
