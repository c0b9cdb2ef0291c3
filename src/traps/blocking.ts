import { hideCommunity, type Notification } from '../engine/notifications/notification.ts';
import { Thread } from '../transport/workers/thread.ts';
import { userDefinitions } from '../users/registry.ts';
import { checkTrapOptions, checkWait, type TrapOptions, type TrapQueueState } from './options.ts';
import type { TrapCall, TrapReply } from './trap-worker.ts';
import trapWorker from './trap-worker.ts?bundle';

/** Notifications in the order that they came, read as an IBM i program reads them from a data queue. */
export interface TrapQueue extends TrapQueueState {
  /** Blocks for the next notification; null if none comes within `seconds`, or the queue is closed and empty. */
  receive(seconds: number): Notification | null;
  /** Stops listening. What waits can still be read. Twice is harmless. */
  close(): void;
}

/**
 * Starts listening for traps and informs, in a thread that does not keep the process alive. Add SNMPv3 users first.
 * @throws {SnmpError} if an option is wrong, or the address cannot be had.
 */
export function openTrapQueue(options: TrapOptions = {}): TrapQueue {
  const settings = checkTrapOptions(options);
  const users = userDefinitions();
  let thread: Thread<TrapCall> | undefined = new Thread('trap queue', trapWorker);
  let latest: TrapReply;
  let taken = 0;
  /** What waited when the queue closed, the oldest last. */
  let unread: Notification[] = [];
  const call = (request: TrapCall): TrapReply => {
    const milliseconds = (request.receive?.seconds ?? 0) * 1000;
    latest = thread?.call<TrapReply>(request, milliseconds) ?? { ...latest, notification: null };
    return latest;
  };
  const close = (): void => {
    latest = thread?.finish<TrapReply>({ close: { taken } }) ?? latest;
    if (thread) unread = latest?.unread.reverse() ?? [];
    thread = undefined;
  };
  try {
    call({ open: { settings, users } });
  } catch (error) {
    close();
    throw error;
  }
  return {
    get host(): string {
      return latest.host;
    },
    get dropped(): number {
      return call({}).dropped;
    },
    get refused(): number {
      return call({}).refused;
    },
    get engineId(): string {
      return latest.engineId;
    },
    takeRefusals: () => call({ takeRefusals: true }).refusals.splice(0),
    receive(seconds: number): Notification | null {
      checkWait(seconds);
      const notification = unread.pop() ?? call({ receive: { seconds, taken } }).notification;
      if (notification) taken++;
      return notification && hideCommunity(notification);
    },
    close,
  };
}
