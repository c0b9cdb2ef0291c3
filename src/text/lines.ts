// The lines of a user's text file, however an editor saved it.
import { ownCopy } from '../common/bytes.ts';

/** A line that is neither blank nor a comment. */
export interface Line {
  /** Its 1-based number in the file. */
  number: number;
  /** Its bytes, one character each, without the blanks around them. */
  text: string;
}

/** A line as it stands in the file. */
export interface RawLine extends Line {
  /** The characters that end it. */
  end: string;
}

const [LF, CR] = [0x0a, 0x0d];
/** Each conversion to CRLF may add a CR. The limit keeps a long run of them from being scanned again and again. */
const MAX_RETURNS = 8;
/** Many times what a datagram holds, even in hex. A line that is longer is cut short. */
export const MAX_LINE_LENGTH: number = 1 << 20;

/** A file's bytes, as UTF-8 if they are UTF-16: if they start with a BOM, or with a character of which one byte is 0. */
export function withoutUtf16(file: Buffer): Buffer {
  const [isUtf16, isBigEndian] = /^(?:(feff|00(?!00)..)|fffe|(?!00)..00)$/.exec(file.toString('hex', 0, 2)) ?? [];
  if (!isUtf16) return file;
  // The workers inline this module, so iconv-lite would add half a megabyte to each of them, and to every start.
  const units = ownCopy(file.subarray(0, file.length - (file.length % 2)));
  return ownCopy((isBigEndian ? units.swap16() : units).toString('utf16le'));
}

/** Every line of a file, which must not be in UTF-16. */
export function* rawLines(file: Buffer): Generator<RawLine> {
  for (let number = 1, start = 0, next = 0; start < file.length; number++, start = next) {
    let end = start;
    while (end < file.length && file[end] !== LF && file[end] !== CR) end++;
    next = end;
    while (file[next] === CR && next < end + MAX_RETURNS) next++;
    next = (file[next] === LF ? next : end) + 1;
    const text = file.toString('latin1', start, Math.min(end, start + MAX_LINE_LENGTH));
    yield {
      number,
      // Files that were joined have a BOM in the middle.
      text: file[start] === 0xef ? text.replace(/^(\xef\xbb\xbf)+/, '') : text,
      end: file[end] === LF ? '\n' : file.toString('latin1', end, next),
    };
  }
}

// String.trim would also take the bytes 85 and A0, which may be half of a UTF-8 character.
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && ' \t'.includes(text.charAt(start))) start++;
  while (end > start && ' \t\x1a'.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The lines of a file that say something. UTF-16 becomes UTF-8; any other bytes stay as they are. */
export function* splitLines(file: Buffer): Generator<Line> {
  for (const { number, text: raw } of rawLines(withoutUtf16(file))) {
    const text = trimBlanks(raw);
    if (text !== '' && !text.startsWith('#')) yield { number, text };
  }
}
