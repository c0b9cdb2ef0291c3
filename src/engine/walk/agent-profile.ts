// What walks have found out about an agent, so that the next one need not wait to find it out again.
import { NO_BYTES } from '../../common/bytes.ts';
import { now } from '../../common/clock.ts';
import { remember } from '../../common/collections.ts';
import type { Channel } from '../exchange/channel.ts';

/** Silence may have been loss, and an agent may be upgraded, so what it did not answer is tried again after this time. */
const RETRY_AFTER_MS = 600_000;
const MAX_FAILED_PAGES = 3;

/** The sizes at which one dimension of an agent's requests has been answered, and has not. */
class SizeHistory {
  largestAnswered: number = 0;
  /** The larger sizes that pages have had to do without. */
  private failed: number[] = [];
  private failedAt: number = 0;

  /** The largest size that is worth trying. */
  get limit(): number {
    if (this.failed.length > 0 && now() - this.failedAt >= RETRY_AFTER_MS) this.failed = [];
    return this.failed.length < MAX_FAILED_PAGES ? Number.POSITIVE_INFINITY : this.largestAnswered;
  }

  /** For a page that asked for one size, and got an answer at the same size or a smaller one. */
  onPage(asked: number, answered: number): void {
    if (answered > this.largestAnswered) {
      this.largestAnswered = answered;
      this.failed = this.failed.filter((size) => size > answered);
    }
    if (asked <= this.largestAnswered || this.failed.length >= MAX_FAILED_PAGES) return;
    this.failed.push(asked);
    this.failedAt = now();
  }
}

export class AgentProfile {
  /** The size is 1 for a GETBULK, and 0 for a GETNEXT. */
  readonly bulk: SizeHistory = new SizeHistory();
  /** The size is the number of names in a request. */
  readonly width: SizeHistory = new SizeHistory();
}

function keyOf({ settings, community = NO_BYTES }: Channel): string {
  return `${settings.peer.label} ${String.fromCharCode(...community)}`;
}

/** A profile for each agent and community. */
export class AgentProfiles {
  private readonly profiles: Map<string, AgentProfile> = new Map();

  of(channel: Channel): AgentProfile {
    const key = keyOf(channel);
    return this.profiles.get(key) ?? remember(this.profiles, key, new AgentProfile());
  }
}
