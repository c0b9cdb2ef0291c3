// An answer may come from any address, so an id that cannot be guessed is what ties it to its request.

import { randomInt } from 'node:crypto';
import { remember } from '../../common/collections.ts';
import { MAX_SHORT_ID, ShortIds } from './short-ids.ts';

const MAX_RECENT_IDS = 4096;

/** A random id below 2^31, since some agents fail on negative ones, and above the short ids. */
export function randomId(): number {
  // Without `| 0`, V8 holds it as a boxed double, which adds 2% to the CPU time of a GET.
  return randomInt(MAX_SHORT_ID + 1, 2 ** 31) | 0;
}

/** Hands out request ids, and remembers those of the requests that have ended. */
export class RequestIds {
  /** The ids given back most recently, in a ring. They only serve to explain a time-out. */
  private readonly recent: number[] = [];
  private givenBack: number = 0;
  /** How many answers may still come under such an id, if any. */
  private readonly overdue: Map<number, number> = new Map();
  /** Made at their first use. */
  private shortIds: ShortIds | undefined = undefined;

  /** An id under which no answer is expected; undefined if it must be short, and there is none at present. */
  take(isShort: boolean, inUse: { has(id: number): boolean }): number | undefined {
    if (isShort) {
      this.shortIds ??= new ShortIds();
      return this.shortIds.take();
    }
    let id = randomId();
    // Among 10,000 at once, two would otherwise agree one time in forty.
    while (inUse.has(id)) id = randomId();
    return id;
  }

  /** `unanswered` is the number of datagrams with this id that have had no answer. */
  giveBack(id: number, unanswered: number): void {
    if (id <= MAX_SHORT_ID) this.shortIds?.giveBack(id, unanswered === 0);
    if (unanswered > 0) remember(this.overdue, id, unanswered);
    this.recent[this.givenBack++ % MAX_RECENT_IDS] = id;
  }

  /** Counts a late answer. False unless one was still owed under this id, so that a repeated answer counts once. */
  countLateAnswer(id: number): boolean {
    const unanswered = this.overdue.get(id) ?? 0;
    if (unanswered > 1) this.overdue.set(id, unanswered - 1);
    else this.overdue.delete(id);
    return unanswered > 0;
  }

  /** Whether a request that ended a short while ago had this id. */
  isRecent(id: number): boolean {
    return this.recent.includes(id);
  }
}
