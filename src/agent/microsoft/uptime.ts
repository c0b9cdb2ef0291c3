// An agent's sysUpTime. Extensions read it with SnmpSvcGetUptime, which cannot be told which agent is meant.
import type { EventEmitter } from 'node:events';
import type { Cell } from '../../common/c-pointers.ts';
import { now } from '../../common/clock.ts';

// An extension may have its own copy of this module, as in an agent's worker, so it asks through an event of `process`.
const meetingPoint: EventEmitter = process;
const EVENT = 'qtomeapi:uptime';

/** Those of this thread's agents, oldest first. */
const running: Set<Uptime> = new Set();
/** That of the agent which is calling an extension. */
let calling: Uptime | undefined;

function answer(ticks: Cell): void {
  const [oldest] = running;
  ticks.value = (calling ?? oldest)?.ticks ?? ticks.value;
}

function ticksSince(start: number): number {
  return Math.floor((now() - start) / 10) >>> 0;
}

export class Uptime {
  private startedAt: number = now();

  /** In hundredths of a second. */
  get ticks(): number {
    return ticksSince(this.startedAt);
  }

  restart(): void {
    this.startedAt = now();
  }

  /** Lets extensions read it, until {@link close}. */
  open(): void {
    if (running.size === 0) meetingPoint.on(EVENT, answer);
    running.add(this);
  }

  close(): void {
    if (running.delete(this) && running.size === 0) meetingPoint.off(EVENT, answer);
  }

  /** Calls an extension, which meanwhile reads this clock and no other agent's. */
  during<T>(call: () => T): T {
    const outer = calling;
    calling = this;
    try {
      return call();
    } finally {
      calling = outer;
    }
  }
}

/** The sysUpTime of the agent that has loaded the extension, in hundredths of a second. Without one, the process's uptime. */
export function SnmpSvcGetUptime(): number {
  const ticks: Cell = { value: ticksSince(0) };
  meetingPoint.emit(EVENT, ticks);
  return ticks.value;
}
