// What to tell a caller who got no answer that could be used.

import { API_RC_DECODE_ERROR, API_RC_TIMEOUT } from '../../common/codes.ts';
import { SEE_TRACE, SnmpError } from '../../common/error.ts';
import type { Message } from '../../protocol/message.ts';
import { MIN_MESSAGE_SIZE, nameIn, PduType, Version } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { endpoint } from '../address/endpoint.ts';
import type { Datagram } from '../dispatch/arrival.ts';
import type { Stray } from '../dispatch/strays.ts';
import type { Cause } from '../timing/cause.ts';
import type { TimeLimit } from '../timing/time-limit.ts';
import type { RequestSettings } from './settings.ts';

/** Some small devices ignore a request with more varbinds. */
const SAFE_VARBINDS = 4;

/** The error for a reply that was dropped, if no better one follows. */
export function droppedReply(settings: RequestSettings, rc: number, fault: string): SnmpError {
  return new SnmpError(rc, `The only reply from ${settings.peer.label} ${fault}.`);
}

/** The error for a message that is not a response in the version that was asked for. */
export function foreignReply(settings: RequestSettings, message: Message, version: number): SnmpError {
  const name = (value: number): string => `SNMP${nameIn(Version, value).toLowerCase()}`;
  const fault =
    message.version === version
      ? 'is not a response; check that an SNMP agent has this port'
      : `is in ${name(message.version)}, but the request was in ${name(version)}; use the version that the agent speaks`;
  return droppedReply(settings, API_RC_TIMEOUT, fault);
}

/** Why a datagram from the peer, which has none of our ids, was dropped. */
export function strayReply(settings: RequestSettings, { kind, fault }: Stray, advice: string): SnmpError {
  if (kind === 'late')
    return droppedReply(
      settings,
      API_RC_TIMEOUT,
      `was a late answer to an earlier request; try a longer time-out, or ${advice}`,
    );
  if (kind === 'malformed')
    return droppedReply(settings, API_RC_DECODE_ERROR, `cannot be decoded: ${fault}; ${SEE_TRACE}`);
  const remedy = settings.shortIds
    ? 'it may be a late answer to an earlier request, so try a longer time-out'
    : 'if the agent echoes only 16 bits of the id, set the option shortIds (--short-ids, or QTOMEAPI_SHORT_IDS=1)';
  return droppedReply(settings, API_RC_TIMEOUT, `came under another request id; ${remedy}`);
}

export function silence(
  settings: RequestSettings,
  limit: TimeLimit,
  advice: string,
  lastSent: Pdu,
  size: number,
): SnmpError {
  const aboutBulk =
    lastSent.type === PduType.GetBulk
      ? ' Some agents also ignore a GETBULK, or send a reply too large to arrive; ask for fewer repetitions, or use GETNEXT.'
      : '';
  const { length } = lastSent.varbinds;
  const aboutSize =
    size > MIN_MESSAGE_SIZE || length > SAFE_VARBINDS
      ? ` The request was large, with ${length} ${length === 1 ? 'varbind' : 'varbinds'} in ${size} bytes, and some agents ignore such a request; send less at a time.`
      : '';
  const aboutOids =
    settings.hasMaxOids && length > 1
      ? ' Some devices answer only one OID at a time; for those, set maxOids to 1 (--max-oids 1).'
      : '';
  return new SnmpError(
    API_RC_TIMEOUT,
    `No response from ${settings.peer.label} ${limit}; ${advice}.${aboutSize}${aboutOids}${aboutBulk}`,
  );
}

/** The error for an answer that `strictSource` refuses. */
export function wrongSource(settings: RequestSettings, { address, port }: Datagram): SnmpError {
  return new SnmpError(
    API_RC_TIMEOUT,
    `The answer for ${settings.peer.label} came from ${endpoint(address, port).label}; ask there, or turn strictSource off.`,
  );
}

/** The failure of a set that has been sent. */
export function mayHaveRun({ rc, message }: SnmpError): SnmpError {
  return new SnmpError(rc, `${message} The set may have run, so read the values before you repeat it.`);
}

export function notSent(settings: RequestSettings, reason: string): SnmpError {
  return new SnmpError(API_RC_TIMEOUT, `Nothing was sent to ${settings.peer.label}, because ${reason}.`);
}

const FEWER_CALLS = 'make fewer calls at once, or give a longer time-out';
const DELAYS: Readonly<Record<Exclude<Cause, 'silence'>, string>> = {
  'agent busy': `it was still answering this program's earlier requests; ${FEWER_CALLS}`,
  'send queue': `too many other requests were waiting to be sent; ${FEWER_CALLS}`,
  'event loop stalled': 'this thread was busy, or its worker was slow to start; call again, or give a longer time-out',
  'earlier steps':
    "the name lookup or SNMPv3's first round trips left too little time for an answer; give a longer time-out",
};

/** The error for a request whose time went on something other than the agent's silence. */
export function delayedByUs(
  settings: RequestSettings,
  limit: TimeLimit,
  cause: keyof typeof DELAYS,
  sends: number,
): SnmpError {
  if (sends === 0) return notSent(settings, DELAYS[cause]);
  return new SnmpError(
    API_RC_TIMEOUT,
    `The request to ${settings.peer.label} was not answered ${limit}, because ${DELAYS[cause]}.`,
  );
}

/** The error for a call that needs longer than its deadline. */
export function pastDeadline(settings: RequestSettings, limit: TimeLimit, sends: number): SnmpError {
  const unsent = sends === 0 ? ', and its last request was not sent' : '';
  return new SnmpError(
    API_RC_TIMEOUT,
    `The call to ${settings.peer.label} was not done ${limit}${unsent}; raise it, or ask for less.`,
  );
}
