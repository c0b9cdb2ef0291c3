// An answer may come from any address, so an id that cannot be guessed is what ties it to its request.
import { randomInt } from 'node:crypto';
import { API_RC_NOT_OK } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';

/** Half of all short ids. */
const MAX_SHORT_CLAIMS = 16_384;
const MAX_RECENT = 2048;

/** The ids of the requests that wait for an answer. */
const claimed: Set<number> = new Set();
/** The ids given back most recently, and the generation before them. */
let recent: Set<number> = new Set();
let older: Set<number> = new Set();

/** A random id from 1 to 2^31-1, since some agents fail on negative ones; if `short`, up to 2^15-1. */
export function randomId(short: boolean = false): number {
  return randomInt(1, short ? 2 ** 15 : 2 ** 31);
}

/** A random id that no waiting request has. Among 10,000 at once, two would otherwise agree one time in forty. */
export function claimId(short: boolean): number {
  if (short && claimed.size >= MAX_SHORT_CLAIMS) {
    throw new SnmpError(
      API_RC_NOT_OK,
      `With shortIds, at most ${MAX_SHORT_CLAIMS} requests can be under way; make fewer calls at once.`,
    );
  }
  let id = randomId(short);
  while (claimed.has(id)) id = randomId(short);
  claimed.add(id);
  return id;
}

/** Gives a claimed id back. */
export function releaseId(id: number): void {
  claimed.delete(id);
  if (recent.size >= MAX_RECENT) [older, recent] = [recent, new Set()];
  recent.add(id);
}

/** Whether a request that ended a short while ago had this id. */
export function isRecentId(id: number | undefined): boolean {
  return id !== undefined && (recent.has(id) || older.has(id));
}
