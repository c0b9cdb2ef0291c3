import { isAscii, isUtf8 } from 'node:buffer';

/**
 * Controls, line separators and the marks that reorder text: all that could make a terminal lie. The pattern lists what
 * lies between them, since Unicode's property names take milliseconds to load.
 */
export const UNSAFE_CHARACTERS: RegExp = /[^ -~\xa0-\u061b\u061d-\u200d\u2010-\u2027\u202f-\u2065\u206a-\uffff]/g;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function hex(value: number, digits: number = 2): string {
  return value.toString(16).padStart(digits, '0');
}

/** `text` with every unsafe character written as an escape. */
export function printable(text: string): string {
  return text.replace(UNSAFE_CHARACTERS, (character) => {
    const code = character.charCodeAt(0);
    return SHORT_ESCAPES[character] ?? (code < 0x100 ? `\\x${hex(code)}` : `\\u${hex(code, 4)}`);
  });
}

/** A user's text as an error message shows it: quoted, printable and short. */
export function quote(text: string): string {
  return `"${printable(text.length > 120 ? `${text.slice(0, 120)}...` : text)}"`;
}

/** The text of a fixed-length field: up to its first NUL, without the blanks around it. */
export function unpad(field: string): string {
  const nul = field.indexOf('\0');
  return (nul < 0 ? field : field.slice(0, nul)).trim();
}

/** Text without the NULs that agents written in C leave at its end. */
export function withoutEndingNuls(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0) end--;
  return end === text.length ? text : text.slice(0, end);
}

/** A Buffer over the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Bytes as text: UTF-8 if they are that, else ISO 8859-1. */
export function bytesToText(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString();
  return text.includes('\ufffd') && !isUtf8(bytes) ? asBuffer(bytes).toString('latin1') : text;
}

export function isPlainAscii(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte >= 0x20 && byte < 0x7f);
}

/** Whether a byte of UTF-8 goes on with a character, and does not start one. */
export function isContinuationByte(byte: number = 0): boolean {
  return (byte & 0xc0) === 0x80;
}

/**
 * UTF-8 without a last character that its sender cut short (RFC 2579 section 3.1); any other bytes as they are. After
 * plain ASCII such bytes may just as well be letters of ISO 8859-1, so only an earlier character shows that it is UTF-8.
 */
export function withoutCutCharacter(bytes: Buffer): Buffer {
  const [tail] =
    /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/.exec(
      bytes.toString('latin1', Math.max(0, bytes.length - 3)),
    ) ?? [];
  if (tail === undefined) return bytes;
  const whole = bytes.subarray(0, -tail.length);
  return isUtf8(whole) && !isAscii(whole) ? whole : bytes;
}
