// Decides when each request is sent, retransmitted and given up. It does no I/O and reads no clock: it is told what
// happened and when, `poll` says what to do next, and `wakeAt` says when to call `onTimer`.
//
//   add -> queued -> (poll: send) -> onSent -> in flight -> onAnswer -> remove
//            ^                                     |
//            +---------- its pause ends -----------+        time-out passes -> (poll: give up) -> remove
//
// A queued request waits for room in its agent's send window, and for credit, which keeps us from sending faster than
// we read. Agents take turns, so a dead one holds up no other. The time-out runs all the while.
import { Queue, remember } from '../../common/collections.ts';
import { SmallMap, SmallSet } from '../../common/small-map.ts';
import { type Cause, causeOf } from './cause.ts';
import { HEARTBEAT_MS, ReceiveProgress } from './receive-progress.ts';
import {
  type Conditions,
  isCostlyToLose,
  jitterFor,
  lastSendTime,
  NEVER,
  retransmitTime,
  windowWaitMs,
} from './retransmit.ts';
import type {
  Peer,
  RoundTrips,
  Scheduled,
  ScheduledRequest,
  ScheduledTask,
  Transmission,
  Transmitting,
} from './scheduled.ts';
import { SendWindow } from './send-window.ts';
import type { TimeLimit } from './time-limit.ts';

/** So many datagrams may follow a turn of the event loop that leaves the socket empty, and one more each that is read. */
const MAX_CREDIT = 128;
/** Looking for what is due takes time in proportion to the requests, so it is done no more often than this. */
const SWEEP_INTERVAL_MS = 5;
const POSTPONE_MS = 100;
/** One quick answer does not show that an agent is quick for every object. */
const RTT_DECAY = 0.875;
/** A datagram that later ones have overtaken counts as lost once it is so many round trips old. */
const LOST_AFTER_RTTS = 1.5;

/**
 * What to do next. A send must be followed by `onSent`, `postpone` or `remove`, and must not happen after `sendBy`.
 * `isLast` says that no later attempt could be answered in time.
 */
export type Action<Request, Task> =
  | { kind: 'send'; entry: ScheduledRequest<Request>; isLast: boolean; sendBy: number }
  | { kind: 'give up'; entry: ScheduledRequest<Request>; cause: Cause }
  | { kind: 'give up task'; entry: ScheduledTask<Task> };

/** The schedule of all the requests that share a socket, and of the tasks beside them. */
export class Scheduler<Request, Task> {
  private readonly entries: SmallSet<Scheduled<Request, Task>> = new SmallSet();
  private readonly peers: SmallMap<string, Peer<Request>> = new SmallMap();
  /** The peers that have a request queued and room for it, in the order of their turns. */
  private readonly ready: Queue<Peer<Request>> = new Queue();
  private readonly expired: Queue<Scheduled<Request, Task>> = new Queue();
  private readonly progress: ReceiveProgress = new ReceiveProgress();
  private credit: number = MAX_CREDIT;
  /** No entry or window needs attention before this moment. */
  private dueAt: number = NEVER;
  private readonly roundTrips: RoundTrips;

  constructor(roundTrips: RoundTrips) {
    this.roundTrips = roundTrips;
  }

  get isIdle(): boolean {
    return this.entries.size === 0;
  }

  /** Its entry, if it has exactly one. */
  get onlyEntry(): Scheduled<Request, Task> | undefined {
    return this.entries.size === 1 ? this.entries.keys()[0] : undefined;
  }

  /** When to call `onTimer`. A moment in the past stands for the next turn of the event loop. */
  get wakeAt(): number {
    if (this.isIdle) return NEVER;
    return this.ready.size > 0 ? 0 : Math.min(this.dueAt, this.progress.lastTurnAt + HEARTBEAT_MS);
  }

  /** Takes a request for the agent at `label`, which is its address and port. */
  addRequest(owner: Request, policy: Transmitting, label: string, now: number): ScheduledRequest<Request> {
    const request: ScheduledRequest<Request> = {
      kind: 'request',
      owner,
      limit: policy.limit,
      addedAt: now,
      policy,
      peer: this.join(label),
      state: 'queued',
      sendAt: now,
    };
    if (isCostlyToLose(policy)) request.peer.costlyToLose++;
    this.add(request);
    this.enqueue(request);
    return request;
  }

  addTask(owner: Task, limit: TimeLimit, now: number): ScheduledTask<Task> {
    const task: ScheduledTask<Task> = { kind: 'task', owner, limit, addedAt: now };
    this.add(task);
    return task;
  }

