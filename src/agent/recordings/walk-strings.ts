// A STRING in the output of a walk. In quotes it is exact. Without them it was printed by a display hint, which may have
// lost something.
import { type MibNode, nearestNode } from '../../mib/definitions.ts';
import { applyOctetHint } from '../../mib/display-hint.ts';
import { binaryRulesOf, DATE_HINT, isTextHint } from '../../mib/hint-rules.ts';
import { parseHinted } from '../../mib/hinted-text.ts';
import { Tag } from '../../protocol/numbers.ts';
import type { RawLine } from '../../text/lines.ts';
import type { LineLog } from './line-log.ts';
import { isNumeric, knewHint, LIKELY_NUL, type OnDoubt } from './walk-names.ts';

interface PrintedString {
  oid: string;
  name: string;
  /** The first starts with `STRING:`. */
  lines: readonly RawLine[];
  /** Whether it starts with a quote, and ends with the one that closes it. */
  isClosed: boolean;
}

const ESCAPE: RegExp = /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/gs;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };
/** What follows the backslash where qtome writes a control character. It does not escape a backslash outside quotes. */
const CONTROL: string = String.raw`[nrt]|x[01789][\da-f]|u[\da-f]{4}`;
const ANY_ESCAPE: RegExp = new RegExp(String.raw`\\(${CONTROL})`);
const PATH_OR_NO_ESCAPE: RegExp = new RegExp(String.raw`\b[a-z]:\\|\\(?!${CONTROL})`, 'i');
const DATE: RegExp = /^(\d{1,5})-(\d+)-(\d+),(\d+):(\d+):(\d+)\.(\d+)(?:,([+-])(\d+):(\d+))?$/;
const USE_HEX = 'to be sure, write the row as a Hex-STRING.';
const QUOTES = `The quotes may be the device's or the tool's; ${USE_HEX}`;

function unescaped(text: string): string {
  return text.replace(ESCAPE, (all, byte?: string, unit?: string, letter: string = '') => {
    if (unit) return Buffer.from(String.fromCharCode(Number.parseInt(unit, 16))).toString('latin1');
    return byte ? String.fromCharCode(Number.parseInt(byte, 16)) : (ESCAPED[letter] ?? all);
  });
}

/** Why text that was printed by a hint may not be the device's. */
function textDoubt(text: string, { name }: MibNode): string | undefined {
  if (ANY_ESCAPE.test(text)) return `A backslash may be itself, or an escape that qtome wrote; ${USE_HEX}`;
  // Every snmpd has whole sentences in sysORDescr.
  if (LIKELY_NUL.test(text) && name !== 'sysORDescr')
    return `A dot is served as a dot, but Net-SNMP prints one for a NUL too; ${USE_HEX}`;
  const mayBeLatin1 = /^(?:[^\x80-\xff]|[\xc2\xc3][\x80-\xbf])*$/.test(text) && /[\xc2\xc3]/.test(text);
  return mayBeLatin1 ? `The text is served as UTF-8, but qtome prints ISO 8859-1 so too; ${USE_HEX}` : undefined;
}

/** The bytes of what looks like a hardware address or a date. */
function guessedBytes(text: string): Buffer | undefined {
  if (/^[\da-f]{1,2}(:[\da-f]{1,2}){3,}$/.test(text))
    return Buffer.from(text.split(':').map((byte) => Number.parseInt(byte, 16)));
  const [, year, ...rest] = DATE.exec(text) ?? [];
  const fields = rest.filter(Boolean).map((field) => (/\d/.test(field) ? Number(field) : field.charCodeAt(0)));
  return year ? Buffer.of(Number(year) >> 8, Number(year), ...fields) : undefined;
}

