// `qtome trap` and `qtome inform`, with the operands of Net-SNMP's snmptrap.

import dns from 'node:dns/promises';
import { uptime } from 'node:os';
import { quote } from '../../common/text.ts';
import { communityVersion } from '../../engine/exchange/settings.ts';
import type { Clock } from '../../engine/usm/remote-engine.ts';
import { assigned } from '../../mib/assignment.ts';
import type { Target } from '../../promises.ts';
import { parseIpv4 } from '../../protocol/address.ts';
import { checkOid } from '../../protocol/check-value.ts';
import { PduType, Version } from '../../protocol/numbers.ts';
import { makePdu, type Pdu } from '../../protocol/pdu.ts';
import { identityVarbinds } from '../../protocol/trap.ts';
import { checkReceiver, deliver, ownAddress } from '../../query/notify.ts';
import { runAsync } from '../../transport/promise.ts';
import { type Arguments, type Command, plainLetters, UsageError } from '../options/arguments.ts';
import { oidOf } from '../options/mibs.ts';
import { formatOf, OUTPUT_OPTIONS } from '../options/output.ts';
import { assignmentsOf, typeAfter } from '../options/set-values.ts';
import { TARGET_OPTIONS, targetOf } from '../options/target.ts';

/** What snmptrap sends for an empty ENTERPRISE. */
const DEFAULT_ENTERPRISE = '1.3.6.1.4.1.3.1.1';
const V1_FORM = 'ENTERPRISE AGENT GENERIC SPECIFIC UPTIME';

function numberOf(name: string, text: string, max: number): number {
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
  throw new UsageError(`Expected ${name}, a number from 0 to ${max}, but got ${quote(text)}.`);
}

/** The machine's uptime in seconds. IBM i does not tell it, so there the process's stands in. */
function secondsUp(): number {
  try {
    return uptime();
  } catch {
    return process.uptime();
  }
}

function ticksOf(text: string): number {
  return text === '' ? Math.floor(secondsUp() * 100) >>> 0 : numberOf('UPTIME', text, 0xffff_ffff);
}

/** AGENT is an address in any form that the system takes, or a name. An empty one is this machine's own. */
async function agentAddressOf(text: string): Promise<Buffer> {
  const given = parseIpv4(text || ownAddress());
  if (given) return given;
  const found = await dns.lookup(text, { family: 4 }).then(
    ({ address }) => parseIpv4(address),
    () => undefined,
  );
  if (found) return found;
  throw new UsageError(`Expected AGENT, an IPv4 address, a name that has one, or '', but got ${quote(text)}.`);
}

async function v1Trap(args: Arguments): Promise<Pdu> {
  const [, enterprise = '', agent = '', generic = '', specific = '', ticks] = args.operands;
  if (ticks === undefined)
    throw new UsageError(`A v1 trap needs ${V1_FORM} after the host; for UPTIME TRAP-OID, give -v2c.`);
  const agentAddress = await agentAddressOf(agent);
  const trap = {
    enterprise: checkOid(oidOf(enterprise || DEFAULT_ENTERPRISE)),
    agentAddress,
    generic: numberOf('GENERIC', generic, 6),
    specific: numberOf('SPECIFIC', specific || '0', 0xffff_ffff),
    timestamp: ticksOf(ticks),
  };
  return { ...makePdu(PduType.TrapV1, assignmentsOf(args, 6).map(assigned)), trap };
}

function pduOf(args: Arguments, { user, version }: Target, isInform: boolean): Pdu | Promise<Pdu> {
  if (user === undefined && communityVersion(version) === Version.V1) {
    if (isInform) throw new UsageError('SNMPv1 has no informs; give -v2c or -v3.');
    return v1Trap(args);
  }
  const [, ticks = '', name = ''] = args.operands;
  const identity = identityVarbinds({ uptime: ticksOf(ticks), trapOid: checkOid(oidOf(name)) });
  return makePdu(isInform ? PduType.Inform : PduType.Trap, [...identity, ...assignmentsOf(args, 3).map(assigned)]);
}

function clockOf(args: Arguments): Clock | undefined {
  const [boots, time = '0'] = args.text('clock')?.split(',') ?? [];
  return boots === undefined
    ? undefined
    : { boots: numberOf('BOOTS', boots, 0x7fff_ffff), time: numberOf('TIME', time, 0x7fff_ffff) };
}

async function send(args: Arguments, isInform: boolean): Promise<void> {
  formatOf(args);
  const target = targetOf(args, isInform ? '2c' : undefined);
  const pdu = await pduOf(args, target, isInform);
  return runAsync(deliver(checkReceiver(target, pdu.type, args.startedAt), pdu, clockOf(args)));
}

export const trapCommand: Command = {
  operands: 'HOST UPTIME TRAP-OID [OID TYPE VALUE]...',
  count: [3, Number.POSITIVE_INFINITY],
  endInType: typeAfter(3),
  details: `In SNMPv1, ${V1_FORM} take the place of UPTIME TRAP-OID.
The port defaults to 162, and an empty UPTIME to this machine's. The types are those of qtome set.`,
  options: {
    ...TARGET_OPTIONS,
    ...OUTPUT_OPTIONS,
    'engine-id': { short: 'e', value: 'HEX', help: "for a v3 trap, our engine ID; for an inform, the receiver's" },
    clock: {
      short: 'Z',
      value: 'BOOTS,TIME',
      help: 'the clock of a v3 trap (default: 2000000000, and the seconds since 2020)',
    },
    control: { short: 'C', value: 'i', letters: plainLetters('i'), help: 'send an inform' },
  },
  examples: [
    "qtome trap -v2c 127.0.0.1:1162 '' linkDown ifIndex.2 i 2",
    "qtome trap -v1 127.0.0.1:1162 1.3.6.1.4.1.32473 192.0.2.9 6 17 '' sysName.0 s lab",
  ],
  run: (args) => send(args, args.letters('control').has('i')),
};

export const informCommand: Command = {
  ...trapCommand,
  details: 'The version defaults to 2c, and the port to 162. The types are those of qtome set.',
  examples: ["qtome inform 127.0.0.1:1162 '' linkUp ifIndex.2 i 2"],
  run: (args) => send(args, true),
};