  /** Every entry must be removed, however it ends. */
  remove(entry: Scheduled<Request, Task>, now: number): void {
    this.progress.detectStall(now);
    this.entries.delete(entry);
    if (entry.kind === 'task') return;
    entry.state = 'ended';
    if (isCostlyToLose(entry.policy)) entry.peer.costlyToLose--;
    if (--entry.peer.requests === 0) this.peers.delete(entry.peer.label);
    else this.review(entry.peer);
  }

  /** The next thing to do, if there is one. */
  poll(now: number): Action<Request, Task> | undefined {
    if (!this.isIdle) this.progress.detectStall(now);
    if (this.dueAt <= this.progress.readUpTo) this.sweep(now);
    if (this.dueAt <= now && this.progress.startDrain(now)) this.sweep(now);
    for (let entry = this.expired.shift(); entry; entry = this.expired.shift()) {
      if (!this.entries.has(entry)) continue;
      if (entry.kind === 'task') return { kind: 'give up task', entry };
      return { kind: 'give up', entry, cause: causeOf(entry, this.progress.stall) };
    }
    while (this.credit > 0) {
      const peer = this.ready.shift();
      if (!peer) break;
      peer.isReady = false;
      const action = this.nextSend(peer, now);
      if (action) return action;
    }
    return undefined;
  }

  /** `datagram` has just become the last that the request has sent. Its time and number are filled in here. */
  onSent(request: ScheduledRequest<Request>, datagram: Transmission, now: number): void {
    const { peer, policy } = request;
    this.credit--;
    datagram.sentAt = now;
    datagram.sequence = peer.window.onSent(now, windowWaitMs(policy.limit, this.rttOf(peer)), peer.costlyToLose > 0);
    const conditions = this.conditions(peer, datagram.sequence);
    this.wait(request, 'in flight', retransmitTime(policy, policy.sent.length - 1, now, conditions));
  }

  /** For a request that could not be sent just now. */
  postpone(request: ScheduledRequest<Request>, now: number): void {
    this.wait(request, 'postponed', now + POSTPONE_MS);
  }

  /** Which of the copies that share an id an answer counts for: the first that does not seem to have been lost. */
  answeredCopy<Copy extends Transmission>(
    { peer }: ScheduledRequest<Request>,
    copies: Copy[],
    now: number,
  ): Copy | undefined {
    const isLost = ({ sequence, sentAt }: Copy): boolean =>
      sequence <= peer.window.acknowledged && now - sentAt > this.rttOf(peer) * LOST_AFTER_RTTS;
    return copies.find((copy) => !isLost(copy)) ?? copies.at(-1);
  }

  onAnswer({ peer }: ScheduledRequest<Request>, { sentAt, sequence }: Transmission, now: number): void {
    this.onDatagram(now, sentAt);
    peer.window.onAnswer(now, sequence);
    if (this.progress.isTimely(sentAt)) {
      remember(this.roundTrips, peer.label, Math.max(now - sentAt, this.rttOf(peer) * RTT_DECAY));
      peer.window.onRttSample(now - sentAt, peer.queue.size > 0);
    }
    this.review(peer);
  }

  /** The agent at `label` has answered a request that has ended, so it is still working through our datagrams. */
  onLateAnswer(label: string, now: number): void {
    const window = this.peers.get(label)?.window;
    if (!window) return;
    window.onLateAnswer(now);
    // An agent that has fallen behind may never answer in time again, so its pace stands in for an unknown round trip.
    if (window.answerGapMs < NEVER && !this.roundTrips.has(label)) remember(this.roundTrips, label, window.answerGapMs);
  }

  /** For a datagram that is not an answer. */
  onDatagram(now: number, requestSentAt: number = NEVER): void {
    this.progress.onDatagram(now, requestSentAt);
    this.credit = Math.min(this.credit + 1, MAX_CREDIT);
  }

  /** Every datagram that arrived before `readUpTo` has been reported. */
  onTimer(now: number, readUpTo: number): void {
    if (readUpTo > this.progress.readUpTo) this.credit = MAX_CREDIT;
    if (!this.isIdle) this.progress.onTimer(now, readUpTo);
  }

  private add(entry: Scheduled<Request, Task>): void {
    if (this.isIdle) {
      this.progress.resume(entry.limit, entry.addedAt);
      this.credit = MAX_CREDIT;
      this.dueAt = NEVER;
    }
    this.entries.add(entry);
    this.dueAt = Math.min(this.dueAt, entry.limit.endsAt);
  }

  private rttOf({ label }: Peer<Request>): number {
    return this.roundTrips.get(label) ?? 0;
  }

  /** What the pause after the datagram with this sequence number depends on. */
  private conditions(peer: Peer<Request>, sequence: number, rttMs: number = this.rttOf(peer)): Conditions {
    return { rttMs, jitter: peer.requests > 1 ? jitterFor(sequence) : 1 };
  }

