import { writeSync } from 'node:fs';

/** Writes a line to standard error at once: a worker's own stream would wait for a main thread that may be blocked. */
export function logLine(text: string): void {
  const bytes = Buffer.from(`${text}\n`);
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(2, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') process.stderr.write(bytes.subarray(written));
  }
}
