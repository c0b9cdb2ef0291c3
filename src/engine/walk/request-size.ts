// How many rows, or how many columns, a walk asks for at a time. No answer may mean a lost datagram, a reply too large
// for the network, or an agent without GETBULK. So a walk steps down to a size that gets an answer, and probes for a
// larger one after a back-off, which grows each time that the probe fails.

const INITIAL_BACK_OFF_PAGES = 4;
const BACK_OFF_FACTOR = 4;
/** So many rows fit into one Ethernet frame, unless their values are long. */
const ROWS_PER_FRAME = 8;
/** The shares of the time-out that a page may take: below the usual count, and above it. */
const SHARE_UP_TO_USUAL = 0.8;
const SHARE_PAST_USUAL = 0.5;

/** The count that would take `wanted` of the time-out, if `count` takes `share` of it and all the time is for values. */
function countFor(wanted: number, count: number, share: number): number {
  return Math.max(1, Math.floor((Math.max(count, 1) * wanted) / share));
}

/** One dimension of a walk's requests. 0 stands for the least: a GETNEXT, or a single column. */
export class RequestSize {
  /** What to ask for next. */
  count: number;
  /** The upper bound. */
  max: number;
  /** A lower limit than `max`, while replies are slow. */
  private ceiling: number;
  private readonly usual: number;
  private largestAnswered: number = 0;
  private lastFailed: number = 0;
  private wasJustLost: boolean = false;
  /** How many more pages to read before asking for more, and how many after the next failure. */
  private backOffPages: number = 0;
  private nextBackOffPages: number = INITIAL_BACK_OFF_PAGES;

  /** It starts at the `usual` count, unless a count of 1 is known to take so large a `share` of the time-out. */
  constructor(max: number, usual: number = max, share: number = 0) {
    this.max = max;
    this.usual = Math.min(usual, max);
    this.ceiling = Math.min(this.usual, countFor(SHARE_UP_TO_USUAL, 1, share));
    this.count = this.ceiling;
  }

  /** Lowers the upper bound for good. */
  limitTo(max: number): void {
    this.max = Math.min(this.max, max);
    this.ceiling = Math.min(this.ceiling, max);
    this.count = Math.min(this.count, max);
  }

  /** What to ask for in retransmission number `attempt`, from 1. */
  countForRetransmission(attempt: number, isLast: boolean): number {
    return attempt > 1 || isLast ? 0 : Math.min(this.count >> 2, ROWS_PER_FRAME);
  }

  /**
   * Limits the count to what the agent can answer in time, given that `count` took `share` of the time-out. A slow reply
   * may be slow at any size, so the limit falls below the usual count only if the request was retransmitted too.
   */
  fitToTime(share: number, wasRetransmitted: boolean): void {
    const affordable = Math.max(this.ceiling, countFor(SHARE_UP_TO_USUAL, this.count, share));
    const least = wasRetransmitted ? 1 : Math.min(affordable, this.usual);
    this.ceiling = Math.min(this.max, Math.max(least, countFor(SHARE_PAST_USUAL, this.count, share)));
  }

  /** `count` is that of the request that was answered, which is less than the first if that was a retransmission. */
  onAnswer(count: number): void {
    const wasLost = count < this.count;
    // A single loss at a count that has worked before is more likely chance than size.
    if (wasLost && (this.count > this.largestAnswered || this.wasJustLost)) {
      this.onTooLarge(count);
      return;
    }
    this.wasJustLost = wasLost;
    if (wasLost) return;
    this.largestAnswered = Math.max(this.largestAnswered, count);
    if (count >= this.lastFailed) this.nextBackOffPages = INITIAL_BACK_OFF_PAGES;
    if (--this.backOffPages <= 0) this.count = Math.min(this.ceiling, Math.max(this.largestAnswered, count * 2, 2));
  }

  /** After a request that was too large: goes back to the largest count that was answered, or else to `count`. */
  onTooLarge(count: number): void {
    this.stepDown(this.count > this.largestAnswered ? Math.max(count, this.largestAnswered) : count);
  }

  /** Goes on with a smaller count until the back-off ends. */
  stepDown(count: number): void {
    if (this.backOffPages <= 0) {
      this.lastFailed = this.count;
      this.backOffPages = this.nextBackOffPages;
      this.nextBackOffPages *= BACK_OFF_FACTOR;
    }
    this.count = count;
    this.wasJustLost = false;
  }
}
