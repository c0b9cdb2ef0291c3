// iconv-lite has no EBCDIC of its own, but takes new single-byte tables. It and the tables load on first use.
import { isUtf8 } from 'node:buffer';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { iconv } from '../common/encodings.ts';
import { SnmpError } from '../common/error.ts';
import { bytesToText, isPlainAscii } from '../common/text.ts';

/** One code page. `encode` gives a substitute for what it cannot map, so callers check by decoding again. */
export interface Codec {
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
}

/**
 * Whether these bytes are what ASCII text becomes when a program takes it for EBCDIC and converts it to ASCII, as one
 * from IBM i does to its literals here.
 */
export function looksConvertedTwice(bytes: Uint8Array): boolean {
  if (isUtf8(bytes) && !/\p{Cc}/u.test(bytesToText(bytes))) return false;
  const tables: Record<number, string> = require('../../dist/ebcdic.json');
  return [37, 500, 1047].some((ccsid) =>
    isPlainAscii(bytes.map((byte) => tables[ccsid]?.indexOf(String.fromCharCode(byte)) ?? 0)),
  );
}

/** The codec of a CCSID. */
export function codecOf(ccsid: unknown): Codec {
  const tables: Record<number, string> = require('../../dist/ebcdic.json');
  const chars = typeof ccsid === 'number' ? tables[ccsid] : undefined;
  if (chars === undefined) {
    const found = typeof ccsid === 'number' ? ccsid : `of type ${typeof ccsid}`;
    throw new SnmpError(
      API_RC_NOT_OK,
      `The CCSID ${found} is not supported; use one of ${Object.keys(tables).join(', ')}.`,
    );
  }
  // A name of our own, since the program may use the same iconv-lite.
  const name = `qtomeccsid${ccsid}`;
  (iconv().encodings as Record<string, unknown>)[name] ??= { type: '_sbcs', chars };
  return { encode: (text) => iconv().encode(text, name), decode: (bytes) => iconv().decode(bytes, name) };
}
