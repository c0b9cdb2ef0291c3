// Carries out what a test asks of a running agent, in the agent's thread.

import type { Uptime } from '../microsoft/uptime.ts';
import type { AgentConfiguration } from '../options.ts';
import type { Policy } from '../requests/access.ts';
import type { MibView } from '../requests/regions.ts';
import type { LossAndDelay } from './loss-and-delay.ts';
import { restartedRows } from './own-objects.ts';
import { type NewValue, rowsFor, type Traits } from './values.ts';

/** A call that changes an agent, in a form that can cross to its thread. */
export type Change =
  | { kind: 'set'; values: NewValue[] }
  | { kind: 'remove'; roots: string[] }
  | { kind: 'fail'; roots: string[]; status: number }
  | { kind: 'configure'; options: AgentConfiguration }
  | { kind: 'restart' };

/** The parts of an agent that can change. */
export interface Device {
  view: MibView;
  network: LossAndDelay;
  policy: Policy;
  uptime: Uptime;
  /** Of the values that the test has set, by OID. */
  traits: Map<string, Traits>;
}

/** @throws {SnmpError} if a value fits no type, and then changes nothing. */
export function applyChange({ view, network, policy, uptime, traits }: Device, change: Change): void {
  switch (change.kind) {
    case 'set':
      view.overlay.set(rowsFor(change.values, traits, view));
      break;
    case 'remove':
      view.overlay.remove(change.roots);
      break;
    case 'fail':
      for (const root of change.roots) view.errorStatuses.set(root, change.status);
      break;
    case 'configure':
      network.configure(change.options);
      policy.maxMessageSize = change.options.maxMessageSize ?? policy.maxMessageSize;
      break;
    case 'restart':
      // A reboot loses the replies that are held back. The test's values and faults stay, and no coldStart is sent.
      network.loseDelayed();
      policy.usm?.local.restart();
      uptime.restart();
      view.overlay.set(restartedRows(view, uptime));
      break;
  }
}
