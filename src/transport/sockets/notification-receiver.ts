// The notification receiver. Subscribers to one address share its socket, which is open while any is left.
import type { Socket } from 'node:dgram';
import { badOption } from '../../common/checks.ts';
import type { Queue } from '../../common/collections.ts';
import { messageOf } from '../../common/error.ts';
import { type Endpoint, parseListenAddress } from '../../engine/address/endpoint.ts';
import { type Notification, type Reading, readNotification } from '../../engine/notifications/notification.ts';
import type { Refusal } from '../../engine/notifications/refusal.ts';
import { LocalEngine } from '../../engine/usm/local-engine.ts';
import { UsmReceiver } from '../../engine/usm/receiver.ts';
import { knownUser } from '../../users/registry.ts';
import { bindSocket, localEndpoint, senderAddress, sendReply, whenBound } from './udp.ts';

/** Where to listen, and as which SNMPv3 engine. */
export interface ListenOptions {
  /** Default: `QTOMEAPI_TRAP_ADDRESS`, else port 162 of every IPv4 address. */
  address?: string | undefined;
  engineId?: Buffer | undefined;
}

export interface Subscriber {
  /** True if it kept the notification. An inform is acknowledged only then, so that its sender can try again. */
  offer(notification: Notification): boolean;
  /** Told of each datagram that is not an acceptable notification. */
  onRefused?(refusal: Refusal): void;
  /** Whether it takes a v3 trap whose clock went back. */
  allowClockReset?: boolean | undefined;
}

export interface Subscription {
  readonly local: Endpoint;
  engineId: Buffer;
  /** Settles when the socket is bound, which Node does at once and Bun later. */
  listening: Promise<void>;
  end(): void;
}

/** How many notifications may wait for a subscriber, unless it says otherwise. */
const QUEUE_LIMIT = 1024;
/** One datagram can hold 9,000 varbinds, so a count of notifications alone would bound memory poorly. */
const VARBINDS_PER_NOTIFICATION = 64;

/** Whether a subscriber's queue, in which a notification weighs as much as it has varbinds, must drop the next. */
export function isFull({ size, weight }: Queue<unknown>, limit: number = QUEUE_LIMIT): boolean {
  return size >= limit || weight >= Math.max(limit, QUEUE_LIMIT) * VARBINDS_PER_NOTIFICATION;
}

interface Receiver {
  socket: Socket;
  local: Endpoint;
  listening: Promise<void>;
  usm: UsmReceiver;
  subscribers: Set<Subscriber>;
}

const receivers: Set<Receiver> = new Set();

function read(datagram: Buffer, address: string, port: number, usm: UsmReceiver): Reading {
  try {
    return readNotification(datagram, address, port, usm);
  } catch (error) {
    // The users file went bad, or this runtime lacks the user's cipher.
    return { fault: { reason: 'unknown-user', message: messageOf(error) } };
  }
}

function openReceiver(wanted: Endpoint, engineId: Buffer | undefined): Receiver {
  const subscribers = new Set<Subscriber>();
  const usm = new UsmReceiver(new LocalEngine(engineId), knownUser);
  const socket = bindSocket(wanted, (datagram, from) => {
    const sender = { address: senderAddress(from), port: from.port };
    const { notification, fault, acknowledge, report } = read(datagram, sender.address, sender.port, usm);
    if (report) sendReply(socket, report, from);
    let kept = false;
    for (const subscriber of [...subscribers]) {
      if (notification && (!fault || subscriber.allowClockReset)) kept = subscriber.offer(notification) || kept;
      else if (fault) subscriber.onRefused?.({ ...fault, ...sender });
    }
    if (kept && acknowledge && subscribers.size > 0) sendReply(socket, acknowledge(), from);
  });
  const listening = whenBound(socket, wanted).then((local) => {
    receiver.local = local;
  });
  listening.catch(() => receivers.delete(receiver));
  const receiver: Receiver = { socket, local: localEndpoint(socket) ?? wanted, listening, usm, subscribers };
  receivers.add(receiver);
  return receiver;
}

/** Starts to pass the notifications that reach an address on to a subscriber. */
export function subscribe({ address, engineId }: ListenOptions, subscriber: Subscriber): Subscription {
  const wanted = parseListenAddress(address ?? (process.env.QTOMEAPI_TRAP_ADDRESS || '162'), {
    address: '0.0.0.0',
    port: 162,
  });
  const shared = [...receivers].find(({ local }) => wanted.port !== 0 && local.label === wanted.label);
  if (shared && engineId && !shared.usm.local.id.equals(engineId))
    throw badOption('engineId', `the ID of the queue that already listens on ${wanted.label}, or another address`);
  const receiver = shared ?? openReceiver(wanted, engineId);
  receiver.subscribers.add(subscriber);
  return {
    get local(): Endpoint {
      return receiver.local;
    },
    engineId: receiver.usm.local.id,
    listening: receiver.listening,
    end(): void {
      if (receiver.subscribers.delete(subscriber) && receiver.subscribers.size === 0 && receivers.delete(receiver))
        receiver.socket.close();
    },
  };
}
