// The system's resolver. libuv runs only a few lookups at once, in its thread pool, and cannot cancel one. So they are
// queued here instead, where one that no call wants any more can be dropped, and calls for one name share a lookup.
import dns, { type LookupAddress } from 'node:dns';
import { API_RC_SOCKET_ERROR, API_RC_UNKNOWN_HOST } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { type Endpoint, resolved } from '../engine/address/endpoint.ts';
import type { Lookup } from '../engine/dispatch/network.ts';
import { REMEDIES } from './remedies.ts';
import { guardMicrotasks } from './timers.ts';

function lookupError(name: string, needsIpv6: boolean, error: NodeJS.ErrnoException | null): SnmpError {
  const cause = error?.code ?? error?.name ?? (needsIpv6 ? 'no IPv6 address' : 'no address');
  // With one of the system's own errors, the name is not to blame.
  const remedy = cause === 'EACCES' ? undefined : REMEDIES[cause];
  return remedy
    ? new SnmpError(API_RC_SOCKET_ERROR, `Cannot look up the name ${name} (${cause}); ${remedy}.`)
    : new SnmpError(
        API_RC_UNKNOWN_HOST,
        `The name ${name} does not resolve (${cause}); check its spelling, or give an address.`,
      );
}

/** IPv4 is preferred: most agents listen there alone, and UDP gives no refusal to fall back on. */
function bestOf(found: readonly LookupAddress[], needsIpv6: boolean): string | undefined {
  const usable = found.filter(({ family }) => family === 6 || !needsIpv6);
  return (usable.find(({ family }) => family === 4) ?? usable[0])?.address;
}

type Waiter = (error: Error | null, found: readonly LookupAddress[]) => void;

/** Who waits for each name. A Map keeps its order, so `queued` is first in, first out. */
const queued: Map<string, Set<Waiter>> = new Map();
const running: Map<string, Set<Waiter>> = new Map();
let maxRunning: number | undefined;

export function hasFreeThread(): boolean {
  // libuv gives half of its pool to lookups, and reads the pool's size once. Bun and Deno have no such pool.
  const threads = (): number => Number.parseInt(process.env.UV_THREADPOOL_SIZE ?? '4', 10) || 1;
  maxRunning ??= process.versions.bun || process.versions.deno ? 64 : Math.max(1, Math.ceil(threads() / 2));
  return running.size < maxRunning;
}

/** Lets so many lookups run at once, unless the user has chosen. It is for a process of our own, before any lookup. */
export function allowLookups(count: number): void {
  process.env.UV_THREADPOOL_SIZE ||= String(Math.max(4, 2 * count));
}

function startQueued(): void {
  for (const [name, waiters] of queued) {
    if (!hasFreeThread()) return;
    queued.delete(name);
    running.set(name, waiters);
    const finish: Waiter = (error, found) => {
      guardMicrotasks();
      running.delete(name);
      startQueued();
      for (const waiter of waiters) waiter(error, found);
    };
    try {
      dns.lookup(name, { all: true }, finish);
    } catch (error) {
      void Promise.resolve().then(() => finish(error as Error, []));
    }
  }
}

/** Looks a name up, and calls `done` later with its address or an error. */
export function lookUp(name: string, needsIpv6: boolean, done: (address: string | SnmpError) => void): Lookup {
  const waiter: Waiter = (error, found) =>
    done((error ? undefined : bestOf(found, needsIpv6)) ?? lookupError(name, needsIpv6, error));
  const waiters = (running.get(name) ?? queued.get(name) ?? new Set()).add(waiter);
  if (!running.has(name)) queued.set(name, waiters);
  startQueued();
  return {
    wasQueued: queued.has(name),
    cancel(): void {
      waiters.delete(waiter);
      if (waiters.size === 0 && queued.get(name) === waiters) queued.delete(name);
    },
  };
}

/** An endpoint with an address in place of its name, if it has one. */
export function resolveEndpoint(peer: Endpoint): Promise<Endpoint> {
  if (peer.family) return Promise.resolve(peer);
  return new Promise((resolve, reject) => {
    lookUp(peer.address, peer.needsIpv6 ?? false, (address) =>
      typeof address === 'string' ? resolve(resolved(peer, address)) : reject(address),
    );
  });
}
