// Runs operations. It hands their steps to the scheduler, sends when the scheduler says so, and finds the request that
// a datagram answers by its id. A driver gives it a network, reports datagrams, and calls `onTimer` when asked to.
import { now } from '../../common/clock.ts';
import type { SnmpError } from '../../common/error.ts';
import { SmallMap } from '../../common/small-map.ts';
import type { Message } from '../../protocol/message.ts';
import { endpoint } from '../address/endpoint.ts';
import type { EngineMemory } from '../memory.ts';
import type { Cause } from '../timing/cause.ts';
import { type Action, Scheduler } from '../timing/scheduler.ts';
import { type Arrival, arrivalOf } from './arrival.ts';
import type { Call, Exchange, Pending, PendingExchange, Task } from './call.ts';
import type { Network } from './network.ts';
import type { Attempt, ExchangeStep, Step, TaskStep } from './operation.ts';
import { Strays } from './strays.ts';

function inContext<T>({ context }: Call, work: () => T): T {
  return context ? context.runInAsyncScope(work) : work();
}

export class Dispatcher {
  private readonly network: Network;
  private readonly memory: EngineMemory;
  private readonly scheduler: Scheduler<Exchange, Task>;
  private readonly byId: SmallMap<number, PendingExchange> = new SmallMap();
  private readonly strays: Strays = new Strays();
  /** A user's callback may start or abort calls. What follows from that waits here until the callback has returned. */
  private deferred: (() => void)[] | undefined = undefined;

