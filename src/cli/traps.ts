// `qtome traps`.
import { logLine } from '../common/stderr.ts';
import { printable } from '../common/text.ts';
import { endpoint } from '../engine/endpoint.ts';
import { type FormatOptions, formatVarbind, type Notification, oidToName, openTrapQueue } from '../promises.ts';
import { userDefinitions } from '../users/registry.ts';
import { type Arguments, type Command, UsageError } from './arguments.ts';
import { toJson, varbindJson } from './json.ts';
import { checkCcsid, formatOf, OUTPUT_OPTIONS, wireCommunity } from './output-options.ts';
import { onInterrupt } from './signals.ts';
import { print } from './stdout.ts';
import { defineUser, USER_OPTIONS, withoutTransport } from './target-options.ts';

function asText(
  { kind, version, address, port, user, trapOid, varbinds }: Notification,
  format: FormatOptions,
): string {
  const sender = endpoint(address, port).label + (user === undefined ? '' : ` as ${printable(user)}`);
  const heading = `${new Date().toISOString()} v${version} ${kind} from ${sender}: ${format.numeric ? `.${trapOid}` : oidToName(trapOid)}`;
  return [heading, ...varbinds.map((varbind) => formatVarbind(varbind, format))].join('\n  ');
}

function asJson({ community: _secret, varbinds, ...rest }: Notification, format: FormatOptions): string {
  return toJson({
    time: new Date(),
    ...rest,
    trapName: oidToName(rest.trapOid),
    varbinds: varbinds.map((varbind) => varbindJson(varbind, format)),
  });
}

/** `qtome traps`. */
export const trapsCommand: Command = {
  operands: '',
  count: [0, 0],
  details: 'It takes v1 and v2c traps, v2c informs, and v3 traps from known users. With --json, each is one line.',
  options: {
    listen: { value: 'ADDRESS:PORT', help: 'default: QTOMEAPI_TRAP_ADDRESS, else 0.0.0.0:162' },
    community: {
      short: 'c',
      value: 'TEXT',
      help: 'take only this community; may be repeated (default: QTOMEAPI_COMMUNITY, else any)',
    },
    count: { value: 'NUMBER', help: 'stop after so many' },
    ...USER_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  examples: [
    'qtome traps --listen 127.0.0.1:1162 -c public',
    'qtome traps --listen 127.0.0.1:1162 --users users.conf --json',
  ],
  async run(args: Arguments): Promise<void> {
    const format = formatOf(args);
    let left = args.number('count') ?? Number.POSITIVE_INFINITY;
    if (left < 1) throw new UsageError('--count needs a number, 1 or more.');
    // A bad CCSID or users file should stop the command now, not spoil its traps later.
    checkCcsid(args);
    defineUser(args);
    userDefinitions();
    const communities = args.has('community')
      ? args.all('community')
      : [process.env.QTOMEAPI_COMMUNITY ?? ''].filter(Boolean);
    const queue = openTrapQueue({
      listen: args.has('listen') ? withoutTransport(String(args.text('listen'))) : undefined,
      communities: communities.length > 0 ? communities.map((community) => wireCommunity(community, args)) : undefined,
    });
    onInterrupt(queue.close);
    logLine(`Listening on ${queue.host}`);
    for await (const notification of queue) {
      print((args.has('json') ? asJson : asText)(notification, format));
      if (--left <= 0) break;
    }
    if (queue.refused + queue.dropped > 0)
      logLine(`qtome: ${queue.refused} refused, ${queue.dropped} dropped from a full queue.`);
  },
};
