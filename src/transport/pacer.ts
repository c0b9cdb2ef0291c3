// Spreads a burst of requests so that no socket buffer overflows.
//
// Each peer has a queue of datagrams, and the peers with something to send take turns. Our own buffer is safe because
// one turn of the event loop sends fewer datagrams than it can read. A peer's buffer is safe because it gets a window:
// only so many datagrams may be unanswered. If a full window gets no answer for a moment, those count as lost and the
// next are sent. So a dead peer holds up no other, and its own calls still get their turn.
import { now } from '../common/clock.ts';
import { Queue } from '../common/collections.ts';
import { after } from './timers.ts';

/** Half of what libuv reads from a socket in one turn. */
const SENDS_PER_TURN = 16;
/** How many datagrams one peer may have unanswered. So many calls at once need no pacing. */
export const WINDOW = 64;
/** After so many milliseconds without an answer, a full window counts as lost. */
const STALL = 50;

interface PeerQueue {
  peer: string;
  waiting: Queue<PacedSend>;
  unanswered: Set<PacedSend>;
  /** How many of its datagrams are not settled. */
  open: number;
  isReady: boolean;
  /** When its full window counts as lost; 0 if no timer is set for that. */
  stallsAt: number;
}

/** A datagram in the pacer's care. */
export interface PacedSend {
  queue: PeerQueue;
  /** Undefined once it is settled. */
  send: (() => void) | undefined;
  /** It is dropped if its turn comes later than this. */
  sendBy: number;
  /** The value of `heldTime` when it was queued, and when it was sent. */
  heldBefore: number;
  heldUntilSent: number | undefined;
}

const queues: Map<string, PeerQueue> = new Map();
/** The peers that may send, in the order of their turns. */
const ready: Queue<PeerQueue> = new Queue();
let isPumping = false;
/** The sum of the milliseconds in which datagrams waited only because something else held the thread. */
let heldTime = 0;
let heldCountedAt = 0;

function later(milliseconds: number, callback: () => void): void {
  const due = now() + milliseconds;
  after(milliseconds, () => {
    const lateness = now() - Math.max(due, heldCountedAt);
    if (lateness > STALL) heldTime += lateness;
    heldCountedAt = now();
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
  if (queue.isReady || queue.waiting.size === 0 || queue.open === 0) return;
  if (queue.unanswered.size >= WINDOW) {
    if (queue.stallsAt === 0) later(STALL, () => checkStall(queue));
    queue.stallsAt = now() + STALL;
    return;
  }
  queue.isReady = true;
  ready.push(queue);
  if (!isPumping) later(0, pump);
  isPumping = true;
}

function pump(): void {
  for (let sent = 0; sent < SENDS_PER_TURN && ready.size > 0; ) {
    const queue = ready.shift() as PeerQueue;
    const paced = queue.waiting.shift() as PacedSend;
    if (paced.send && now() <= paced.sendBy + delayOf(paced)) {
      queue.unanswered.add(paced);
      paced.heldUntilSent = heldTime;
      paced.send();
      sent++;
    }
    queue.isReady = false;
    review(queue);
  }
  isPumping = ready.size > 0;
  if (isPumping) later(0, pump);
}

/** Calls `send` when it is this peer's turn, if that is by `sendBy`. The result must be settled. */
export function pace(peer: string, sendBy: number, send: () => void): PacedSend {
  let queue = queues.get(peer);
  if (!queue) {
    queue = { peer, waiting: new Queue(), unanswered: new Set(), open: 0, isReady: false, stallsAt: 0 };
    queues.set(peer, queue);
  }
  const paced = { queue, send, sendBy, heldBefore: heldTime, heldUntilSent: undefined };
  queue.open++;
  queue.waiting.push(paced);
  review(queue);
  return paced;
}

/** Says that a datagram was answered, or is no longer wanted. */
export function settle(paced: PacedSend): void {
  const { queue } = paced;
  paced.send = undefined;
  queue.unanswered.delete(paced);
  if (--queue.open > 0) review(queue);
  else queues.delete(queue.peer);
}

/** Whether a datagram has had its turn. */
export function isSent({ heldUntilSent }: PacedSend): boolean {
  return heldUntilSent !== undefined;
}

/** For how many milliseconds a busy thread kept a datagram from being sent. That time is not the agent's. */
export function delayOf({ heldBefore, heldUntilSent = heldTime }: PacedSend): number {
  return heldUntilSent - heldBefore;
}
