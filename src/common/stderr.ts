import { writeSync } from 'node:fs';

/** Writes to standard output or error at once: a worker's own streams would wait for a main thread that may be blocked. */
export function writeText(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(descriptor, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN')
      process[descriptor === 1 ? 'stdout' : 'stderr'].write(bytes.subarray(written));
  }
}

/** Writes a line to standard error at once. */
export function logLine(text: string): void {
  writeText(2, `${text}\n`);
}
