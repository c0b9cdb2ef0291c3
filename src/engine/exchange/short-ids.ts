// The 32,767 ids for agents that echo only 16 bits. With so few, a late answer would soon meet its id on another
// request. So they are used in turn, in an order that was shuffled once, and each rests after its use.
import { randomInt } from 'node:crypto';
import { now } from '../../common/clock.ts';
import { Queue } from '../../common/collections.ts';

/** The largest short id. */
export const MAX_SHORT_ID = 32_767;
/** The milliseconds of rest when only the network could still bring a copy of the answer. */
const SHORT_REST = 2000;
/** The same when the agent still owes an answer. */
const LONG_REST = 60_000;

interface Resting {
  id: number;
  until: number;
}

/** The short ids that no request has. */
export class ShortIds {
  private readonly unused: number[] = Array.from({ length: MAX_SHORT_ID }, (_, i) => i + 1);
  private readonly answered: Queue<Resting> = new Queue();
  private readonly unanswered: Queue<Resting> = new Queue();

  /** An id that was never used, or else the one whose rest ended first; undefined if all are resting. */
  take(): number | undefined {
    const { unused, answered, unanswered } = this;
    if (unused.length > 0) return unused.splice(randomInt(0, unused.length), 1)[0];
    const readyAt = (queue: Queue<Resting>): number => queue.peek()?.until ?? Number.POSITIVE_INFINITY;
    const queue = readyAt(answered) < readyAt(unanswered) ? answered : unanswered;
    return readyAt(queue) <= now() ? queue.shift()?.id : undefined;
  }

  /** Takes an id back. `isAnswered` says that every datagram that carried it has had its answer. */
  giveBack(id: number, isAnswered: boolean): void {
    if (isAnswered) this.answered.push({ id, until: now() + SHORT_REST });
    else this.unanswered.push({ id, until: now() + LONG_REST });
  }
}
