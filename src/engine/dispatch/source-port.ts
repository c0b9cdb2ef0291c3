// A firewall or a NAT can start to drop one flow and go on passing others. A poller whose source port never changed
// would then time out until it was restarted. So after a few time-outs, new requests leave from a new socket.

const TIME_OUTS_PER_SOCKET = 2;
/** An old socket stays open while a request waits on it. With so many open, no new one is made. */
const MAX_OPEN_SOCKETS = 16;

/** Which socket new requests leave from. Sockets are known by their generation, which counts from 0. */
export class SourcePort {
  generation: number = 0;
  private timeOuts: number = 0;
  /** How many requests wait on the socket of each generation. */
  private readonly requests: Map<number, number> = new Map();

  /** Gives the generation for all the attempts of a new request, which must release it when it ends. */
  acquire(): number {
    this.count(this.generation, 1);
    return this.generation;
  }

  release(generation: number): void {
    this.count(generation, -1);
  }

  /**
   * Counts a request that heard nothing, before it releases its socket. If new requests are to use a new socket, it
   * returns the generations that must stay open.
   */
  onSilence(generation: number): Set<number> | undefined {
    if (generation !== this.generation || ++this.timeOuts < TIME_OUTS_PER_SOCKET) return undefined;
    this.timeOuts = 0;
    for (const [older, count] of this.requests) if (count === 0) this.requests.delete(older);
    if (this.requests.size >= MAX_OPEN_SOCKETS) return undefined;
    this.generation++;
    return new Set(this.requests.keys());
  }

  private count(generation: number, change: number): void {
    this.requests.set(generation, (this.requests.get(generation) ?? 0) + change);
  }
}
