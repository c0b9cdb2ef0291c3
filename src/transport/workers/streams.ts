// Nothing reads a worker's own streams, so one that runs a user's code writes them to the process's descriptors.
import { writeAvailable } from '../../common/stdio.ts';

const RETRY_MS = 10;

function writeAll(descriptor: 1 | 2, bytes: Buffer, done: () => void): void {
  try {
    const rest = writeAvailable(descriptor, bytes);
    if (rest.length > 0) return void setTimeout(writeAll, RETRY_MS, descriptor, rest, done);
  } catch {
    // After an error such as EPIPE, there is nobody to tell.
  }
  done();
}

/** Lets this worker's `console`, `process.stdout` and `process.stderr` write at once, even if the main thread is blocked. */
export function writeStreamsDirectly(): void {
  for (const [descriptor, stream] of [
    [1, process.stdout],
    [2, process.stderr],
  ] as const) {
    stream._writev = (chunks, done) =>
      writeAll(descriptor, Buffer.concat(chunks.map(({ chunk, encoding }) => Buffer.from(chunk, encoding))), done);
  }
}
