// From a host's name to its address.
import { API_RC_TIMEOUT } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import type { Operation } from '../dispatch/operation.ts';
import type { TimeLimit } from '../timing/time-limit.ts';
import { checkDestination, type Endpoint, resolved } from './endpoint.ts';

function lookupTimeOut(name: string, limit: TimeLimit, wasQueued: boolean): SnmpError {
  const explanation = wasQueued
    ? ", because other lookups kept Node's thread pool busy; start the process with a larger UV_THREADPOOL_SIZE"
    : '; check the resolver';
  return new SnmpError(API_RC_TIMEOUT, `The name ${name} did not resolve ${limit}${explanation}, or give an address.`);
}

/** Ends in the endpoint that a named one stands for. */
export function* resolvePeer(peer: Endpoint, limit: TimeLimit): Operation<Endpoint> {
  const { address: name, needsIpv6 = false } = peer;
  const failure = (wasQueued: boolean): SnmpError => lookupTimeOut(name, limit, wasQueued);
  const found = resolved(peer, (yield { kind: 'lookup', name, needsIpv6, limit, failure }) as string);
  checkDestination(found);
  return found;
}
