// The state behind both forms of the queue: what waits, what was dropped or refused, and who waits for more.
import { now } from '../common/clock.ts';
import { Queue } from '../common/collections.ts';
import type { Notification } from '../engine/notifications/notification.ts';
import type { Refusal } from '../engine/notifications/refusal.ts';
import { ReceiveProgress } from '../engine/timing/receive-progress.ts';
import { SocketTimer } from '../transport/socket-timer.ts';
import { isFull, type Subscription, subscribe } from '../transport/sockets/notification-receiver.ts';
import type { TrapSettings } from './options.ts';

const MAX_REFUSALS = 100;

/** The notifications that came for one queue. */
export class Inbox {
  readonly subscription: Subscription;
  dropped: number = 0;
  refused: number = 0;
  private readonly settings: TrapSettings;
  private readonly onRefused: ((refusal: Refusal) => void) | undefined;
  private readonly refusals: Refusal[] = [];
  private readonly waiting: Queue<Notification> = new Queue();
  private isClosed: boolean = false;
  private readonly waiters: Map<() => void, number> = new Map();
  private readonly timer: SocketTimer = new SocketTimer((readUpTo) => this.onTimer(readUpTo));
  private readonly progress: ReceiveProgress = new ReceiveProgress();

  constructor(settings: TrapSettings, onRefused?: (refusal: Refusal) => void) {
    this.settings = settings;
    this.onRefused = onRefused;
    this.subscription = subscribe(settings, {
      offer: (notification) => this.offer(notification),
      onRefused: (refusal) => this.refuse(refusal),
      allowClockReset: settings.allowClockReset,
    });
  }

  /** The next notification; null if none comes within `seconds`, or the queue is closed and empty. */
  async receive(seconds: number): Promise<Notification | null> {
    const until = now() + seconds * 1000;
    // Another caller may take the notification that ended the wait.
    while (this.waiting.size === 0 && (await this.waitUntil(until)));
    return this.shift();
  }

  /** Resolves to true as soon as a notification waits, and to false at `time` or when the queue is closed. */
  async waitUntil(time: number): Promise<boolean> {
    if (this.waiting.size > 0 || this.isClosed) return this.waiting.size > 0;
    return new Promise((resolve) => {
      this.waiters.set(() => resolve(this.waiting.size > 0), time);
      this.timer.schedule(time);
    });
  }

  shift(): Notification | null {
    return this.waiting.shift() ?? null;
  }

  takeRefusals(): Refusal[] {
    return this.refusals.splice(0);
  }

  /** What waits can still be read: the informs among it have been acknowledged. */
  close(): void {
    this.isClosed = true;
    this.subscription.end();
    this.wake(Number.POSITIVE_INFINITY);
  }

  /** A wait ends empty only once the socket has been read up to its end. */
  private onTimer(readUpTo: number): void {
    const time = now();
    this.progress.onTimer(time, readUpTo);
    this.wake(this.progress.readUpTo);
    if ([...this.waiters.values()].some((until) => until <= time)) this.progress.startDrain(time);
  }

  private wake(time: number): void {
    for (const [waiter, until] of this.waiters) {
      if (until > time) {
        this.timer.schedule(until);
      } else {
        this.waiters.delete(waiter);
        waiter();
      }
    }
  }

  private offer(notification: Notification): boolean {
    const { community, address, port } = notification;
    const { communities, limit } = this.settings;
    if (community && communities && !communities.some((allowed) => community.equals(allowed))) {
      const message = 'The community is not one of those that this queue takes; add it, or change it at the sender.';
      this.refuse({ reason: 'wrong-community', message, address, port });
      return false;
    }
    this.timer.countRead();
    if (this.isClosed || isFull(this.waiting, limit)) {
      this.dropped++;
      return false;
    }
    this.waiting.push(notification, notification.varbinds.length);
    this.wake(Number.POSITIVE_INFINITY);
    return true;
  }

  private refuse(refusal: Refusal): void {
    this.timer.countRead();
    this.progress.onDatagram(now(), Number.POSITIVE_INFINITY);
    this.refused++;
    if (this.refusals.push(refusal) > MAX_REFUSALS) this.refusals.shift();
    this.onRefused?.(refusal);
  }
}
