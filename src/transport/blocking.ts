// The blocking driver: runs one operation while this thread sleeps in Atomics.wait. The operation and its dispatcher
// run here, so users and keys exist once. A worker, started on first use, does the I/O.

import { isObject } from '../common/checks.ts';
import { now } from '../common/clock.ts';
import { SnmpError, toSnmpError, withCallerStack } from '../common/error.ts';
import { warn } from '../common/warn.ts';
import type { Endpoint } from '../engine/address/endpoint.ts';
import type { Call } from '../engine/dispatch/call.ts';
import { Dispatcher } from '../engine/dispatch/dispatcher.ts';
import type { Lookup, Network } from '../engine/dispatch/network.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import { SourcePort } from '../engine/dispatch/source-port.ts';
import type { TimeLimit } from '../engine/timing/time-limit.ts';
import { threadMemory } from './memory.ts';
import type { Request } from './workers/mailbox.ts';
import { askSocketWorker, awaitSocketWorker, startSocketWorker } from './workers/socket-link.ts';

const WAIT: Request = { kind: 'wait' };
const sourcePort: SourcePort = new SourcePort();

/** The network of one call. What the dispatcher asks for goes to the worker with the next command. */
class WorkerNetwork implements Network {
  readonly sourcePort: SourcePort = sourcePort;
  private wakeAt: number = 0;
  private limit: TimeLimit | undefined = undefined;
  private hasWorker: boolean = false;
  private isFirst: boolean = true;
  private request: Request = WAIT;
  private datagram: Buffer | undefined = undefined;
  private onAddress: ((address: string) => void) | undefined = undefined;
  private onSent: (() => void) | undefined = undefined;
  private onFailure: ((error: SnmpError) => void) | undefined = undefined;
  private readonly lookup: { wasQueued: boolean; cancel(): void } = { wasQueued: false, cancel(): void {} };

  schedule(wakeAt: number): void {
    this.wakeAt = wakeAt;
  }

  prepare(limit: TimeLimit): void {
    this.limit = limit;
    this.hasWorker = awaitSocketWorker(limit.deadline ? limit.deadline.endsAt - now() : Number.POSITIVE_INFINITY);
  }

  send(
    datagram: Buffer,
    { address, port, source }: Endpoint,
    generation: number,
    onError: (error: SnmpError) => void,
  ): void {
    this.request = { kind: 'send', address, port, source, generation };
    this.datagram = datagram;
    this.onFailure = onError;
  }

  sendOneWay(datagram: Buffer, { address, port, source }: Endpoint, done: (error?: SnmpError) => void): void {
    this.request = { kind: 'sendOneWay', address, port, source, generation: sourcePort.generation };
    this.datagram = datagram;
    this.onSent = done;
    this.onFailure = done;
  }

  /** The worker closes them itself, when it is given a new generation. */
  closeSocketsExcept(): void {}

  lookUp(name: string, needsIpv6: boolean, done: (address: string | SnmpError) => void): Lookup {
    this.request = { kind: 'lookup', name, needsIpv6 };
    this.onAddress = done;
    this.onFailure = done;
    return this.lookup;
  }

  /** Sleeps until something happens, and tells the dispatcher. */
  awaitEvent(dispatcher: Dispatcher): void {
    const start = now();
    if (!this.hasWorker) {
      // The deadline has passed while the worker started, and nothing was sent.
      dispatcher.onTimer(start);
      return;
    }
    const waitMs = Math.max(0, Math.ceil(this.wakeAt - start));
    const { request, datagram, isFirst } = this;
    this.request = WAIT;
    this.datagram = undefined;
    this.isFirst = false;
    const limitMs = Math.max(waitMs, (this.limit as TimeLimit).endsAt - start);
    const [event, bytes] = askSocketWorker({ waitMs, isFirst, ...request }, datagram, limitMs);
    if (event.kind === 'datagram') dispatcher.onDatagram(bytes as Buffer, event.address, event.port);
    else if (event.kind === 'address') this.onAddress?.(event.address);
    else if (event.kind === 'sent') this.onSent?.();
    else if (event.kind === 'failure') this.onFailure?.(new SnmpError(event.rc, event.message));
    else {
      this.lookup.wasQueued = event.wasLookupQueued;
      dispatcher.onTimer(start + waitMs);
    }
  }
}

function hasSignal(options: unknown): boolean {
  try {
    return isObject(options) && options.signal !== undefined;
  } catch {
    // The operation reports options that cannot be read, and the IBM calls never throw.
    return false;
  }
}

/** Runs an operation to its end, and returns or throws as it does. `options` are those of the caller. */
export function runBlocking<T>(operation: Operation<T>, options?: object): T {
  if (hasSignal(options))
    warn(
      "A blocking call cannot be aborted while it waits, so its signal has no effect then; limit it with time_out or the target's deadline, or use qtomeapi/promises.",
    );
  try {
    // The worker boots while the request is checked.
    startSocketWorker();
  } catch {
    // The first step tries again, and reports why.
  }
  const network = new WorkerNetwork();
  const dispatcher = new Dispatcher(network, threadMemory);
  let result: T | undefined;
  let failure: { error: unknown } | undefined;
  const call: Call = {
    operation,
    resolve(value): void {
      result = value as T;
    },
    reject(error): void {
      failure = { error };
    },
    pending: undefined,
  };
  dispatcher.start(call);
  while (call.pending) {
    try {
      network.awaitEvent(dispatcher);
    } catch (error) {
      dispatcher.abort(call, toSnmpError(error));
    }
  }
  if (failure) throw withCallerStack(failure.error);
  return result as T;
}
