import { Queue } from '../common/collections.ts';
import type { Notification } from '../engine/notification.ts';
import { type Abortable, checkSignal } from '../engine/route.ts';
import { isFull, subscribe } from '../transport/receiver.ts';
import { checkTrapOptions, checkWait, type TrapOptions, type TrapQueueState } from './options.ts';

/** Notifications in the order that they came. Leaving a `for await` loop closes the queue. */
export interface TrapQueue extends TrapQueueState, AsyncIterable<Notification> {
  /** The next notification; null if none comes within `seconds`, or the queue is closed. Default: wait for ever. */
  receive(seconds?: number): Promise<Notification | null>;
  /** Stops listening, and discards what waits. Twice is harmless. */
  close(): void;
}

/**
 * Starts listening for traps and informs, and keeps the process alive until the queue is closed or its signal aborted.
 * @throws {SnmpError} if an option is wrong, or the address cannot be had.
 */
export function openTrapQueue(options: TrapOptions & Abortable = {}): TrapQueue {
  const communities = checkTrapOptions(options, ['signal']);
  const { listen, limit, signal } = options;
  checkSignal(signal);
  let waiting: Queue<Notification> | undefined = new Queue();
  const takers = new Set<(notification: Notification | null) => void>();

  const subscription = subscribe(listen, {
    offer(notification: Notification): boolean {
      const { community } = notification;
      const [taker] = takers;
      if (community && communities && !communities.some((allowed) => community.equals(allowed))) {
        queue.refused++;
        return false;
      }
      if (!waiting || isFull(waiting, limit)) {
        queue.dropped++;
        return false;
      }
      if (taker) taker(notification);
      else waiting.push(notification, notification.varbinds.length);
      return true;
    },
    onRefused: (): void => void queue.refused++,
  });

  async function receive(seconds: number = Number.POSITIVE_INFINITY): Promise<Notification | null> {
    checkWait(seconds);
    if (!waiting || waiting.size > 0) return waiting?.shift() ?? null;
    return new Promise((resolve) => {
      const take = (notification: Notification | null): void => {
        clearTimeout(timer);
        takers.delete(take);
        resolve(notification);
      };
      const timer = Number.isFinite(seconds) ? setTimeout(take, seconds * 1000, null) : undefined;
      takers.add(take);
    });
  }

  function close(): void {
    waiting = undefined;
    subscription.end();
    signal?.removeEventListener('abort', close);
    for (const take of takers) take(null);
  }

  async function* iterate(): AsyncGenerator<Notification, void, undefined> {
    try {
      for (let next = await receive(); next; next = await receive()) yield next;
    } finally {
      close();
    }
  }

  const queue = {
    host: subscription.local.label,
    dropped: 0,
    refused: 0,
    receive,
    close,
    [Symbol.asyncIterator]: iterate,
  };
  signal?.addEventListener('abort', close);
  return queue;
}
