// The classic loop names its host in every call, so an address is reused briefly.
import { remember } from '../../common/collections.ts';

const LIFETIME_MS = 1000;

interface Query {
  name: string;
  needsIpv6: boolean;
}

function keyOf({ name, needsIpv6 }: Query): string {
  return `${name} ${needsIpv6}`;
}

/** The addresses of the names that were looked up a moment ago. */
export class AddressCache {
  private readonly entries: Map<string, { address: string; expiresAt: number }> = new Map();

  get(query: Query, now: number): string | undefined {
    const entry = this.entries.get(keyOf(query));
    return entry && entry.expiresAt > now ? entry.address : undefined;
  }

  set(query: Query, address: string, now: number): void {
    remember(this.entries, keyOf(query), { address, expiresAt: now + LIFETIME_MS });
  }
}
