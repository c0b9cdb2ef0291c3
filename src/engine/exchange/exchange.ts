// One request and its answer. UDP promises nothing, so an exchange is a series of attempts within one time-out. Each
// attempt sends a datagram and then listens. An answer to any attempt ends the exchange. Anything else that comes is
// dropped, since the true answer may yet follow, and is kept only to explain a time-out.

import { now } from '../../common/clock.ts';
import { API_RC_TIMEOUT } from '../../common/codes.ts';
import { SnmpError, toSnmpError } from '../../common/error.ts';
import type { Message } from '../../protocol/message.ts';
import { PduType } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import type { Dialogue, Fallback } from './channel.ts';
import { checkDestination, endpoint, resolved } from './endpoint.ts';
import { mayHaveRun, notSent, silence, strayReply, wrongSource } from './failures.ts';
import { claimId, releaseId } from './ids.ts';
import { noteResends, noteRoundTrip } from './round-trips.ts';
import type { Route } from './route.ts';
import { type Arrival, isFrom, isMoreInformative, type Listen, type Operation, SendError } from './steps.ts';
import { attemptEnd, type TimeLimit, wasHeldPast } from './timing.ts';

/** A PDU that went out, and the id that its answer will carry. */
interface Attempt {
  id: number;
  pdu: Pdu;
  /** How often it was sent, and whether an answer to it was accepted. */
  sends: number;
  isAnswered: boolean;
}

/** The milliseconds between two looks for a short id. */
const ID_POLL = 100;

function* resolvePeer(route: Route, limit: TimeLimit): Operation<void> {
  const { deadline } = limit;
  const { address: name, needsIpv6 = false } = route.peer;
  const outcome = yield { kind: 'resolve', name, needsIpv6, until: deadline, deadline };
  if (outcome.kind !== 'address') {
    throw new SnmpError(
      API_RC_TIMEOUT,
      `The name ${name} did not resolve ${limit}; check the resolver, or give an address.`,
    );
  }
  const peer = resolved(route.peer, outcome.address);
  checkDestination(peer);
  route.peer = peer;
}

class Exchange<T> {
  /** How many datagrams went out. */
  sends: number = 0;
  private firstSentAt: number = 0;
  private readonly route: Route;
  private readonly dialogue: Dialogue<T>;
  private readonly attempts: Attempt[] = [];
  /** Why an answer was not accepted. */
  private refusal: SnmpError | undefined = undefined;
  /** A datagram from the peer that answers no attempt. */
  private stray: Arrival | undefined = undefined;

  constructor(route: Route, dialogue: Dialogue<T>) {
    this.route = route;
    this.dialogue = dialogue;
  }

  *run(pdu: Pdu, limit: TimeLimit, fallback?: Fallback): Operation<T> {
    const { route, dialogue } = this;
    if (pdu.type !== PduType.Set && wasHeldPast(limit.deadline)) limit.allow(route.timeout);
    let attempt = this.newAttempt(pdu) ?? (yield* this.awaitShortId(pdu, limit.deadline));
    if (pdu.type === PduType.Set && now() > limit.sendBy(pdu))
      throw notSent(route, 'too little of the time-out was left for an answer; call again, or give a longer time-out');
    for (let number = 0; ; number++) {
      const { deadline } = limit;
      const until = attemptEnd(route, pdu, number, deadline);
      if (number > 0) attempt = this.nextAttempt(attempt, fallback?.(number, until >= deadline) ?? pdu);
      const datagram = dialogue.compose(attempt.pdu, attempt.id);
      const which = number > 0 ? `, attempt ${number + 1}` : '';
      route.trace?.(`Sent ${datagram.length} bytes to ${route.peer.label}${which}`, datagram);
      const ids = this.attempts.map(({ id }) => id);
      const listen: Listen = {
        kind: 'listen',
        peer: route.peer,
        datagram,
        sendBy: limit.sendBy(pdu),
        ids,
        until,
        deadline,
      };
      const sentAt = now();
      if (this.sends++ === 0) this.firstSentAt = sentAt;
      attempt.sends++;
      // Only the driver ends the wait, as only it knows whether an answer is still in the socket.
      let outcome = yield listen;
      for (; outcome.kind === 'arrival'; outcome = yield { ...listen, datagram: undefined }) {
        const answer = this.consider(outcome);
        if (answer === undefined) continue;
        if (!wasHeldPast(until)) this.learn(attempt, sentAt);
        return answer;
      }
      if (outcome.kind === 'silence' && outcome.isUnsent) this.sends--;
      if (until < deadline && wasHeldPast(until)) limit.allow(deadline - until);
      if (until >= deadline || now() >= limit.deadline || route.mayResend?.() === false)
        throw this.failure(limit, attempt.pdu, datagram.length);
    }
  }

