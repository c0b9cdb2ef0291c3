// BITS between bytes and the numbers of the bits that are set (RFC 3417 section 8).
import type { MibObject } from './definitions.ts';
import { labelOf, numberOf } from './labels.ts';

const MAX_BIT = 65_535;

/** The bits that are set. Bit 0 is the highest of the first byte. */
export function bitsIn(bytes: Uint8Array): number[] {
  const all = Array.from({ length: bytes.length * 8 }, (_, bit) => bit);
  return all.filter((bit) => (bytes[bit >> 3] as number) & (0x80 >> (bit & 7)));
}

/** The bit that `label`, `label(number)` or a number stands for. */
function bitOf(word: string, object: MibObject): number | undefined {
  const [, label, digits] = /^(?:(.+)\((?=\d+\)$))?(\d+)\)?$/.exec(word) ?? [];
  const bit = numberOf(object, word) ?? (digits === undefined ? undefined : Number(digits));
  const isRight = bit !== undefined && (label === undefined || labelOf(object, bit) === label);
  return isRight && bit >= 0 && bit <= MAX_BIT ? bit : undefined;
}

/**
 * How many of these bytes a line of so many words has, if any count fits. Each byte is one word, and each bit that is set
 * another, whose number may look like hex too.
 */
export function printedLength(bytes: Buffer, words: number): number | undefined {
  let [length, count] = [0, 0];
  for (; length < bytes.length && count < words; length++)
    count += 1 + bitsIn(bytes.subarray(length, length + 1)).length;
  return count === words ? length : undefined;
}

/** The bytes of a whole line's form, `80 40 a(0) c(9) `, or of the quick form, `"80 40 "`. */
function printedBytes(text: string, object: MibObject): Buffer | undefined {
  const words = text.replaceAll('"', '').trim().split(/\s+/);
  const end = words.findIndex((word) => !/^[\dA-F]{2}$/.test(word));
  const bytes = Buffer.from(words.slice(0, end < 0 ? undefined : end).join(''), 'hex');
  if (end < 0 && /^".*"$/s.test(text)) return bytes;
  // A list of bit numbers can look like hex, but it has no labels in parentheses and no blank at its end.
  if (!/(\)| |^00)$/.test(text) && !/^00\s/.test(text)) return undefined;
  const length = printedLength(bytes, words.length) ?? 0;
  const listed = words.slice(length).map((word) => bitOf(word, object));
  if (length > 0 && listed.join() === bitsIn(bytes.subarray(0, length)).join()) return bytes.subarray(0, length);
  return end < 0 ? bytes : undefined;
}

/** The bytes for a list of labels or numbers, with room for every bit that the object names; undefined if it is none. */
export function parseBits(text: string, object: MibObject): Buffer | undefined {
  const isBits = object.convention === 'BITS';
  const printed = isBits ? printedBytes(text, object) : undefined;
  if (printed) return printed;
  const words = text.split(/[\s,]+/).flatMap((word) => (/^[\d.]*$/.test(word) ? word.split('.') : word));
  const bits = words.filter(Boolean).map((word) => bitOf(word, object));
  if (!bits.every((bit) => bit !== undefined)) return undefined;
  const named = isBits ? Object.values(object.enums ?? {}).filter((bit) => bit <= MAX_BIT) : [];
  const bytes = Buffer.alloc(([...named, ...bits].reduce((max, bit) => Math.max(max, bit), -1) >> 3) + 1);
  for (const bit of bits) bytes[bit >> 3] = bytes.readUInt8(bit >> 3) | (0x80 >> (bit & 7));
  return bytes;
}
