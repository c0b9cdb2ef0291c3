// Spreads a burst of requests so that no socket buffer overflows. Ours is safe because a turn of the event loop sends
// fewer datagrams than it can read; an agent's is safe because it gets a window. Each agent has a lane of its own, so
// a dead one holds up no other.
import { Queue } from '../common/collections.ts';

/** libuv reads up to 32 datagrams from a socket in one turn. */
export const SENDS_PER_TURN = 16;
const WINDOW = 64;
/** A full window without an answer for this many milliseconds is written off, and the next one is sent. */
const STALL = 50;

interface Lane {
  key: string;
  waiting: Queue<Parcel>;
  unanswered: Set<Parcel>;
  /** How many of its parcels are not settled. */
  open: number;
  inLine: boolean;
  stall: NodeJS.Timeout | undefined;
}

/** A datagram in the pacer's care. */
export interface Parcel {
  lane: Lane;
  /** Undefined once it is settled. */
  send: (() => void) | undefined;
}

const lanes: Map<string, Lane> = new Map();
const line: Queue<Lane> = new Queue();
let pumping = false;

function review(lane: Lane): void {
  if (lane.inLine || lane.waiting.size === 0) return;
  if (lane.unanswered.size >= WINDOW) {
    lane.stall ??= setTimeout(() => {
      lane.unanswered.clear();
      review(lane);
    }, STALL).unref();
    lane.stall.refresh();
    return;
  }
  lane.inLine = true;
  line.push(lane);
  if (!pumping) setImmediate(pump);
  pumping = true;
}

function pump(): void {
  for (let sent = 0; sent < SENDS_PER_TURN && line.size > 0; ) {
    const lane = line.shift() as Lane;
    const parcel = lane.waiting.shift() as Parcel;
    if (parcel.send) {
      lane.unanswered.add(parcel);
      parcel.send();
      sent++;
    }
    lane.inLine = false;
    review(lane);
  }
  pumping = line.size > 0;
  if (pumping) setImmediate(pump);
}

/** Calls `send` when it is this agent's turn. Every parcel must be settled. */
export function pace(agent: string, send: () => void): Parcel {
  let lane = lanes.get(agent);
  if (!lane) {
    lane = { key: agent, waiting: new Queue(), unanswered: new Set(), open: 0, inLine: false, stall: undefined };
    lanes.set(agent, lane);
  }
  const parcel = { lane, send };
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
  if (--lane.open > 0) {
    review(lane);
  } else {
    clearTimeout(lane.stall);
    lanes.delete(lane.key);
  }
}
