// From a host's name to its address. The classic loop names its host in every call, so an address is reused briefly.
import { now } from '../../common/clock.ts';
import { API_RC_TIMEOUT } from '../../common/codes.ts';
import { remember } from '../../common/collections.ts';
import { SnmpError } from '../../common/error.ts';
import type { Operation } from '../dispatch/operation.ts';
import type { TimeLimit } from '../timing/time-limit.ts';
import { checkDestination, type Endpoint, resolved } from './endpoint.ts';

const ADDRESS_LIFETIME_MS = 1000;

const addresses: Map<string, { address: string; expiresAt: number }> = new Map();

function lookupTimeOut(name: string, limit: TimeLimit, wasQueued: boolean): SnmpError {
  const explanation = wasQueued
    ? ", because other lookups kept Node's thread pool busy; start the process with a larger UV_THREADPOOL_SIZE"
    : '; check the resolver';
  return new SnmpError(API_RC_TIMEOUT, `The name ${name} did not resolve ${limit}${explanation}, or give an address.`);
}

/** Ends in the endpoint that a named one stands for. */
export function* resolvePeer(peer: Endpoint, limit: TimeLimit): Operation<Endpoint> {
  const { address: name, needsIpv6 = false } = peer;
  const key = `${name} ${needsIpv6}`;
  let known = addresses.get(key);
  if (!known || known.expiresAt <= now()) {
    const failure = (wasQueued: boolean): SnmpError => lookupTimeOut(name, limit, wasQueued);
    const address = (yield { kind: 'lookup', name, needsIpv6, limit, failure }) as string;
    known = remember(addresses, key, { address, expiresAt: now() + ADDRESS_LIFETIME_MS });
  }
  const found = resolved(peer, known.address);
  checkDestination(found);
  return found;
}
