// Sessions and their queues of messages.
import { isWhole } from '../common/checks.ts';
import { Queue } from '../common/collections.ts';
import { isFull } from '../transport/sockets/notification-receiver.ts';
import * as C from './constants.ts';
import { newPdu } from './pdus.ts';
import {
  api,
  application,
  checkWanted,
  discard,
  fail,
  find,
  handles,
  put,
  putHandle,
  type QueuedMessage,
  retain,
  type Session,
} from './state.ts';
import type { Handle, Null, Out, SNMPAPI_CALLBACK, WindowMessage } from './structures.ts';

/** Drops a session's requests and messages, and frees every handle that it owns. */
export function closeSession(session: Session): void {
  for (const requests of session.pending.values()) for (const request of requests) request.abort();
  for (const wake of session.waiters) wake(null);
  session.subscription?.end();
  for (const { resource, owner } of handles.values()) if (owner === session) discard(resource);
}

/** Queues a message and tells the program. The callback runs on its own, so that what it throws is the program's. */
export function deliver(session: Session, message: QueuedMessage): void {
  const { error: wParam, pdu } = message;
  session.queue.push(message, pdu.varbinds.length);
  void Promise.resolve().then(() => {
    if (session.handle === 0) return;
    for (const wake of session.waiters) wake({ wParam, lParam: pdu.requestId });
    const result = session.notify(wParam, pdu.requestId);
    const goesOn = result === undefined || result === true || result === C.SNMPAPI_SUCCESS || result instanceof Promise;
    if (!goesOn && session.handle !== 0) closeSession(session);
  });
}

/** Delivers a message that nobody asked for, unless the queue is full. */
export function deliverIfRoom(session: Session, message: QueuedMessage): boolean {
  const hasRoom = !isFull(session.queue);
  if (hasRoom) deliver(session, message);
  else session.dropped++;
  return hasRoom;
}

/** Opens a session that is told of messages through its callback. `hWnd` is only passed on to that. */
export function SnmpCreateSession<Data>(
  hWnd: number | Null,
  wMsg: number | Null,
  fCallBack?: SNMPAPI_CALLBACK<Data> | Null,
  lpClientData?: Data,
): Handle {
  return api(() => {
    // There are no windows here, so none is valid.
    if (typeof fCallBack !== 'function') fail(C.SNMPAPI_HWND_INVALID);
    if (!isWhole(wMsg ?? 0, 0, 0xffff_ffff)) fail(C.SNMPAPI_MESSAGE_INVALID);
    const session: Session = {
      kind: 'session',
      handle: 0,
      notify: (wParam, lParam) => fCallBack(session.handle, hWnd ?? 0, wMsg ?? 0, wParam, lParam, lpClientData as Data),
      lastError: C.SNMPAPI_SUCCESS,
      queue: new Queue(),
      dropped: 0,
      pending: new Map(),
      waiters: new Set(),
      filters: [],
      subscription: undefined,
    };
    return retain(session, session);
  });
}

/** The older form, for windows only: it always fails with `SNMPAPI_HWND_INVALID`. Use {@link SnmpCreateSession}. */
export function SnmpOpen(_hWnd: number | Null, _wMsg: number | Null): Handle {
  return api(() => fail(C.SNMPAPI_HWND_INVALID));
}

/** Closes a session, with its requests, messages, registrations and handles. */
export function SnmpClose(session: Handle): number {
  return api(() => closeSession(find('session', session)));
}

/** Why the latest call failed: in this session, or anywhere if it is NULL or stale. Success does not clear it. */
export function SnmpGetLastError(session?: Handle | Null): number {
  const resource = handles.get(session as Handle)?.resource;
  return (resource?.kind === 'session' ? resource : application).lastError;
}

/**
 * Takes the oldest message from the queue. The caller frees each handle that it asked for. For a request that timed
 * out or could not be sent, it fails with that code, and still gives the request's handles.
 */
export function SnmpRecvMsg(session: Handle, srcEntity?: Out, dstEntity?: Out, context?: Out, PDU?: Out): number {
  return api(() => {
    const owner = find('session', session);
    // A bad out-parameter must fail before the message leaves the queue.
    checkWanted(srcEntity, dstEntity, context, PDU);
    const message = owner.queue.shift() ?? fail(C.SNMPAPI_NOOP);
    putHandle(srcEntity, message.src, owner);
    putHandle(dstEntity, message.dst, owner);
    putHandle(context, message.context, owner);
    putHandle(PDU, newPdu(message.pdu), owner);
    if (message.error) fail(message.error);
  });
}

/**
 * Ours, in place of a message pump: resolves as soon as a message waits, which it leaves for {@link SnmpRecvMsg}.
 * It resolves to null after `milliseconds`, or if the session is or gets closed.
 */
export function SnmpWaitMsg(
  session: Handle,
  milliseconds: number = Number.POSITIVE_INFINITY,
): Promise<WindowMessage | null> {
  return new Promise((resolve) => {
    const status = api(() => {
      const { queue, waiters } = find('session', session);
      const first = queue.peek();
      if (first) return resolve({ wParam: first.error, lParam: first.pdu.requestId });
      const wake = (message: WindowMessage | null): void => {
        clearTimeout(timer);
        waiters.delete(wake);
        resolve(message);
      };
      const timer = milliseconds < 2 ** 31 ? setTimeout(wake, milliseconds, null) : undefined;
      waiters.add(wake);
    });
    if (status === C.SNMPAPI_FAILURE) resolve(null);
  });
}

/** Ours: how many handles a session has besides its own, and how many messages its full queue has dropped. */
export function SnmpGetUsage(session: Handle, nHandles?: Out, nDropped?: Out): number {
  return api(() => {
    const wanted = find('session', session);
    const owned = [...handles.values()].filter(({ resource, owner }) => owner === wanted && resource !== wanted);
    put(
      nHandles,
      owned.reduce((sum, { references }) => sum + references, 0),
    );
    put(nDropped, wanted.dropped);
  });
}
