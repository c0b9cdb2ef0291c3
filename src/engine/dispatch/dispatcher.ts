// Runs operations. It hands their steps to the scheduler, sends when the scheduler says so, and finds the request that
// a datagram answers by its id. A driver gives it a network, reports datagrams, and calls `onTimer` when asked to.
import { now } from '../../common/clock.ts';
import type { SnmpError } from '../../common/error.ts';
import { SmallMap, SmallSet } from '../../common/small-map.ts';
import { type Action, type Cause, type Scheduled, Scheduler } from '../timing/scheduler.ts';
import { type Arrival, arrivalOf } from './arrival.ts';
import type { Lookup, Network } from './network.ts';
import type { ExchangeStep, Operation, Step } from './operation.ts';
import { Strays } from './strays.ts';

/** An operation, and who waits for it. */
export interface Call {
  readonly operation: Operation<unknown>;
  /** The caller's asynchronous context, in which callbacks such as a trace function must run. */
  readonly context?: { runInAsyncScope<T>(work: () => T): T };
  resolve(value: unknown): void;
  reject(error: unknown): void;
  /** The dispatcher's own. */
  pending: Pending | undefined;
}

/** The step that a call waits for. */
interface Pending {
  readonly call: Call;
  readonly step: Step;
  readonly request: Scheduled<Call>;
  lookup: Lookup | undefined;
  /** The socket that all its attempts leave from, once it has made one. */
  generation: number | undefined;
  /** How many strays had come when it was first sent, and when its trace was last shown one. */
  straysBefore: number;
  straysTraced: number;
}

function inContext<T>({ context }: Call, work: () => T): T {
  return context ? context.runInAsyncScope(work) : work();
}

export class Dispatcher {
  private readonly network: Network;
  private readonly scheduler: Scheduler<Call> = new Scheduler();
  private readonly waiting: SmallSet<Pending> = new SmallSet();
  private readonly byId: SmallMap<number, Pending> = new SmallMap();
  private readonly strays: Strays = new Strays();
  /** A user's callback may start or abort calls. What follows from that waits here until the callback has returned. */
  private deferred: (() => void)[] | undefined = undefined;

  constructor(network: Network) {
    this.network = network;
  }

  /** Runs the operation up to its first step at once, so that it has read its arguments when this returns. */
  start(call: Call): void {
    const begin = (): void => this.advance(call, () => call.operation.next());
    if (this.deferred) begin();
    else this.handle(begin);
  }

  /** Throws an error into a call, unless it has ended. */
  abort(call: Call, error: SnmpError): void {
    this.handle(() => call.pending && this.fail(call.pending, error));
  }

  onDatagram(bytes: Buffer, address: string, port: number): void {
    if (this.waiting.size === 0) return;
    this.handle(() => {
      const time = now();
      const arrival = arrivalOf(bytes, address, port);
      const pending = arrival.id === undefined ? undefined : this.byId.get(arrival.id);
      if (pending) this.receive(pending, arrival, time);
      else this.receiveStray(arrival, time);
    });
  }

  /** Every datagram that arrived before `readUpTo` has been reported. */
  onTimer(readUpTo: number): void {
    this.handle(() => this.scheduler.onTimer(now(), readUpTo));
  }

  /** Handles an event, and then does all that the scheduler asks for. */
  private handle(event: () => void): void {
    if (this.deferred) {
      this.deferred.push(event);
      return;
    }
    const events = [event];
    this.deferred = events;
    try {
      for (;;) {
        for (let next = events.shift(); next; next = events.shift()) next();
        const action = this.scheduler.poll(now());
        if (!action) break;
        this.perform(action);
      }
    } finally {
      this.deferred = undefined;
    }
    if (this.waiting.size === 0) this.strays.clear();
    this.network.schedule(this.scheduler.wakeAt);
  }

  private perform(action: Action<Call>): void {
    const pending = action.request.owner.pending as Pending;
    this.guard(pending, () =>
      action.kind === 'send' ? this.send(pending, action.isLast, action.sendBy) : this.giveUp(pending, action.cause),
    );
  }

  private send(pending: Pending, isLast: boolean, sendBy: number): void {
    const { request } = pending;
    const step = pending.step as ExchangeStep;
    const known = step.knownResult();
    if (known !== undefined) {
      this.resume(pending, known);
      return;
    }
    if (pending.generation === undefined) {
      pending.generation = this.network.sourcePort.acquire();
      pending.straysBefore = this.strays.count;
      pending.straysTraced = this.strays.count;
    }
    this.traceStray(pending);
    const datagram = step.encode(isLast);
    // Deriving a key, or a user's trace function, can take long.
    const time = now();
    if (!datagram || time >= sendBy) {
      this.scheduler.onNotSent(request, time);
      return;
    }
    this.byId.set(step.ids.at(-1) as number, pending);
    step.sends++;
    this.network.send(datagram, step.peer, pending.generation, (error) =>
      this.handle(() => {
        step.sends--;
        this.fail(pending, error);
      }),
    );
    this.scheduler.onSent(request, time);
  }

