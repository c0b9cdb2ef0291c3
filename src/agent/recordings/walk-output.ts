// The output of `snmpwalk -On` or `qtome walk -On` as a recording. A value may go on over several lines.

import { quote } from '../../common/text.ts';
import { nearestNode } from '../../mib/definitions.ts';
import { isTextHint } from '../../mib/hint-rules.ts';
import { checkOid, checkValue } from '../../protocol/check-value.ts';
import { Tag } from '../../protocol/numbers.ts';
import { wrapInOpaque } from '../../protocol/opaque.ts';
import type { RawLine } from '../../text/lines.ts';
import type { Row } from '../host/rows.ts';
import { recordedHex } from './snmprec.ts';

type Take = (line: number, parse: () => Row | undefined) => void;

interface FileTraits {
  /** The tool had the standard MIBs, so quotes around a string that has a display hint are part of it. */
  hasHints: boolean;
}

const ROW_START: RegExp = /^\s*(?:\.?\d+|iso|[\w-]+::[\w-]+)(?:\.\S+)? = /;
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

function typedValue(oid: string, label: string, text: string, file: FileTraits): [type: number, value: unknown] {
  const trimmed = text.trim();
  if (Object.hasOwn(NUMBER_TYPES, label)) {
    // A label or a time has the number in parentheses. A hint such as d-2 only puts a point into it.
    const [, digits] = /^[\w-]*\((-?\d+)\)/.exec(trimmed) ?? /^(-?\d*\.?\d{1,30})(?:\s|$)/.exec(trimmed) ?? [];
    return [NUMBER_TYPES[label] as number, digits === undefined ? trimmed : BigInt(digits.replace('.', ''))];
  }
  if (label === 'STRING') {
    const isQuoted = /^".*"$/s.test(trimmed) && !(file.hasHints && nearestNode(oid).hint);
    file.hasHints ||= !isQuoted && nearestNode(oid).hint !== undefined;
    return [
      Tag.OctetString,
      isQuoted ? Buffer.from(unescaped(trimmed.slice(1, -1)), 'latin1') : hintedBytes(oid, text),
    ];
  }
  if (label === 'Hex-STRING') return [Tag.OctetString, hexBytes(text)];
  if (label === 'BITS') return [Tag.OctetString, hexBytes(/^(?:[\dA-F]{2}(?:\s+|$))*/.exec(trimmed)?.[0] ?? '')];
  if (label === 'OID') return [Tag.Oid, trimmed.replace(/^iso\b/, '1').replace(/^ccitt\b/, '0')];
  if (label === 'IpAddress') return [Tag.IpAddress, trimmed];
  if (label === 'Network Address') return [Tag.IpAddress, hexBytes(text)];
  if (label === 'OPAQUE') return [Tag.Opaque, hexBytes(text)];
  const [, kind = '', number = ''] = /^(\w+): (\S+)/.exec(trimmed) ?? [];
  if (label === 'Opaque') return [Tag.Opaque, wrapInOpaque(kind, number)];
  throw new Error(`The type ${quote(label)} is not supported; record with snmpwalk -On, and no other letter after -O.`);
}

function parseRow(text: string, file: FileTraits): Row | undefined {
  const [, name = '', shown = ''] = /^\s*(\S+) = (?:Wrong Type \([^)]*\): )?(.*)$/s.exec(text) ?? [];
  if (!/^(\.?\d|iso\.\d)/.test(name))
    throw new Error('Expected a numeric OID, " = " and a value; record with snmpwalk -On.');
  const oid = checkOid(name.replace(/^iso/, '1'));
  if (/^No (Such|more variables)/.test(shown)) return undefined;
  const bare = shown.trim();
  if (bare === 'NULL') return { oid, type: Tag.Null, value: null };
  if (bare === '""') return { oid, type: Tag.OctetString, value: Buffer.alloc(0) };
  const [, label = /^\d+$/.test(bare) ? 'Timeticks' : bare, rest = bare] =
    /^([A-Za-z][\w -]{1,20}): ?(.*)$/s.exec(shown) ?? [];
  const [type, value] = typedValue(oid, label, rest, file);
  return { oid, type, value: checkValue(oid, type, value) };
}

/** Gathers lines into rows. */
export class WalkOutput {
  private readonly take: Take;
  private readonly traits: FileTraits = { hasHints: false };
  private lines: RawLine[] = [];
  private isInQuotes: boolean = false;

  constructor(take: Take) {
    this.take = take;
  }

  /** Takes the next line of the file. */
  add(line: RawLine): void {
    const { text } = line;
    const startsRow = ROW_START.test(text) && !(this.isInQuotes && !/ = (\w[\w-]*: |"")/.test(text));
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
