// One timer for many waits, which never takes an answer for a time-out.
//
// The alarm only ever moves earlier. When it rings, its owner looks what is due and sets it again for the rest, so a
// wait that ends with an answer has no timer to cancel. After a busy spell, answers may have been in the socket all
// along. So before it rings, the alarm lets the event loop turn until the sockets are empty, and it then gives the time
// up to which everything has been read.
import { now } from '../common/clock.ts';
import { after } from './timers.ts';

/** A timer cannot be cancelled, so none is set for more milliseconds than this. */
const MAX_TIMER = 10_000;
/** libuv reads up to this many datagrams from a socket in one turn of the event loop. */
const READS_PER_TURN = 32;
/** More datagrams than a receive buffer holds. Past this, a flood would put the time-out off for ever. */
const MAX_READS = 24_000;

/** A timer that rings once the sockets have been read. */
export class Alarm {
  /** The owner adds one for each datagram that it reads. */
  reads: number = 0;
  private ringsAt: number = Number.POSITIVE_INFINITY;
  private readonly onRing: (time: number) => void;

  constructor(onRing: (time: number) => void) {
    this.onRing = onRing;
  }

  /** Rings at `time` or before. It does not keep the process alive. */
  ringBy(time: number): void {
    if (time >= this.ringsAt) return;
    const ringsAt = Math.min(time, now() + MAX_TIMER);
    if (ringsAt >= this.ringsAt) return;
    this.ringsAt = ringsAt;
    after(Math.ceil(ringsAt - now()), () => {
      if (this.ringsAt === ringsAt) this.drain(now(), this.reads + MAX_READS, 0);
    });
  }

  private drain(time: number, lastRead: number, quietTurns: number): void {
    const before = this.reads;
    // Deno reads nothing in the first turn, hence two.
    if (quietTurns < 2 && before < lastRead) {
      after(0, () => this.drain(time, lastRead, this.reads - before < READS_PER_TURN ? quietTurns + 1 : 0));
    } else {
      this.ringsAt = Number.POSITIVE_INFINITY;
      this.onRing(time);
    }
  }
}
