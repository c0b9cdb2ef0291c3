// The system's resolver. libuv runs only a few lookups at once, in its thread pool, and cannot cancel one. So they are
// queued here instead, where one that no call wants any more can be dropped, and calls for one name share a lookup
// until one of them gives up on it.
import dns, { type LookupAddress } from 'node:dns';
import { API_RC_SOCKET_ERROR, API_RC_UNKNOWN_HOST } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { type Endpoint, resolved } from '../engine/address/endpoint.ts';
import type { Lookup } from '../engine/dispatch/network.ts';
import { REMEDIES } from './remedies.ts';
import { lookupThreads } from './thread-pool.ts';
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

/** A name that is being looked up, or waits for a thread. */
interface Query {
  readonly name: string;
  readonly waiters: Set<Waiter>;
  /** How many lookups of it have been started. */
  started: number;
  /** Whether a call has given up on the latest of them. */
  seemsStuck: boolean;
  /** Whether another name has been asked for since this one first was. */
  othersAsked: boolean;
}

/** Counting takes time in proportion to the program's timers, so a lookup that took a thread stands for so many more. */
const UNCOUNTED_LOOKUPS = 15;

const queries: Map<string, Query> = new Map();
/** A Set keeps its order, so this is first in, first out. */
const queued: Set<Query> = new Set();
let busyThreads = 0;
let uncounted = 0;
let latest: Query | undefined;

export function hasFreeThread(): boolean {
  return busyThreads < lookupThreads();
}

/** How many lookups this thread has given to libuv. A program may have replaced `dns.lookup` with one that gives it none. */
function lookupsInPool(): number {
  return process.getActiveResourcesInfo?.().filter((kind) => kind === 'GetAddrInfoReqWrap').length ?? 0;
}

/** Gives the result of `dns.lookup` later, even if a replacement for it answers or throws at once. */
function askSystem(name: string): Promise<Parameters<Waiter>> {
  return new Promise<Parameters<Waiter>>((resolve) => {
    dns.lookup(name, { all: true }, (error, found) => {
      guardMicrotasks();
      resolve([error, found]);
    });
  }).catch((error: Error) => [error, []]);
}

/** Starts a lookup, and says how many threads it has taken. */
function startCounted(name: string): [result: Promise<Parameters<Waiter>>, threads: number] {
  if (uncounted > 0) {
    uncounted--;
    return [askSystem(name), 1];
  }
  const before = lookupsInPool();
  const result = askSystem(name);
  const threads = lookupsInPool() - before;
  if (threads > 0) uncounted = UNCOUNTED_LOOKUPS;
  return [result, threads];
}

function start(query: Query): void {
  const number = ++query.started;
  const [result, threads] = startCounted(query.name);
  busyThreads += threads;
  query.seemsStuck = false;
  void result.then(([error, found]) => {
    busyThreads -= threads;
    const isDecided = (number === query.started || !error) && queries.get(query.name) === query;
    if (isDecided) queries.delete(query.name);
    startQueued();
    if (isDecided) for (const waiter of query.waiters) waiter(error, found);
  });
}

function startQueued(): void {
  for (const query of queued) {
    if (!hasFreeThread()) return;
    queued.delete(query);
    start(query);
  }
}

/** A second lookup may hang as the first did. So if other names are in use, the last thread is kept for them. */
function mayLookAgain({ seemsStuck, othersAsked }: Query): boolean {
  const freeThreads = lookupThreads() - busyThreads;
  return seemsStuck && freeThreads >= (othersAsked ? 2 : 1);
}

/** Looks a name up, and calls `done` later with its address or an error. */
export function lookUp(name: string, needsIpv6: boolean, done: (address: string | SnmpError) => void): Lookup {
  const waiter: Waiter = (error, found) =>
    done((error ? undefined : bestOf(found, needsIpv6)) ?? lookupError(name, needsIpv6, error));
  const query = queries.get(name) ?? { name, waiters: new Set(), started: 0, seemsStuck: false, othersAsked: false };
  if (latest && latest !== query) latest.othersAsked = true;
  latest = query;
  queries.set(name, query);
  query.waiters.add(waiter);
  if (query.started === 0) queued.add(query);
  else if (mayLookAgain(query)) start(query);
  startQueued();
  return {
    wasQueued: queued.has(query),
    cancel(): void {
      query.waiters.delete(waiter);
      query.seemsStuck = true;
      if (query.waiters.size === 0 && queued.delete(query)) queries.delete(name);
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
