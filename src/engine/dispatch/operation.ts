// An operation is a generator that yields what it needs done, and is resumed with the result or has an error thrown
// into it. So each call is written once, for both the blocking and the promise form.
import type { SnmpError } from '../../common/error.ts';
import type { Message } from '../../protocol/message.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import type { Endpoint } from '../address/endpoint.ts';
import type { Cause } from '../timing/cause.ts';
import type { Transmission, Transmitting } from '../timing/scheduled.ts';
import type { TimeLimit } from '../timing/time-limit.ts';
import type { Arrival, Datagram } from './arrival.ts';
import type { Stray } from './strays.ts';

/** One datagram of a request: its PDU, and the id that its answer will carry. */
export interface Attempt extends Transmission {
  readonly id: number;
  readonly pdu: Pdu;
}

/** Gives an id under which no answer is expected; undefined if it must be short, and there is none at present. */
export type NewId = (isShort: boolean) => number | undefined;

export type LateAnswerListener = (message: Message) => void;

/** Send a request until it is answered. The operation is resumed with what `accept` returns. */
export interface ExchangeStep<T = unknown> extends Transmitting {
  readonly kind: 'exchange';
  readonly peer: Endpoint;
  /** The dispatcher adds each attempt as it goes out. */
  readonly sent: Attempt[];
  /** Told of an answer that comes after the exchange has ended. */
  readonly onLateAnswer: LateAnswerListener | undefined;
  /** The result, if another call has found it meanwhile, so that nothing needs to be sent. */
  knownResult(): T | undefined;
  /** Undefined if there is no free id for it at present. */
  nextAttempt(isLast: boolean, newId: NewId): Attempt | undefined;
  encode(attempt: Attempt): Buffer;
  /** The result, if this datagram, which has the attempt's id, is an answer. */
  accept(arrival: Arrival, attempt: Attempt): T | undefined;
  traceReceived(datagram: Datagram): void;
  /** The error at the time-out. `stray` came from the peer meanwhile. */
  failure(cause: Cause, stray: Stray | undefined): SnmpError;
}

/** Look a name up. The operation is resumed with its address. */
export interface LookupStep {
  readonly kind: 'lookup';
  readonly limit: TimeLimit;
  readonly name: string;
  readonly needsIpv6: boolean;
  /** The error at the time-out. */
  failure(wasQueued: boolean): SnmpError;
}

/** Send a datagram that gets no answer. The operation is resumed once the system has taken it. */
export interface SendStep {
  readonly kind: 'send';
  readonly limit: TimeLimit;
  readonly peer: Endpoint;
  /** Called at the last moment, so that the datagram can tell the time at which it leaves. */
  encode(): Buffer;
  /** The error at the time-out. */
  failure(): SnmpError;
}

/** Do nothing until the limit ends. */
export interface SleepStep {
  readonly kind: 'sleep';
  readonly limit: TimeLimit;
}

export type TaskStep = LookupStep | SendStep | SleepStep;
export type Step = ExchangeStep | TaskStep;
/** Network work that ends in a `T`. */
export type Operation<T> = Generator<Step, T, unknown>;
