// The arguments that say whom to ask: host, time-out, community and options.
import { checkKeys, isWhole, toBytes, wrongType } from '../common/checks.ts';
import * as rc from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { CommunityChannel } from '../engine/community.ts';
import {
  type Abortable,
  checkSignal,
  communityVersion,
  makeRoute,
  ROUTE_OPTIONS,
  type Route,
  type RouteOptions,
} from '../engine/route.ts';
import type { CallOptions } from './structures.ts';

const V3_OPTIONS: readonly string[] = [...ROUTE_OPTIONS, 'signal'];
const COMMUNITY_OPTIONS: readonly string[] = [...V3_OPTIONS, 'version'];
const NO_OPTIONS: RouteOptions = {};

/** Checks a call's host, time-out and options. */
export function routeOf(
  host: string,
  time_out: number,
  options: (RouteOptions & Abortable) | undefined,
  known: readonly string[] = V3_OPTIONS,
): Route {
  if (host == null) throw new SnmpError(rc.API_RC_INVALID_HOST_POINTER, `host is ${host}; pass an address or a name.`);
  if (!isWhole(time_out, 1, 100)) {
    throw new SnmpError(
      rc.API_RC_INVALID_TIMEOUT_PARM,
      'time_out is not valid; give whole seconds, as a number from 1 to 100.',
    );
  }
  if (options != null) {
    checkKeys('options', options, known);
    checkSignal(options.signal);
  }
  return makeRoute(host, time_out, options ?? NO_OPTIONS);
}

function communityOf(comm: unknown, comm_len: number): Uint8Array {
  if (comm == null) throw new SnmpError(rc.API_RC_INVALID_COMMUNITY_POINTER, `comm is ${comm}; pass the community.`);
  const bytes = toBytes('comm', comm);
  if (typeof comm_len !== 'number') throw wrongType('comm_len', comm_len, "the community's length in bytes");
  if (!isWhole(comm_len, 1, Math.min(255, bytes.length))) {
    throw new SnmpError(
      rc.API_RC_INVALID_COMMUNITY_NAME_LENGTH,
      `comm_len is ${comm_len} and comm holds ${bytes.length} bytes; give 1 to 255, and no more than comm holds.`,
    );
  }
  // The caller may reuse its buffer while a promise call is under way.
  return bytes === comm || comm_len < bytes.length ? Buffer.from(bytes.subarray(0, comm_len)) : bytes;
}

/** Opens, when it is called, the channel for a call with a community. `version` stands in for a missing option. */
export function byCommunity(
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  options: (CallOptions & Abortable) | undefined,
  version?: '2c',
): () => CommunityChannel {
  return () => {
    const route = routeOf(host, time_out, options, COMMUNITY_OPTIONS);
    return new CommunityChannel(route, communityVersion(options?.version ?? version), communityOf(comm, comm_len));
  };
}
