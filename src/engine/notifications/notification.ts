// From a datagram to a notification in v2 form, if it is one that can be trusted as far as its version allows.
import { ownCopy } from '../../common/bytes.ts';
import { bytesToText } from '../../common/text.ts';
import { Malformed } from '../../protocol/ber-reader.ts';
import { decodeMessage, encodeMessage } from '../../protocol/message.ts';
import { MAX_DATAGRAM, MIN_MESSAGE_SIZE, nameIn, PduType, Status, Version } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { looseTrapIdentity, looseTrapToV2, trapHeaderOf } from '../../protocol/trap.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import type { UsmReceiver } from '../usm/receiver.ts';
import type { Fault } from './refusal.ts';

/** A trap or an inform. */
export interface Notification {
  kind: 'trap' | 'inform';
  /** The version that it came in. */
  version: '1' | '2c' | '3';
  /** The sender's address. */
  address: string;
  /** The sender's port. */
  port: number;
  /** In v1 and v2c. It is not enumerable, so that it stays out of logs and copies. */
  community?: Buffer;
  /** In v3. */
  user?: string;
  /** In v3. */
  context?: string;
  /** 0 in v1, which has none. */
  requestId: number;
  /** The sender's sysUpTime, in hundredths of a second. */
  uptime: number;
  /** What happened: the value of snmpTrapOID.0, or `0.0` if the sender left that out. */
  trapOid: string;
  /** All varbinds in v2 form, starting with sysUpTime.0 and snmpTrapOID.0. */
  varbinds: Varbind[];
  /** The enterprise of a v1 trap. For the other versions, this field and the next three are derived by RFC 3584. */
  enterprise?: string;
  /** The agent's IPv4 address as the trap states it. A v2c or v3 trap that states none gives its IPv4 sender. Else `0.0.0.0`. */
  agentAddress?: string;
  /** 0 (coldStart) to 6 (enterpriseSpecific). */
  generic?: number;
  /** The number of an enterprise-specific trap. */
  specific?: number;
}

/** What came of a datagram. A trap whose clock went back has both a notification and a fault. */
export interface Reading {
  notification?: Notification;
  fault?: Fault | undefined;
  /** For an inform: makes the datagram that acknowledges it. */
  acknowledge?: () => Buffer;
  /** A Report to send back, whatever becomes of the notification. */
  report?: Buffer | undefined;
}

/** Whether this is snmpTrapCommunity.0, in which a proxy passes a trap's community on. */
export function isTrapCommunity({ oid }: Varbind): boolean {
  return oid === '1.3.6.1.6.3.18.1.4.0';
}

/** Keeps a notification's community readable and out of logs. */
export function hideCommunity(notification: Notification): Notification {
  if (notification.community) Object.defineProperty(notification, 'community', { enumerable: false });
  for (const varbind of notification.varbinds.filter(isTrapCommunity)) {
    // Its value stays enumerable, so that a copy can still be relayed.
    const masked = { value: () => ({ ...varbind, value: '*' }), configurable: true };
    Object.defineProperties(varbind, { toJSON: masked, [Symbol.for('nodejs.util.inspect.custom')]: masked });
  }
  return notification;
}

type Origin = Pick<Notification, 'version' | 'address' | 'port' | 'community' | 'user' | 'context'>;

/** The echo of an inform, or tooBig if that is more than a datagram or the sender can take (RFC 3416 section 4.2.7). */
function acknowledgement(inform: Pdu, encode: (response: Pdu) => Buffer, maxSize: number): Buffer {
  const response = { ...inform, type: PduType.Response, errorStatus: 0, errorIndex: 0 };
  try {
    const echo = encode(response);
    // A sender that states less than every engine must take has stated nothing.
    if (echo.length <= maxSize || maxSize < MIN_MESSAGE_SIZE) return echo;
  } catch {
    // It does not fit in a datagram.
  }
  return encode({ ...response, errorStatus: Status.tooBig, varbinds: [] });
}

function readingOf(
  pdu: Pdu,
  origin: Origin,
  encode: (response: Pdu) => Buffer,
  maxSize: number = MAX_DATAGRAM,
): Reading {
  const { type, requestId, trap } = pdu;
  if (!trap && type !== PduType.Trap && type !== PduType.Inform) {
    const message = `Expected a trap or an inform but got a ${nameIn(PduType, type)} PDU; send requests to an agent's port.`;
    return { fault: { reason: 'not-a-notification', message } };
  }
  const varbinds = trap ? looseTrapToV2(trap, pdu.varbinds) : pdu.varbinds;
  const identity = looseTrapIdentity(varbinds);
  const { enterprise, agentAddress, generic, specific } = trap ?? trapHeaderOf(identity, varbinds, origin.address);
  const notification: Notification = {
    kind: type === PduType.Inform ? 'inform' : 'trap',
    ...origin,
    requestId,
    ...identity,
    varbinds,
    enterprise,
    agentAddress: agentAddress.length === 4 ? agentAddress.join('.') : '0.0.0.0',
    generic,
    // As in the trap's OID, whose arcs have 32 bits and no sign.
    specific: specific >>> 0,
  };
  return type === PduType.Inform
    ? { notification, acknowledge: () => acknowledgement(pdu, encode, maxSize) }
    : { notification };
}

export function readNotification(datagram: Buffer, address: string, port: number, usm: UsmReceiver): Reading {
  const message = decodeMessage(datagram);
  if (message instanceof Malformed) {
    const text = `The datagram is not a valid SNMP message (${message.message}); check what is sent to this port.`;
    return { fault: { reason: 'malformed', message: text } };
  }
  if (message.version === Version.V3) {
    const { content, fault, report } = usm.open(message);
    if (!content) return { fault, report };
    const { user, scoped, answer } = content;
    const context = bytesToText(scoped.contextName);
    const origin: Origin = { version: '3', address, port, user: user.name, context };
    return { fault, ...readingOf(scoped.pdu, origin, answer, message.maxSize) };
  }
  const { version, pdu } = message;
  const community = ownCopy(message.community);
  // The values are views into this datagram.
  message.community.fill(0);
  const origin: Origin = { version: version === Version.V1 ? '1' : '2c', address, port, community };
  return readingOf(pdu, origin, (response) => encodeMessage(version, community, response));
}
