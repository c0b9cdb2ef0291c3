// The arguments that say whom to ask: host, time-out, community and options.
import { isWholeText } from '../common/c-pointers.ts';
import { checkKeys, isWhole, toBytes, wrongType } from '../common/checks.ts';
import * as rc from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { CommunityChannel } from '../engine/exchange/community.ts';
import {
  type Abortable,
  checkRequestSettings,
  checkSignal,
  namedVersion,
  type RequestSettings,
  ROUTE_OPTIONS,
  type RouteOptions,
} from '../engine/exchange/settings.ts';
import type { CallOptions } from './structures.ts';

const COMMUNITY_OPTIONS: readonly string[] = [...ROUTE_OPTIONS, 'signal', 'version'];
const NO_OPTIONS: RouteOptions = {};

export function settingsOf(
  host: string,
  time_out: number,
  options: (RouteOptions & Abortable) | undefined,
  known: readonly string[],
): RequestSettings {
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
  return checkRequestSettings(host, time_out, options ?? NO_OPTIONS);
}

/** The whole of `comm`, if `comm_len` suits it. */
function checkComm(comm: unknown, comm_len: number): Buffer {
  if (comm == null) throw new SnmpError(rc.API_RC_INVALID_COMMUNITY_POINTER, `comm is ${comm}; pass the community.`);
  const bytes = toBytes('comm', comm);
  if (typeof comm_len !== 'number') throw wrongType('comm_len', comm_len, "the community's length in bytes");
  if (!isWhole(comm_len, 1, Math.min(255, bytes.length))) {
    throw new SnmpError(
      rc.API_RC_INVALID_COMMUNITY_NAME_LENGTH,
      `comm_len is ${comm_len} and comm holds ${bytes.length} bytes; give 1 to 255, and no more than comm holds.`,
    );
  }
  return bytes;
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
    const settings = settingsOf(host, time_out, options, COMMUNITY_OPTIONS);
    const named = options?.version ?? version;
    const length = isWholeText(comm, comm_len) ? Buffer.byteLength(comm) : comm_len;
    const channel = new CommunityChannel(settings, namedVersion(named), checkComm(comm, length), length);
    channel.knowsExceptions = Boolean(named);
    return channel;
  };
}
