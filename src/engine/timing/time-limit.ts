// The two limits on a call: a time-out for each request, and a deadline for all its requests together.

/** The limit on a whole call, which nothing extends. */
export interface Deadline {
  /** As the caller gave it, for messages. */
  seconds: number;
  endsAt: number;
}

/** A span of time in which the event loop was blocked, so that nothing was sent or received. */
export interface Stall {
  from: number;
  to: number;
}

/** The time-out of one request. Its name lookup counts against it, and in SNMPv3 several exchanges may share it. */
export class TimeLimit {
  readonly timeoutMs: number;
  readonly deadline: Deadline | undefined;
  readonly startedAt: number;
  /** When it ends unless it is extended. */
  readonly nominalEnd: number;
  endsAt: number;
  /** False for a set, and once it has been extended. */
  isExtendable: boolean = true;

  constructor({ timeoutMs, deadline }: Pick<TimeLimit, 'timeoutMs' | 'deadline'>, now: number) {
    this.timeoutMs = timeoutMs;
    this.deadline = deadline;
    this.startedAt = now;
    this.nominalEnd = this.withinDeadline(now + timeoutMs);
    this.endsAt = this.nominalEnd;
  }

  /** The time that the request has, which a deadline may have cut short. */
  get totalMs(): number {
    return this.nominalEnd - this.startedAt;
  }

  /** Whether it is the deadline that ends it. */
  get isCutByDeadline(): boolean {
    return this.endsAt === this.deadline?.endsAt;
  }

  /** Gives back the time that was left when the stall began, up to half the time-out. It does so once at most. */
  extendAfter({ from, to }: Stall): void {
    const leftMs = Math.min(this.endsAt - from, this.timeoutMs / 2);
    const endsAt = this.withinDeadline(to + leftMs);
    if (!this.isExtendable || leftMs <= 0 || endsAt <= this.endsAt) return;
    this.endsAt = endsAt;
    this.isExtendable = false;
  }

  toString(): string {
    return this.isCutByDeadline
      ? `before the deadline of ${this.deadline?.seconds} s`
      : `within ${Number((this.timeoutMs / 1000).toPrecision(12))} s`;
  }

  private withinDeadline(time: number): number {
    return Math.min(time, this.deadline?.endsAt ?? time);
  }
}
