// What took the time of a request that has timed out.
import type { ScheduledRequest } from './scheduled.ts';
import type { Stall } from './time-limit.ts';

/** The agent's silence, its work on our earlier requests, or a delay on our side. */
export type Cause = 'silence' | 'agent busy' | 'send queue' | 'event loop stalled' | 'earlier steps';

export function causeOf({ limit, addedAt, policy, peer }: ScheduledRequest<unknown>, { from, to }: Stall): Cause {
  const { startedAt, endsAt } = limit;
  const delayedUntil = Math.min(policy.sent[0]?.sentAt ?? endsAt, endsAt);
  const delayMs = delayedUntil - startedAt;
  const last = policy.sent.at(-1);
  if (last && delayMs <= (endsAt - startedAt) / 2)
    return peer.window.acknowledged > 0 && peer.window.isBehindOthers(last) ? 'agent busy' : 'silence';
  if (Math.min(to, delayedUntil) - Math.max(from, startedAt) >= delayMs / 2) return 'event loop stalled';
  return addedAt - startedAt >= delayMs / 2 ? 'earlier steps' : 'send queue';
}
