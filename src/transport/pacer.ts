// Spreads a burst of requests so that no socket buffer overflows. Ours is safe because a turn of the event loop sends
// fewer datagrams than it can read; an agent's is safe because it gets a window. Each agent has a lane of its own, so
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

interface Lane {
  key: string;
  waiting: Queue<Parcel>;
  unanswered: Set<Parcel>;
  /** How many of its parcels are not settled. */
  open: number;
  inLine: boolean;
  /** When its full window is written off; 0 if no timer is set for that. */
  stallsAt: number;
}

/** A datagram in the pacer's care. */
export interface Parcel {
  lane: Lane;
  /** Undefined once it is settled. */
  send: (() => void) | undefined;
  /** The pacer's lost time when the parcel came, and when it was sent. */
  lostBefore: number;
  lostUntilSent: number | undefined;
}

const lanes: Map<string, Lane> = new Map();
const line: Queue<Lane> = new Queue();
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

function checkStall(lane: Lane): void {
  if (lane.stallsAt > now()) {
    later(lane.stallsAt - now(), () => checkStall(lane));
    return;
  }
  lane.stallsAt = 0;
  lane.unanswered.clear();
  review(lane);
}

function review(lane: Lane): void {
  if (lane.inLine || lane.waiting.size === 0 || lane.open === 0) return;
  if (lane.unanswered.size >= WINDOW) {
    if (lane.stallsAt === 0) later(STALL, () => checkStall(lane));
    lane.stallsAt = now() + STALL;
    return;
  }
  lane.inLine = true;
  line.push(lane);
  if (!pumping) later(0, pump);
  pumping = true;
}

function pump(): void {
  for (let sent = 0; sent < SENDS_PER_TURN && line.size > 0; ) {
    const lane = line.shift() as Lane;
    const parcel = lane.waiting.shift() as Parcel;
    if (parcel.send) {
      lane.unanswered.add(parcel);
      parcel.lostUntilSent = lost;
      parcel.send();
      sent++;
    }
    lane.inLine = false;
    review(lane);
  }
  pumping = line.size > 0;
  if (pumping) later(0, pump);
}

/** Calls `send` when it is this agent's turn. Every parcel must be settled. */
export function pace(agent: string, send: () => void): Parcel {
  let lane = lanes.get(agent);
  if (!lane) {
    lane = { key: agent, waiting: new Queue(), unanswered: new Set(), open: 0, inLine: false, stallsAt: 0 };
    lanes.set(agent, lane);
  }
  const parcel = { lane, send, lostBefore: lost, lostUntilSent: undefined };
  lane.open++;
  lane.waiting.push(parcel);
  review(lane);
  return parcel;
}

/** Says that a parcel was answered, or is no longer wanted. */
export function settle(parcel: Parcel): void {
  const { lane } = parcel;
  parcel.send = undefined;
  lane.unanswered.delete(parcel);
  if (--lane.open > 0) review(lane);
  else lanes.delete(lane.key);
}

/** For how many milliseconds a busy thread kept a parcel from being sent. That time is not the agent's. */
export function delayOf({ lostBefore, lostUntilSent = lost }: Parcel): number {
  return lostUntilSent - lostBefore;
}
