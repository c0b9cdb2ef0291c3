// The times of one request's attempts. An agent's remembered round trip delays only the first retransmission of a
// read. The later ones follow from the time-out alone.
import type { TimeLimit } from './time-limit.ts';

/** What a request's schedule depends on. */
export interface RetransmitPolicy {
  readonly limit: TimeLimit;
  readonly isSet: boolean;
  readonly isInform: boolean;
  /** How often to retransmit, at even intervals. Default: a read with exponential back-off, a set never. */
  readonly retries: number | undefined;
}

/** What else a pause depends on. */
export interface Conditions {
  /** The agent's remembered round trip, or 0. */
  rttMs: number;
  /** The factor from `jitterFor`, or 1. */
  jitter: number;
}

/** By how much a round trip may exceed the one that is remembered. */
export const RTT_MARGIN = 1.25;
const FIRST_PAUSE_MS = 500;
const MAX_PAUSE_MS = 8000;
const MIN_SET_ANSWER_MS = 100;
const JITTER = 0.3;
const GOLDEN_RATIO = 1.618034;
/** The time of something that will not happen. */
export const NEVER: number = Number.POSITIVE_INFINITY;

/**
 * A factor around 1 for the pause after a datagram, so that requests which were lost together are not retransmitted
 * together. The multiples of the golden ratio spread more evenly than random numbers do.
 */
export function jitterFor(sequence: number): number {
  return 1 - JITTER + 2 * JITTER * ((sequence * GOLDEN_RATIO) % 1);
}

/** The pause before the first retransmission, and twice as much for each further attempt. */
function backOffMs({ timeoutMs, totalMs }: TimeLimit, attempt: number): number {
  return Math.min(Math.min(FIRST_PAUSE_MS, timeoutMs / 4, totalMs / 2) * 2 ** attempt, MAX_PAUSE_MS);
}

function firstPauseMs(limit: TimeLimit, { rttMs, jitter }: Conditions): number {
  const { totalMs } = limit;
  // A retransmission must still fit in, but should not go out long before a slow agent can have answered.
  const share = rttMs > totalMs / 2 && rttMs < totalMs ? 0.75 : 0.5;
  const expectedMs = Math.min(rttMs * RTT_MARGIN, totalMs * share);
  return Math.max(backOffMs(limit, 0) * jitter, expectedMs);
}

/** When to follow attempt number `attempt`, from 0, whose pause starts at `from`; Infinity if it is the last. */
export function retransmitTime(
  { limit, isSet, retries = isSet ? 0 : undefined }: RetransmitPolicy,
  attempt: number,
  from: number,
  conditions: Conditions,
): number {
  const { endsAt, totalMs } = limit;
  const leftMs = endsAt - from;
  if (retries !== undefined)
    return attempt < retries ? from + (leftMs / (retries + 1 - attempt)) * (isSet ? 1 : conditions.jitter) : NEVER;
  // An attempt in the last twentieth of the time could hardly be answered before the time-out.
  const lastAt = endsAt - totalMs / 20;
  if (attempt === 0) {
    const time = from + firstPauseMs(limit, conditions);
    return time < lastAt ? time : NEVER;
  }
  // A slow agent works through every copy before it comes to the next request, so the first half has few of them.
  const pauseMs = Math.min(backOffMs(limit, attempt), Math.max(leftMs - totalMs / 2, totalMs / 6));
  return leftMs > totalMs / 8 ? Math.min(from + pauseMs * conditions.jitter, lastAt) : NEVER;
}

/** A set and a request with `retries` have few attempts, and each copy of an inform may raise an alarm of its own. */
export function isCostlyToLose({ isSet, isInform, retries }: RetransmitPolicy): boolean {
  return isSet || isInform || retries !== undefined;
}

/** How long a full send window waits for an agent that may merely be slow. */
export function windowWaitMs(limit: TimeLimit, rttMs: number): number {
  return firstPauseMs(limit, { rttMs, jitter: 1 });
}

/** The last moment to send. A set that runs unconfirmed does harm, so it must leave time for its answer. */
export function lastSendTime({ limit, isSet }: RetransmitPolicy, rttMs: number): number {
  if (!isSet) return limit.endsAt;
  const totalMs = Math.min(limit.timeoutMs, (limit.deadline?.seconds ?? NEVER) * 1000);
  return limit.nominalEnd - Math.max(Math.min(MIN_SET_ANSWER_MS, totalMs / 10), Math.min(rttMs, totalMs / 2));
}
