// What the dispatcher keeps for each call, and for the step that the call waits for.
import type { Scheduled, ScheduledRequest } from '../timing/scheduled.ts';
import type { Lookup } from './network.ts';
import type { Attempt, ExchangeStep, Operation, TaskStep } from './operation.ts';

/** An operation, and who waits for it. */
export interface Call {
  readonly operation: Operation<unknown>;
  /** The caller's asynchronous context, in which callbacks such as a trace function must run. */
  readonly context?: { runInAsyncScope<T>(work: () => T): T };
  resolve(value: unknown): void;
  reject(error: unknown): void;
  /** The step that it waits for. Only the dispatcher sets it. */
  pending: Pending | undefined;
}

export interface Exchange {
  readonly call: Call;
  readonly step: ExchangeStep;
  /** The ids to give back at its end. */
  readonly ids: number[];
  /** The socket that all its attempts leave from, once it has made one. */
  generation: number | undefined;
  answered: Attempt | undefined;
  /** How many strays had come when it was first sent, and when its trace was last shown one. */
  straysBefore: number;
  straysTraced: number;
}

export interface Task {
  readonly call: Call;
  readonly step: TaskStep;
  lookup: Lookup | undefined;
}

export type Pending = Scheduled<Exchange, Task>;
export type PendingExchange = ScheduledRequest<Exchange>;
