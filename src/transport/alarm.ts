import { now } from '../common/clock.ts';

/**
 * One timer for many waits. It only ever moves earlier, so a run of quick answers costs no timer work; its owner
 * looks what is due when it rings, and sets it again for the rest.
 */
export class Alarm {
  private timer: NodeJS.Timeout | undefined = undefined;
  private ringsAt: number = Number.POSITIVE_INFINITY;
  private readonly onRing: () => void;

  constructor(onRing: () => void) {
    this.onRing = onRing;
  }

  /** Rings at `time` or before, and keeps the process alive until then. */
  ringBy(time: number): void {
    if (time >= this.ringsAt) {
      this.timer?.ref();
      return;
    }
    clearTimeout(this.timer);
    this.ringsAt = time;
    this.timer = setTimeout(
      () => {
        this.ringsAt = Number.POSITIVE_INFINITY;
        // Sockets are read first: after a busy spell, an answer may have been waiting all along.
        setImmediate(this.onRing);
      },
      Math.max(1, Math.ceil(time - now())),
    );
  }

  /** Lets the process exit although the alarm is set. */
  release(): void {
    this.timer?.unref();
  }
}
