import { now } from '../../common/clock.ts';
import { setServiceStart, ticksSince } from '../microsoft/service.ts';

/** One agent's sysUpTime. */
export class Uptime {
  private startedAt: number = now();

  /** In hundredths of a second. */
  get ticks(): number {
    return ticksSince(this.startedAt);
  }

  restart(): void {
    this.startedAt = now();
    this.select();
  }

  /** Makes `SnmpSvcGetUptime` read this clock. It takes no argument, and a thread may have several agents. */
  select(): void {
    setServiceStart(this.startedAt);
  }
}
