// What walks have found out about an agent, so that the next one need not wait to find it out again.
import { NO_BYTES } from '../../common/bytes.ts';
import { now } from '../../common/clock.ts';
import { API_RC_TIMEOUT } from '../../common/codes.ts';
import { remember } from '../../common/collections.ts';
import { SnmpError } from '../../common/error.ts';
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
  readonly key: string;
  /** Undefined until that is known. */
  speaksV1: boolean | undefined = undefined;
  speaksV2c: boolean = false;
  /** How many v2c probes have been sent, and how many of them a later v1 request has overtaken. */
  probes: number = 0;
  overtakenProbes: number = 0;
  /** How many of those v1 requests wait for their answers. */
  v1InFlight: number = 0;
  /** When they count as lost, unless one is answered before. */
  v1QuietAt: number = 0;
  /** When the wait for the latest probe ends. */
  probeEndsAt: number = Number.NEGATIVE_INFINITY;
  /** The size is 1 for a GETBULK, and 0 for a GETNEXT. */
  readonly bulk: SizeHistory = new SizeHistory();
  /** The size is the number of names in a request. */
  readonly width: SizeHistory = new SizeHistory();

  constructor(key: string) {
    this.key = key;
  }

  get isStale(): boolean {
    return !this.speaksV2c && this.probes > 0 && now() - this.probeEndsAt >= RETRY_AFTER_MS;
  }
}

/** A profile for each agent and community. */
export class AgentProfiles {
  private readonly profiles: Map<string, AgentProfile> = new Map();

  of({ settings, community = NO_BYTES }: Channel): AgentProfile {
    const key = `${settings.peer.label} ${String.fromCharCode(...community)}`;
    const known = this.profiles.get(key);
    return known && !known.isStale ? known : remember(this.profiles, key, new AgentProfile(key));
  }

  /** Forgets a profile after a time-out, unless the agent was answering until the deadline. Walks under way keep it. */
  onFailure(profile: AgentProfile, { hasAnswered, settings }: Channel, error: unknown): void {
    if (!(error instanceof SnmpError && error.rc === API_RC_TIMEOUT)) return;
    if (hasAnswered && settings.deadline !== undefined && now() >= settings.deadline.endsAt) return;
    if (this.profiles.get(profile.key) === profile) this.profiles.delete(profile.key);
  }
}
