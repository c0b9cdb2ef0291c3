// The worker behind the blocking queue. It goes on receiving, and acknowledging informs, between the caller's calls.
import { now } from '../common/clock.ts';
import { asBuffer } from '../common/text.ts';
import type { Notification } from '../engine/notifications/notification.ts';
import type { Refusal } from '../engine/notifications/refusal.ts';
import { answerCalls } from '../transport/workers/thread.ts';
import { snmpAddUser_v3 } from '../users/registry.ts';
import type { UserDefinition } from '../users/user.ts';
import { Inbox } from './inbox.ts';
import type { TrapQueueState, TrapSettings } from './options.ts';

/** Any of these may be asked in one call; an empty call just reads the counts. */
export interface TrapCall {
  open?: { settings: TrapSettings; users: UserDefinition[] };
  /** How long to wait for a notification, and how many the caller has got so far. */
  receive?: { seconds: number; taken: number };
  takeRefusals?: boolean;
  /** How many notifications the caller has got so far. */
  close?: { taken: number };
}

/** The answer to every call. */
export interface TrapReply extends Omit<TrapQueueState, 'takeRefusals'> {
  notification: Notification | null;
  refusals: Refusal[];
  /** After a close: the notifications that the caller has not got. */
  unread: Notification[];
}

let inbox: Inbox;
/** The last notification that was sent. It is sent again until the caller counts it, as Ctrl-C may end any call. */
let held: Notification | null = null;
let taken = 0;
let latestReceive: TrapCall['receive'];

async function receive(call: NonNullable<TrapCall['receive']>): Promise<Notification | null> {
  latestReceive = call;
  if (call.taken > taken) held = null;
  taken = call.taken;
  if (!held && (await inbox.waitUntil(now() + call.seconds * 1000)) && latestReceive === call) held = inbox.shift();
  return held;
}

function close(call: NonNullable<TrapCall['close']>): Notification[] {
  inbox.close();
  const unread = held && call.taken === taken ? [held] : [];
  for (let next = inbox.shift(); next; next = inbox.shift()) unread.push(next);
  return unread;
}

answerCalls(async (call: TrapCall): Promise<TrapReply> => {
  if (call.open) {
    const { settings, users } = call.open;
    users.forEach(snmpAddUser_v3);
    inbox = new Inbox({ ...settings, engineId: settings.engineId && asBuffer(settings.engineId) });
    await inbox.subscription.listening;
  }
  const notification = call.receive ? await receive(call.receive) : null;
  const unread = call.close ? close(call.close) : [];
  const { subscription, dropped, refused } = inbox;
  const refusals = call.takeRefusals || call.close ? inbox.takeRefusals() : [];
  const engineId = subscription.engineId.toString('hex');
  return { notification, refusals, unread, host: subscription.local.label, engineId, dropped, refused };
});
