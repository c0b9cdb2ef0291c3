// Runs operations on this thread's event loop. All share two sockets and one timer; a reply finds its task by its id.
import { now } from '../common/clock.ts';
import type { SnmpError } from '../common/error.ts';
import type { Endpoint } from '../engine/endpoint.ts';
import { abortError } from '../engine/route.ts';
import { arrivalOf, isFrom, type Operation, type Outcome, type Step } from '../engine/steps.ts';
import { Alarm } from './alarm.ts';
import { type Parcel, pace, SENDS_PER_TURN, settle } from './pacer.ts';
import { resolveName } from './resolver.ts';
import { ClientSockets } from './udp.ts';

interface Task {
  operation: Operation<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
  /** What it waits for; undefined once it has ended. */
  step: Step | undefined;
  ids: number[];
  parcel: Parcel | undefined;
  signal: AbortSignal | undefined;
}

/** With many tasks, sweeps are this many milliseconds apart at least, so that they cannot dominate. */
const SWEEP_GAP = 5;

const tasks: Set<Task> = new Set();
const byId: Map<number, Task> = new Map();
const bySignal: WeakMap<AbortSignal, Set<Task>> = new WeakMap();
const lookups: Map<string, Promise<string>> = new Map();

const sockets: ClientSockets = new ClientSockets((bytes, { address, port }) => {
  const arrival = arrivalOf(bytes, address, port);
  if (arrival.id !== undefined) {
    const task = byId.get(arrival.id);
    if (task?.step?.kind === 'listen') advance(task, arrival);
    return;
  }
  // What cannot be decoded has no id, so it concerns everyone who waits for its sender.
  for (const task of [...tasks])
    if (task.step?.kind === 'listen' && isFrom(arrival, task.step.peer)) advance(task, arrival);
});

const alarm: Alarm = new Alarm(() => {
  const time = now();
  let next = Number.POSITIVE_INFINITY;
  for (const task of [...tasks]) {
    if (task.step && task.step.until <= time) advance(task, undefined);
    else if (task.step) next = Math.min(next, task.step.until);
  }
  if (tasks.size > 0) alarm.ringBy(Math.max(next, time + SWEEP_GAP));
});

function onAbort(this: AbortSignal): void {
  for (const task of [...(bySignal.get(this) ?? [])]) advance(task, undefined, abortError());
}

// One listener for each signal: thousands of calls may share one, and Node warns at eleven listeners.
function watch(task: Task, signal: AbortSignal): void {
  const group = bySignal.get(signal) ?? new Set();
  if (group.size === 0) signal.addEventListener('abort', onAbort);
  bySignal.set(signal, group.add(task));
  task.signal = signal;
}

function end(task: Task): void {
  const { signal } = task;
  task.step = undefined;
  tasks.delete(task);
  for (const id of task.ids) if (byId.get(id) === task) byId.delete(id);
  if (task.parcel) settle(task.parcel);
  if (tasks.size === 0) alarm.release();
  const group = signal && bySignal.get(signal);
  if (group?.delete(task) && group.size === 0) signal?.removeEventListener('abort', onAbort);
}

function send(task: Task, datagram: Buffer, peer: Endpoint): void {
  sockets.send(datagram, peer, (error) => error && advance(task, undefined, error));
}

function lookUp(task: Task, name: string): void {
  const { step } = task;
  let lookup = lookups.get(name);
  if (!lookup) {
    lookup = resolveName(name);
    lookups.set(name, lookup);
    const shared = lookup;
    const forget = (): boolean => lookups.get(name) === shared && lookups.delete(name);
    // Calls made together share one lookup, but one that hangs must not hold up later calls too.
    setImmediate(forget);
  }
  lookup.then(
    (address) => task.step === step && advance(task, address),
    (error: SnmpError) => task.step === step && advance(task, undefined, error),
  );
}

function perform(task: Task, step: Step): void {
  task.step = step;
  alarm.ringBy(step.until);
  if (step.kind === 'resolve') {
    lookUp(task, step.name);
    return;
  }
  const { datagram, peer, id } = step;
  if (!datagram) return;
  byId.set(id, task);
  task.ids.push(id);
  if (task.parcel) settle(task.parcel);
  task.parcel = tasks.size > SENDS_PER_TURN ? pace(peer.label, () => send(task, datagram, peer)) : undefined;
  if (!task.parcel) send(task, datagram, peer);
}

function advance(task: Task, outcome: Outcome, failure?: SnmpError): void {
  if (!tasks.has(task)) return;
  try {
    const result = failure ? task.operation.throw(failure) : task.operation.next(outcome);
    if (result.done) {
      end(task);
      task.resolve(result.value);
    } else {
      perform(task, result.value);
    }
  } catch (error) {
    end(task);
    task.reject(error);
  }
}

/** Runs an operation, which must itself check the signal in `options` before its first step. */
export function runAsync<T>(operation: Operation<T>, options?: { signal?: AbortSignal | undefined }): Promise<T> {
  return new Promise((resolve, reject) => {
    const task: Task = { operation, resolve, reject, step: undefined, ids: [], parcel: undefined, signal: undefined };
    tasks.add(task);
    advance(task, undefined);
    if (task.step && options?.signal) watch(task, options.signal);
  });
}
