import { writeSync } from 'node:fs';

/** Node's stream for a descriptor that is a Windows console, which would show our bytes in its own code page. */
export function windowsConsole(descriptor: 1 | 2): NodeJS.WriteStream | undefined {
  const stream = process.platform === 'win32' ? process[descriptor === 1 ? 'stdout' : 'stderr'] : undefined;
  return stream?.isTTY ? stream : undefined;
}

/** Writes as much as the descriptor takes now, and gives the rest, which is empty unless a pipe is full. */
export function writeAvailable(descriptor: 1 | 2, bytes: Buffer): Buffer {
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(descriptor, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
  }
  return bytes.subarray(written);
}

/** Writes to standard output or error at once: a worker's own streams would wait for a main thread that may be blocked. */
export function writeText(descriptor: 1 | 2, text: string): void {
  if (windowsConsole(descriptor)?.write(text) !== undefined) return;
  try {
    const rest = writeAvailable(descriptor, Buffer.from(text));
    if (rest.length > 0) process[descriptor === 1 ? 'stdout' : 'stderr'].write(rest);
  } catch {
    // After an error such as EPIPE, there is nobody to tell.
  }
}

/** Writes a line to standard error at once. */
export function logLine(text: string): void {
  writeText(2, `${text}\n`);
}
