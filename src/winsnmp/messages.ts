// Sending, cancelling, encoding and decoding messages.
import { API_RC_SOCKET_ERROR } from '../common/codes.ts';
import { type SnmpError, toSnmpError } from '../common/error.ts';
import { CommunityChannel } from '../engine/exchange/community.ts';
import { checkRequestSettings, type RequestSettings } from '../engine/exchange/settings.ts';
import { decodeIntact, encodeMessage } from '../protocol/message.ts';
import { PduType, Tag, Version } from '../protocol/numbers.ts';
import type { Pdu } from '../protocol/pdu.ts';
import { inV2Form, trapToV1 } from '../protocol/trap.ts';
import { responseToV1 } from '../protocol/v1.ts';
import { runAsync } from '../transport/promise.ts';
import { sendDatagram } from '../transport/sockets/client-sockets.ts';
import { sendReply } from '../transport/sockets/udp.ts';
import * as C from './constants.ts';
import { DEFAULT_POLICY, newContext, newEntity } from './entities.ts';
import { newPdu } from './pdus.ts';
import { deliver } from './sessions.ts';
import {
  api,
  application,
  type Context,
  checkWanted,
  type Entity,
  fail,
  find,
  orFail,
  put,
  putHandle,
  type Session,
} from './state.ts';
import type { Handle, Null, Out, smiOCTETS } from './structures.ts';
import { bytesOf, descriptor, fill } from './values.ts';

/** A checked message: the PDU as the caller made it, and as it goes on the wire. */
interface Outgoing {
  owner: Session;
  src: Entity | undefined;
  dst: Entity;
  context: Context;
  pdu: Pdu;
  wire: Pdu;
}

/** The longest id that the engine may choose, so that a request's size can be checked before it does. */
const WIDEST_ID = 0x7fff_ffff;

function forV1(pdu: Pdu, src: Entity | undefined): Pdu {
  if (pdu.type === PduType.Response) return responseToV1(pdu);
  if (pdu.type === PduType.Inform || pdu.varbinds.some(({ type }) => type === Tag.Counter64))
    fail(C.SNMPAPI_OPERATION_INVALID);
  if (pdu.type === PduType.Trap) return trapToV1(pdu.varbinds, src?.address ?? '') ?? fail(C.SNMPAPI_PDU_INVALID);
  return pdu.type === PduType.GetBulk ? { ...pdu, type: PduType.GetNext, errorStatus: 0, errorIndex: 0 } : pdu;
}

function outgoing(
  session: Handle,
  srcEntity: Handle | Null,
  dstEntity: Handle,
  hContext: Handle,
  PDU: Handle,
): Outgoing {
  const owner = find('session', session);
  const src = srcEntity ? find('entity', srcEntity) : undefined;
  const dst = find('entity', dstEntity);
  const context = find('context', hContext);
  const { pdu } = find('pdu', PDU);
  if ((pdu.errorStatus || pdu.errorIndex) && pdu.type !== PduType.GetBulk && pdu.type !== PduType.Response)
    fail(C.SNMPAPI_PDU_INVALID);
  return { owner, src, dst, context, pdu, wire: dst.version === Version.V1 ? forV1(pdu, src) : pdu };
}

function routeTo({ dst, pdu }: Outgoing): RequestSettings {
  const isNotification = pdu.type === PduType.Trap || pdu.type === PduType.Inform;
  const port = dst.port ?? (isNotification ? 162 : undefined);
  const retries = application.retransmitMode === C.SNMPAPI_ON ? dst.retries || DEFAULT_POLICY.retries : 0;
  const seconds = ((dst.timeout || DEFAULT_POLICY.timeout) / 100) * (retries + 1);
  const { retransmitStops } = application;
  const mayResend = (): boolean => application.retransmitStops === retransmitStops;
  return {
    ...orFail(C.SNMPAPI_TL_INVALID_PARAM, () => checkRequestSettings(dst.address, seconds, { port })),
    retries,
    mayResend,
  };
}

/** The entity that an answer is for. If the program named none, it is any address of this machine. */
function managerOf({ src, dst }: Outgoing): Entity {
  return src ?? newEntity(dst.address.includes(':') ? '::' : '0.0.0.0', undefined, dst.version);
}

