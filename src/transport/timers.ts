// Timers that a test framework cannot fake. With setTimeout, one call under fake timers would leave a timer that never
// fires, and a real network does not follow a fake clock anyway. These timers do not keep the process alive.
import { isMainThread, workerData } from 'node:worker_threads';

interface AsyncAtomics {
  waitAsync(cell: Int32Array, index: number, value: number, timeoutMs?: number): { value: Promise<string> | string };
}

const neverNotified: Int32Array = new Int32Array(new SharedArrayBuffer(4));
const IS_OUR_WORKER: boolean = workerData?.startedBy === 'qtomeapi';
const { nextTick } = process;
const TICK_FALLBACK_MS = 5;

function waitAsync(cell: Int32Array, value: number, timeoutMs: number): Promise<string> {
  return Promise.resolve((Atomics as Atomics & AsyncAtomics).waitAsync(cell, 0, value, timeoutMs).value);
}

/**
 * Node 20 aborts the process if a worker is terminated inside a microtask while a datagram waits in its socket, unless
 * that microtask follows a tick. So an event of ours that may settle a promise calls this first.
 */
export function guardMicrotasks(): void {
  if (!isMainThread) nextTick(() => {});
}

/** The same for a timer, which itself fires in a microtask. */
function leaveMicrotask(callback: () => void): void {
  let isDone = false;
  const once = (): void => {
    if (isDone) return;
    isDone = true;
    callback();
  };
  nextTick(once);
  // In a program's own worker, fake timers may have replaced nextTick before this module was loaded.
  if (!IS_OUR_WORKER) void waitAsync(neverNotified, 0, TICK_FALLBACK_MS).then(once);
}

function wait(cell: Int32Array, value: number, timeoutMs: number, callback: () => void): void {
  void waitAsync(cell, value, timeoutMs).then(isMainThread ? callback : () => leaveMicrotask(callback));
}

/** Calls `callback` after so many milliseconds. With none, it is called in the next turn of the event loop. */
export function after(delayMs: number, callback: () => void): void {
  // A wait of 0 would end at once, before any socket is read.
  wait(neverNotified, 0, Math.max(delayMs, 0.001), callback);
}

/** Calls `callback` once another thread has changed `cell[0]` from `value`, and never from within this call. */
export function whenChanged(cell: Int32Array, value: number, callback: () => void): void {
  // The wake-up for an earlier change can come late, so the cell is looked at again.
  wait(cell, value, Number.POSITIVE_INFINITY, () =>
    Atomics.load(cell, 0) === value ? whenChanged(cell, value, callback) : callback(),
  );
}
