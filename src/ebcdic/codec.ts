// The codec of each CCSID. iconv-lite has no EBCDIC of its own, but takes new single-byte tables.
import iconv from 'iconv-lite';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { ASCII_PAGES, asciiPage } from './ascii-pages.ts';
import { decodeMixed, encodeMixed } from './mixed.ts';
import { MIXED_CCSIDS, mixedTables } from './mixed-tables.ts';
import { expandPage, UNMAPPED } from './pages.ts';
import { singleByteCcsids, singleBytePage } from './tables.ts';

/** One code page. Neither direction throws: `decode` gives U+FFFD for what is invalid, and `encode` a substitute. */
export interface Codec {
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
}

/** The CCSID of data that is not text, or that nobody has tagged. */
const UNTAGGED = 65_535;

/** The CCSIDs of Unicode, by iconv-lite's names. The C `iconv` has the same. */
const UNICODE: ReadonlyMap<number, string> = new Map([
  [1200, 'utf16be'],
  [1208, 'utf8'],
  [13_488, 'utf16be'],
]);

const codecs: Map<unknown, Codec> = new Map();

/** Gives iconv-lite a table, under a name of our own, since the program may use the same iconv-lite. */
function addTable(name: string, characterOf: (byte: number) => string | undefined): string {
  // Asking for any encoding makes iconv-lite fill its list of them.
  iconv.encodingExists('latin1');
  const chars = Array.from({ length: 256 }, (_, byte) => characterOf(byte) ?? UNMAPPED).join('');
  (iconv.encodings as Record<string, unknown>)[`qtome${name}`] = { type: '_sbcs', chars };
  return `qtome${name}`;
}

function asciiTable(ccsid: number): string {
  const characters = asciiPage(ccsid);
  return addTable(`ascii${ccsid}`, (byte) => characters[byte]);
}

function singleByteCodec(ccsid: number): Codec {
  const { texts, codes } = singleBytePage(ccsid);
  const reading = addTable(`read${ccsid}`, (byte) => texts.get(byte));
  // Some pages have a character at two bytes, and write it as one of them.
  const writing = addTable(`write${ccsid}`, (byte) =>
    codes.get(texts.get(byte) ?? '') === byte ? texts.get(byte) : undefined,
  );
  return { encode: (text) => iconv.encode(text, writing), decode: (bytes) => iconv.decode(bytes, reading) };
}

function mixedCodec(ccsid: number): Codec {
  if (mixedTables.json === undefined)
    throw new SnmpError(
      API_RC_NOT_OK,
      `The CCSID ${ccsid} has double-byte characters; add the line import 'qtomeapi/dbcs' to your program.`,
    );
  const page = expandPage(JSON.parse(mixedTables.json), ccsid);
  return { encode: (text) => encodeMixed(page, text), decode: (bytes) => decodeMixed(page, bytes) };
}

function newCodec(ccsid: number): Codec {
  if (singleByteCcsids().includes(ccsid)) return singleByteCodec(ccsid);
  if (MIXED_CCSIDS.includes(ccsid)) return mixedCodec(ccsid);
  const encoding = ASCII_PAGES.has(ccsid) ? asciiTable(ccsid) : UNICODE.get(ccsid);
  if (encoding)
    return {
      encode: (text) => iconv.encode(text, encoding),
      decode: (bytes) => iconv.decode(bytes, encoding, { stripBOM: false }),
    };
  const found = typeof ccsid === 'number' ? ccsid : `of type ${typeof ccsid}`;
  const remedy =
    ccsid === UNTAGGED
      ? 'it says nothing about the text, so give the default CCSID of the job that wrote it, such as 37'
      : `use one of ${[...singleByteCcsids(), ...MIXED_CCSIDS, ...ASCII_PAGES.keys(), ...UNICODE.keys()].sort((a, b) => a - b).join(', ')}`;
  throw new SnmpError(API_RC_NOT_OK, `The CCSID ${found} is not supported; ${remedy}.`);
}

export function codecOf(ccsid: number): Codec {
  const codec = codecs.get(ccsid) ?? newCodec(ccsid);
  codecs.set(ccsid, codec);
  return codec;
}
