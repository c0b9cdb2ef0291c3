// One request and its answer: resolve, send, drop what is not the answer, send again, give up at the deadline.
import { now } from '../common/clock.ts';
import { API_RC_DECODE_ERROR, API_RC_TIMEOUT } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { Malformed } from '../protocol/ber-reader.ts';
import type { Message } from '../protocol/message.ts';
import { PduType } from '../protocol/numbers.ts';
import type { Pdu } from '../protocol/pdu.ts';
import { checkDestination, endpoint } from './endpoint.ts';
import { type Claim, claimId, releaseId } from './ids.ts';
import type { Route } from './route.ts';
import { type Arrival, isFrom, type Operation } from './steps.ts';

/** A way to put PDUs to one agent, under a community or as a v3 user. */
export interface Channel {
  readonly route: Route;
  readonly version: number;
  /** Ends in the agent's response. */
  request(pdu: Pdu): Operation<Pdu>;
}

/** The part of an exchange that depends on the SNMP version. */
export interface Dialogue<T> {
  /** Whether each attempt gets an id of its own, as RFC 3412 section 6.2 asks of v3. */
  readonly idPerAttempt: boolean;
  /** The datagram that carries `pdu` under this id. */
  compose(pdu: Pdu, id: number): Buffer;
  /** Judges a message with one of our ids. An error is returned, not thrown: a good answer may yet follow. */
  judge(message: Message, pdu: Pdu): T | SnmpError | undefined;
  /** What to check when nothing came. */
  advice(): string;
}

const FIRST_PAUSE = 500;
const LONGEST_PAUSE = 8000;

function* resolvePeer(route: Route, deadline: number): Operation<void> {
  const { address: name, port } = route.peer;
  const address = yield { kind: 'resolve', name, until: deadline, deadline };
  if (typeof address !== 'string') {
    throw new SnmpError(
      API_RC_TIMEOUT,
      `The name ${name} did not resolve within ${route.timeout / 1000} s; check the resolver, or give an address.`,
    );
  }
  const peer = endpoint(address, port);
  checkDestination(peer);
  route.peer = peer;
}

/** When to give up on attempt number `attempt` (from 0). */
function attemptEnd(route: Route, pdu: Pdu, attempt: number, deadline: number): number {
  const start = now();
  const retries = route.retries ?? (pdu.type === PduType.Set ? 0 : undefined);
  if (retries === undefined) {
    return Math.min(deadline, start + Math.min(Math.min(FIRST_PAUSE, route.timeout / 4) * 2 ** attempt, LONGEST_PAUSE));
  }
  return attempt < retries ? start + (deadline - start) / (retries + 1 - attempt) : deadline;
}

function consider<T>(
  arrival: Arrival,
  claims: Claim[],
  route: Route,
  dialogue: Dialogue<T>,
  pdu: Pdu,
): T | SnmpError | undefined {
  const { message, id, bytes } = arrival;
  const { peer } = route;
  route.trace?.(`Received ${bytes.length} bytes from ${endpoint(arrival.address, arrival.port).label}`, bytes);
  if (message instanceof Malformed) {
    if (!isFrom(arrival, peer)) return undefined;
    return new SnmpError(
      API_RC_DECODE_ERROR,
      `The reply from ${peer.label} cannot be decoded: ${message.message}; look at a trace.`,
    );
  }
  if (!claims.some((claim) => claim.id === id)) return undefined;
  if (route.strictSource && !isFrom(arrival, peer)) {
    const source = endpoint(arrival.address, arrival.port).label;
    return new SnmpError(
      API_RC_TIMEOUT,
      `The answer for ${peer.label} came from ${source}; ask there, or turn strictSource off.`,
    );
  }
  return dialogue.judge(message, pdu);
}

/** Sends `pdu` until the dialogue accepts an answer. At the deadline it throws the best reason that it has. */
export function* exchange<T>(route: Route, dialogue: Dialogue<T>, pdu: Pdu, deadline: number): Operation<T> {
  if (route.peer.family === 0) yield* resolvePeer(route, deadline);
  const { peer } = route;
  let claim = claimId();
  const claims = [claim];
  let refusal: SnmpError | undefined;
  try {
    for (let attempt = 0; ; attempt++) {
      let datagram: Buffer | undefined = dialogue.compose(pdu, claim.id);
      route.trace?.(
        `Sent ${datagram.length} bytes to ${peer.label}${attempt ? `, attempt ${attempt + 1}` : ''}`,
        datagram,
      );
      const until = attemptEnd(route, pdu, attempt, deadline);
      do {
        const arrival = yield { kind: 'listen', peer, datagram, claim, until, deadline };
        if (typeof arrival !== 'object') break;
        const verdict = consider(arrival, claims, route, dialogue, pdu);
        if (verdict instanceof SnmpError) refusal = verdict;
        else if (verdict !== undefined) return verdict;
        datagram = undefined;
      } while (now() < until);
      if (until >= deadline || now() >= deadline) break;
      if (dialogue.idPerAttempt) {
        claim = claimId();
        claims.push(claim);
      }
    }
  } finally {
    for (const used of claims) releaseId(used);
  }
  throw (
    refusal ??
    new SnmpError(
      API_RC_TIMEOUT,
      `No response from ${peer.label} within ${route.timeout / 1000} s; ${dialogue.advice()}.`,
    )
  );
}