  constructor(network: Network, memory: EngineMemory) {
    this.network = network;
    this.memory = memory;
    this.scheduler = new Scheduler(memory.roundTrips);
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
    if (this.scheduler.isIdle) return;
    this.handle(() => {
      const time = now();
      const arrival = arrivalOf(bytes, address, port);
      const pending = arrival.id === undefined ? undefined : this.byId.get(arrival.id);
      const copies = pending?.owner.step.sent.filter(({ id }) => id === arrival.id) ?? [];
      const attempt = pending && this.scheduler.answeredCopy(pending, copies, time);
      if (pending && attempt) this.receive(pending, attempt, arrival, time);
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
    if (this.scheduler.isIdle) this.strays.clear();
    this.network.schedule(this.scheduler.wakeAt);
  }

  private perform(action: Action<Exchange, Task>): void {
    this.guard(action.entry, () => {
      if (action.kind === 'send') return this.send(action.entry, action.isLast, action.sendBy);
      if (action.kind === 'give up') throw this.timeOut(action.entry.owner, action.cause);
      const { step, lookup } = action.entry.owner;
      if (step.kind === 'sleep') return this.resume(action.entry, undefined);
      throw step.failure(lookup?.wasQueued ?? false);
    });
  }

  private send(pending: PendingExchange, isLast: boolean, sendBy: number): void {
    const exchange = pending.owner;
    const { step } = exchange;
    const known = step.knownResult();
    if (known !== undefined) {
      this.resume(pending, known);
      return;
    }
    if (exchange.generation === undefined) {
      exchange.generation = this.network.sourcePort.acquire();
      exchange.straysBefore = this.strays.count;
      exchange.straysTraced = this.strays.count;
    }
    this.traceStray(exchange);
    const attempt = step.nextAttempt(isLast, (isShort) => this.newId(pending, isShort));
    const datagram = attempt && step.encode(attempt);
    // Deriving a key, or a user's trace function, can take long.
    const time = now();
    if (!attempt || !datagram || time >= sendBy) {
      this.scheduler.postpone(pending, time);
      return;
    }
    step.sent.push(attempt);
    const onError = (error: SnmpError): void =>
      this.handle(() => {
        step.sent.pop();
        this.fail(pending, error);
      });
    this.network.send(datagram, step.peer, exchange.generation, onError, sendBy);
    this.scheduler.onSent(pending, attempt, time);
  }

  private newId(pending: PendingExchange, isShort: boolean): number | undefined {
    const id = this.memory.ids.take(isShort, this.byId);
    if (id === undefined) return undefined;
    this.byId.set(id, pending);
    pending.owner.ids.push(id);
    return id;
  }

  private receive(pending: PendingExchange, attempt: Attempt, arrival: Arrival, time: number): void {
    const exchange = pending.owner;
    this.guard(pending, () => {
      this.traceStray(exchange);
      const result = exchange.step.accept(arrival, attempt);
      if (result === undefined) return this.scheduler.onDatagram(time);
      exchange.answered = attempt;
      this.scheduler.onAnswer(pending, attempt, time);
      this.resume(pending, result);
    });
  }

  private receiveStray(arrival: Arrival, time: number): void {
    this.scheduler.onDatagram(time);
    const { id, address, port } = arrival;
    const kind = id === undefined ? 'unknown' : this.memory.ids.countStray(id, arrival.message as Message);
    if (kind === 'late answer') this.scheduler.onLateAnswer(endpoint(address, port).label, time);
    this.strays.add(arrival, kind !== 'unknown');
    // A lone call's trace shows every stray as it comes. With more calls, that work would be multiplied by their number.
    const only = this.scheduler.onlyEntry;
    if (only?.kind !== 'request') return;
    only.owner.straysTraced = this.strays.count;
    this.guard(only, () => only.owner.step.traceReceived(arrival));
  }

  private traceStray(exchange: Exchange): void {
    const stray = this.strays.from(exchange.step.peer, exchange.straysTraced);
    exchange.straysTraced = this.strays.count;
    if (stray) exchange.step.traceReceived(stray);
  }

  /** The error for an exchange whose time is up. */
  private timeOut(exchange: Exchange, cause: Cause): SnmpError {
    const { step, generation, straysBefore } = exchange;
    this.traceStray(exchange);
    const stray = this.strays.from(step.peer, straysBefore);
    if (generation !== undefined && cause === 'silence' && stray?.kind !== 'late') {
      const open = this.network.sourcePort.onSilence(generation);
      if (open) this.network.closeSocketsExcept(open);
    }
    return step.failure(cause, stray);
  }

  /** Does some work for a step in its caller's context, and ends the step with whatever that throws. */
  private guard(pending: Pending, work: () => void): void {
    try {
      inContext(pending.owner.call, work);
    } catch (error) {
      this.fail(pending, error);
    }
  }

  private resume(pending: Pending, result: unknown): void {
    const { call } = pending.owner;
    if (this.endStep(pending)) this.advance(call, () => call.operation.next(result));
  }

  private fail(pending: Pending, error: unknown): void {
    const { call } = pending.owner;
    if (this.endStep(pending)) this.advance(call, () => call.operation.throw(error));
  }

  /** False if the step has already ended. */
  private endStep(pending: Pending): boolean {
    const { call } = pending.owner;
    if (call.pending !== pending) return false;
    call.pending = undefined;
    this.scheduler.remove(pending, now());
    if (pending.kind === 'request') this.release(pending.owner);
    else pending.owner.lookup?.cancel();
    return true;
  }

  private release({ ids, step, answered, generation }: Exchange): void {
    if (generation !== undefined) this.network.sourcePort.release(generation);
    for (const id of ids) {
      this.byId.delete(id);
      const copies = step.sent.reduce((count, attempt) => count + Number(attempt.id === id), 0);
      this.memory.ids.giveBack(id, id === answered?.id ? copies - 1 : copies, step.onLateAnswer);
    }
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
    const address = step.kind === 'lookup' && this.memory.addresses.get(step, now());
    if (address) {
      this.advance(call, () => call.operation.next(address));
      return;
    }
    try {
      this.network.prepare(step.limit);
    } catch (error) {
      this.advance(call, () => call.operation.throw(error));
      return;
    }
    if (step.kind === 'exchange') this.beginExchange(call, step);
    else this.beginTask(call, step);
  }

  private beginExchange(call: Call, step: ExchangeStep): void {
    const { count } = this.strays;
    const exchange: Exchange = {
      call,
      step,
      ids: [],
      generation: undefined,
      answered: undefined,
      straysBefore: count,
      straysTraced: count,
    };
    call.pending = this.scheduler.addRequest(exchange, step, step.peer.label, now());
  }

  private beginTask(call: Call, step: TaskStep): void {
    const pending = this.scheduler.addTask({ call, step, lookup: undefined }, step.limit, now());
    call.pending = pending;
    const done = (error?: SnmpError, address?: string): void =>
      this.handle(() => (error ? this.fail(pending, error) : this.resume(pending, address)));
    if (step.kind === 'send')
      this.guard(pending, () => this.network.sendOneWay(step.encode(), step.peer, done, step.limit.endsAt));
    else if (step.kind === 'lookup')
      pending.owner.lookup = this.network.lookUp(step.name, step.needsIpv6, (found) => {
        if (typeof found !== 'string') return done(found);
        this.memory.addresses.set(step, found, now());
        done(undefined, found);
      });
  }
}
