// What the scheduler keeps for each request, task and agent.
import type { Queue } from '../../common/collections.ts';
import type { RetransmitPolicy } from './retransmit.ts';
import type { SendWindow } from './send-window.ts';
import type { TimeLimit } from './time-limit.ts';

/** Each agent's round trip in milliseconds, by its label. It rises at once, and falls by an eighth at most for each answer. */
export type RoundTrips = Map<string, number>;

/** One datagram of a request. */
export interface Transmission {
  sentAt: number;
  /** Its number in its agent's send window. */
  sequence: number;
}

/** A request, as far as its timing goes. */
export interface Transmitting extends RetransmitPolicy {
  /** The datagrams that have gone out, the latest last. */
  readonly sent: readonly Transmission[];
}

/** One agent, while it has requests. */
export interface Peer<Owner> {
  readonly label: string;
  readonly window: SendWindow;
  readonly queue: Queue<ScheduledRequest<Owner>>;
  requests: number;
  /** How many of them are sets or informs, or have `retries`. */
  costlyToLose: number;
  /** Whether it waits for its turn to send. */
  isReady: boolean;
}

export type RequestState =
  /** It waits for room in the send window, and for credit. */
  | 'queued'
  /** It has been sent, and waits for an answer or its next attempt. */
  | 'in flight'
  /** It could not be sent at its turn, and gets another in a moment. */
  | 'postponed'
  /** Its turn came too late to send, so it waits only for its time-out, or the answer to an earlier attempt. */
  | 'abandoned'
  | 'ended';

interface Entry<Owner> {
  readonly owner: Owner;
  readonly limit: TimeLimit;
  readonly addedAt: number;
}

export interface ScheduledRequest<Owner> extends Entry<Owner> {
  readonly kind: 'request';
  readonly policy: Transmitting;
  readonly peer: Peer<Owner>;
  state: RequestState;
  /** When its next attempt is or was due; Infinity if it makes no more. */
  sendAt: number;
}

/** Work that has only a time limit: a name lookup, or the sending of a trap. */
export interface ScheduledTask<Owner> extends Entry<Owner> {
  readonly kind: 'task';
}

export type Scheduled<Request, Task> = ScheduledRequest<Request> | ScheduledTask<Task>;
