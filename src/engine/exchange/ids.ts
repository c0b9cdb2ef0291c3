// An answer may come from any address, so an id that cannot be guessed is what ties it to its request.

import { randomInt } from 'node:crypto';
import { MAX_SHORT_ID, ShortIds } from './short-ids.ts';

const MAX_RECENT_IDS = 4096;

/** The ids given back most recently, in a ring. They only serve to explain a late answer. */
const recent: number[] = [];
let released = 0;

/** Made at their first use. */
let shortIds: ShortIds | undefined;

/** A random id below 2^31, since some agents fail on negative ones, and above the short ids. */
export function randomId(): number {
  // Without `| 0`, V8 holds it as a boxed double, which adds 2% to the CPU time of a GET.
  return randomInt(MAX_SHORT_ID + 1, 2 ** 31) | 0;
}

function unusedLongId(inUse: { has(id: number): boolean }): number {
  let id = randomId();
  // Among 10,000 at once, two would otherwise agree one time in forty.
  while (inUse.has(id)) id = randomId();
  return id;
}

function unusedShortId(): number | undefined {
  shortIds ??= new ShortIds();
  return shortIds.take();
}

/** An id under which no answer is expected; undefined if it must be short, and there is none at present. */
export function claimId(short: boolean, inUse: { has(id: number): boolean }): number | undefined {
  return short ? unusedShortId() : unusedLongId(inUse);
}

/** Gives a claimed id back. `isAnswered` says that every datagram that carried it has had its answer. */
export function releaseId(id: number, isAnswered: boolean): void {
  if (id <= MAX_SHORT_ID) shortIds?.giveBack(id, isAnswered);
  recent[released++ % MAX_RECENT_IDS] = id;
}

/** Whether a request that ended a short while ago had this id. */
export function isRecentId(id: number | undefined): boolean {
  return id !== undefined && recent.includes(id);
}
