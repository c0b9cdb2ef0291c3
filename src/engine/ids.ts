// An answer may come from any address, so an id that cannot be guessed is what ties it to its request.
import { randomFillSync } from 'node:crypto';

const pool: Uint32Array = new Uint32Array(1024);
let taken: number = pool.length;
const inUse: Set<number> = new Set();

/** A random id from 1 to 2^31-1: some agents fail on negative ones. */
export function randomId(): number {
  if (taken === pool.length) {
    randomFillSync(pool);
    taken = 0;
  }
  return (pool[taken++] as number) >>> 1 || randomId();
}

/** A random id that no waiting request has. Among 10,000 at once, two would otherwise agree one time in forty. */
export function claimId(): number {
  let id = randomId();
  while (inUse.has(id)) id = randomId();
  inUse.add(id);
  return id;
}

/** Gives a claimed id back. */
export function releaseId(id: number): void {
  inUse.delete(id);
}
