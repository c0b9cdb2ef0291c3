// The event handles that Windows lends an extension for its traps.
import type { EventEmitter } from 'node:events';
import { randomId } from '../../engine/exchange/ids.ts';
import { after } from '../../transport/timers.ts';

interface TrapEvent {
  signalled: boolean;
  listener: (() => void) | undefined;
}

type Listener = TrapEvent['listener'];

const events: Map<number, TrapEvent> = new Map();
// An agent and an extension may each have a copy of this module, as in an agent's worker. They meet through an event of
// `process` that is named after the handle.
const meetingPoint: EventEmitter = process;

function nameOf(hEvent: number): string {
  return `qtomeapi:event:${hEvent}`;
}

function deliverSoon(event: TrapEvent): void {
  after(0, () => {
    if (!event.listener || !event.signalled) return;
    event.signalled = false;
    event.listener();
  });
}

/** A new event handle for `phSubagentTrapEvent`. Win32's arguments are accepted and ignored. */
export function CreateEvent(..._win32: unknown[]): number {
  const event: TrapEvent = { signalled: false, listener: undefined };
  // It is random, so that two copies do not give out the same one.
  const handle = randomId();
  events.set(handle, event);
  meetingPoint.on(nameOf(handle), (listener: Listener) => {
    event.listener = listener;
    if (event.signalled) deliverSoon(event);
  });
  return handle;
}

/** Tells the agent that `SnmpExtensionTrap` has traps to give. False if the handle is not an event. */
export function SetEvent(hEvent: number | null): boolean {
  const event = events.get(Number(hEvent));
  if (event && !event.signalled) {
    event.signalled = true;
    deliverSoon(event);
  }
  return event !== undefined;
}

/** Closes an event, which then signals nothing. False if the handle is not an open event. */
export function CloseHandle(hObject: number | null): boolean {
  const handle = Number(hObject);
  if (!events.delete(handle)) return false;
  listenToEvent(handle, undefined);
  meetingPoint.removeAllListeners(nameOf(handle));
  return true;
}

/** Sets or removes the one listener of an event; an earlier signal is not lost. False if it is not an event. */
export function listenToEvent(hEvent: number, listener: Listener): boolean {
  return meetingPoint.emit(nameOf(hEvent), listener);
}
