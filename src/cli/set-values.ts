// The `OID TYPE VALUE` triples of `qtome set`, with the type letters of Net-SNMP's snmpset.
import { quote } from '../common/text.ts';
import { nearestNode } from '../mib/definitions.ts';
import { type Assignment, nameToOid } from '../promises.ts';
import { Tag } from '../protocol/numbers.ts';
import { type Arguments, UsageError } from './arguments.ts';
import { wireText } from './output-options.ts';

interface Letter {
  type: number;
  /** What the value should look like. */
  form: string;
  /** Undefined if the text is not in that form. */
  parse(text: string, args: Arguments): Assignment['value'] | undefined;
}

function whole(text: string): bigint | undefined {
  return /^[-+]?\d+$/.test(text) ? BigInt(text) : undefined;
}

function numberList(text: string, max: number): number[] | undefined {
  const numbers = text
    .split(/[\s,.]+/)
    .filter(Boolean)
    .map(Number);
  return /^[\d\s,.]*$/.test(text) && numbers.every((number) => number <= max) ? numbers : undefined;
}

/** Bytes from hex digits, which may be grouped by blanks or colons. */
export function hexBytes(text: string): Buffer | undefined {
  const groups = text
    .trim()
    .split(/[\s:,]+/)
    .map((group) => group.replace(/^0x/i, '').replace(/^.$/, '0$&'));
  return groups.every((group) => /^[\da-f]*$/i.test(group) && group.length % 2 === 0)
    ? Buffer.from(groups.join(''), 'hex')
    : undefined;
}

function decimalBytes(text: string): Buffer | undefined {
  const numbers = numberList(text, 0xff);
  return numbers && Buffer.from(numbers);
}

function bits(text: string): Buffer | undefined {
  const numbers = numberList(text, 0xffff);
  if (!numbers) return undefined;
  const bytes = Buffer.alloc((Math.max(-1, ...numbers) >> 3) + 1);
  for (const bit of numbers) bytes[bit >> 3] = bytes.readUInt8(bit >> 3) | (0x80 >> (bit & 7));
  return bytes;
}

/** Net-SNMP's way to send a float or a double: inside an Opaque, under the tag 9F 78 or 9F 79. */
function opaqueReal(text: string, size: 4 | 8): Buffer | undefined {
  const number = text.trim() === '' ? Number.NaN : Number(text);
  if (!Number.isFinite(size === 4 ? Math.fround(number) : number)) return undefined;
  const bytes = Buffer.concat([Buffer.of(0x9f, size === 4 ? 0x78 : 0x79, size)], 3 + size);
  if (size === 4) bytes.writeFloatBE(number, 3);
  else bytes.writeDoubleBE(number, 3);
  return bytes;
}

/** The same for a 64-bit integer, under the tag 9F 7A if it is signed, else 9F 7B. */
function opaqueWhole(text: string, signed: boolean): Buffer | undefined {
  const value = whole(text);
  if (value === undefined || (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value)
    return undefined;
  let size = 1;
  while (BigInt.asIntN(size * 8, value) !== value) size++;
  const digits = BigInt.asUintN(size * 8, value)
    .toString(16)
    .padStart(size * 2, '0');
  return Buffer.concat([Buffer.of(0x9f, signed ? 0x7a : 0x7b, size), Buffer.from(digits, 'hex')]);
}

const LETTERS: Readonly<Record<string, Letter>> = {
  i: { type: Tag.Integer, form: 'a whole number or a label', parse: (text) => whole(text) ?? text },
  u: { type: Tag.Gauge, form: 'a whole number', parse: whole },
  t: { type: Tag.TimeTicks, form: 'a whole number', parse: whole },
  c: { type: Tag.Counter, form: 'a whole number', parse: whole },
  C: { type: Tag.Counter64, form: 'a whole number', parse: whole },
  a: { type: Tag.IpAddress, form: 'an IPv4 address', parse: (text) => text },
  o: { type: Tag.Oid, form: 'an OID', parse: (text) => text },
  s: { type: Tag.OctetString, form: 'text', parse: wireText },
  x: { type: Tag.OctetString, form: 'hex bytes, such as "00 1A FF"', parse: hexBytes },
  d: { type: Tag.OctetString, form: 'decimal bytes, such as "0 26 255"', parse: decimalBytes },
  b: { type: Tag.OctetString, form: 'bit numbers, such as "0,3,9"', parse: bits },
  n: { type: Tag.Null, form: 'anything', parse: () => null },
  F: { type: Tag.Opaque, form: 'a number', parse: (text) => opaqueReal(text, 4) },
  D: { type: Tag.Opaque, form: 'a number', parse: (text) => opaqueReal(text, 8) },
  I: { type: Tag.Opaque, form: 'a signed 64-bit number', parse: (text) => opaqueWhole(text, true) },
  U: { type: Tag.Opaque, form: 'an unsigned 64-bit number', parse: (text) => opaqueWhole(text, false) },
};

function letterOf(letter: string, name: string): Letter {
  const type = letter === '=' ? nearestNode(nameToOid(name)).type : undefined;
  const found = Object.entries(LETTERS).find(([key, entry]) => key === letter || entry.type === type);
  if (found) return found[1];
  const fault = letter === '=' ? 'is in no known MIB' : 'is not followed by a type letter';
  throw new UsageError(`${quote(name)} ${fault}; give one of ${Object.keys(LETTERS).join(' ')}.`);
}

/** The assignments in the operands that follow the host. */
export function assignmentsOf(args: Arguments): Assignment[] {
  const words = args.operands.slice(1);
  if (words.length % 3 !== 0) throw new UsageError('Each value to set takes three words: OID TYPE VALUE.');
  return Array.from({ length: words.length / 3 }, (_, i) => {
    const [oid = '', letter = '', text = ''] = words.slice(i * 3);
    const { type, form, parse } = letterOf(letter, oid);
    const value = parse(text, args);
    if (value === undefined)
      throw new UsageError(`The value for ${quote(oid)} does not suit the type ${letter}; give ${form}.`);
    return { oid, type, value };
  });
}