  private join(label: string): Peer<Request> {
    let peer = this.peers.get(label);
    if (!peer) {
      peer = { label, window: new SendWindow(), queue: new Queue(), requests: 0, costlyToLose: 0, isReady: false };
      this.peers.set(label, peer);
    }
    peer.requests++;
    return peer;
  }

  private enqueue(request: ScheduledRequest<Request>): void {
    request.state = 'queued';
    request.peer.queue.push(request);
    this.review(request.peer);
  }

  private wait(request: ScheduledRequest<Request>, state: 'in flight' | 'postponed', sendAt: number): void {
    request.state = state;
    request.sendAt = sendAt;
    this.dueAt = Math.min(this.dueAt, sendAt);
    this.review(request.peer);
  }

  /** Gives a peer with queued requests its next turn, or waits for its window to open. */
  private review(peer: Peer<Request>): void {
    if (peer.isReady || peer.queue.size === 0) return;
    peer.isReady = !peer.window.isFull;
    if (peer.isReady) this.ready.push(peer);
    else this.dueAt = Math.min(this.dueAt, peer.window.reopensAt);
  }

  /** The first request in a peer's queue that may still be sent. */
  private nextSend(peer: Peer<Request>, now: number): Action<Request, Task> | undefined {
    for (let entry = peer.queue.shift(); entry; entry = peer.queue.shift()) {
      if (entry.state !== 'queued') continue;
      this.allowForStall(entry);
      const { policy, limit } = entry;
      const conditions = this.conditions(peer, peer.window.sent + 1);
      // Once a set has left, it may have run, and withholding its retries on an estimate prevents nothing.
      const sendBy = lastSendTime(policy, policy.sent.length === 0 ? conditions.rttMs : 0);
      const nextAt = retransmitTime(policy, policy.sent.length, now, conditions);
      if (now < sendBy) return { kind: 'send', entry, sendBy, isLast: nextAt + conditions.rttMs >= limit.endsAt };
      entry.state = 'abandoned';
      entry.sendAt = NEVER;
    }
    return undefined;
  }

  /** Extends a time limit if a stall of the event loop has delayed what was due. */
  private allowForStall(entry: Scheduled<Request, Task>): void {
    const { stall } = this.progress;
    const dueAt = entry.kind === 'request' ? entry.sendAt : entry.addedAt;
    if (dueAt < stall.to + HEARTBEAT_MS) entry.limit.extendAfter(stall);
  }

  /** Attends to all that is due. What waits for an answer is due only once the socket has been read up to that moment. */
  private sweep(now: number): void {
    const { readUpTo } = this.progress;
    let next = NEVER;
    for (const entry of this.entries.keys()) {
      const { limit } = entry;
      const time = entry.kind === 'request' && entry.policy.sent.length === 0 ? now : readUpTo;
      if (entry.kind === 'request') next = Math.min(next, this.enqueueIfDue(entry, time), this.reopenIfDue(entry.peer));
      if (limit.endsAt <= time) this.allowForStall(entry);
      if (limit.endsAt <= time) this.expired.push(entry);
      else next = Math.min(next, limit.endsAt);
    }
    this.dueAt = Math.max(next, readUpTo + SWEEP_INTERVAL_MS);
  }

  /** Reopens a window that has waited long enough. Returns when it will have, if requests are queued behind it. */
  private reopenIfDue(peer: Peer<Request>): number {
    if (peer.window.reopensAt <= this.progress.readUpTo) peer.window.reopen();
    this.review(peer);
    return peer.queue.size > 0 ? peer.window.reopensAt : NEVER;
  }

  /** Queues a request's next attempt if it is due. Returns when it will be, if that is later. */
  private enqueueIfDue(request: ScheduledRequest<Request>, time: number): number {
    if (request.state !== 'in flight' && request.state !== 'postponed') return NEVER;
    if (request.sendAt <= time) this.restartPause(request);
    if (request.sendAt > time) return request.sendAt;
    this.enqueue(request);
    return NEVER;
  }

  /** While the agent answers the datagrams before a request's, each answer restarts its pause (RFC 6298 section 5.3). */
  private restartPause(request: ScheduledRequest<Request>): void {
    const { policy, peer } = request;
    const last = policy.sent.at(-1);
    if (!last || !peer.window.isBehindOthers(last)) return;
    // The round trip includes the wait in the agent's queue, which is over when the request's turn comes.
    const conditions = this.conditions(peer, last.sequence, Math.min(this.rttOf(peer), peer.window.answerGapMs));
    request.sendAt = retransmitTime(policy, policy.sent.length - 1, peer.window.lastAnswerAt, conditions);
  }
}
