// Values as their DISPLAY-HINT shows them (RFC 2579 section 3.1).
import { bytesToText, withoutCutCharacter } from '../common/text.ts';
import { isTextHint, RADIXES, type Rule, rulesOf } from './hint-rules.ts';

/** A number as its hint shows it: `d-2` makes 1234 into 12.34. */
export function applyIntegerHint(hint: string, value: number | bigint): string {
  const [, format = 'd', places = '0'] = /^([xdob])(?:-(\d{1,2}))?$/.exec(hint) ?? [];
  const point = Number(places);
  const digits = (value < 0 ? -value : value).toString(RADIXES[format]).padStart(point + 1, '0');
  return (value < 0 ? '-' : '') + (point > 0 ? `${digits.slice(0, -point)}.${digits.slice(-point)}` : digits);
}

/** The number that a hint such as `d-2` shows as `text`, which has a decimal point; undefined if there is none. */
export function parseDecimalHint(hint: string | undefined, text: string): bigint | undefined {
  const [, places] = /^d-(\d{1,2})$/.exec(hint ?? '') ?? [];
  const [, sign = '', whole = '', fraction] = /^([-+]?)(\d*)\.(\d+)$/.exec(text) ?? [];
  if (places === undefined || fraction === undefined || /[1-9]/.test(fraction.slice(Number(places)))) return undefined;
  return BigInt(`${sign}0${whole}${fraction.slice(0, Number(places)).padEnd(Number(places), '0')}`);
}

function chunkText(chunk: Buffer, format: string, isPadded: boolean): string {
  const radix = RADIXES[format];
  if (!radix || chunk.length === 0) return bytesToText(chunk);
  if (format === 'x' && isPadded) return chunk.toString('hex');
  return BigInt(`0x${chunk.toString('hex')}`).toString(radix);
}

/** Bytes as their hint shows them; undefined if the hint is malformed. Control characters are kept. */
export function applyOctetHint(hint: string, bytes: Buffer, padHex: boolean = false): string | undefined {
  if (isTextHint(hint)) return bytesToText(withoutCutCharacter(bytes));
  const rules = rulesOf(hint);
  if (rules.length === 0) return undefined;
  let text = '';
  // The last rule serves for all the bytes that are left.
  for (let at = 0, next = 0; at < bytes.length; next = Math.min(next + 1, rules.length - 1)) {
    const { isCounted, size, format, separator, terminator } = rules[next] as Rule;
    // A last rule that takes no bytes would never end.
    if (size === 0 && next === rules.length - 1) return undefined;
    for (let count = isCounted ? (bytes[at++] as number) : 1; count > 0 && at < bytes.length; count--) {
      // Without a separator, hex must keep its leading zeros to stay readable.
      text += chunkText(bytes.subarray(at, at + size), format, padHex || !separator);
      at += size;
      if (at < bytes.length && !(count === 1 && terminator)) text += separator;
    }
    if (at < bytes.length) text += terminator;
  }
  return text;
}
