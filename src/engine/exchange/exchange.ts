// One request and its answer. UDP may lose either, so an exchange is a series of attempts within one time-out. An
// answer to any attempt ends it. Anything else that comes is dropped, since the true answer may yet follow, and is kept
// only to explain a time-out.

import { now } from '../../common/clock.ts';
import { toSnmpError } from '../../common/error.ts';
import { PduType } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { resolvePeer } from '../address/resolve.ts';
import type { Operation } from '../dispatch/operation.ts';
import { TimeLimit } from '../timing/time-limit.ts';
import { Attempts } from './attempts.ts';
import type { Fallback, MessageProcessor } from './channel.ts';
import { mayHaveRun } from './failures.ts';
import type { RequestSettings } from './settings.ts';

/** Sends `pdu` until the processor accepts an answer. At the time-out it throws the best reason that it has. */
export function* exchange<T>(
  settings: RequestSettings,
  processor: MessageProcessor<T>,
  pdu: Pdu,
  limit: TimeLimit,
  fallback?: Fallback,
): Operation<T> {
  // A stall gives a set no time back, because no set may be sent after its time-out.
  if (pdu.type === PduType.Set) limit.isExtendable = false;
  if (settings.peer.family === 0) settings.peer = yield* resolvePeer(settings.peer, limit);
  for (let restarts = 0; ; restarts++) {
    const attempts = new Attempts(
      settings,
      processor,
      pdu,
      restarts ? new TimeLimit(settings, now()) : limit,
      fallback,
    );
    try {
      return (yield attempts) as T;
    } catch (error) {
      // The agent is still working through our earlier copies, so the request is made again with a new time-out.
      if (attempts.wasBehindLateAnswers && restarts < (settings.restarts ?? 0)) continue;
      throw attempts.isSet && attempts.sent.length > 0 ? mayHaveRun(toSnmpError(error)) : error;
    }
  }
}
