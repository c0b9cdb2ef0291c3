// An answer may come from any address, so an id that cannot be guessed is what ties it to its request.
import { randomFillSync } from 'node:crypto';
import { API_RC_NOT_OK } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';

/** The id of a waiting request. */
export interface Claim {
  readonly id: number;
  /** Whatever the driver needs in order to pass a reply on. */
  owner: unknown;
}

/** Half of all short ids, so that a free one is soon found. */
const MAX_SHORT_CLAIMS = 16_384;

const pool: Uint32Array = new Uint32Array(1024);
let taken: number = pool.length;

// An id's low bits are its place here. A Map would do, but adding and deleting one key is what a Map does slowest.
let claims: (Claim | undefined)[] = new Array(64).fill(undefined);
let claimed = 0;
/** Recent ids, each at the place of its low bits. */
const released: Uint32Array = new Uint32Array(4096);

/** A random id from 1 to 2^31-1, since some agents fail on negative ones; if `short`, up to 2^15-1. */
export function randomId(short: boolean = false): number {
  if (taken === pool.length) {
    randomFillSync(pool);
    taken = 0;
  }
  return (pool[taken++] as number) >>> (short ? 17 : 1) || randomId(short);
}

function placeOf(id: number): number {
  return id & (claims.length - 1);
}

/** A random id that no waiting request has. Among 10,000 at once, two would otherwise agree one time in forty. */
export function claimId(short: boolean): Claim {
  if (short && claimed >= MAX_SHORT_CLAIMS) {
    throw new SnmpError(
      API_RC_NOT_OK,
      `With shortIds, at most ${MAX_SHORT_CLAIMS} requests can be under way; make fewer calls at once.`,
    );
  }
  if (++claimed * 2 > claims.length) {
    const old = claims;
    claims = new Array(old.length * 2).fill(undefined);
    for (const claim of old) if (claim) claims[placeOf(claim.id)] = claim;
  }
  let id = randomId(short);
  while (claims[placeOf(id)]) id = randomId(short);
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
  released[id & (released.length - 1)] = id;
}

/** Whether a request that ended a short while ago had this id. */
export function isRecentId(id: number | undefined): boolean {
  return Boolean(id) && released[(id as number) & (released.length - 1)] === id;
}
