// Recordings in snmpsim's format: one `OID|tag|value` a line; a tag that ends in x has a hex value, in e an escaped one.
import { isDeepStrictEqual } from 'node:util';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { messageOf, SnmpError } from '../common/error.ts';
import { splitLines } from '../common/lines.ts';
import { quote } from '../common/text.ts';
import { checkOid, checkValue } from '../protocol/check-value.ts';
import { isException, Tag } from '../protocol/numbers.ts';
import { compareOids, isUnder } from '../protocol/oid.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { RowsExtension } from './rows.ts';
import type { Extension } from './structures.ts';

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

/** Deep enough to tell one MIB-II group or one enterprise from another, so that extensions can serve beside it. */
const ROOT_ARCS = 7;
const MOST_ROOTS = 200;

function unescaped(text: string): string {
  return text.replace(/\\(?:x([\da-fA-F]{2})|(.?))/gs, (_all, digits?: string, letter: string = '') => {
    const character = digits ? String.fromCharCode(Number.parseInt(digits, 16)) : ESCAPES[letter];
    if (character === undefined) throw new Error('The value has an unknown escape; write \\\\ for a backslash.');
    return character;
  });
}

function parseValue(type: number, encoding: string, text: string): unknown {
  if (encoding === 'x') {
    const digits = text.replace(/[\s:]/g, '');
    if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits))
      throw new Error('The value is not hex; give two digits for each byte.');
    return Buffer.from(digits, 'hex');
  }
  if (type === Tag.OctetString || type === Tag.Opaque)
    return Buffer.from(encoding === 'e' ? unescaped(text) : text, 'latin1');
  if (type === Tag.Null) return null;
  return type !== Tag.Oid && /^\s*[-+]?\d{1,30}$/.test(text) ? BigInt(text) : text;
}

function parseLine(line: string): Varbind | undefined {
  const [, name, tag, text] = /^([^|]*)\|([^|]*)\|(.*)$/s.exec(line) ?? [];
  if (name === undefined || tag === undefined || text === undefined)
    throw new Error('It is not OID|tag|value; mend or remove it.');
  const [, digits, encoding = ''] = /^(\d+)([xe]?)$/.exec(tag.trim().toLowerCase()) ?? [];
  if (!digits) throw new Error(`The tag ${quote(tag)} is not supported; give a number, with x after it for hex.`);
  const oid = checkOid(name);
  const type = Number(digits);
  return isException(type) ? undefined : { oid, type, value: checkValue(oid, type, parseValue(type, encoding, text)) };
}

/** The rows of a recording's bytes. Of rows with one OID the first counts, and `log` is told if they differ. */
export function parseSnmprec(file: Buffer, path: string, log: (line: string) => void): Varbind[] {
  const rows = new Map<string, Varbind>();
  for (const { number, text } of splitLines(file)) {
    const where = (): string => `The recording ${quote(path)}, line ${number}`;
    let row: Varbind | undefined;
    try {
      row = parseLine(text);
    } catch (error) {
      throw new SnmpError(API_RC_NOT_OK, `${where()}: ${messageOf(error)}`);
    }
    const earlier = row && rows.get(row.oid);
    if (row && !earlier) rows.set(row.oid, row);
    else if (!isDeepStrictEqual(row, earlier))
      log(`${where()}: ${row?.oid} has another value further up, which is the one served.`);
  }
  if (rows.size === 0)
    throw new SnmpError(API_RC_NOT_OK, `The recording ${quote(path)} has no rows; give a file of OID|tag|value lines.`);
  return [...rows.values()];
}

/** The subtrees that hold all rows, none deeper than `depth` arcs. */
function rootsOf(rows: readonly Varbind[], depth: number): string[] {
  const prefixes = new Set(
    rows.map(({ oid }) => {
      const arcs = oid.split('.');
      return arcs.slice(0, Math.max(2, Math.min(depth, arcs.length - 1))).join('.');
    }),
  );
  const roots: string[] = [];
  for (const prefix of [...prefixes].sort(compareOids)) if (!isUnder(prefix, roots.at(-1) ?? '')) roots.push(prefix);
  return roots.length > MOST_ROOTS && depth > 2 ? rootsOf(rows, depth - 1) : roots;
}

/** Serves recorded rows, read-only. */
export function recordingExtension(rows: readonly Varbind[]): Extension {
  return new RowsExtension(rows, rootsOf(rows, ROOT_ARCS));
}
