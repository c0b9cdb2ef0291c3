// Reads a file that a user names, up to a limit.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';

/** A pipe does not tell its size, so reading starts with this much room. */
const FIRST_SIZE = 1 << 16;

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

/** The bytes of a file or a pipe, or of standard input for 0. They may be secrets, so they stay out of Node's Buffer pool. */
export function readUserFile(kind: FileKind, path: string | 0): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = path === 0 ? 0 : openSync(path, 'r');
    const { size } = fstatSync(descriptor);
    checkSize(kind, path, size);
    let bytes = Buffer.alloc(size + FIRST_SIZE);
    for (let total = 0; ; ) {
      if (total === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * total, kind.maxBytes + 1));
      const count = readSync(descriptor, bytes, total, bytes.length - total, null);
      if (count === 0) return bytes.subarray(0, total);
      total += count;
      checkSize(kind, path, total);
    }
  } catch (error) {
    throw error instanceof SnmpError ? error : unreadable(kind, path, error);
  } finally {
    if (path !== 0 && descriptor !== undefined) closeSync(descriptor);
  }
}
