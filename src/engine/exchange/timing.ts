// When to send again, and when to give up.
import { now } from '../../common/clock.ts';
import { PduType } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { patienceWith } from './round-trips.ts';
import type { Route } from './route.ts';

const FIRST_PAUSE = 500;
const MAX_PAUSE = 8000;
/** However slow an agent has been, a read is sent again after this share of its time-out. */
const MAX_PAUSE_SHARE = 0.75;

/** When to give up on attempt number `attempt` (from 0). */
export function attemptEnd(route: Route, pdu: Pdu, attempt: number, deadline: number): number {
  const start = now();
  const retries = route.retries ?? (pdu.type === PduType.Set ? 0 : undefined);
  if (retries !== undefined) return attempt < retries ? start + (deadline - start) / (retries + 1 - attempt) : deadline;
  const usual = Math.min(Math.min(FIRST_PAUSE, route.timeout / 4) * 2 ** attempt, MAX_PAUSE);
  const learnt = Math.min(patienceWith(route.peer.label) * 2 ** attempt, route.timeout * MAX_PAUSE_SHARE);
  return Math.min(deadline, start + Math.max(usual, learnt));
}
