// Standard output, written synchronously: a slow reader then holds a walk back, and no stream needs loading.
import { windowsConsole, writeAvailable } from '../../common/stdio.ts';

const BATCH_CHARACTERS = 1 << 16;
/** The milliseconds that output may wait for more. */
const FLUSH_DELAY_MS = 10;
let pending = '';
let timer: NodeJS.Timeout | undefined;

function writeAll(bytes: Buffer): void {
  try {
    for (let rest = writeAvailable(1, bytes); rest.length > 0; rest = writeAvailable(1, rest))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // The reader has all that it wants, as `head` does.
    if (code === 'EPIPE' || code === 'ECONNRESET') process.exit(0);
    throw new Error(`The output cannot be written (${code}); check where it goes.`);
  }
}

/** Writes what has been gathered. */
export function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  const text = pending;
  pending = '';
  const terminal = windowsConsole(1);
  if (terminal) terminal.write(text);
  else writeAll(Buffer.from(text));
}

/** Writes text, at the latest after a moment. */
export function write(text: string): void {
  timer ??= setTimeout(flush, FLUSH_DELAY_MS);
  pending += text;
  if (pending.length >= BATCH_CHARACTERS) flush();
}

export function print(line: string): void {
  write(`${line}\n`);
}
