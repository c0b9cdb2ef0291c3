// Sending a datagram that gets no answer: a trap.
import { now } from '../../common/clock.ts';
import { API_RC_TIMEOUT } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { resolvePeer } from '../address/resolve.ts';
import type { Operation } from '../dispatch/operation.ts';
import { TimeLimit } from '../timing/time-limit.ts';
import type { RequestSettings } from './settings.ts';

/** Ends when the system has taken the datagram. The time-out bounds the lookup of a name too. */
export function* sendOneWay(settings: RequestSettings, makeDatagram: () => Buffer): Operation<void> {
  const limit = new TimeLimit(settings, now());
  const peer = settings.peer.family === 0 ? yield* resolvePeer(settings.peer, limit) : settings.peer;
  const failure = (): SnmpError =>
    new SnmpError(API_RC_TIMEOUT, `The system did not take the trap for ${peer.label} ${limit}; allow more time.`);
  const encode = (): Buffer => {
    const datagram = makeDatagram();
    settings.trace?.(`Sent ${datagram.length} bytes to ${peer.label}`, datagram);
    return datagram;
  };
  yield { kind: 'send', peer, limit, encode, failure };
}
