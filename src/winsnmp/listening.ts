// Messages that nobody asked for: notifications through SnmpRegister, and requests through SnmpListen.
import { ownCopy } from '../common/bytes.ts';
import { isWhole } from '../common/checks.ts';
import { endpoint } from '../engine/address/endpoint.ts';
import { randomId } from '../engine/exchange/ids.ts';
import type { Notification } from '../engine/notifications/notification.ts';
import { decodeIntact } from '../protocol/message.ts';
import { isConfirmedClass, PduType, Version } from '../protocol/numbers.ts';
import { isUnder } from '../protocol/oid.ts';
import { makePdu } from '../protocol/pdu.ts';
import { subscribe } from '../transport/sockets/notification-receiver.ts';
import { bindSocket, localEndpoint, type OnDatagram, senderAddress } from '../transport/sockets/udp.ts';
import * as C from './constants.ts';
import { newContext, newEntity } from './entities.ts';
import { deliverIfRoom } from './sessions.ts';
import { api, type Entity, fail, find, ownerOf, type Session, stopListening, type TrapFilter } from './state.ts';
import type { Handle, Null, smiOID } from './structures.ts';
import { arcsOf } from './values.ts';

/** Whether `wide` takes everything that `narrow` does. */
function covers(wide: TrapFilter, narrow: TrapFilter): boolean {
  return (
    (!wide.agent || wide.agent.address === narrow.agent?.address) &&
    (!wide.context || Boolean(narrow.context?.community.equals(wide.context.community))) &&
    (!wide.prefix || isUnder(narrow.prefix ?? '', wide.prefix))
  );
}

function offer(session: Session, notification: Notification): boolean {
  const { kind, version, address, port, community, trapOid, varbinds, requestId } = notification;
  const agent = newEntity(address, port, version === '1' ? Version.V1 : Version.V2c);
  const context = newContext(community ?? ownCopy(notification.context ?? ''));
  const filter = session.filters.find((wide) => covers(wide, { manager: undefined, agent, context, prefix: trapOid }));
  const local = session.subscription?.local;
  if (!filter || !local) return false;
  return deliverIfRoom(session, {
    error: 0,
    src: filter.agent ?? agent,
    dst: filter.manager ?? newEntity(local.address, local.port, agent.version),
    context: filter.context ?? context,
    pdu: {
      ...makePdu(kind === 'trap' ? PduType.Trap : PduType.Inform, varbinds),
      requestId: version === '1' ? randomId() : requestId,
    },
  });
}

/** Runs `open`, and fails with the code for why its socket could not be had. */
function orTransportFailure<T>(open: () => T, inUse: number, otherwise: number): T {
  try {
    return open();
  } catch (error) {
    const { code } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
    return fail(code === 'EADDRINUSE' ? inUse : code === 'EMFILE' ? C.SNMPAPI_TL_RESOURCE_ERROR : otherwise);
  }
}

/**
 * Adds a filter for notifications, or with `SNMPAPI_OFF` removes it. NULL matches anything.
 * @param srcEntity The manager, which filters nothing.
 * @param dstEntity The agent that sends them.
 * @param notification A prefix of the trap's OID.
 */
export function SnmpRegister(
  session: Handle,
  srcEntity: Handle | Null,
  dstEntity: Handle | Null,
  context: Handle | Null,
  notification: smiOID | Null,
  state: number,
): number {
  return api(() => {
    const owner = find('session', session);
    const filter: TrapFilter = {
      manager: srcEntity ? find('entity', srcEntity) : undefined,
      agent: dstEntity ? find('entity', dstEntity) : undefined,
      context: context ? find('context', context) : undefined,
      prefix: notification ? arcsOf(notification).join('.') : undefined,
    };
    if (state === C.SNMPAPI_OFF) {
      owner.filters = owner.filters.filter((other) => !(covers(other, filter) && covers(filter, other)));
      if (owner.filters.length > 0) return;
      owner.subscription?.end();
      owner.subscription = undefined;
      return;
    }
    const open = (): Session['subscription'] => subscribe({}, { offer: (received) => offer(owner, received) });
    owner.subscription ??= orTransportFailure(open, C.SNMPAPI_TL_IN_USE, C.SNMPAPI_TL_NOT_AVAILABLE);
    if (!owner.filters.some((other) => covers(other, filter))) owner.filters.push(filter);
  });
}

function requestsFor(entity: Entity): OnDatagram {
  return (datagram, from) => {
    const message = decodeIntact(datagram);
    if (!message || !isConfirmedClass(message.pdu.type)) return;
    const src = newEntity(senderAddress(from), from.port, message.version);
    deliverIfRoom(ownerOf(entity), {
      error: 0,
      src,
      dst: entity,
      context: newContext(message.community),
      pdu: message.pdu,
    });
  };
}

/** Like {@link SnmpListen}, on the entity's own address or, with `SNMPLISTEN_ALL_ADDR`, on every one of its family. */
export function SnmpListenEx(hEntity: Handle, lStatus: number, nUseEntityAddr: number): number {
  return api(() => {
    const entity = find('entity', hEntity);
    if (!isWhole(lStatus, 0, 1) || !isWhole(nUseEntityAddr, 0, 1)) fail(C.SNMPAPI_MODE_INVALID);
    if (lStatus === C.SNMPAPI_OFF) return stopListening(entity);
    if (entity.listener) fail(C.SNMPAPI_NOOP);
    const everywhere = entity.address.includes(':') ? '::' : '0.0.0.0';
    const local = endpoint(nUseEntityAddr === C.SNMPLISTEN_ALL_ADDR ? everywhere : entity.address, entity.port ?? 161);
    entity.listener = orTransportFailure(
      () => bindSocket(local, requestsFor(entity)),
      C.SNMPAPI_TL_OTHER,
      C.SNMPAPI_TL_OTHER,
    );
    entity.port = (localEndpoint(entity.listener) ?? local).port;
  });
}

/** Makes an entity an agent on its address and port. Requests come as messages; answer with the entities swapped. */
export function SnmpListen(hEntity: Handle, lStatus: number): number {
  return SnmpListenEx(hEntity, lStatus, C.SNMPLISTEN_USEENTITY_ADDR);
}
