import { asBuffer } from '../common/text.ts';
import type { Notification } from '../engine/notification.ts';
import { Thread } from '../transport/thread.ts';
import { userDefinitions } from '../users/registry.ts';
import { checkTrapOptions, checkWait, type TrapOptions, type TrapQueueState } from './options.ts';
import type { TrapCall, TrapReply } from './trap-worker.ts';
import source from './trap-worker.ts?worker-source';

/** Notifications in the order that they came, read as an IBM i program reads them from a data queue. */
export interface TrapQueue extends TrapQueueState {
  /** Blocks for the next notification; null if none comes within `seconds`, or the queue is closed. */
  receive(seconds: number): Notification | null;
  /** Stops listening, and discards what waits. Twice is harmless. */
  close(): void;
}

/** Milliseconds that the worker may take beyond what it was asked to wait. */
const SLACK = 10_000;

/** Buffers cross threads as plain Uint8Arrays. */
function revive(notification: Notification): Notification {
  if (notification.community) notification.community = asBuffer(notification.community);
  for (const varbind of notification.varbinds) {
    if (typeof varbind.value === 'object' && varbind.value) varbind.value = asBuffer(varbind.value);
  }
  return notification;
}

/**
 * Starts listening for traps and informs, in a thread that does not keep the process alive. Add SNMPv3 users first.
 * @throws {SnmpError} if an option is wrong, or the address cannot be had.
 */
export function openTrapQueue(options: TrapOptions = {}): TrapQueue {
  checkTrapOptions(options);
  const users = userDefinitions();
  let thread: Thread<TrapCall> | undefined = new Thread('trap queue', source);
  let latest: TrapReply;
  const call = (request: TrapCall): TrapReply => {
    latest = thread?.call<TrapReply>(request, (request.receive ?? 0) * 1000 + SLACK) ?? {
      ...latest,
      notification: null,
    };
    return latest;
  };
  const close = (): void => {
    latest = thread?.finish<TrapReply>({ close: true }, SLACK) ?? latest;
    thread = undefined;
  };
  try {
    call({ open: { options, users } });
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
    receive(seconds: number): Notification | null {
      checkWait(seconds);
      const { notification } = call({ receive: seconds });
      return notification && revive(notification);
    },
    close,
  };
}
