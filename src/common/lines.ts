// The one place that reads users' text files, however an editor saved them.
import { readFileSync } from 'node:fs';
import { ownCopy } from './bytes.ts';
import { SnmpError } from './error.ts';
import { quote } from './text.ts';

/** A line that is neither blank nor a comment. */
export interface Line {
  /** Its 1-based number in the file. */
  number: number;
  /** Its bytes, one character each, without the blanks around them. */
  text: string;
}

/** A file's bytes, as UTF-8 if they are UTF-16. */
export function withoutUtf16(file: Buffer): Buffer {
  const mark = file.toString('hex', 0, 2);
  const bigEndian = mark === 'feff' || /^00(?!00)../.test(mark);
  if (!bigEndian && mark !== 'fffe' && !/^(?!00)..00/.test(mark)) return file;
  const units = ownCopy(file.subarray(0, file.length & ~1));
  return ownCopy((bigEndian ? units.swap16() : units).toString('utf16le'));
}

// String.trim would also take the bytes 85 and A0, which may be half of a UTF-8 character.
function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && ' \t'.includes(text.charAt(start))) start++;
  while (end > start && ' \t\x1a'.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The lines of a file that say something. UTF-16 becomes UTF-8; any other bytes stay as they are. */
export function splitLines(file: Buffer): Line[] {
  return withoutUtf16(file)
    .toString('latin1')
    .split(/\r*\n|\r/)
    .map((text, index) => ({ number: index + 1, text: trimBlanks(text.replace(/^(\xef\xbb\xbf)+/, '')) }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'));
}

/** The bytes of a file, or an error with code `rc` that says which file could not be read. */
export function readUserFile(what: string, path: string, rc: number): Buffer {
  try {
    const pooled = readFileSync(path);
    const bytes = ownCopy(pooled);
    pooled.fill(0);
    return bytes;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SnmpError(rc, `The ${what} ${quote(path)} cannot be read (${code}); check its path and permissions.`);
  }
}