  private receive(pending: Pending, arrival: Arrival, time: number): void {
    const step = pending.step as ExchangeStep;
    this.guard(pending, () => {
      this.traceStray(pending);
      const result = step.accept(arrival);
      if (result === undefined) return this.scheduler.onDatagram(time);
      this.scheduler.onAnswer(pending.request, step.isOnlyInLastDatagram(arrival.id as number), time);
      this.resume(pending, result);
    });
  }

  private receiveStray(arrival: Arrival, time: number): void {
    this.scheduler.onDatagram(time);
    this.strays.add(arrival);
    // A lone call's trace shows every stray as it comes. With more calls, that work would be multiplied by their number.
    const [only] = this.waiting.size === 1 ? this.waiting.keys() : [];
    if (only?.step.kind !== 'exchange') return;
    const { step } = only;
    only.straysTraced = this.strays.count;
    this.guard(only, () => step.traceReceived(arrival));
  }

  private traceStray(pending: Pending): void {
    const step = pending.step as ExchangeStep;
    const stray = this.strays.from(step.peer, pending.straysTraced);
    pending.straysTraced = this.strays.count;
    if (stray) step.traceReceived(stray);
  }

  private giveUp(pending: Pending, cause: Cause): never {
    const { step, lookup, generation, straysBefore } = pending;
    if (step.kind === 'lookup') throw step.failure(lookup?.wasQueued ?? false);
    if (step.kind === 'send') throw step.failure();
    this.traceStray(pending);
    const stray = this.strays.from(step.peer, straysBefore);
    if (generation !== undefined && cause === 'silence' && stray?.kind !== 'late') {
      const open = this.network.sourcePort.onSilence(generation);
      if (open) this.network.closeSocketsExcept(open);
    }
    throw step.failure(cause, stray);
  }

  /** Does some work for a step in its caller's context, and ends the step with whatever that throws. */
  private guard(pending: Pending, work: () => void): void {
    try {
      inContext(pending.call, work);
    } catch (error) {
      this.fail(pending, error);
    }
  }

  private resume(pending: Pending, result: unknown): void {
    if (this.endStep(pending)) this.advance(pending.call, () => pending.call.operation.next(result));
  }

  private fail(pending: Pending, error: unknown): void {
    if (this.endStep(pending)) this.advance(pending.call, () => pending.call.operation.throw(error));
  }

  /** False if the step has already ended. */
  private endStep(pending: Pending): boolean {
    const { call, step, request, lookup } = pending;
    if (call.pending !== pending) return false;
    call.pending = undefined;
    this.waiting.delete(pending);
    this.scheduler.remove(request, now());
    if (step.kind === 'exchange') for (const id of step.ids) this.byId.delete(id);
    if (pending.generation !== undefined) this.network.sourcePort.release(pending.generation);
    lookup?.cancel();
    return true;
  }

  /** Runs an operation up to its next step, and begins that. */
  private advance(call: Call, run: () => IteratorResult<Step, unknown>): void {
    let result: IteratorResult<Step, unknown>;
    try {
      result = inContext(call, run);
    } catch (error) {
      call.reject(error);
      return;
    }
    if (result.done) call.resolve(result.value);
    else this.beginStep(call, result.value);
  }

  private beginStep(call: Call, step: Step): void {
    try {
      this.network.prepare(step.limit);
    } catch (error) {
      this.advance(call, () => call.operation.throw(error));
      return;
    }
    const pending: Pending = {
      call,
      step,
      request: this.scheduler.add(call, step, step.kind === 'exchange' ? step.peer.label : undefined, now()),
      lookup: undefined,
      generation: undefined,
      straysBefore: this.strays.count,
      straysTraced: this.strays.count,
    };
    call.pending = pending;
    this.waiting.add(pending);
    if (step.kind === 'lookup')
      pending.lookup = this.network.lookUp(step.name, step.needsIpv6, (address) =>
        this.handle(() => (typeof address === 'string' ? this.resume(pending, address) : this.fail(pending, address))),
      );
    else if (step.kind === 'send')
      this.network.sendOneWay(step.datagram, step.peer, (error) =>
        this.handle(() => (error ? this.fail(pending, error) : this.resume(pending, undefined))),
      );
  }
}
