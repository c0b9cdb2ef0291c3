import { AsyncResource } from 'node:async_hooks';
import { badOption } from '../common/checks.ts';
import { type Abortable, checkSignal } from '../engine/exchange/settings.ts';
import { hideCommunity, type Notification } from '../engine/notifications/notification.ts';
import type { Refusal } from '../engine/notifications/refusal.ts';
import { Inbox } from './inbox.ts';
import { checkTrapOptions, checkWait, type TrapOptions, type TrapQueueState } from './options.ts';

/** Notifications in the order that they came. Leaving a `for await` loop closes the queue. */
export interface TrapQueue extends TrapQueueState, AsyncIterable<Notification> {
  /** Resolves once the queue listens. On Node it does so from the start; on Bun, `host` is final only then. */
  readonly listening: Promise<void>;
  /** The next notification; null if none comes within `seconds`, or the queue is closed and empty. Default: wait for ever. */
  receive(seconds?: number): Promise<Notification | null>;
  /** Stops listening. What waits can still be read. Twice is harmless. */
  close(): void;
}

/** The options of the promise form. */
export interface AsyncTrapOptions extends TrapOptions, Abortable {
  /** Told of each refusal as it happens. */
  onRefused?: ((refusal: Refusal) => void) | undefined;
}

/**
 * Starts listening for traps and informs, and keeps the process alive until the queue is closed or its signal aborted.
 * @throws {SnmpError} if an option is wrong, or the address cannot be had.
 */
export function openTrapQueue(options: AsyncTrapOptions = {}): TrapQueue {
  const settings = checkTrapOptions(options, ['signal', 'onRefused']);
  const { signal, onRefused } = options;
  checkSignal(signal);
  if (onRefused !== undefined && typeof onRefused !== 'function') throw badOption('onRefused', 'a function');
  const inbox = new Inbox(settings, onRefused && AsyncResource.bind(onRefused));
  const { subscription } = inbox;

  async function receive(seconds: number = Number.POSITIVE_INFINITY): Promise<Notification | null> {
    checkWait(seconds);
    const notification = inbox.shift() ?? (await Promise.all([inbox.receive(seconds), subscription.listening]))[0];
    return notification && hideCommunity(notification);
  }

  function close(): void {
    inbox.close();
    signal?.removeEventListener('abort', close);
  }

  async function* iterate(): AsyncGenerator<Notification, void, undefined> {
    try {
      for (let next = await receive(); next; next = await receive()) yield next;
    } finally {
      close();
    }
  }

  signal?.addEventListener('abort', close);
  return {
    get host(): string {
      return subscription.local.label;
    },
    get dropped(): number {
      return inbox.dropped;
    },
    get refused(): number {
      return inbox.refused;
    },
    engineId: subscription.engineId.toString('hex'),
    listening: subscription.listening,
    takeRefusals: () => inbox.takeRefusals(),
    receive,
    close,
    [Symbol.asyncIterator]: iterate,
  };
}
