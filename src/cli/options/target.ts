// The options that say whom to ask, and as whom.

import { type CheckedTarget, checkTarget, type Target } from '../../query/target.ts';
import { type Arguments, type Options, UsageError } from './arguments.ts';
import { MIB_OPTIONS } from './mibs.ts';
import { communityOf } from './output.ts';
import { defineUser, mentionsUsers, USER_OPTIONS } from './user.ts';

export const TARGET_OPTIONS: Options = {
  'snmp-version': {
    short: 'v',
    value: '1|2c|3',
    help: 'default: 3 with -u, else QTOMEAPI_VERSION, else 1, or 2c to get a Counter64',
  },
  community: { isSecret: true, short: 'c', value: 'TEXT', help: 'default: QTOMEAPI_COMMUNITY, else public' },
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
  clock: { short: 'Z', value: 'BOOTS,TIME', help: "accepted for Net-SNMP scripts; the agent's clock is discovered" },
  clientaddr: { value: 'ADDRESS', help: 'send from this address of the machine (default: QTOMEAPI_LOCAL_ADDRESS)' },
  'max-oids': { value: 'COUNT', help: 'the most OIDs in one request to read, for an agent that ignores a large one' },
  'short-ids': { help: 'keep request ids below 32768, for an agent that echoes only 16 bits' },
  'strict-source': { help: 'refuse an answer from another address or port' },
  ...MIB_OPTIONS,
  trace: { short: 'd', help: "show each datagram's bytes beside their meaning, on standard error" },
};

/** The target that the first operand and the options name. `fallback` is for a command that SNMPv1 cannot serve. */
export function targetOf(args: Arguments, fallback?: '2c'): Target {
  const version = args.text('snmp-version');
  if (version !== undefined && !/^(1|2c?|3)$/i.test(version)) throw new UsageError('-v takes 1, 2c or 3.');
  if (version !== undefined && (version === '3') !== args.has('user'))
    throw new UsageError('-v3 needs a user (-u), and -u cannot be used with another version.');
  const user = defineUser(args);
  // These options show that SNMPv3 was meant, so a missing -u must not send a community in the clear.
  if (user === undefined && mentionsUsers(args) && version === undefined && !args.has('community'))
    throw new UsageError(
      '--users, -a and -x need a user; give one with -u, or ask for a community with -v1, -v2c or -c.',
    );
  const retries = args.number('retries');
  const timeout = args.number('timeout');
  return {
    host: args.operands[0] ?? '',
    version: (version ?? (args.has('user') ? undefined : fallback)) as Target['version'],
    community: user === undefined ? communityOf(args) : undefined,
    user,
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

/** The target for one of the command's calls. They all share its deadline. */
export function forCall(args: Arguments, target: Target = targetOf(args)): CheckedTarget {
  return checkTarget(target, { startedAt: args.startedAt });
}
