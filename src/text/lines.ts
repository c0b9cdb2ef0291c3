// The one place that reads users' text files, however an editor saved them.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { ownCopy } from '../common/bytes.ts';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';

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

const CHUNK_SIZE = 1 << 16;
/** Many times what a datagram holds, even in hex. A line that is longer may be cut short. */
export const MAX_LINE_LENGTH: number = 1 << 20;

function utf16Order(start: Buffer): 'big' | 'little' | undefined {
  const mark = start.toString('hex', 0, 2);
  if (mark === 'feff' || /^00(?!00)../.test(mark)) return 'big';
  return mark === 'fffe' || /^(?!00)..00/.test(mark) ? 'little' : undefined;
}

function utf16Text(bytes: Buffer, order: 'big' | 'little'): string {
  const units = ownCopy(bytes.subarray(0, bytes.length & ~1));
  return (order === 'big' ? units.swap16() : units).toString('utf16le');
}

/** A file's bytes, as UTF-8 if they are UTF-16. */
export function withoutUtf16(file: Buffer): Buffer {
  const order = utf16Order(file);
  return order ? ownCopy(utf16Text(file, order)) : file;
}

function* textOf(chunks: Iterable<Buffer>): Generator<string> {
  let order: ReturnType<typeof utf16Order> | null = null;
  let half = '';
  for (const chunk of chunks) {
    if (order === null) order = utf16Order(chunk);
    const text = order && half + utf16Text(chunk, order);
    // A chunk may end in the middle of a character.
    half = text && /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : '';
    yield (text === undefined ? chunk : ownCopy(text.slice(0, text.length - half.length))).toString('latin1');
  }
}

/** Every line of a file, whose chunks must have even sizes. UTF-16 becomes UTF-8; any other bytes stay as they are. */
export function* rawLines(chunks: Iterable<Buffer>): Generator<RawLine> {
  const lineEnd = /\r*\n|\r/g;
  let number = 0;
  let rest = '';
  let returns = '';
  const line = (text: string, end: string): RawLine => ({
    number: ++number,
    text: text.charCodeAt(0) === 0xef ? text.replace(/^(\xef\xbb\xbf)+/, '') : text,
    end,
  });
  for (const chunk of textOf(chunks)) {
    // A CR at the end of a chunk may belong to an LF in the next. A long run of them would make the pattern slow.
    const whole = (returns + chunk).replace(/\r{9,}/g, (run) => `${'\n'.repeat(run.length - 1)}\r`);
    returns = /\r*$/.exec(whole.slice(-9))?.[0] ?? '';
    const text = whole.slice(0, whole.length - returns.length);
    let start = 0;
    for (let match = lineEnd.exec(text); match; match = lineEnd.exec(text)) {
      yield line(rest + text.slice(start, match.index), match[0]);
      rest = '';
      start = lineEnd.lastIndex;
    }
    if (rest.length < MAX_LINE_LENGTH) rest += text.slice(start);
  }
  if (rest !== '') yield line(rest, '');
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
  for (const { number, text: raw } of rawLines([file])) {
    const text = trimBlanks(raw);
    if (text !== '' && !text.startsWith('#')) yield { number, text };
  }
}

function unreadable({ name, rc }: FileKind, path: string | 0, error: unknown): SnmpError {
  const { code } = error as NodeJS.ErrnoException;
  const remedy = code === 'ERR_ACCESS_DENIED' ? 'allow that with --allow-fs-read' : 'check its path and permissions';
  return new SnmpError(rc, `The ${name} ${quote(path || '-')} cannot be read (${code}); ${remedy}.`);
}

/** What a file is called in errors, and how large it may be. */
export interface FileKind {
  name: string;
  maxBytes: number;
  /** What to do about a larger one. */
  remedy: string;
  rc: number;
}

/** A file with a line for each user or host. The limit leaves room for a hundred thousand of either. */
export function listFile(name: string, rc: number): FileKind {
  return { name, maxBytes: 16 << 20, remedy: 'check that it is the right file', rc };
}

export function checkSize({ name, maxBytes, remedy, rc }: FileKind, path: string | 0, size: number): void {
  if (size > maxBytes)
    throw new SnmpError(
      rc,
      `The ${name} ${quote(path || '-')} is larger than the limit of ${maxBytes >> 20} MB; ${remedy}.`,
    );
}

/** A file or a pipe, or standard input for 0, in chunks, each valid until the next. */
export function* fileChunks(kind: FileKind, path: string | 0): Generator<Buffer> {
  const chunk = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  let descriptor: number | undefined;
  try {
    descriptor = path === 0 ? 0 : openSync(path, 'r');
    checkSize(kind, path, fstatSync(descriptor).size);
    for (let total = 0, filled = CHUNK_SIZE; filled === CHUNK_SIZE; ) {
      filled = 0;
      for (let count = 1; count > 0 && filled < CHUNK_SIZE; filled += count)
        count = readSync(descriptor, chunk, filled, CHUNK_SIZE - filled, null);
      total += filled;
      checkSize(kind, path, total);
      yield chunk.subarray(0, filled);
    }
  } catch (error) {
    throw error instanceof SnmpError ? error : unreadable(kind, path, error);
  } finally {
    chunk.fill(0);
    if (path !== 0 && descriptor !== undefined) closeSync(descriptor);
  }
}

/** The bytes of a file, or of standard input for 0. They may be secrets, so they stay out of Node's Buffer pool. */
export function readUserFile(kind: FileKind, path: string | 0): Buffer {
  const chunks = Array.from(fileChunks(kind, path), (chunk) => ownCopy(chunk));
  const bytes = Buffer.alloc(chunks.reduce((size, { length }) => size + length, 0));
  for (const [i, chunk] of chunks.entries()) bytes.set(chunk, i * CHUNK_SIZE);
  return bytes;
}
