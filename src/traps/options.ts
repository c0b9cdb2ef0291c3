import { badOption, checkFlag, checkKeys, isWhole } from '../common/checks.ts';
import { API_RC_INVALID_TIMEOUT_PARM } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { checkCommunity } from '../engine/exchange/community.ts';
import type { Refusal } from '../engine/notifications/refusal.ts';
import { checkEngineId } from '../engine/usm/discovery.ts';

/** Where to listen for notifications, and which to keep. */
export interface TrapOptions {
  /** `address:port`. Default: `QTOMEAPI_TRAP_ADDRESS`, else `0.0.0.0:162`. */
  listen?: string | undefined;
  /** Keep only v1 and v2c notifications with one of these communities. Default: any. */
  communities?: readonly (string | Uint8Array)[] | undefined;
  /** How many may wait; later ones are dropped and counted. Default: 1,024. */
  limit?: number | undefined;
  /** Our SNMPv3 engine ID, as bytes or hex, for senders of informs that cannot discover it. Default: a random one. */
  engineId?: string | Uint8Array | undefined;
  /** Take an SNMPv3 trap even if its sender's clock went back. A recorded trap can then be replayed at any time. */
  allowClockReset?: boolean | undefined;
}

export interface TrapSettings {
  address: string | undefined;
  communities: Uint8Array[] | undefined;
  limit: number | undefined;
  engineId: Buffer | undefined;
  allowClockReset: boolean;
}

/** What both forms of the queue tell. */
export interface TrapQueueState {
  /** The `address:port` that it listens on. */
  readonly host: string;
  /** How many notifications found the queue full. */
  readonly dropped: number;
  /** How many datagrams were malformed, or had a wrong community, user, digest or time. */
  readonly refused: number;
  /** Our SNMPv3 engine ID, in hex. */
  readonly engineId: string;
  /** The refusals since the last call, oldest first. Only the latest 100 are kept. */
  takeRefusals(): Refusal[];
}

/** About 23 days. */
const MAX_WAIT_SECONDS = 2_000_000;

/** Checks the options. `more` names those that the caller checks itself. */
export function checkTrapOptions(options: TrapOptions, more: readonly string[] = []): TrapSettings {
  checkKeys('options', options, ['listen', 'communities', 'limit', 'engineId', 'allowClockReset', ...more]);
  const { listen = '', communities, limit = 1 } = options;
  if (typeof listen !== 'string') throw badOption('listen', "a string such as '127.0.0.1:1162'");
  if (!isWhole(limit, 1, 1_000_000)) throw badOption('limit', 'a whole number from 1 to 1000000');
  if (communities !== undefined && !Array.isArray(communities)) throw badOption('communities', 'an array');
  return {
    address: options.listen,
    communities: communities?.map((community) => checkCommunity('A community', community)),
    limit: options.limit,
    engineId: checkEngineId('engineId', options.engineId),
    allowClockReset: checkFlag('allowClockReset', options.allowClockReset),
  };
}

/** Refuses a time to wait that is not seconds from 0, or Infinity. */
export function checkWait(seconds: number): void {
  if (
    typeof seconds === 'number' &&
    seconds >= 0 &&
    (seconds <= MAX_WAIT_SECONDS || seconds === Number.POSITIVE_INFINITY)
  )
    return;
  throw new SnmpError(
    API_RC_INVALID_TIMEOUT_PARM,
    `The time-out is not valid; give seconds from 0 to ${MAX_WAIT_SECONDS}, or Infinity.`,
  );
}
