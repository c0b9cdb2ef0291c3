// The size of libuv's thread pool, in which names are looked up.
import { readFileSync } from 'node:fs';

let known: number | undefined;

/** How many lookups can run at once. libuv gives them half of its pool, and reads that size once. */
export function lookupThreads(): number {
  const poolSize = (): number => Number.parseInt(process.env.UV_THREADPOOL_SIZE ?? '4', 10) || 1;
  // Bun and Deno have no such pool.
  known ??= process.versions.bun || process.versions.deno ? 64 : Math.max(1, Math.ceil(poolSize() / 2));
  return known;
}

/** Whether `ulimit -v` is set, as far as Linux tells. */
function isAddressSpaceLimited(): boolean {
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

/**
 * Lets so many lookups run at once, unless the user has chosen. It is for a process of our own, before it uses the pool.
 * libuv starts all its threads together, and aborts the process if there is no room for the stack of one.
 */
export function allowLookups(count: number): void {
  if (!isAddressSpaceLimited()) process.env.UV_THREADPOOL_SIZE ||= String(Math.max(4, 2 * count));
}
