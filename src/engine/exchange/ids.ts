// An answer may come from any address, so an id that cannot be guessed is what ties it to its request.

import { randomInt } from 'node:crypto';
import type { Message } from '../../protocol/message.ts';
import type { LateAnswerListener } from '../dispatch/operation.ts';
import { MAX_SHORT_ID, ShortIds } from './short-ids.ts';

const MAX_RECENT_IDS = 4096;

/** A random id below 2^31, since some agents fail on negative ones, and above the short ids. */
export function randomId(): number {
  // Without `| 0`, V8 holds it as a boxed double, which adds 2% to the CPU time of a GET.
  return randomInt(MAX_SHORT_ID + 1, 2 ** 31) | 0;
}

/** Hands out request ids, and remembers those of the requests that have ended. */
export class RequestIds {
  /** The ids given back most recently, in a ring, how many answers may still come under each, and whom to tell. */
  private readonly recent: number[] = [];
  private readonly unanswered: number[] = [];
  private readonly listeners: (LateAnswerListener | undefined)[] = [];
  private givenBack: number = 0;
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
  giveBack(id: number, unanswered: number, onLateAnswer?: LateAnswerListener): void {
    if (id <= MAX_SHORT_ID) this.shortIds?.giveBack(id, unanswered === 0);
    const place = this.givenBack++ % MAX_RECENT_IDS;
    this.recent[place] = id;
    this.unanswered[place] = unanswered;
    this.listeners[place] = unanswered > 0 ? onLateAnswer : undefined;
  }

  /** Counts a datagram that answers no waiting request, and says what it is to those that ended a short while ago. */
  countStray(id: number, message: Message): 'late answer' | 'duplicate' | 'unknown' {
    const place = this.recent.indexOf(id);
    const unanswered = this.unanswered[place];
    if (!unanswered) return place < 0 ? 'unknown' : 'duplicate';
    this.unanswered[place] = unanswered - 1;
    this.listeners[place]?.(message);
    return 'late answer';
  }
}
