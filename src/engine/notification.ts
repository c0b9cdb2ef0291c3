// From a datagram to a notification in v2 form, if it is one that can be trusted as far as its version allows.
import { remember } from '../common/collections.ts';
import { bytesToText } from '../common/text.ts';
import { Malformed } from '../protocol/ber-reader.ts';
import { decodeMessage, encodeMessage, Flag, type V3Message } from '../protocol/message.ts';
import { PduType, Version } from '../protocol/numbers.ts';
import type { Pdu } from '../protocol/pdu.ts';
import { inV2Form, trapIdentity } from '../protocol/trap.ts';
import { isAuthentic, levelOf } from '../protocol/usm.ts';
import { localiseKeys } from '../protocol/usm-keys.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { RemoteEngine, type User } from './remote-engine.ts';
import { openScopedPdu } from './usm-dialogue.ts';

/** A trap or an inform. */
export interface Notification {
  kind: 'trap' | 'inform';
  /** The version that it came in. */
  version: '1' | '2c' | '3';
  /** The sender's address. */
  address: string;
  /** The sender's port. */
  port: number;
  /** In v1 and v2c. */
  community?: Buffer;
  /** In v3. */
  user?: string;
  /** In v3. */
  context?: string;
  /** 0 in v1, which has none. */
  requestId: number;
  /** The sender's sysUpTime, in hundredths of a second. */
  uptime: number;
  /** What happened: the value of snmpTrapOID.0. */
  trapOid: string;
  /** All varbinds in v2 form, starting with sysUpTime.0 and snmpTrapOID.0. */
  varbinds: Varbind[];
}

/** A notification, and for an inform the datagram that acknowledges it. */
export interface Received {
  notification: Notification;
  acknowledgement: Buffer | undefined;
}

type Origin = Pick<Notification, 'version' | 'address' | 'port' | 'community' | 'user' | 'context'>;

/** The senders of v3 traps, by engine ID. */
const engines: Map<string, RemoteEngine> = new Map();

function notificationOf(received: Pdu, origin: Origin): Notification | undefined {
  const pdu = inV2Form(received);
  if (pdu?.type !== PduType.Trap && pdu?.type !== PduType.Inform) return undefined;
  const { type, requestId, varbinds } = pdu;
  const identity = trapIdentity(varbinds);
  return identity && { kind: type === PduType.Trap ? 'trap' : 'inform', ...origin, requestId, ...identity, varbinds };
}

/** The sender's engine, if the digest and the time are right. Only an authentic message makes us keep anything. */
function authenticEngine(message: V3Message, user: User): RemoteEngine | undefined {
  const id = Buffer.from(message.engineId).toString('hex');
  const known = engines.get(id);
  const { auth } = known?.keysFor(user) ?? localiseKeys({ auth: user.masterKeys().auth }, message.engineId);
  if (!auth || !isAuthentic(message, auth)) return undefined;
  const engine = known ?? remember(engines, id, new RemoteEngine(message));
  return engine.admit(message) ? engine : undefined;
}

function openV3(message: V3Message, user: User | undefined): { pdu: Pdu; context: string } | undefined {
  const level = message.flags & (Flag.Auth | Flag.Priv);
  if (!user || level !== levelOf(user.masterKeys())) return undefined;
  const keys = level === 0 ? {} : authenticEngine(message, user)?.keysFor(user);
  const scoped = keys && openScopedPdu(message, keys);
  // A v3 inform would need this side to be an authoritative engine.
  return scoped?.pdu.type === PduType.Trap ? { pdu: scoped.pdu, context: bytesToText(scoped.contextName) } : undefined;
}

/** Reads a datagram from `address` and `port`; undefined if it is anything but an acceptable notification. */
export function readNotification(
  datagram: Buffer,
  address: string,
  port: number,
  userNamed: (name: string) => User | undefined,
): Received | undefined {
  const message = decodeMessage(datagram);
  if (message instanceof Malformed) return undefined;
  if (message.version === Version.V3) {
    const user = userNamed(bytesToText(message.userName));
    const opened = openV3(message, user);
    const notification =
      opened && notificationOf(opened.pdu, { version: '3', address, port, user: user?.name, context: opened.context });
    return notification && { notification, acknowledgement: undefined };
  }
  const { version, community, pdu } = message;
  const notification = notificationOf(pdu, { version: version === Version.V1 ? '1' : '2c', address, port, community });
  if (notification?.kind !== 'inform') return notification && { notification, acknowledgement: undefined };
  const response = { ...pdu, type: PduType.Response, errorStatus: 0, errorIndex: 0 };
  return { notification, acknowledgement: encodeMessage(version, community, response) };
}
