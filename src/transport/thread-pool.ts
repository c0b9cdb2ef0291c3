// The size of libuv's thread pool, in which names are looked up.

let known: number | undefined;

/** How many lookups can run at once. libuv gives them half of its pool, and reads that size once. */
export function lookupThreads(): number {
  const poolSize = (): number => Number.parseInt(process.env.UV_THREADPOOL_SIZE ?? '4', 10) || 1;
  // Bun and Deno have no such pool.
  known ??= process.versions.bun || process.versions.deno ? 64 : Math.max(1, Math.ceil(poolSize() / 2));
  return known;
}

/** Lets so many lookups run at once, unless the user has chosen. It is for a process of our own, before any lookup. */
export function allowLookups(count: number): void {
  process.env.UV_THREADPOOL_SIZE ||= String(Math.max(4, 2 * count));
}
