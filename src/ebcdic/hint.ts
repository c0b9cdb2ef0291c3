import { isUtf8 } from 'node:buffer';
import { bytesToText, isPlainAscii } from '../common/text.ts';
import { singleByteTables } from './tables.ts';

/**
 * Whether these bytes are what ASCII text becomes when a program takes it for EBCDIC and converts it to ASCII, as one
 * from IBM i does to its literals here.
 */
export function looksConvertedTwice(bytes: Uint8Array): boolean {
  if (isUtf8(bytes) && !/\p{Cc}/u.test(bytesToText(bytes))) return false;
  const tables = singleByteTables();
  return [37, 500, 1047].some((ccsid) =>
    isPlainAscii(bytes.map((byte) => tables[ccsid]?.indexOf(String.fromCharCode(byte)) ?? 0)),
  );
}

/** Whether the bytes are likelier an EBCDIC word than ASCII or UTF-8 text. */
export function looksLikeEbcdic(bytes: Uint8Array): boolean {
  const letters = bytes.filter((byte) => byte >= 0x81 && (byte & 0x0f) <= 9).length;
  const blanks = bytes.filter((byte) => byte === 0x40).length;
  return !isUtf8(bytes) && bytes.every((byte) => byte >= 0x40) && letters * 2 >= bytes.length - blanks;
}
