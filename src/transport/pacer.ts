// Spreads a burst of requests so that no socket buffer overflows. Ours is safe because a turn of the event loop sends
// fewer datagrams than it can read; an agent's is safe because it gets a window. Each agent has a queue of its own, so
// a dead one holds up no other.
import { now } from '../common/clock.ts';
import { Queue } from '../common/collections.ts';
import { after } from './timers.ts';

/** Half of what libuv reads from a socket in one turn. */
const SENDS_PER_TURN = 16;
/** How many datagrams one agent may have unanswered. So many calls at once need no pacing. */
export const WINDOW = 64;
/** A full window without an answer for this many milliseconds is written off, and the next one is sent. */
const STALL = 50;

interface PeerQueue {
  key: string;
  waiting: Queue<PacedSend>;
  unanswered: Set<PacedSend>;
  /** How many of its parcels are not settled. */
  open: number;
  inLine: boolean;
  /** When its full window is written off; 0 if no timer is set for that. */
  stallsAt: number;
}

/** A datagram in the pacer's care. */
export interface PacedSend {
  queue: PeerQueue;
  /** Undefined once it is settled. */
  send: (() => void) | undefined;
  /** The pacer's lost time when the parcel came, and when it was sent. */
  lostBefore: number;
  lostUntilSent: number | undefined;
}

const queues: Map<string, PeerQueue> = new Map();
const line: Queue<PeerQueue> = new Queue();
let pumping = false;
/** Milliseconds in which parcels waited only because something else held the thread. */
let lost = 0;
let lostCountedAt = 0;

function later(milliseconds: number, callback: () => void): void {
  const due = now() + milliseconds;
  after(milliseconds, () => {
    const lateness = now() - Math.max(due, lostCountedAt);
    if (lateness > STALL) lost += lateness;
    lostCountedAt = now();
    callback();
  });
}

function checkStall(queue: PeerQueue): void {
  if (queue.stallsAt > now()) {
    later(queue.stallsAt - now(), () => checkStall(queue));
    return;
  }
  queue.stallsAt = 0;
  queue.unanswered.clear();
  review(queue);
}

function review(queue: PeerQueue): void {
  if (queue.inLine || queue.waiting.size === 0 || queue.open === 0) return;
  if (queue.unanswered.size >= WINDOW) {
    if (queue.stallsAt === 0) later(STALL, () => checkStall(queue));
    queue.stallsAt = now() + STALL;
    return;
  }
  queue.inLine = true;
  line.push(queue);
  if (!pumping) later(0, pump);
  pumping = true;
}

function pump(): void {
  for (let sent = 0; sent < SENDS_PER_TURN && line.size > 0; ) {
    const queue = line.shift() as PeerQueue;
    const parcel = queue.waiting.shift() as PacedSend;
    if (parcel.send) {
      queue.unanswered.add(parcel);
      parcel.lostUntilSent = lost;
      parcel.send();
      sent++;
    }
    queue.inLine = false;
    review(queue);
  }
  pumping = line.size > 0;
  if (pumping) later(0, pump);
}

/** Calls `send` when it is this agent's turn. Every parcel must be settled. */
export function pace(agent: string, send: () => void): PacedSend {
  let queue = queues.get(agent);
  if (!queue) {
    queue = { key: agent, waiting: new Queue(), unanswered: new Set(), open: 0, inLine: false, stallsAt: 0 };
    queues.set(agent, queue);
  }
  const parcel = { queue, send, lostBefore: lost, lostUntilSent: undefined };
  queue.open++;
  queue.waiting.push(parcel);
  review(queue);
  return parcel;
}

/** Says that a parcel was answered, or is no longer wanted. */
export function settle(parcel: PacedSend): void {
  const { queue } = parcel;
  parcel.send = undefined;
  queue.unanswered.delete(parcel);
  if (--queue.open > 0) review(queue);
  else queues.delete(queue.key);
}

/** For how many milliseconds a busy thread kept a parcel from being sent. That time is not the agent's. */
export function delayOf({ lostBefore, lostUntilSent = lost }: PacedSend): number {
  return lostUntilSent - lostBefore;
}
