// What the dispatcher needs from a driver. Each driver in transport/ implements it.
import type { SnmpError } from '../../common/error.ts';
import type { Endpoint } from '../address/endpoint.ts';
import type { TimeLimit } from '../timing/time-limit.ts';
import type { SourcePort } from './source-port.ts';

/** A name lookup under way. */
export interface Lookup {
  /** Whether it had to wait for other lookups to end. */
  readonly wasQueued: boolean;
  /** Its callback is not called after this. */
  cancel(): void;
}

/** Sockets and a resolver. No callback is called from within the method that was given it. */
export interface Network {
  readonly sourcePort: SourcePort;
  /** Asks for `onTimer` at this moment or before; in the past stands for the next turn, and Infinity for no call. */
  schedule(wakeAt: number): void;
  /** Called before each step of an operation. What it throws ends that step. */
  prepare(limit: TimeLimit): void;
  /** Sends from the socket of this generation. If the system must be asked again, that is not done after `sendBy`. */
  send(datagram: Buffer, peer: Endpoint, generation: number, onError: (error: SnmpError) => void, sendBy: number): void;
  /** Sends a datagram that gets no answer, and says when the system has taken it. */
  sendOneWay(datagram: Buffer, peer: Endpoint, done: (error?: SnmpError) => void, sendBy: number): void;
  closeSocketsExcept(generations: ReadonlySet<number>): void;
  lookUp(name: string, needsIpv6: boolean, done: (address: string | SnmpError) => void): Lookup;
}
