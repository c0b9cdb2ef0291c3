// iconv-lite has no EBCDIC of its own, but takes new single-byte tables. It and the tables load on first use.
import { API_RC_NOT_OK } from '../common/codes.ts';
import { iconv } from '../common/encodings.ts';
import { SnmpError } from '../common/error.ts';

/** One code page. `encode` gives a substitute for what it cannot map, so callers check by decoding again. */
export interface Codec {
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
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
