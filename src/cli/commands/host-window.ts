// When to start the next host of `--hosts`. A host's time-out runs from its start, so hosts are started only as fast as
// they can be served. A silent one gives up its place, so that dead hosts are all waited for together.
import { setTimeout as sleep } from 'node:timers/promises';
import { now } from '../../common/clock.ts';
import { RTT_MARGIN } from '../../engine/timing/retransmit.ts';
import { hasFreeThread } from '../../transport/resolver.ts';

const WINDOW = 256;
const PLACE_KEPT_MS = 100;
const MIN_PLACE_KEPT_MS = 10;
const POLL_MS = 2;

/** The hosts that were started a moment ago, and have not answered. */
export class HostWindow {
  /** The oldest comes first. */
  private readonly started: Set<{ at: number }> = new Set();
  /** When the latest answer came, and the latest start of a host that has answered. */
  private answeredAt: number = 0;
  private newestAnswered: number = 0;
  private minRttMs: number = Number.POSITIVE_INFINITY;
  private hostsLeft: number;
  private readonly timeoutMs: number;
  private readonly deadlineAt: number;
  /** Since when names have waited for the resolver, without a break. */
  private resolverFullSince: number | undefined = undefined;

  constructor(hosts: number, timeoutMs: number, deadlineAt: number) {
    this.hostsLeft = hosts;
    this.timeoutMs = timeoutMs;
    this.deadlineAt = deadlineAt;
  }

  /** Resolves when the next host may start. */
  async waitForRoom(isName: boolean): Promise<void> {
    while (now() < this.deadlineAt && (this.isFull() || (isName && this.mustWaitForResolver()))) await sleep(POLL_MS);
  }

  /** Counts a host as started until its result has come, which says whether it has answered. */
  add(result: Promise<boolean>): void {
    const place = { at: now() };
    this.hostsLeft--;
    this.started.add(place);
    void result.then((hasAnswered) => {
      const rttMs = now() - place.at;
      if (hasAnswered) this.minRttMs = Math.min(this.minRttMs, rttMs);
      const hadPlace = this.started.delete(place);
      if (!hadPlace && !hasAnswered) return;
      if (hadPlace || this.wasQueued(place, rttMs)) this.answeredAt = now();
      this.newestAnswered = Math.max(this.newestAnswered, place.at);
    });
  }

  /**
   * Answers that are slow and yet in order have waited in one queue, which new hosts would only lengthen. Under a
   * deadline, a wrong guess could leave hosts unasked, so none is made.
   */
  private wasQueued({ at }: { at: number }, rttMs: number): boolean {
    const isInOrder = at >= this.newestAnswered;
    return isInOrder && rttMs > this.minRttMs * RTT_MARGIN && this.deadlineAt === Number.POSITIVE_INFINITY;
  }

  /** How long a silent host keeps its place. Were all the others silent too, half of the time left would start them. */
  private placeKeptMs(): number {
    const shareMs = (this.deadlineAt - now()) / 2 / Math.ceil(this.hostsLeft / WINDOW);
    return Math.max(MIN_PLACE_KEPT_MS, Math.min(PLACE_KEPT_MS, shareMs));
  }

  private isFull(): boolean {
    const keptMs = this.placeKeptMs();
    for (const place of this.started) {
      // While the hosts before it are answering, it may only be waiting for its turn.
      const silentSince = this.newestAnswered > place.at ? place.at : Math.max(place.at, this.answeredAt);
      if (now() - silentSince < keptMs) break;
      this.started.delete(place);
    }
    return this.started.size >= WINDOW;
  }

  /**
   * If no lookup has ended for a whole time-out, or for as long as the deadline still leaves, they all hang. The name
   * then starts, and its error will say so.
   */
  private mustWaitForResolver(): boolean {
    this.resolverFullSince = hasFreeThread() ? undefined : (this.resolverFullSince ?? now());
    return (
      this.resolverFullSince !== undefined &&
      now() - this.resolverFullSince < Math.min(this.timeoutMs, this.deadlineAt - now())
    );
  }
}
