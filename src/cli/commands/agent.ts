// `qtome agent`.

import type { AgentOptions, TrapTarget } from '../../agent/index.ts';
import { messageOf } from '../../common/error.ts';
import { logLine } from '../../common/stdio.ts';
import { printable } from '../../common/text.ts';
import { isLoopback, parseListenAddress } from '../../engine/address/endpoint.ts';
import { usersIn } from '../../users/registry.ts';
import { type Arguments, type Command, UsageError } from '../options/arguments.ts';
import { MIB_OPTIONS } from '../options/mibs.ts';
import { communityOf, wireCommunity } from '../options/output.ts';
import { print } from '../output/stdout.ts';
import { onInterrupt } from '../signals.ts';

function listOf(args: Arguments, name: string): string[] {
  return args.all(name).flatMap((list) => list.split(',').map((word) => word.trim()));
}

function countsOf(args: Arguments, name: string): number[] {
  const words = listOf(args, name);
  if (words.every((word) => /^[1-9]\d*$/.test(word))) return words.map(Number);
  throw new UsageError(`--${name} needs numbers from 1, separated by commas.`);
}

/** `public` depends on `--ccsid`, so the default is chosen here. A users file that turns out empty still counts. */
function readCommunity(args: Arguments, listen: string): Buffer | null {
  const { address } = parseListenAddress(listen, { address: '127.0.0.1', port: 161 });
  const isGiven = args.has('community') || Boolean(process.env.QTOMEAPI_COMMUNITY);
  return !isGiven && args.has('users') && !isLoopback(address) ? null : communityOf(args);
}

export const agentCommand: Command = {
  operands: '',
  count: [0, 0],
  details: 'It speaks v1, v2c and, with --users, v3. It serves a sample MIB unless it is given a recording.',
  options: {
    listen: { value: 'ADDRESS:PORT', help: 'default: 127.0.0.1:1161' },
    versions: { value: 'LIST', help: 'answer only these SNMP versions, as in 1 or 2c,3' },
    community: {
      isSecret: true,
      short: 'c',
      value: 'TEXT',
      help: 'the read community (default: QTOMEAPI_COMMUNITY, else public, but none with --users beyond loopback)',
    },
    'write-community': {
      isSecret: true,
      value: 'TEXT',
      help: 'default: QTOMEAPI_WRITE_COMMUNITY, else private on loopback and none elsewhere',
    },
    users: {
      value: 'FILE',
      help: 'the SNMPv3 users, as createUser lines; they may write if there is a write community',
    },
    'users-may-write': { help: 'let the users write even without a write community' },
    'engine-id': { short: 'e', value: 'HEX', help: 'the SNMPv3 engine ID (default: a random one)' },
    'read-only': { help: 'have no write community' },
    ccsid: { value: 'CCSID', help: 'the communities are EBCDIC in this CCSID' },
    extension: { value: 'FILE', help: 'host an extension module; may be repeated' },
    snmprec: { value: 'FILE', help: 'serve a recording, or the output of snmpwalk' },
    'skip-bad-rows': { help: "leave out the recording's invalid rows, with a log line for each" },
    'no-sample': { help: 'leave the sample MIB out' },
    trap: { value: 'HOST[:PORT]', help: "send the extensions' traps there; may be repeated" },
    'trap-version': { value: '1|2c', help: 'default: 1' },
    'trap-community': { isSecret: true, value: 'TEXT', help: 'default: public' },
    'max-size': { value: 'BYTES', help: 'the largest reply (default: 8192)' },
    'lose-requests': { value: 'LIST', help: 'lose these requests, counted from 1, as in 1,2' },
    'lose-replies': { value: 'LIST', help: 'carry out the requests, and lose these replies' },
    delay: { value: 'SECONDS', help: 'hold each reply back for so long' },
    ...MIB_OPTIONS,
    trace: { short: 'd', help: "show each datagram's bytes beside their meaning, on standard error" },
  },
  examples: [
    'qtome agent',
    'qtome agent --listen 127.0.0.1:1161 --extension a.mjs --extension b.mjs --trap 127.0.0.1:1162',
    'qtome agent --snmprec device.snmprec',
    'qtome agent --users users.conf',
  ],
  async run(args: Arguments): Promise<void> {
    if (args.all('snmprec').length > 1)
      throw new UsageError('--snmprec is given twice; join the recordings into one file, or run an agent for each.');
    const writeCommunity = args.text('write-community') ?? process.env.QTOMEAPI_WRITE_COMMUNITY;
    process
      .removeAllListeners('uncaughtException')
      .on('uncaughtException', (error) =>
        logLine(`qtome: An extension threw outside a request, and the agent goes on: ${printable(messageOf(error))}`),
      );
    // The other commands need not load the agent.
    const { serveAgent } = await import('../../agent/index.ts');
    const listen = args.text('listen') ?? '127.0.0.1:1161';
    const agent = await serveAgent({
      listen,
      versions: args.has('versions') ? (listOf(args, 'versions') as AgentOptions['versions']) : undefined,
      community: readCommunity(args, listen),
      writeCommunity:
        args.has('read-only') || writeCommunity === '' ? null : writeCommunity && wireCommunity(writeCommunity, args),
      users: args.all('users').flatMap((path) => usersIn(path).map(({ definition }) => definition)),
      usersMayWrite: args.has('users-may-write') || undefined,
      engineId: args.text('engine-id'),
      extensions: args.all('extension'),
      snmprec: args.text('snmprec'),
      skipBadRows: args.has('skip-bad-rows'),
      sample: args.has('no-sample') ? false : undefined,
      traps: args.all('trap').map((host) => ({
        host,
        version: args.text('trap-version') as TrapTarget['version'],
        community: wireCommunity(args.text('trap-community') ?? 'public', args),
      })),
      maxMessageSize: args.number('max-size'),
      loseRequests: countsOf(args, 'lose-requests'),
      loseReplies: countsOf(args, 'lose-replies'),
      delay: args.number('delay'),
      trace: args.has('trace'),
      log: (line) => logLine(`qtome: ${line}`),
    });
    // An extension's own timers would keep the process alive.
    onInterrupt(() => void agent.close().then(() => process.exit(0)));
    print(`Listening on ${agent.host}`);
  },
};
