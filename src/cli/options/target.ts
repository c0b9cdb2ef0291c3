// The options that say whom to ask, and as whom.
import type { Target } from '../../promises.ts';
import { snmpAddUser_v3, userDefinitions } from '../../users/registry.ts';
import { type Arguments, type Options, UsageError } from './arguments.ts';
import { MIB_OPTIONS } from './mibs.ts';
import { communityOf } from './output.ts';

/** For defining an SNMPv3 user. */
export const USER_OPTIONS: Options = {
  user: { short: 'u', value: 'NAME', help: 'the SNMPv3 user' },
  level: {
    short: 'l',
    value: 'LEVEL',
    help: 'noAuthNoPriv, authNoPriv or authPriv (default: as the passphrases allow)',
  },
  auth: { short: 'a', value: 'PROTOCOL', help: 'MD5 (default), SHA, SHA-224, SHA-256, SHA-384 or SHA-512' },
  'auth-password': { short: 'A', value: 'TEXT', help: 'or set QTOMEAPI_AUTH_PASSWORD' },
  priv: { short: 'x', value: 'PROTOCOL', help: 'DES (default), AES, AES-192, AES-256, AES-192-C or AES-256-C' },
  'priv-password': { short: 'X', value: 'TEXT', help: 'or set QTOMEAPI_PRIV_PASSWORD' },
  users: { value: 'FILE', help: 'a file of createUser lines; or set QTOMEAPI_USERS' },
};

/** For every command that sends a request. */
export const TARGET_OPTIONS: Options = {
  'snmp-version': { short: 'v', value: '1|2c|3', help: 'default: 3 with -u, else QTOMEAPI_VERSION, else 1' },
  community: { short: 'c', value: 'TEXT', help: 'default: QTOMEAPI_COMMUNITY, else public' },
  timeout: {
    short: 't',
    value: 'SECONDS',
    help: 'for each request (default: 5); with -r, for each attempt (default: 1)',
  },
  deadline: { value: 'SECONDS', help: 'for the whole command, however many requests it takes' },
  retries: { short: 'r', value: 'COUNT', help: 'how often to send again (default: reads with back-off, a set never)' },
  ...USER_OPTIONS,
  context: { short: 'n', value: 'NAME', help: 'the SNMPv3 context' },
  'engine-id': { short: 'e', value: 'HEX', help: "the agent's SNMPv3 engine ID (default: discover it)" },
  'context-engine-id': { short: 'E', value: 'HEX', help: 'the engine behind a proxy that the request is for' },
  clientaddr: { value: 'ADDRESS', help: 'send from this address of the machine (default: QTOMEAPI_LOCAL_ADDRESS)' },
  'max-oids': { value: 'COUNT', help: 'the most OIDs in one request to read, for an agent that ignores a large one' },
  'short-ids': { help: 'keep request ids below 32768, for an agent that echoes only 16 bits' },
  'strict-source': { help: 'refuse an answer from another address or port' },
  ...MIB_OPTIONS,
  trace: { short: 'd', help: "show each datagram's bytes beside their meaning, on standard error" },
};

const LEVELS: Readonly<Record<string, number>> = {
  noauthnopriv: 0,
  noauth: 0,
  authnopriv: 1,
  auth: 1,
  authpriv: 2,
  priv: 2,
};

/** Defines the user that `-u` names: the users file's entry, overlaid by the environment, overlaid by the options. */
export function defineUser(args: Arguments): string | undefined {
  if (args.has('users')) process.env.QTOMEAPI_USERS = args.text('users');
  const name = args.text('user');
  if (name === undefined) {
    if (['level', 'auth-password', 'priv-password'].some((option) => args.has(option)))
      throw new UsageError('-l, -A and -X need a user; give one with -u.');
    return undefined;
  }
  const filed = userDefinitions().find((user) => user.name === name);
  const authPassword = args.text('auth-password') ?? (process.env.QTOMEAPI_AUTH_PASSWORD || filed?.authPassword);
  const privPassword = args.text('priv-password') ?? (process.env.QTOMEAPI_PRIV_PASSWORD || filed?.privPassword);
  const privProtocol = args.text('priv') ?? filed?.privProtocol;
  const implied = privPassword || privProtocol ? 2 : authPassword || args.has('auth') ? 1 : 0;
  const level = args.has('level') ? LEVELS[String(args.text('level')).toLowerCase()] : implied;
  if (typeof level !== 'number') throw new UsageError('-l takes noAuthNoPriv, authNoPriv or authPriv.');
  if (level === 0 && !filed && !args.has('level')) {
    throw new UsageError('The user has no passphrase; give -A, or a users file that has the user, or -l noAuthNoPriv.');
  }
  snmpAddUser_v3({
    name,
    ...(level >= 1 && { authProtocol: args.text('auth') ?? filed?.authProtocol ?? 'MD5', authPassword }),
    ...(level === 2 && { privProtocol: privProtocol ?? 'DES', privPassword }),
  });
  return name;
}

/** The target that the first operand and the options name. `fallback` is for a command that SNMPv1 cannot serve. */
export function targetOf(args: Arguments, fallback?: '2c'): Target {
  const version = args.text('snmp-version');
  if (version !== undefined && !/^(1|2c?|3)$/i.test(version)) throw new UsageError('-v takes 1, 2c or 3.');
  if (version !== undefined && (version === '3') !== args.has('user'))
    throw new UsageError('-v3 needs a user (-u), and -u cannot be used with another version.');
  const retries = args.number('retries');
  const timeout = args.number('timeout');
  return {
    host: args.operands[0] ?? '',
    version: (version ?? (args.has('user') ? undefined : fallback)) as Target['version'],
    community: communityOf(args),
    user: defineUser(args),
    context: args.text('context'),
    engineId: args.text('engine-id'),
    contextEngineId: args.text('context-engine-id'),
    shortIds: args.has('short-ids') || undefined,
    timeout: retries === undefined ? timeout : (timeout ?? 1) * (retries + 1),
    deadline: args.number('deadline'),
    maxOids: args.number('max-oids'),
    localAddress: args.text('clientaddr'),
    retries,
    strictSource: args.has('strict-source'),
    trace: args.has('trace') || undefined,
  };
}
