// iconv-lite has no EBCDIC of its own, but takes new single-byte tables. It and the tables load on first use.
import type iconvLite from 'iconv-lite';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';

type Iconv = typeof iconvLite;

/** One code page. `encode` gives a substitute for what it cannot map, so callers check by decoding again. */
export interface Codec {
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
}

let library: Iconv | undefined;

function loadIconv(): Iconv {
  // In a bundle of ES module format, iconv-lite would find no `require` for Node's own modules; lend it one.
  const lend = !('require' in globalThis) && Reflect.set(globalThis, 'require', process.getBuiltinModule);
  try {
    const iconv: Iconv = require('iconv-lite');
    // The first look-up is what fills iconv.encodings.
    iconv.encodingExists('latin1');
    return iconv;
  } finally {
    if (lend) Reflect.deleteProperty(globalThis, 'require');
  }
}

/** The codec of a CCSID. */
export function codecOf(ccsid: unknown): Codec {
  const tables: Record<number, string> = require('./tables.json');
  const chars = typeof ccsid === 'number' ? tables[ccsid] : undefined;
  if (chars === undefined) {
    const found = typeof ccsid === 'number' ? ccsid : `of type ${typeof ccsid}`;
    throw new SnmpError(
      API_RC_NOT_OK,
      `The CCSID ${found} is not supported; use one of ${Object.keys(tables).join(', ')}.`,
    );
  }
  library ??= loadIconv();
  const iconv = library;
  // A name of our own, since the program may use the same iconv-lite.
  const name = `qtomeccsid${ccsid}`;
  (iconv.encodings as Record<string, unknown>)[name] ??= { type: '_sbcs', chars };
  return { encode: (text) => iconv.encode(text, name), decode: (bytes) => iconv.decode(bytes, name) };
}
