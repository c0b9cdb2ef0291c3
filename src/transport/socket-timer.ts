// One timer for many waits, which also tells how far the sockets have been read.
//
// It only ever moves earlier. When it fires, its owner looks what is due and schedules it again, so a wait that ends
// with an answer has no timer to cancel. Node cannot say whether a socket is empty. But between two timers the event
// loop polls the sockets, and if it then reads fewer datagrams than libuv's limit, it has read all that there were.
import { now } from '../common/clock.ts';
import { IS_DENO } from './runtime.ts';
import { after } from './timers.ts';

/** A timer cannot be cancelled, so none is set for longer than this. */
const MAX_DELAY_MS = 10_000;
/** libuv reads up to this many datagrams from a socket in one turn of the event loop. */
const READS_PER_TURN = 32;
/** Deno reads nothing in the first turn. */
const QUIET_TURNS = IS_DENO ? 2 : 1;

/** A timer that does not keep the process alive. */
export class SocketTimer {
  private readonly onFire: (readUpTo: number) => void;
  private firesAt: number = Number.POSITIVE_INFINITY;
  private reads: number = 0;
  /** When it fired before each of the latest quiet turns. */
  private readonly quietSince: number[] = [];
  private readUpTo: number = Number.NEGATIVE_INFINITY;

  /** `onFire` is told a moment before which every datagram has been read. */
  constructor(onFire: (readUpTo: number) => void) {
    this.onFire = onFire;
  }

  /** The owner calls this for each datagram that it reads. */
  countRead(): void {
    this.reads++;
  }

  /** Fires at `time` or before, and for a time in the past in the next turn of the event loop. */
  schedule(time: number): void {
    if (time >= this.firesAt) return;
    const start = now();
    const firesAt = Math.min(Math.max(time, start), start + MAX_DELAY_MS);
    if (firesAt >= this.firesAt) return;
    this.firesAt = firesAt;
    after(Math.ceil(firesAt - start), () => this.firesAt === firesAt && this.fire());
  }

  private fire(): void {
    if (this.reads >= READS_PER_TURN) this.quietSince.length = 0;
    if (this.quietSince.length === QUIET_TURNS) this.readUpTo = this.quietSince.shift() as number;
    this.quietSince.push(now());
    this.reads = 0;
    this.firesAt = Number.POSITIVE_INFINITY;
    this.onFire(this.readUpTo);
  }
}
