// One request and its answer: resolve, send, drop what is not the answer, send again, give up at the deadline.
import { now } from '../../common/clock.ts';
import { API_RC_DECODE_ERROR, API_RC_TIMEOUT } from '../../common/codes.ts';
import { SEE_TRACE, SnmpError } from '../../common/error.ts';
import { Malformed } from '../../protocol/ber-reader.ts';
import type { Message } from '../../protocol/message.ts';
import { nameIn, PduType, Version } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { checkDestination, endpoint } from './endpoint.ts';
import { claimId, isRecentId, releaseId } from './ids.ts';
import type { Route } from './route.ts';
import { type Arrival, isFrom, isMoreInformative, type Operation } from './steps.ts';

/** What to send when earlier attempts got no answer. `attempt` counts from 1, and no other follows if `isLast`. */
export type Fallback = (attempt: number, isLast: boolean) => Pdu;

/** A way to put PDUs to one agent, under a community or as a v3 user. */
export interface Channel {
  readonly route: Route;
  readonly version: number;
  /** Ends in the agent's response. Its `requestId` is that of the PDU that it answers: `pdu`, or a fallback. */
  request(pdu: Pdu, fallback?: Fallback): Operation<Pdu>;
}

/** The part of an exchange that depends on the SNMP version. */
export interface Dialogue<T> {
  /** Whether each attempt gets an id of its own, as RFC 3412 section 6.2 asks of v3. */
  readonly idPerAttempt: boolean;
  /** The datagram that carries `pdu` under this id. */
  compose(pdu: Pdu, id: number): Buffer;
  /** Judges a message with the id of `pdu`. An error is returned, not thrown: a good answer may yet follow. */
  judge(message: Message, pdu: Pdu, isFromPeer: boolean): T | SnmpError;
  /** What to check when nothing came. */
  advice(): string;
}

/** A PDU that went out, and the id that its answer will carry. */
interface Attempt {
  id: number;
  pdu: Pdu;
}

const FIRST_PAUSE = 500;
const MAX_PAUSE = 8000;

function* resolvePeer(route: Route, deadline: number): Operation<void> {
  const { address: name, port } = route.peer;
  const outcome = yield { kind: 'resolve', name, until: deadline, deadline };
  if (outcome.kind !== 'address') {
    throw new SnmpError(
      API_RC_TIMEOUT,
      `The name ${name} did not resolve within ${route.timeout / 1000} s; check the resolver, or give an address.`,
    );
  }
  const peer = endpoint(outcome.address, port);
  checkDestination(peer);
  route.peer = peer;
}

/** When to give up on attempt number `attempt` (from 0). */
function attemptEnd(route: Route, pdu: Pdu, attempt: number, deadline: number): number {
  const start = now();
  const retries = route.retries ?? (pdu.type === PduType.Set ? 0 : undefined);
  if (retries === undefined) {
    return Math.min(deadline, start + Math.min(Math.min(FIRST_PAUSE, route.timeout / 4) * 2 ** attempt, MAX_PAUSE));
  }
  return attempt < retries ? start + (deadline - start) / (retries + 1 - attempt) : deadline;
}

/** The error for a reply that was dropped, if no better one follows. */
export function droppedReply(route: Route, rc: number, fault: string): SnmpError {
  return new SnmpError(rc, `The only reply from ${route.peer.label} ${fault}.`);
}

/** The error for a message that is not a response in the version that was asked for. */
export function foreignReply(route: Route, message: Message, version: number): SnmpError {
  const name = (value: number): string => `SNMP${nameIn(Version, value).toLowerCase()}`;
  const fault =
    message.version === version
      ? 'is not a response; check that an SNMP agent has this port'
      : `is in ${name(message.version)}, but the request was in ${name(version)}; use the version that the agent speaks`;
  return droppedReply(route, API_RC_TIMEOUT, fault);
}

