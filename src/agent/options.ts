import { badOption, checkFlag, checkKeys, isWhole } from '../common/checks.ts';
import { type Endpoint, isLoopback, parseListenAddress } from '../engine/address/endpoint.ts';
import { checkCommunity } from '../engine/exchange/community.ts';
import { checkEngineId } from '../engine/usm/discovery.ts';
import { LocalEngine } from '../engine/usm/local-engine.ts';
import { UsmReceiver } from '../engine/usm/receiver.ts';
import { MAX_DATAGRAM, MIN_MESSAGE_SIZE } from '../protocol/numbers.ts';
import { userTable } from '../users/registry.ts';
import type { UserDefinition } from '../users/user.ts';
import { checkLossOptions, LOSS_OPTIONS, type LossOptions } from './control/loss-and-delay.ts';
import type { AgentValues } from './control/values.ts';
import type { Extension } from './microsoft/structures.ts';
import type { Policy } from './requests/access.ts';

/** Where the extensions' traps go. */
export interface TrapTarget {
  /** An address or a name, with an optional port. Default port: 162. */
  host: string;
  /** Default: `public`. */
  community?: string | Uint8Array | undefined;
  /** Default: `'1'`. */
  version?: '1' | '2c' | undefined;
}

/** What an agent serves, and to whom. */
export interface AgentOptions extends LossOptions {
  /** `address:port`. Default: a free port on 127.0.0.1. */
  listen?: string | undefined;
  /** The SNMP versions that it answers; it ignores the others. Default: 1, 2c and, if there are users, 3. */
  versions?: readonly ('1' | '2c' | '3')[] | undefined;
  /** The read community; null for none. Default: `public`, but none for an agent with users beyond loopback. */
  community?: string | Uint8Array | null | undefined;
  /** The community that may also write; null for none. Default: `private` on loopback, and none elsewhere. */
  writeCommunity?: string | Uint8Array | null | undefined;
  /** The SNMPv3 users. Each must ask at its own security level. Without any, the agent ignores SNMPv3. */
  users?: readonly UserDefinition[] | undefined;
  /** Whether the users may write. Default: yes, if there is a write community. */
  usersMayWrite?: boolean | undefined;
  /** The agent's SNMPv3 engine ID, as bytes or hex. Default: a random one. */
  engineId?: string | Uint8Array | undefined;
  /** Paths or file URLs of extension modules. */
  extensions?: readonly (string | URL)[] | undefined;
  /** The path of a recording to serve: in snmpsim's format, or the output of `snmpwalk`. */
  snmprec?: string | undefined;
  /** Leave out the recording's invalid rows, with a log line, instead of refusing it. */
  skipBadRows?: boolean | undefined;
  /** Whether to serve the sample MIB. Default: yes, unless there is a recording. */
  sample?: boolean | undefined;
  /** Values to serve over all others, written as for a script's `set`. */
  values?: AgentValues | undefined;
  /** Keep the latest requests for `takeRequests`. */
  keepRequests?: boolean | undefined;
  /** Who gets the extensions' traps. */
  traps?: readonly TrapTarget[] | undefined;
  /** The largest reply in bytes, from 484. Default: 8192. */
  maxMessageSize?: number | undefined;
  /** Explain each datagram on standard error, as the agent sees it. */
  trace?: boolean | undefined;
}

/** An agent in the caller's own thread can also take objects and functions. */
export interface ServeOptions extends Omit<AgentOptions, 'extensions'> {
  /** Extension modules, or their paths or file URLs. */
  extensions?: readonly (string | URL | Extension)[] | undefined;
  /** Takes each log line. Default: standard error. */
  log?: ((line: string) => void) | undefined;
}

/** The options that can be changed while an agent runs. */
export type AgentConfiguration = Pick<AgentOptions, 'silent' | 'delay' | 'maxMessageSize'>;

/** Where an agent listens. */
export interface AgentAddress {
  /** `address:port`, ready to be a call's `host`. */
  readonly host: string;
  readonly address: string;
  readonly port: number;
}

