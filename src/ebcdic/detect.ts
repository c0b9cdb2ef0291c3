// Recognises EBCDIC where ASCII was expected. It needs no table, as letters and digits have the same bytes in nearly all pages.
import { isUtf8 } from 'node:buffer';
import { withoutUtf16 } from '../text/lines.ts';

/** Letters and digits, or U+FFFD where they were read as UTF-8. */
const ALPHANUMERIC = /[\x81-\x89\x91-\x99\xa2-\xa9\xc1-\xc9\xd1-\xd9\xe2-\xe9\xf0-\xf9\ufffd]/g;
/** The blank, NUL, and the line ends of EBCDIC and ASCII. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: 15 is EBCDIC's new line.
const SPACING = /[@\0\r\n%\x15]/g;
/** ASCII's blank, digits and dot are control codes in EBCDIC. */
const NOT_EBCDIC = /[ -?]/;

/** Whether text is likely to be EBCDIC bytes that were read as ISO 8859-1 or UTF-8. */
export function looksLikeEbcdic(text: string): boolean {
  const body = text.trim().replace(SPACING, '');
  const count = body.match(ALPHANUMERIC)?.length ?? 0;
  return count >= 3 && count >= body.length * 0.45 && !NOT_EBCDIC.test(body);
}

/** A guess, which may explain why a file could not be read, and must never be the reason. */
export function isEbcdicFile(file: Buffer): boolean {
  return !isUtf8(withoutUtf16(file)) && looksLikeEbcdic(file.toString('latin1'));
}

/** The message for a field that {@link looksLikeEbcdic}. `what` is its subject, such as "The host". */
export function ebcdicFieldMessage(what: string): string {
  return `${what} looks like EBCDIC; convert it to ASCII first, with fromEbcdic or, in C, with iconv.`;
}

export function ebcdicFileMessage(what: string): string {
  return `${what} looks like EBCDIC; convert it to UTF-8, as with iconv -f IBM037 -t UTF-8, or transfer it as text.`;
}
