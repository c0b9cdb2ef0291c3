import iconv from 'iconv-lite';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { singleByteTables } from './tables.ts';

/** One code page. `encode` gives a substitute for what it cannot map, so callers check by decoding again. */
export interface Codec {
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
}

/** The codec of a CCSID. */
export function codecOf(ccsid: unknown): Codec {
  const tables = singleByteTables();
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
  // Asking for any encoding makes iconv-lite fill its table of them.
  iconv.encodingExists('latin1');
  (iconv.encodings as Record<string, unknown>)[name] ??= { type: '_sbcs', chars };
  return { encode: (text) => iconv.encode(text, name), decode: (bytes) => iconv.decode(bytes, name) };
}