/** Where to listen, and whom to answer. */
export interface AgentSettings {
  local: Endpoint;
  policy: Policy;
  engineId: string;
}

const VERSIONS: Policy['versions'] = ['1', '2c', '3'];

export const TRAP_TARGET_FIELDS: readonly string[] = ['host', 'community', 'version'];

export const AGENT_OPTIONS: readonly string[] = [
  'listen',
  'versions',
  'community',
  'writeCommunity',
  'users',
  'usersMayWrite',
  'engineId',
  'extensions',
  'snmprec',
  'skipBadRows',
  'sample',
  'values',
  'keepRequests',
  'traps',
  'maxMessageSize',
  ...LOSS_OPTIONS,
  'trace',
];

function checkMessageSize(size: number): void {
  if (!isWhole(size, MIN_MESSAGE_SIZE, MAX_DATAGRAM))
    throw badOption('maxMessageSize', `a whole number from ${MIN_MESSAGE_SIZE} to ${MAX_DATAGRAM}`);
}

function checkVersions(versions: AgentOptions['versions'], hasUsers: boolean): Policy['versions'] {
  if (versions === undefined) return VERSIONS;
  if (!Array.isArray(versions) || versions.length === 0 || versions.some((version) => !VERSIONS.includes(version)))
    throw badOption('versions', "a list of one or more of '1', '2c' and '3'");
  if (versions.includes('3') && !hasUsers) throw badOption("Without users, the version '3'", 'users too (--users)');
  return [...versions];
}

/** Checks the argument of `configure`, and gives a plain copy of it. */
export function checkConfiguration(options: AgentConfiguration): AgentConfiguration {
  checkKeys('The argument of configure', options, ['silent', 'delay', 'maxMessageSize']);
  const { silent, delay, maxMessageSize } = options;
  checkLossOptions({ silent, delay });
  if (maxMessageSize !== undefined) checkMessageSize(maxMessageSize);
  return { silent, delay, maxMessageSize };
}

export function checkAgentOptions(options: ServeOptions, known: readonly string[]): AgentSettings {
  checkKeys('options', options, known);
  const {
    listen = '127.0.0.1:0',
    maxMessageSize = 8192,
    extensions = [],
    traps = [],
    users = [],
    snmprec = '',
  } = options;
  if (typeof listen !== 'string') throw badOption('listen', "a string such as '127.0.0.1:1161'");
  if (typeof snmprec !== 'string') throw badOption('snmprec', 'a path');
  checkLossOptions(options);
  checkFlag('trace', options.trace);
  checkFlag('keepRequests', options.keepRequests);
  checkFlag('sample', options.sample);
  checkFlag('skipBadRows', options.skipBadRows);
  if (!Array.isArray(extensions)) throw badOption('extensions', 'an array');
  if (!Array.isArray(traps)) throw badOption('traps', 'an array of { host }');
  if (!Array.isArray(users)) throw badOption('users', 'an array of { name, authProtocol, authPassword }');
  checkMessageSize(maxMessageSize);
  const local = parseListenAddress(listen, { address: '127.0.0.1', port: 161 });
  const isLocal = isLoopback(local.address);
  const { community = isLocal || users.length === 0 ? 'public' : null, writeCommunity = isLocal ? 'private' : null } =
    options;
  const engine = new LocalEngine(checkEngineId('engineId', options.engineId));
  const versions = checkVersions(options.versions, users.length > 0);
  const policy = {
    versions,
    community: community === null ? undefined : checkCommunity('community', community),
    writeCommunity: writeCommunity === null ? undefined : checkCommunity('writeCommunity', writeCommunity),
    usm: users.length > 0 && versions.includes('3') ? new UsmReceiver(engine, userTable(users), 'agent') : undefined,
    usersMayWrite: checkFlag('usersMayWrite', options.usersMayWrite ?? writeCommunity !== null),
    maxMessageSize,
  };
  return { local, policy, engineId: engine.id.toString('hex') };
}
