// Datagrams that answer no waiting request. The latest of each kind is kept for each sender, to explain a time-out.
import { Malformed } from '../../protocol/ber-reader.ts';
import type { Endpoint } from '../address/endpoint.ts';
import type { Arrival, Datagram } from './arrival.ts';

const MAX_SENDERS = 256;
/** The kind that explains a time-out best comes first. */
const KINDS = ['malformed', 'wrong id', 'late'] as const;

/** A datagram that answers no waiting request. */
export interface Stray extends Datagram {
  kind: (typeof KINDS)[number];
  /** Why it cannot be decoded. */
  fault: string | undefined;
  /** Its place among all strays, from 1. */
  number: number;
}

function keyOf({ address, port }: Pick<Endpoint, 'address' | 'port'>): string {
  return `${address.split('%')[0]} ${port}`;
}

/** The strays of the senders that were heard from most recently. */
export class Strays {
  /** How many have come. */
  count: number = 0;
  private readonly bySender: Map<string, Partial<Record<Stray['kind'], Stray>>> = new Map();

  /** `isLate` says that it has the id of a request that has ended. */
  add({ bytes, address, port, message }: Arrival, isLate: boolean): void {
    const key = keyOf({ address, port });
    const latest = this.bySender.get(key) ?? {};
    this.bySender.delete(key);
    if (this.bySender.size >= MAX_SENDERS) this.bySender.delete(this.bySender.keys().next().value as string);
    const fault = message instanceof Malformed ? message.message : undefined;
    const kind = fault !== undefined ? 'malformed' : isLate ? 'late' : 'wrong id';
    latest[kind] = { bytes, address, port, kind, fault, number: ++this.count };
    this.bySender.set(key, latest);
  }

  /** Of the strays from `peer` after the first `count`, the one that explains most. */
  from(peer: Endpoint, count: number): Stray | undefined {
    const latest = count < this.count ? this.bySender.get(keyOf(peer)) : undefined;
    return latest && KINDS.map((kind) => latest[kind]).find((stray) => stray && stray.number > count);
  }

  clear(): void {
    if (this.bySender.size > 0) this.bySender.clear();
  }
}
