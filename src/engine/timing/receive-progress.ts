// How far the receiving side has come. A datagram that arrived in time may still wait in the socket, above all after
// a stall of the event loop, so nothing counts as unanswered until the socket has been read up to that moment.
import type { Stall, TimeLimit } from './time-limit.ts';

/** The event loop is looked at this often, so that a stall is noticed even if nothing falls due in it. */
export const HEARTBEAT_MS = 50;
const MIN_STALL_MS = 2 * HEARTBEAT_MS;
/** A socket that never empties counts as read after this much time on datagrams that no overdue request waits for. */
const MAX_DRAIN_MS = 25;
/** Of the time between two datagrams, no more than this is ours. The rest is the program's. */
const MAX_DATAGRAM_MS = 5;

/** What is known of the socket's backlog, and of the thread that reads it. */
export class ReceiveProgress {
  /** Everything that arrived before this moment has been read. */
  readUpTo: number = Number.NEGATIVE_INFINITY;
  /** When the event loop was last seen to run. */
  lastTurnAt: number = Number.NEGATIVE_INFINITY;
  /** The latest stall. Stalls that follow one another closely count as one. */
  stall: Stall = { from: Number.NEGATIVE_INFINITY, to: Number.NEGATIVE_INFINITY };
  private drainingTo: number | undefined = undefined;
  private drainMs: number = 0;

  /** For the first request after an idle period. No timer ran in that period, so it does not count as a stall. */
  resume({ startedAt, timeoutMs }: TimeLimit, now: number): void {
    this.lastTurnAt = Math.min(Math.max(this.lastTurnAt, startedAt), now);
    // The start of the worker is too short for `detectStall`, and can still use up a short time-out.
    if (now - this.lastTurnAt > timeoutMs / 2) this.stall = { from: this.lastTurnAt, to: now };
    this.readUpTo = Number.NEGATIVE_INFINITY;
    this.drainingTo = undefined;
  }

  detectStall(now: number): void {
    if (now - this.lastTurnAt <= MIN_STALL_MS) return;
    const continues = this.lastTurnAt - this.stall.to < HEARTBEAT_MS;
    this.stall = { from: continues ? this.stall.from : this.lastTurnAt, to: now };
  }

  /** Whether the answer to a datagram sent at `sentAt` is read as it comes, and has not waited out a stall in the socket. */
  isTimely(sentAt: number): boolean {
    return this.stall.to <= Math.max(sentAt, this.readUpTo);
  }

  /** Starts to wait for `readUpTo` to reach `now`. False if it already waits for an earlier moment. */
  startDrain(now: number): boolean {
    if (this.drainingTo !== undefined) return false;
    this.drainingTo = now;
    this.drainMs = 0;
    return true;
  }

  /** The timer fired. The socket was empty at some moment after `readUpTo`. */
  onTimer(now: number, readUpTo: number): void {
    this.onTurn(now);
    this.advance(Math.min(readUpTo, now));
  }

  /** A datagram was read. `requestSentAt` is Infinity unless it is an answer. */
  onDatagram(now: number, requestSentAt: number): void {
    const { drainingTo, lastTurnAt } = this;
    this.onTurn(now);
    // Answers to earlier requests cannot go on for ever, so they are read however long that takes.
    if (drainingTo === undefined || requestSentAt < drainingTo) return;
    this.drainMs += Math.min(now - lastTurnAt, MAX_DATAGRAM_MS);
    if (this.drainMs >= MAX_DRAIN_MS) this.advance(drainingTo);
  }

  private onTurn(now: number): void {
    this.detectStall(now);
    this.lastTurnAt = now;
  }

  private advance(readUpTo: number): void {
    this.readUpTo = Math.max(this.readUpTo, readUpTo);
    if (this.readUpTo >= (this.drainingTo ?? 0)) this.drainingTo = undefined;
  }
}
