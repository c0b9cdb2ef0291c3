// What Windows lends an extension: event handles for its traps, and the uptime.
import { now } from '../common/clock.ts';
import { after } from '../transport/timers.ts';

interface TrapEvent {
  signalled: boolean;
  listener: (() => void) | undefined;
}

// In an agent's worker the host is a bundled copy of this module and the extension imports the installed one, so
// the table must be the thread's, not the module's.
function events(): (TrapEvent | undefined)[] {
  const thread = globalThis as Record<symbol, (TrapEvent | undefined)[] | undefined>;
  const key = Symbol.for('qtomeapi.trapEvents');
  thread[key] ??= [];
  return thread[key];
}

/** A new event handle for `phSubagentTrapEvent`. Win32's arguments are accepted and ignored. */
export function CreateEvent(..._win32: unknown[]): number {
  return events().push({ signalled: false, listener: undefined });
}

/** Tells the host that `SnmpExtensionTrap` has traps to give. False if the handle is not an event. */
export function SetEvent(hEvent: number | null): boolean {
  const event = events()[Number(hEvent) - 1];
  if (event && !event.signalled) {
    event.signalled = true;
    if (event.listener) after(0, () => deliver(event));
  }
  return event !== undefined;
}

/** Closes an event, which then signals nothing. False if the handle is not an open event. */
export function CloseHandle(hObject: number | null): boolean {
  const wasOpen = listenToEvent(Number(hObject), undefined);
  if (wasOpen) events()[Number(hObject) - 1] = undefined;
  return wasOpen;
}

function deliver(event: TrapEvent): void {
  if (!event.listener) return;
  event.signalled = false;
  event.listener();
}

/** Sets or removes the one listener of an event; an earlier signal is not lost. False if it is not an event. */
export function listenToEvent(hEvent: number, listener: (() => void) | undefined): boolean {
  const event = events()[hEvent - 1];
  if (!event) return false;
  event.listener = listener;
  if (event.signalled) after(0, () => deliver(event));
  return true;
}

/** Hundredths of a second since the process started. */
export function SnmpSvcGetUptime(): number {
  return Math.floor(now() / 10) >>> 0;
}
