// The `OID TYPE VALUE` triples of `qtome set`, with the type letters of Net-SNMP's snmpset.

import { parseHexGroups } from '../../common/bytes.ts';
import { quote } from '../../common/text.ts';
import { parseBits } from '../../mib/bits.ts';
import { type MibNode, nearestNode } from '../../mib/definitions.ts';
import { parseDecimalHint } from '../../mib/display-hint.ts';
import { bytesByMib, checkUntypedText } from '../../mib/string-value.ts';
import type { Assignment } from '../../promises.ts';
import { Tag } from '../../protocol/numbers.ts';
import { wrapInOpaque } from '../../protocol/opaque.ts';
import { type Arguments, isMangled, UsageError } from './arguments.ts';
import { oidOf } from './mibs.ts';
import { wireText } from './output.ts';

interface Letter {
  type: number;
  /** What the value should look like. */
  form: string;
  /** Undefined if the text is not in that form. */
  parse(text: string, args: Arguments, object: MibNode): Assignment['value'] | undefined;
}

function whole(text: string): bigint | undefined {
  return /^[-+]?\d+$/.test(text) ? BigInt(text) : undefined;
}

function numberOf(text: string, args: Arguments, { hint }: MibNode): bigint | undefined {
  return whole(text) ?? (args.letters('input').has('h') ? undefined : parseDecimalHint(hint, text));
}

function decimalBytes(text: string): Buffer | undefined {
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  return /^[\d\s,.]*$/.test(text) && numbers.every((number) => number <= 0xff) ? Buffer.from(numbers) : undefined;
}

function stringBytes(text: string, args: Arguments, object: MibNode): Buffer {
  return (args.letters('input').has('h') ? undefined : bytesByMib(object, text)) ?? wireText(text, args);
}

const LETTERS: Readonly<Record<string, Letter>> = {
  i: { type: Tag.Integer, form: 'a whole number or a label', parse: (text) => whole(text) ?? text },
  u: { type: Tag.Gauge, form: 'a whole number', parse: numberOf },
  t: { type: Tag.TimeTicks, form: 'a whole number', parse: whole },
  c: { type: Tag.Counter, form: 'a whole number', parse: whole },
  C: { type: Tag.Counter64, form: 'a whole number', parse: numberOf },
  a: { type: Tag.IpAddress, form: 'an IPv4 address', parse: (text) => text },
  o: { type: Tag.Oid, form: 'an OID', parse: oidOf },
  s: { type: Tag.OctetString, form: 'text', parse: stringBytes },
  x: { type: Tag.OctetString, form: 'hex bytes, such as "00 1A FF"', parse: parseHexGroups },
  d: { type: Tag.OctetString, form: 'decimal bytes, such as "0 26 255"', parse: decimalBytes },
  b: {
    type: Tag.OctetString,
    form: 'bit numbers or labels, such as "0,3,9"',
    parse: (text, _args, object) => parseBits(text, object),
  },
  n: { type: Tag.Null, form: 'anything', parse: () => null },
  F: { type: Tag.Opaque, form: 'a number', parse: (text) => wrapInOpaque('Float', text) },
  D: { type: Tag.Opaque, form: 'a number', parse: (text) => wrapInOpaque('Double', text) },
  I: { type: Tag.Opaque, form: 'a signed 64-bit number', parse: (text) => wrapInOpaque('Int64', text) },
  U: { type: Tag.Opaque, form: 'an unsigned 64-bit number', parse: (text) => wrapInOpaque('UInt64', text) },
};

/** The words that may stand for a letter, in any letter case. */
const WORDS: Readonly<Record<string, RegExp>> = {
  i: /^int(eger(32)?)?$/i,
  u: /^(unsigned|uint(eger)?|gauge)(32)?$/i,
  t: /^(time)?ticks$/i,
  c: /^counter(32)?$/i,
  C: /^counter64$/i,
  a: /^(ip)?addr(ess)?$/i,
  o: /^(oid|obj(ect)?id)$/i,
  s: /^(str|(octet)?string|text)$/i,
  x: /^hex(-?string)?$/i,
  d: /^decimal$/i,
  b: /^bits$/i,
  n: /^null(obj)?$/i,
  F: /^float$/i,
  D: /^double$/i,
};

function letterOf(word: string, name: string, object: MibNode): Letter {
  const letter =
    Object.keys(WORDS).find((key) => WORDS[key]?.test(word)) ??
    (word === '=' && object.convention === 'BITS' ? 'b' : word);
  const type = letter === '=' ? object.type : undefined;
  const found = Object.entries(LETTERS).find(([key, entry]) => key === letter || entry.type === type);
  if (found) return found[1];
  const fault =
    letter === '=' ? 'is not in any loaded MIB, so its type is unknown' : 'is not followed by a type letter';
  throw new UsageError(`${quote(name)} ${fault}; give one of ${Object.keys(LETTERS).join(' ')}.`);
}

function isType(word: string = ''): boolean {
  return word === '=' || Object.hasOwn(LETTERS, word) || Object.values(WORDS).some((pattern) => pattern.test(word));
}

/** Whether operands end in a type, if their triples start at the position `first`. */
export function typeAfter(first: number): (operands: readonly string[]) => boolean {
  return (operands) => (operands.length - first) % 3 === 2 && isType(operands.at(-1));
}

/** The assignments in the operands from position `first` on. */
export function assignmentsOf(args: Arguments, first: number): Assignment[] {
  const words = args.operands.slice(first);
  if (words.length % 3 !== 0) throw new UsageError('Each value to set takes three words: OID TYPE VALUE.');
  return Array.from({ length: words.length / 3 }, (_, i) => {
    const [name = '', letter = '', text = ''] = words.slice(i * 3, i * 3 + 3);
    if (isMangled(name))
      throw new UsageError(`The name ${quote(name)} has bytes that are not UTF-8; give its index as numbers.`);
    if (isMangled(text))
      throw new UsageError(
        `The value for ${quote(name)} has bytes that are not UTF-8, and Node has replaced them; give it in hex with the letter x, or save the script as UTF-8 and name the agent's --encoding.`,
      );
    const oid = oidOf(name);
    const object = nearestNode(oid);
    const { type, form, parse } = letterOf(letter, name, object);
    if (letter === '=' && !args.letters('input').has('h')) checkUntypedText(object, text);
    const value = parse(text, args, object);
    if (value === undefined)
      throw new UsageError(`The value for ${quote(name)} is not valid for the type ${letter}; give ${form}.`);
    return { oid, type, value };
  });
}
