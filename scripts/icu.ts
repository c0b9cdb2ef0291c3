// What ICU says of a code page, asked through its command uconv (Debian's icu-devtools).
import { execFileSync } from 'node:child_process';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
/** Parts the codes that are converted in one run: the controls DC1, DC2 and DC3 have these bytes in every page. */
const GAP: Buffer = Buffer.of(0x11, 0x12, 0x13);

/** Converts between UTF-8 and a CCSID. `onInvalid` is the name of one of ICU's callbacks. */
export function uconv(from: number, to: number, input: Buffer, onInvalid: string): Buffer {
  const name = (ccsid: number): string => (ccsid === 1208 ? 'utf-8' : `ibm-${ccsid}`);
  const args = ['-f', name(from), '-t', name(to), '--no-fallback', '--callback', onInvalid];
  return execFileSync('uconv', args, { input, maxBuffer: 1 << 26 });
}

/** A code as the bytes that stand for it in a text of its own. */
export function bytesOfCode(code: number): Buffer {
  return code < 0x100 ? Buffer.of(code) : Buffer.of(SHIFT_OUT, code >> 8, code, SHIFT_IN);
}

/** Every code that could have a character. */
export function possibleCodes(isMixed: boolean): number[] {
  const isHalf = (byte: number): boolean => byte >= 0x40 && byte < 0xff;
  return Array.from({ length: isMixed ? 0x10000 : 0x100 }, (_, code) => code).filter((code) =>
    code < 0x100 ? !isMixed || (code !== SHIFT_OUT && code !== SHIFT_IN) : isHalf(code >> 8) && isHalf(code & 0xff),
  );
}

function convertEach(from: number, to: number, items: Buffer[], onInvalid: string): Buffer[] {
  const output = uconv(from, to, Buffer.concat(items.flatMap((item) => [item, GAP])), onInvalid);
  const parts = output.toString('latin1').split(GAP.toString('latin1')).slice(0, -1);
  if (parts.length !== items.length) throw new Error(`uconv gave ${parts.length} results for ${items.length} items.`);
  return parts.map((part) => Buffer.from(part, 'latin1'));
}

/** The text of each code that has one. */
export function icuTexts(ccsid: number, isMixed: boolean): Map<number, string> {
  const codes = possibleCodes(isMixed);
  const texts = convertEach(ccsid, 1208, codes.map(bytesOfCode), 'escape-c').map(String);
  return new Map(
    codes.map((code, i): [number, string] => [code, texts[i] ?? '']).filter(([, text]) => !/^\\x|\ufffd/.test(text)),
  );
}

/** The bytes that ICU writes for each text. */
export function icuBytes(ccsid: number, texts: readonly string[]): Buffer[] {
  return convertEach(
    1208,
    ccsid,
    texts.map((text) => Buffer.from(text)),
    'skip',
  );
}
