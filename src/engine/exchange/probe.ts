// A probe is a request that the agent may well ignore, so it is sent once, and its answer is not awaited for long.
import type { Pdu } from '../../protocol/pdu.ts';
import type { Operation } from '../dispatch/operation.ts';
import type { TimeLimit } from '../timing/time-limit.ts';
import { isRequestFailure } from './answer.ts';
import type { MessageProcessor } from './channel.ts';
import { exchange } from './exchange.ts';
import type { RequestSettings } from './settings.ts';

/**
 * The response, if it comes within about `waitMs`, or half of the limit if that is less. The wait is the pause before a
 * retransmission that is never sent. So it starts when the datagram leaves, and again whenever the agent answers an
 * earlier one: time in a queue does not count.
 */
export function* probe(
  settings: RequestSettings,
  processor: MessageProcessor<Pdu>,
  pdu: Pdu,
  limit: TimeLimit,
  waitMs: number,
): Operation<Pdu | undefined> {
  const retries = Math.max(1, Math.floor(limit.totalMs / waitMs) - 1);
  try {
    return yield* exchange({ ...settings, retries, restarts: 0, mayResend: () => false }, processor, pdu, limit);
  } catch (error) {
    if (isRequestFailure(error)) return undefined;
    throw error;
  }
}