function unquotedBytes(text: string, node: MibNode, onDoubt: OnDoubt): Buffer {
  const { hint = '' } = node;
  const [rules, trimmed] = [binaryRulesOf(hint), text.trim()];
  const bytes = rules.length > 0 ? parseHinted(rules, trimmed) : undefined;
  // Net-SNMP prints a date of any length, with digits that run together, and a dot for a sign that is NUL.
  const isOddDate =
    bytes?.length && hint === DATE_HINT && !(DATE.test(trimmed) && applyOctetHint(hint, bytes) === trimmed);
  if (rules.length > 0 && (!bytes || isOddDate)) onDoubt(`The value does not fit its display hint; ${USE_HEX}`);
  if (!hint && /[\d:]/.test(text) && /^[\da-f:.,+%/[\]-]+$/.test(trimmed))
    onDoubt('The value may be bytes in the form of a display hint; load the MIB of its object.');
  const doubt = textDoubt(text, node);
  if (doubt) onDoubt(doubt);
  const guessed = bytes ?? (isTextHint(hint) ? undefined : guessedBytes(text));
  return guessed ?? Buffer.from(PATH_OR_NO_ESCAPE.test(text) ? text : unescaped(text), 'latin1');
}

/** Reads the strings of one file. */
export class WalkStrings {
  private readonly log: LineLog;
  /** The tool had the standard MIBs, so it put no quotes around a string that has a display hint. */
  private hasHints: boolean = false;
  /** The lines of such strings that lost their quotes before that was known. */
  private readonly unquotedEarly: number[] = [];
  private shortestEnd: number = Number.POSITIVE_INFINITY;

  constructor(log: LineLog) {
    this.log = log;
  }

  noteLineEnd(end: string): void {
    if (end.endsWith('\n')) this.shortestEnd = Math.min(this.shortestEnd, end.length);
  }

  /** Whether the tool is known to have printed a row by a hint for text, and so to have added no quotes. */
  hadHint(oid: string, name: string): boolean {
    const node = nearestNode(oid);
    return isTextHint(node.hint ?? '') && (isNumeric(name) ? this.hasHints : knewHint(name, node));
  }

  read({ oid, name, lines, isClosed }: PrintedString, onDoubt: OnDoubt): { type: number; value: Buffer } {
    const node = nearestNode(oid);
    const { text: whole, doubt } = this.join(lines, isClosed);
    const text = node.units && whole.endsWith(` ${node.units}`) ? whole.slice(0, -node.units.length - 1) : whole;
    const isQuoted = /^".*"$/s.test(text.trim());
    const mayOwnQuotes = isQuoted && this.hadHint(oid, name);
    if (mayOwnQuotes || (text.startsWith('"') && !isClosed && text === whole)) onDoubt(QUOTES);
    else if (isQuoted && isNumeric(name) && isTextHint(node.hint ?? '')) this.unquotedEarly.push(lines[0]?.number ?? 0);
    if (!isQuoted && node.hint !== undefined) {
      this.hasHints = true;
      for (const line of this.unquotedEarly.splice(0)) this.log.note(line, QUOTES);
    }
    // Blank lines after an address or a date cannot be part of it.
    if (doubt && (isQuoted || binaryRulesOf(node.hint).length === 0)) onDoubt(doubt);
    const isExact = isQuoted && !(mayOwnQuotes && this.hasHints);
    const value = isExact
      ? Buffer.from(unescaped(text.trim().slice(1, -1)), 'latin1')
      : unquotedBytes(text, node, onDoubt);
    return { type: Tag.OctetString, value };
  }

  /** The text of these lines, and why it may have gained or lost some. */
  private join(lines: readonly RawLine[], isClosed: boolean): { text: string; doubt: string | undefined } {
    // In a file with CRLF, the device's own line ends have gained a CR too.
    const lastEnd = lines.at(-1)?.end ?? '';
    const isCrlf = lastEnd.startsWith('\r');
    const last = lines.findLastIndex(({ text }, i) => i === 0 || isClosed || !/^\s*(#|$)/.test(text));
    const pieces = lines
      .slice(0, last + 1)
      .map(({ text, end }, i) => text + (i === last ? '' : isCrlf ? end.replace(/\r\n?$/, '\n') : end));
    let doubt: string | undefined;
    if (last > 0 && isCrlf)
      doubt = `The file has CRLF, so the line ends within this string are not certain; ${USE_HEX}`;
    if (!isClosed && last > 0)
      doubt = `The string has no quotes, so the lines below it are served as part of it; ${USE_HEX}`;
    else if (!isClosed && (lines.length > 1 || lastEnd.length > this.shortestEnd))
      doubt = `The string has no quotes, and is served without the line ends or comments after it; ${USE_HEX}`;
    return { text: pieces.join('').replace(/^STRING: ?/, ''), doubt };
  }
}
