// `qtome traps`.

import { now } from '../../common/clock.ts';
import { logLine } from '../../common/stdio.ts';
import { printable } from '../../common/text.ts';
import { endpoint } from '../../engine/address/endpoint.ts';
import { isTrapCommunity } from '../../engine/notifications/notification.ts';
import { varbindJson } from '../../mib/json.ts';
import { loadAsFallbacks } from '../../mib/load.ts';
import {
  type FormatOptions,
  formatVarbind,
  type Notification,
  oidToName,
  openTrapQueue,
  type Refusal,
} from '../../promises.ts';
import { userDefinitions } from '../../users/registry.ts';
import { type Arguments, type Command, UsageError } from '../options/arguments.ts';
import { MIB_OPTIONS } from '../options/mibs.ts';
import { checkCcsid, formatOf, OUTPUT_OPTIONS, wireCommunity } from '../options/output.ts';
import { defineUser, mentionsUsers, USER_OPTIONS } from '../options/user.ts';
import { toJson } from '../output/json.ts';
import { print } from '../output/stdout.ts';
import { onInterrupt } from '../signals.ts';

const REFUSAL_BURST = 10;
const ONLY_V3 = 'Only SNMPv3 is taken, as users were given and no community; add -c COMMUNITY, or --any-community.';

/** The communities to take; undefined for any. */
function communitiesOf(args: Arguments): Buffer[] | undefined {
  if (args.has('any-community') && args.has('community')) throw new UsageError('Give -c or --any-community, not both.');
  if (args.has('any-community')) return undefined;
  const variable = process.env.QTOMEAPI_COMMUNITY;
  const given = args.has('community') || !variable ? args.all('community') : [variable];
  if (given.length > 0 || mentionsUsers(args)) return given.map((community) => wireCommunity(community, args));
  if (variable === '') throw new UsageError('QTOMEAPI_COMMUNITY is empty; give the community, or --any-community.');
  return undefined;
}

function asText(
  { kind, version, address, port, user, trapOid, varbinds }: Notification,
  format: FormatOptions,
): string {
  const sender = endpoint(address, port).label + (user === undefined ? '' : ` as ${printable(user)}`);
  const heading = `${new Date().toISOString()} v${version} ${kind} from ${sender}: ${format.numeric ? `.${trapOid}` : oidToName(trapOid)}`;
  return [heading, ...varbinds.map((varbind) => formatVarbind(varbind, format))].join('\n  ');
}

/** Prints refusals as they happen: a burst of ten, and then one a second. */
function refusalPrinter(takesOnlyV3: boolean): (refusal: Refusal) => void {
  let allowance = REFUSAL_BURST;
  let countedAt = now();
  let unshown = 0;
  return ({ reason, address, port, message }) => {
    allowance = Math.min(REFUSAL_BURST, allowance + (now() - countedAt) / 1000);
    countedAt = now();
    if (allowance < 1) return void unshown++;
    allowance--;
    const more = unshown > 0 ? ` (${unshown} earlier refusals were not shown.)` : '';
    const why = takesOnlyV3 && reason === 'wrong-community' ? ONLY_V3 : message;
    logLine(`qtome: Refused a datagram from ${endpoint(address, port).label} (${reason}): ${why}${more}`);
    unshown = 0;
  };
}

function asJson(notification: Notification, format: FormatOptions): string {
  // The v1 fields repeat what the varbinds say.
  const { enterprise, agentAddress, generic, specific, varbinds, ...rest } = notification;
  const elements = varbinds.map((varbind) => varbindJson(varbind, format));
  return toJson({ time: new Date(), ...rest, trapName: oidToName(rest.trapOid), varbinds: elements });
}

export const trapsCommand: Command = {
  operands: '',
  count: [0, 0],
  details: 'It takes traps and informs in v1, v2c and, from known users, v3. With --json, each is one line.',
  options: {
    listen: { value: 'ADDRESS:PORT', help: 'default: QTOMEAPI_TRAP_ADDRESS, else 0.0.0.0:162' },
    community: {
      isSecret: true,
      short: 'c',
      value: 'TEXT',
      help: 'take only this community; may be repeated (default: QTOMEAPI_COMMUNITY; else none with -u or --users; else any)',
    },
    'any-community': { help: 'take v1 and v2c under any community, even with -u or --users' },
    count: { value: 'NUMBER', help: 'stop after so many' },
    ...USER_OPTIONS,
    'engine-id': { short: 'e', value: 'HEX', help: 'our SNMPv3 engine ID, for informs (default: a random one)' },
    'allow-clock-reset': { help: "take v3 traps even if the sender's clock went back" },
    ...OUTPUT_OPTIONS,
    ...MIB_OPTIONS,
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
    const communities = communitiesOf(args);
    loadAsFallbacks();
    const queue = openTrapQueue({
      listen: args.text('listen'),
      communities,
      engineId: args.text('engine-id'),
      allowClockReset: args.has('allow-clock-reset'),
      onRefused: refusalPrinter(communities?.length === 0),
    });
    await queue.listening;
    onInterrupt(queue.close);
    logLine(`Listening on ${queue.host}`);
    for await (const notification of queue) {
      const varbinds = notification.varbinds.filter((varbind) => !isTrapCommunity(varbind));
      print((args.has('json') ? asJson : asText)({ ...notification, varbinds }, format));
      if (--left <= 0) break;
    }
    if (queue.refused + queue.dropped > 0)
      logLine(`qtome: ${queue.refused} refused, ${queue.dropped} dropped from a full queue.`);
  },
};
