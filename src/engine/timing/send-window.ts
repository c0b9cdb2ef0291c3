// How many datagrams one agent may have in flight (RFC 8085 section 3.1). Datagrams are numbered as they are sent. An
// agent works through them in order, so an answer to one acknowledges the earlier ones too: they were lost or ignored.
// While an agent answers, it is sent no more than it answers. While it does not, it is sent a window at a time, since
// a proxy that is silent for some requests may well answer the next.
import { RTT_MARGIN } from './retransmit.ts';

/** So many small datagrams fit into any agent's socket buffer. */
const INITIAL_SIZE = 64;
const MAX_SIZE = 1024;
/** Late answers this close together are to copies of a quick request, and say nothing about the slow ones around it. */
const TOGETHER_MS = 10;
/** The wait for an agent that has answered nothing since the window last opened. */
const SILENT_WAIT_MS = 50;

export class SendWindow {
  /** When the agent last answered one of our datagrams. */
  lastAnswerAt: number = Number.NEGATIVE_INFINITY;
  /** The time between its last two answers. */
  answerGapMs: number = Number.POSITIVE_INFINITY;
  /** When it opens again, if no answer comes until then. */
  reopensAt: number = Number.POSITIVE_INFINITY;
  /** The sequence numbers of the last datagram sent, and of the latest one answered. */
  sent: number = 0;
  acknowledged: number = 0;
  private inFlight: number = 0;
  private size: number = INITIAL_SIZE;
  private waitMs: number = 0;
  private isSilent: boolean = true;
  private minRttMs: number = Number.POSITIVE_INFINITY;

  get isFull(): boolean {
    return this.inFlight >= this.size;
  }

  /** Whether the agent has not come to this datagram yet, and has answered earlier ones since it was sent. */
  isBehindOthers({ sequence, sentAt }: { sequence: number; sentAt: number }): boolean {
    return sequence > this.acknowledged && this.lastAnswerAt > sentAt;
  }

  /**
   * Returns the datagram's sequence number. From now on, the window reopens after `waitMs` without an answer. Opening it
   * sooner can overflow a slow agent's socket buffer, so that is done only if the agent is silent and losses are cheap.
   */
  onSent(now: number, waitMs: number, isCostlyToLose: boolean): number {
    this.waitMs = waitMs;
    this.reopensAt = now + (this.isSilent && !isCostlyToLose ? SILENT_WAIT_MS : waitMs);
    this.inFlight++;
    return ++this.sent;
  }

  onAnswer(now: number, sequence: number): void {
    this.acknowledged = Math.max(this.acknowledged, sequence);
    this.inFlight = Math.min(this.inFlight, this.sent - this.acknowledged);
    this.answerGapMs = now - this.lastAnswerAt;
    this.restartWait(now);
  }

  /** An answer to a request that has ended shows only that the agent is at work. */
  onLateAnswer(now: number): void {
    if (now - this.lastAnswerAt > TOGETHER_MS) this.answerGapMs = now - this.lastAnswerAt;
    this.restartWait(now);
  }

  /** On a long link, datagrams are in flight without waiting in any queue. While that is so, the window grows. */
  onRttSample(rttMs: number, isWanted: boolean): void {
    this.minRttMs = Math.min(this.minRttMs, rttMs);
    if (isWanted && rttMs <= this.minRttMs * RTT_MARGIN) this.size = Math.min(this.size + 1, MAX_SIZE);
  }

  /** For when `reopensAt` has passed. */
  reopen(): void {
    this.inFlight = 0;
    this.isSilent = true;
    this.size = INITIAL_SIZE;
    this.reopensAt = Number.POSITIVE_INFINITY;
  }

  private restartWait(answeredAt: number): void {
    this.lastAnswerAt = answeredAt;
    this.isSilent = false;
    this.reopensAt = answeredAt + this.waitMs;
  }
}
