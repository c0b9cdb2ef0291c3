// DISPLAY-HINT (RFC 2579 section 3.1).
import { remember } from '../common/collections.ts';
import { bytesToText } from '../common/text.ts';

const parsedHints: Map<string, RegExpExecArray[]> = new Map();

const RADIXES: Readonly<Record<string, number>> = { x: 16, d: 10, o: 8, b: 2 };

/** A number as its hint shows it: `d-2` makes 1234 into 12.34. */
export function applyIntegerHint(hint: string, value: number | bigint): string {
  const [, format = 'd', places = '0'] = /^([xdob])(?:-(\d{1,2}))?$/.exec(hint) ?? [];
  const point = Number(places);
  const digits = (value < 0 ? -value : value).toString(RADIXES[format]).padStart(point + 1, '0');
  return (value < 0 ? '-' : '') + (point > 0 ? `${digits.slice(0, -point)}.${digits.slice(-point)}` : digits);
}

/** Whether a hint says that the whole string is text. */
export function isTextHint(hint: string): boolean {
  return /^\d+[at]$/.test(hint);
}

function chunkText(chunk: Buffer, format: string, isPadded: boolean): string {
  const radix = RADIXES[format];
  if (!radix) return bytesToText(chunk);
  if (format === 'x' && isPadded) return chunk.toString('hex');
  return BigInt(`0x${chunk.toString('hex')}`).toString(radix);
}

function rulesOf(hint: string): RegExpExecArray[] {
  const rules = [...hint.matchAll(/(\*?)([1-9]\d*)([xdoat])([^\d*]?)([^\d*]?)/gy)];
  return remember(parsedHints, hint, rules.map(([rule]) => rule).join('') === hint ? rules : []);
}

/** Bytes as their hint shows them; undefined if the hint is malformed. Control characters are kept. */
export function applyOctetHint(hint: string, bytes: Buffer, padHex: boolean = false): string | undefined {
  if (isTextHint(hint)) return bytesToText(bytes);
  const rules = parsedHints.get(hint) ?? rulesOf(hint);
  if (rules.length === 0) return undefined;
  let text = '';
  // The last rule serves for all the bytes that are left.
  for (let at = 0, next = 0; at < bytes.length; next = Math.min(next + 1, rules.length - 1)) {
    const [, counted, size, format = '', separator = '', terminator = ''] = rules[next] as RegExpExecArray;
    for (let count = counted ? (bytes[at++] as number) : 1; count > 0 && at < bytes.length; count--) {
      // Without a separator, hex must keep its leading zeros to stay readable.
      text += chunkText(bytes.subarray(at, at + Number(size)), format, padHex || !separator);
      at += Number(size);
      if (at < bytes.length && !(count === 1 && terminator)) text += separator;
    }
    if (at < bytes.length) text += terminator;
  }
  return text;
}
