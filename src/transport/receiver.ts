// The notification receiver. Subscribers to one address share its socket, which is open while any is left.
import type { Socket } from 'node:dgram';
import type { Queue } from '../common/collections.ts';
import { type Endpoint, parseListenAddress } from '../engine/endpoint.ts';
import { type Notification, type Received, readNotification } from '../engine/notification.ts';
import { knownUser } from '../users/registry.ts';
import { bindSocket, localEndpoint, senderAddress, sendReply } from './udp.ts';

/** Someone who wants notifications. */
export interface Subscriber {
  /** True if it kept the notification. An inform is acknowledged only then, so that its sender can try again. */
  offer(notification: Notification): boolean;
  /** Told of each datagram that is no acceptable notification. */
  onRefused?(): void;
}

/** A subscriber's hold on the receiver. */
export interface Subscription {
  local: Endpoint;
  end(): void;
}

/** How many notifications may wait for a subscriber, unless it says otherwise. */
const QUEUE_LIMIT = 1024;
/** One datagram can hold 9,000 varbinds, so a count of notifications alone would bound memory poorly. */
const VARBINDS_PER_PLACE = 64;

/** Whether a subscriber's queue, in which a notification weighs as much as it has varbinds, must drop the next. */
export function isFull({ size, weight }: Queue<unknown>, limit: number = QUEUE_LIMIT): boolean {
  return size >= limit || weight >= Math.max(limit, QUEUE_LIMIT) * VARBINDS_PER_PLACE;
}

const receivers: Map<string, { socket: Socket; subscribers: Set<Subscriber> }> = new Map();

function openReceiver(local: Endpoint): { socket: Socket; subscribers: Set<Subscriber> } {
  const subscribers = new Set<Subscriber>();
  const socket = bindSocket(local, (datagram, from) => {
    let received: Received | undefined;
    try {
      received = readNotification(datagram, senderAddress(from), from.port, knownUser);
    } catch {
      // The users file went bad, or an acknowledgement would not fit in a datagram: this one is refused.
    }
    let kept = false;
    for (const subscriber of [...subscribers]) {
      if (received) kept = subscriber.offer(received.notification) || kept;
      else subscriber.onRefused?.();
    }
    if (kept && received?.acknowledgement) sendReply(socket, received.acknowledgement, from);
  });
  return { socket, subscribers };
}

/** Listens at `address`, else at `QTOMEAPI_TRAP_ADDRESS`, else on port 162 of every IPv4 address. */
export function subscribe(address: string | undefined, subscriber: Subscriber): Subscription {
  const wanted = parseListenAddress(address ?? (process.env.QTOMEAPI_TRAP_ADDRESS || '162'), {
    address: '0.0.0.0',
    port: 162,
  });
  const receiver = receivers.get(wanted.label) ?? openReceiver(wanted);
  const local = localEndpoint(receiver.socket);
  receivers.set(local.label, receiver);
  receiver.subscribers.add(subscriber);
  const end = (): void => {
    if (!receiver.subscribers.delete(subscriber) || receiver.subscribers.size > 0) return;
    receivers.delete(local.label);
    receiver.socket.close();
  };
  return { local, end };
}
