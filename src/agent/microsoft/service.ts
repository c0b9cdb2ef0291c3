// What Windows lends an extension: event handles for its traps, and the uptime.
import type { EventEmitter } from 'node:events';
import type { Cell } from '../../common/c-pointers.ts';
import { now } from '../../common/clock.ts';
import { randomId } from '../../engine/exchange/ids.ts';
import { after } from '../../transport/timers.ts';

interface TrapEvent {
  signalled: boolean;
  listener: (() => void) | undefined;
}

type Listener = TrapEvent['listener'];

const events: Map<number, TrapEvent> = new Map();
// A host and an extension may each have a copy of this module, as in an agent's worker. They meet through events of
// `process`: one that is named after each handle, and one for the uptime.
const meetingPoint: EventEmitter = process;
const SERVICE_START = 'qtomeapi:service-start';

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

/** Tells the host that `SnmpExtensionTrap` has traps to give. False if the handle is not an event. */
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

/** The TimeTicks since a time of {@link now}. */
export function ticksSince(start: number): number {
  return Math.floor((now() - start) / 10) >>> 0;
}

/** Says from when {@link SnmpSvcGetUptime} counts, in every copy of this module that the thread has. */
export function setServiceStart(start: number): void {
  meetingPoint.removeAllListeners(SERVICE_START).on(SERVICE_START, (cell: Cell) => {
    cell.value = start;
  });
}

/** The sysUpTime of the agent that hosts the extension, in hundredths of a second. Without one, the process's uptime. */
export function SnmpSvcGetUptime(): number {
  const start: Cell = { value: 0 };
  meetingPoint.emit(SERVICE_START, start);
  return ticksSince(start.value);
}