function deliverFailure(message: Outgoing, { rc }: SnmpError): void {
  const { owner, dst, context, pdu } = message;
  const error = rc === API_RC_SOCKET_ERROR ? C.SNMPAPI_TL_UNDELIVERABLE : C.SNMPAPI_TL_TIMEOUT;
  deliver(owner, { error, src: dst, dst: managerOf(message), context, pdu });
}

function request(message: Outgoing, settings: RequestSettings): void {
  const { owner, dst, context, pdu } = message;
  const wire = { ...message.wire, requestId: WIDEST_ID };
  encodeMessage(dst.version, context.community, wire);
  const controller = new AbortController();
  const sameId = owner.pending.get(pdu.requestId) ?? new Set();
  owner.pending.set(pdu.requestId, sameId.add(controller));
  const settle = (announce: () => void): void => {
    if (controller.signal.aborted) return;
    if (sameId.delete(controller) && sameId.size === 0) owner.pending.delete(pdu.requestId);
    announce();
  };
  runAsync(new CommunityChannel(settings, dst.version, context.community).request(wire), controller).then(
    (response) =>
      settle(() =>
        deliver(owner, {
          error: 0,
          src: dst,
          dst: managerOf(message),
          context,
          pdu: { ...response, requestId: pdu.requestId },
        }),
      ),
    (error) => settle(() => deliverFailure(message, toSnmpError(error))),
  );
}

/** Sends a PDU and returns at once; the PDU may then be freed. A response, or its absence, comes as a message. */
export function SnmpSendMsg(
  session: Handle,
  srcEntity: Handle | Null,
  dstEntity: Handle,
  context: Handle,
  PDU: Handle,
): number {
  return api(() => {
    const message = outgoing(session, srcEntity, dstEntity, context, PDU);
    const { src, dst, pdu } = message;
    const settings = routeTo(message);
    if (pdu.type !== PduType.Response && pdu.type !== PduType.Trap) return request(message, settings);
    const datagram = encodeMessage(dst.version, message.context.community, message.wire);
    const { address, port, family } = settings.peer;
    // An IPv6 socket reaches an IPv4 manager through a mapped address.
    const to = { address: family === 4 && src?.address.includes(':') ? `::ffff:${address}` : address, port };
    if (src?.listener && pdu.type === PduType.Response) sendReply(src.listener, datagram, to);
    else sendDatagram(datagram, settings.peer, (error) => error && deliverFailure(message, error));
  });
}

/** Gives up a request: it is not sent again, and neither its response nor its time-out is delivered. */
export function SnmpCancelMsg(session: Handle, reqId: number): number {
  return api(() => {
    const { pending } = find('session', session);
    for (const controller of pending.get(reqId) ?? fail(C.SNMPAPI_PDU_INVALID)) controller.abort();
    pending.delete(reqId);
  });
}

/** Fills `msgBufDesc` with the message that {@link SnmpSendMsg} would send, under the PDU's own id. Returns its size. */
export function SnmpEncodeMsg(
  session: Handle,
  srcEntity: Handle | Null,
  dstEntity: Handle,
  context: Handle,
  pdu: Handle,
  msgBufDesc: Partial<smiOCTETS>,
): number {
  return api(() => {
    const message = outgoing(session, srcEntity, dstEntity, context, pdu);
    const datagram = encodeMessage(message.dst.version, message.context.community, message.wire);
    fill(msgBufDesc, descriptor(datagram), C.SNMPAPI_OTHER_ERROR);
    return datagram.length;
  });
}

/** Decodes a v1 or v2c message into a new context and PDU, and returns the bytes that it took. Both entities are 0. */
export function SnmpDecodeMsg(
  session: Handle,
  srcEntity: Out,
  dstEntity: Out,
  context: Out,
  pdu: Out,
  msgBufDesc: smiOCTETS,
): number {
  return api(() => {
    const owner = find('session', session);
    checkWanted(srcEntity, dstEntity, context, pdu);
    const message = decodeIntact(bytesOf(msgBufDesc, C.SNMPAPI_MESSAGE_INVALID)) ?? fail(C.SNMPAPI_MESSAGE_INVALID);
    const decoded = inV2Form(message.pdu) ?? fail(C.SNMPAPI_MESSAGE_INVALID);
    put(srcEntity, 0);
    put(dstEntity, 0);
    putHandle(context, newContext(message.community), owner);
    putHandle(pdu, newPdu(decoded), owner);
    return message.length;
  });
}
