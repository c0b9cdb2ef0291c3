// The promise driver: runs operations on this thread's event loop. All calls share the sockets and one timer.

import { AsyncResource } from 'node:async_hooks';
import { withCallerStack } from '../common/error.ts';
import type { Call } from '../engine/dispatch/call.ts';
import { Dispatcher } from '../engine/dispatch/dispatcher.ts';
import type { Network } from '../engine/dispatch/network.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import { SourcePort } from '../engine/dispatch/source-port.ts';
import { abortError } from '../engine/exchange/settings.ts';
import { keepProcessAlive } from './keep-alive.ts';
import { threadMemory } from './memory.ts';
import { lookUp } from './resolver.ts';
import { SocketTimer } from './socket-timer.ts';
import { ClientSockets } from './sockets/client-sockets.ts';
import { guardMicrotasks } from './timers.ts';

const timer: SocketTimer = new SocketTimer((readUpTo) => dispatcher.onTimer(readUpTo));

const sockets: ClientSockets = new ClientSockets((bytes, { address, port }) => {
  timer.countRead();
  dispatcher.onDatagram(bytes, address, port);
});

const sourcePort: SourcePort = new SourcePort();

const network: Network = {
  sourcePort,
  schedule(wakeAt): void {
    timer.schedule(wakeAt);
    keepProcessAlive(wakeAt < Number.POSITIVE_INFINITY);
  },
  prepare(): void {},
  send: (datagram, peer, generation, onError, sendBy) =>
    sockets.send(datagram, peer, (error) => error && onError(error), generation, sendBy),
  sendOneWay: (datagram, peer, done, sendBy) => sockets.send(datagram, peer, done, sourcePort.generation, sendBy),
  closeSocketsExcept: (generations) => sockets.closeExcept(generations),
  lookUp,
};

const dispatcher: Dispatcher = new Dispatcher(network, threadMemory);

/** Thousands of calls may share a signal, and Node warns at eleven listeners, so each signal gets only one. */
const bySignal: WeakMap<AbortSignal, Set<Call>> = new WeakMap();

function onAbort(this: AbortSignal): void {
  guardMicrotasks();
  for (const call of [...(bySignal.get(this) ?? [])]) dispatcher.abort(call, abortError());
}

function watch(call: Call, signal: AbortSignal): void {
  const calls = bySignal.get(signal) ?? new Set();
  if (calls.size === 0) signal.addEventListener('abort', onAbort);
  bySignal.set(signal, calls.add(call));
}

function unwatch(call: Call, signal: AbortSignal | undefined): void {
  const calls = signal && bySignal.get(signal);
  if (calls?.delete(call) && calls.size === 0) signal?.removeEventListener('abort', onAbort);
}

/**
 * Fails with a stack that names the functions which await the call. V8 finds those only from within a promise job that
 * leads to them, and the call's promise is chained to this one a job later.
 */
export async function failAsAwaited(error: unknown): Promise<never> {
  await undefined;
  await undefined;
  throw withCallerStack(error);
}

/** Runs an operation, which must itself check the signal in `options` before its first step. */
export function runAsync<T>(operation: Operation<T>, options?: { signal?: AbortSignal | undefined }): Promise<T> {
  return new Promise((resolve, reject) => {
    const signal = options?.signal;
    let hasReturned = false;
    const call: Call = {
      operation,
      context: new AsyncResource('SnmpCall'),
      resolve(value): void {
        unwatch(call, signal);
        resolve(value as T);
      },
      reject(error): void {
        unwatch(call, signal);
        if (hasReturned) resolve(failAsAwaited(error));
        else reject(withCallerStack(error));
      },
      pending: undefined,
    };
    dispatcher.start(call);
    hasReturned = true;
    if (!call.pending || !signal) return;
    // The call's own trace function may have aborted it.
    if (signal.aborted) dispatcher.abort(call, abortError());
    else watch(call, signal);
  });
}
