// The size of libuv's thread pool, in which names are looked up.
import { readFileSync } from 'node:fs';
import { IS_BUN, IS_DENO } from './runtime.ts';

/** The address space that a thread may take: 8 MB of stack, and 64 MB for an arena of glibc's malloc. */
const THREAD_BYTES: number = 72 * 2 ** 20;

let known: number | undefined;

/** How many lookups can run at once. libuv gives them half of its pool, and reads that size once. */
export function lookupThreads(): number {
  const poolSize = (): number => Number.parseInt(process.env.UV_THREADPOOL_SIZE ?? '4', 10) || 1;
  // Bun and Deno have no such pool.
  known ??= IS_BUN || IS_DENO ? 64 : Math.max(1, Math.ceil(poolSize() / 2));
  return known;
}

/** How many threads fit into half of the address space that `ulimit -v` leaves, as far as Linux tells. */
function threadsThatFit(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1];
    if (limit === undefined) return Number.POSITIVE_INFINITY;
    const usedKb = /^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'))?.[1] ?? 0;
    return Math.floor((Number(limit) - Number(usedKb) * 1024) / 2 / THREAD_BYTES);
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

/**
 * Lets so many lookups run at once, unless the user has chosen. It is for a process of our own, before it uses the pool.
 * libuv starts all its threads together, and aborts the process if there is no room for the stack of one.
 */
export function allowLookups(count: number): void {
  process.env.UV_THREADPOOL_SIZE ||= String(Math.max(4, Math.min(2 * count, threadsThatFit())));
}
