// A line in snmpsim's format: `OID|tag|value`. A tag that ends in x has a hex value, and one in e an escaped one.

import { parseHex } from '../../common/bytes.ts';
import { messageOf } from '../../common/error.ts';
import { quote } from '../../common/text.ts';
import { checkOid, checkValue } from '../../protocol/check-value.ts';
import { integerSize, isException, Status, Tag } from '../../protocol/numbers.ts';
import type { Value } from '../../protocol/varbind.ts';
import { MAX_LINE_LENGTH, trimBlanks } from '../../text/lines.ts';
import type { Row } from '../extensions/rows.ts';
import { failingRow } from './error-module.ts';
import { risingNumber, settingsOf } from './variation.ts';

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

function unescaped(text: string): string {
  return text.replace(/\\(?:x([\da-fA-F]{2})|(.?))/gs, (_all, digits?: string, letter: string = '') => {
    const character = digits ? String.fromCharCode(Number.parseInt(digits, 16)) : ESCAPES[letter];
    if (character === undefined) throw new Error('The value has an unknown escape; write \\\\ for a backslash.');
    return character;
  });
}

/** The bytes of a recorded value in hex, which may be grouped by blanks or colons. */
export function recordedHex(text: string): Buffer {
  const bytes = parseHex(text);
  if (!bytes) throw new Error('The value is not hex; give two digits for each byte.');
  return bytes;
}

function parseValue(type: number, encoding: string, text: string): unknown {
  if (encoding === 'x') {
    const bytes = recordedHex(text);
    return type === Tag.IpAddress && bytes.length > 4 ? bytes.toString('latin1') : bytes;
  }
  if (type === Tag.IpAddress) {
    // An address may be given as its four bytes.
    const plain = encoding === 'e' ? unescaped(text) : text;
    return plain.length === 4 ? Buffer.from(plain, 'latin1') : plain;
  }
  if (type === Tag.OctetString || type === Tag.Opaque)
    return Buffer.from(encoding === 'e' ? unescaped(text) : text, 'latin1');
  if (type === Tag.Null) return null;
  return type !== Tag.Oid && /^\s*[-+]?\d{1,30}$/.test(text) ? BigInt(text) : text;
}

/** What a row of a variation module holds if its settings give no value. */
function blankValue(type: number): string {
  return integerSize(type) > 0 ? '0' : ({ [Tag.Oid]: '0.0', [Tag.IpAddress]: '0.0.0.0' }[type] ?? '');
}

function variedRow(
  { oid, type }: Omit<Row, 'value'>,
  encoding: string,
  module: string,
  text: string,
  note: (cause: string) => void,
): Row | undefined {
  const settings = settingsOf(text);
  const parse = (value: string, how: string = encoding): Value => checkValue(oid, type, parseValue(type, how, value));
  const row = (): Row => {
    const hex = settings.get('hexvalue');
    return { oid, type, value: hex === undefined ? parse(settings.get('value') ?? blankValue(type)) : parse(hex, 'x') };
  };
  if (module === 'numeric' && integerSize(type) > 0) return { oid, type, value: 0, live: risingNumber(type, settings) };
  if (module !== 'error' && module !== 'writecache')
    return void note(`The variation module ${quote(module)} is not supported, so the row is left out.`);
  const cached = module === 'writecache' ? row() : undefined;
  try {
    return failingRow(cached ?? (type === 0 ? { oid, type: Tag.Null, value: null } : row()), module, settings, parse);
  } catch (error) {
    // Stored recordings have such rows, and must open.
    note(`${messageOf(error)} The row ${cached ? 'takes any value' : 'is left out'}.`);
    return cached && { ...cached, accepts: () => Status.noError };
  }
}

/** The row of a line, if it has one that can be served; `note` is told of one that cannot. It throws if the line is invalid. */
export function parseSnmprecLine(raw: string, note: (cause: string) => void): Row | undefined {
  const line = trimBlanks(raw);
  if (line === '' || line.startsWith('#')) return undefined;
  if (raw.length >= MAX_LINE_LENGTH)
    return void note('The line is far longer than a datagram, whatever --max-size is, so it is left out.');
  const [, name, tag, text] = /^([^|]*)\|([^|]*)\|(.*)$/s.exec(line) ?? [];
  if (name === undefined || tag === undefined || text === undefined)
    throw new Error('Expected OID|tag|value; correct the line, or remove it.');
  const [, digits, encoding = '', module] = /^(\d*)([xe]?)(?::(.*))?$/.exec(tag.trim().toLowerCase()) ?? [];
  if (!digits && !module)
    throw new Error(`The tag ${quote(tag)} is not supported; give a number, with x after it for hex.`);
  const oid = checkOid(name);
  const type = Number(digits);
  if (module) return variedRow({ oid, type }, encoding, module, text, note);
  // The last of an address's four bytes may be a blank.
  const value =
    type === Tag.IpAddress && text.length < 4 ? raw.slice(raw.indexOf('|', raw.indexOf('|') + 1) + 1) : text;
  return isException(type) ? undefined : { oid, type, value: checkValue(oid, type, parseValue(type, encoding, value)) };
}