/** Why a datagram from the peer, which has none of our ids, was dropped. */
function strayReply(route: Route, { message, id }: Arrival, advice: string): SnmpError {
  if (isRecentId(id)) {
    const fault = `was a late answer to an earlier request; try a longer time-out, or ${advice}`;
    return droppedReply(route, API_RC_TIMEOUT, fault);
  }
  if (message instanceof Malformed)
    return droppedReply(route, API_RC_DECODE_ERROR, `cannot be decoded: ${message.message}; ${SEE_TRACE}`);
  const remedy = route.shortIds
    ? 'it may be a late answer to an earlier request, so try a longer time-out'
    : 'if the agent echoes only 16 bits of the id, set the option shortIds (--short-ids, or QTOMEAPI_SHORT_IDS=1)';
  return droppedReply(route, API_RC_TIMEOUT, `came under another request id; ${remedy}`);
}

function judge<T>(route: Route, dialogue: Dialogue<T>, arrival: Arrival, pdu: Pdu): T | SnmpError {
  const isFromPeer = isFrom(arrival, route.peer);
  if (isFromPeer || !route.strictSource) return dialogue.judge(arrival.message as Message, pdu, isFromPeer);
  const source = endpoint(arrival.address, arrival.port).label;
  return new SnmpError(
    API_RC_TIMEOUT,
    `The answer for ${route.peer.label} came from ${source}; ask there, or turn strictSource off.`,
  );
}

function silence(route: Route, advice: string, lastSent: Pdu): SnmpError {
  const aboutBulk =
    lastSent.type === PduType.GetBulk
      ? ' Some agents also ignore a GETBULK, or send a reply too large to arrive; ask for fewer repetitions, or use GETNEXT.'
      : '';
  return new SnmpError(
    API_RC_TIMEOUT,
    `No response from ${route.peer.label} within ${route.timeout / 1000} s; ${advice}.${aboutBulk}`,
  );
}

/** Sends `pdu` until the dialogue accepts an answer. At the deadline it throws the best reason that it has. */
export function* exchange<T>(
  route: Route,
  dialogue: Dialogue<T>,
  pdu: Pdu,
  deadline: number,
  fallback?: Fallback,
): Operation<T> {
  if (route.peer.family === 0) yield* resolvePeer(route, deadline);
  const { peer } = route;
  let current: Attempt = { id: claimId(route.shortIds), pdu };
  const attempts = [current];
  let refusal: SnmpError | undefined;
  let stray: Arrival | undefined;
  try {
    for (let number = 0; ; number++) {
      const until = attemptEnd(route, pdu, number, deadline);
      const next = number > 0 && fallback ? fallback(number, until >= deadline) : pdu;
      if (next !== current.pdu || (number > 0 && dialogue.idPerAttempt)) {
        current = { id: claimId(route.shortIds), pdu: next };
        attempts.push(current);
      }
      const ids = attempts.map(({ id }) => id);
      let datagram: Buffer | undefined = dialogue.compose(next, current.id);
      route.trace?.(
        `Sent ${datagram.length} bytes to ${peer.label}${number ? `, attempt ${number + 1}` : ''}`,
        datagram,
      );
      // Only the driver ends the wait, as only it knows whether an answer is still in the socket.
      for (; ; datagram = undefined) {
        const arrival = yield { kind: 'listen', peer, datagram, ids, until, deadline };
        if (arrival.kind !== 'arrival') break;
        const { bytes, address, port, id } = arrival;
        route.trace?.(`Received ${bytes.length} bytes from ${endpoint(address, port).label}`, bytes);
        const answered = attempts.find((attempt) => attempt.id === id);
        if (answered) {
          const verdict = judge(route, dialogue, arrival, answered.pdu);
          if (!(verdict instanceof SnmpError)) return verdict;
          refusal = verdict;
        } else if (isFrom(arrival, peer) && isMoreInformative(arrival, stray)) {
          stray = arrival;
        }
      }
      if (until >= deadline || now() >= deadline || route.mayResend?.() === false) break;
    }
  } finally {
    for (const { id } of attempts) releaseId(id);
  }
  throw (
    refusal ?? (stray ? strayReply(route, stray, dialogue.advice()) : silence(route, dialogue.advice(), current.pdu))
  );
}
