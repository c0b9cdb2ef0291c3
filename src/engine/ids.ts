// An answer may come from any address, so an id that cannot be guessed is what ties it to its request.
import { randomFillSync } from 'node:crypto';

/** The id of a waiting request. */
export interface Claim {
  readonly id: number;
  /** Whatever the driver needs in order to pass a reply on. */
  owner: unknown;
}

const pool: Uint32Array = new Uint32Array(1024);
let taken: number = pool.length;

// An id's low bits are its place here. A Map would do, but adding and deleting one key is what a Map does slowest.
let claims: (Claim | undefined)[] = new Array(64).fill(undefined);
let claimed = 0;

/** A random id from 1 to 2^31-1: some agents fail on negative ones. */
export function randomId(): number {
  if (taken === pool.length) {
    randomFillSync(pool);
    taken = 0;
  }
  return (pool[taken++] as number) >>> 1 || randomId();
}

function placeOf(id: number): number {
  return id & (claims.length - 1);
}

/** A random id that no waiting request has. Among 10,000 at once, two would otherwise agree one time in forty. */
export function claimId(): Claim {
  if (++claimed * 2 > claims.length) {
    const old = claims;
    claims = new Array(old.length * 2).fill(undefined);
    for (const claim of old) if (claim) claims[placeOf(claim.id)] = claim;
  }
  let id = randomId();
  while (claims[placeOf(id)]) id = randomId();
  const claim = { id, owner: undefined };
  claims[placeOf(id)] = claim;
  return claim;
}

/** The claim on an id, if a request waits under it. */
export function claimOn(id: number): Claim | undefined {
  const claim = claims[placeOf(id)];
  return claim?.id === id ? claim : undefined;
}

/** Gives a claimed id back. */
export function releaseId({ id }: Claim): void {
  claims[placeOf(id)] = undefined;
  claimed--;
}
