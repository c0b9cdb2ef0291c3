// How many datagrams one agent may have in flight (RFC 8085 section 3.1). Datagrams are numbered as they are sent. An
// agent works through them in order, so an answer to one acknowledges the earlier ones too: they were lost or ignored.
// When an agent falls behind, its window stays full, and it is sent no more than it answers.
import { RTT_MARGIN } from './rtt.ts';

/** So many small datagrams fit into any agent's socket buffer. */
export const INITIAL_WINDOW = 64;
const MAX_WINDOW = 1024;

export class SendWindow {
  /** When the agent last answered a datagram that was in flight. */
  lastAckAt: number = Number.NEGATIVE_INFINITY;
  /** When all that is in flight counts as lost, if no answer comes until then. */
  lossAt: number = Number.POSITIVE_INFINITY;
  private size: number = INITIAL_WINDOW;
  private sent: number = 0;
  private acknowledged: number = 0;
  private rtoMs: number = 0;
  private minRttMs: number = Number.POSITIVE_INFINITY;

  get inFlight(): number {
    return this.sent - this.acknowledged;
  }

  get isFull(): boolean {
    return this.inFlight >= this.size;
  }

  /** Whether the agent has not come to this datagram yet, and has answered earlier ones since it was sent. */
  isBehindOthers({ sequence, sentAt }: { sequence: number; sentAt: number }): boolean {
    return sequence > this.acknowledged && this.lastAckAt > sentAt;
  }

  /** Returns the datagram's sequence number. */
  onSent(now: number, rtoMs: number): number {
    this.rtoMs = rtoMs;
    this.lossAt = now + rtoMs;
    return ++this.sent;
  }

  /** `sequence` is undefined if it is not known which of several copies was answered. */
  onAnswer(now: number, sequence: number = Math.min(this.acknowledged + 1, this.sent)): void {
    this.acknowledged = Math.max(this.acknowledged, sequence);
    this.lastAckAt = now;
    this.lossAt = now + this.rtoMs;
  }

  /** On a long link, datagrams are in flight without waiting in any queue. While that is so, the window grows. */
  onRttSample(rttMs: number, isWanted: boolean): void {
    this.minRttMs = Math.min(this.minRttMs, rttMs);
    if (isWanted && rttMs <= this.minRttMs * RTT_MARGIN) this.size = Math.min(this.size + 1, MAX_WINDOW);
  }

  /** For when `lossAt` has passed. */
  onLoss(): void {
    this.acknowledged = this.sent;
    this.size = INITIAL_WINDOW;
    this.lossAt = Number.POSITIVE_INFINITY;
  }
}
