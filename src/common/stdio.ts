import { writeSync } from 'node:fs';

/** Node's stream for a descriptor that is a Windows console, which would show our bytes in its own code page. */
export function windowsConsole(descriptor: 1 | 2): NodeJS.WriteStream | undefined {
  const stream = process.platform === 'win32' ? process[descriptor === 1 ? 'stdout' : 'stderr'] : undefined;
  return stream?.isTTY ? stream : undefined;
}

/** Writes to standard output or error at once: a worker's own streams would wait for a main thread that may be blocked. */
export function writeText(descriptor: 1 | 2, text: string): void {
  if (windowsConsole(descriptor)?.write(text) !== undefined) return;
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
