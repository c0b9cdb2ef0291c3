// The worker behind the blocking queue. It goes on receiving, and acknowledging informs, between the caller's calls.
import type { Notification } from '../engine/notification.ts';
import { answerCalls } from '../transport/thread.ts';
import { snmpAddUser_v3 } from '../users/registry.ts';
import type { UserDefinition } from '../users/user.ts';
import type { TrapOptions, TrapQueueState } from './options.ts';
import { openTrapQueue, type TrapQueue } from './promises.ts';

/** Any of these may be asked in one call; an empty call just reads the counts. */
export interface TrapCall {
  open?: { options: TrapOptions; users: UserDefinition[] };
  /** Seconds to wait for a notification. */
  receive?: number;
  close?: boolean;
}

/** The answer to every call. */
export interface TrapReply extends TrapQueueState {
  notification: Notification | null;
}

let queue: TrapQueue;

answerCalls(async ({ open, receive, close }: TrapCall): Promise<TrapReply> => {
  if (open) {
    open.users.forEach(snmpAddUser_v3);
    queue = openTrapQueue(open.options);
  }
  const notification = receive === undefined ? null : await queue.receive(receive);
  if (close) queue.close();
  return { notification, host: queue.host, dropped: queue.dropped, refused: queue.refused };
});