  /** Gives the ids back. */
  close(): void {
    for (const { id, sends, isAnswered } of this.attempts) releaseId(id, isAnswered && sends === 1);
  }

  /** Undefined if there is no id for it. */
  private newAttempt(pdu: Pdu): Attempt | undefined {
    const id = claimId(this.route.shortIds);
    if (id === undefined) return undefined;
    const attempt = { id, pdu, sends: 0, isAnswered: false };
    this.attempts.push(attempt);
    return attempt;
  }

  private *awaitShortId(pdu: Pdu, deadline: number): Operation<Attempt> {
    const { route } = this;
    for (;;) {
      const until = now() + ID_POLL;
      if (until + ID_POLL >= deadline)
        throw notSent(route, 'all short request ids may still get an answer; make fewer calls with shortIds');
      yield { kind: 'listen', peer: route.peer, datagram: undefined, sendBy: until, ids: [], until, deadline };
      const attempt = this.newAttempt(pdu);
      if (attempt) return attempt;
    }
  }

  /** The same PDU goes under the same id again, unless the dialogue forbids that. */
  private nextAttempt(last: Attempt, pdu: Pdu): Attempt {
    return last.pdu === pdu && !this.dialogue.idPerAttempt ? last : (this.newAttempt(pdu) ?? last);
  }

  /** The answer, if this datagram is one. */
  private consider(arrival: Arrival): T | undefined {
    const { route } = this;
    const { bytes, message, address, port } = arrival;
    route.trace?.(`Received ${bytes.length} bytes from ${endpoint(address, port).label}`, bytes);
    const isFromPeer = isFrom(arrival, route.peer);
    const attempt = this.attempts.find(({ id }) => id === arrival.id);
    if (!attempt) {
      if (isFromPeer && isMoreInformative(arrival, this.stray)) this.stray = arrival;
      return undefined;
    }
    const verdict =
      isFromPeer || !route.strictSource
        ? this.dialogue.judge(message as Message, attempt.pdu, isFromPeer)
        : wrongSource(route, arrival);
    if (verdict instanceof SnmpError) {
      this.refusal = verdict;
      return undefined;
    }
    attempt.isAnswered = true;
    return verdict;
  }

  private learn(last: Attempt, lastSentAt: number): void {
    const time = now();
    const { label } = this.route.peer;
    if (last.isAnswered && last.sends === 1) noteRoundTrip(label, time - lastSentAt);
    else noteResends(label, this.sends, time - this.firstSentAt, time - lastSentAt);
  }

  /** The best reason that is known for having no answer. */
  private failure(limit: TimeLimit, lastSent: Pdu, size: number): SnmpError {
    const { route, dialogue, refusal, stray } = this;
    if (this.sends === 0)
      return notSent(
        route,
        'too many other requests were waiting; make fewer calls at once, or give a longer time-out',
      );
    return (
      refusal ??
      (stray ? strayReply(route, stray, dialogue.advice()) : silence(route, limit, dialogue.advice(), lastSent, size))
    );
  }
}

/** Sends `pdu` until the dialogue accepts an answer. At the deadline it throws the best reason that it has. */
export function* exchange<T>(
  route: Route,
  dialogue: Dialogue<T>,
  pdu: Pdu,
  limit: TimeLimit,
  fallback?: Fallback,
): Operation<T> {
  if (limit.isOverdue)
    throw new SnmpError(
      API_RC_TIMEOUT,
      `The call to ${route.peer.label} was not done ${limit}; raise it, or ask for less.`,
    );
  if (route.peer.family === 0) yield* resolvePeer(route, limit);
  const current = new Exchange(route, dialogue);
  try {
    return yield* current.run(pdu, limit, fallback);
  } catch (error) {
    if (error instanceof SendError) current.sends--;
    throw pdu.type === PduType.Set && current.sends > 0 ? mayHaveRun(toSnmpError(error)) : error;
  } finally {
    current.close();
  }
}
