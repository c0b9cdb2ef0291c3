// What a test can do to a running agent. The arguments are read here, in the caller's thread, which has its MIBs.
import { API_RC_NOT_OK } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { warn } from '../../common/warn.ts';
import { nameToRoot } from '../../mib/parse-name.ts';
import { type AgentConfiguration, checkConfiguration } from '../options.ts';
import type { Change } from './changes.ts';
import { checkStatus, type ErrorStatusName } from './error-statuses.ts';
import type { AgentRequest } from './request-log.ts';
import { type AgentValues, type NewValue, readValue } from './values.ts';

/** Steers an agent from a test. Each method has taken effect when it returns. */
export interface AgentControl {
  /** Its SNMPv3 engine ID, in hex. */
  readonly engineId: string;
  /**
   * Serves these values from now on, over any that the agent has. One without a `type` keeps the type that is served, if it
   * fits. A manager that may write can set them, unless they are `readOnly`.
   * @throws {SnmpError} for a bad entry, and then changes nothing.
   */
  set(values: AgentValues): void;
  /**
   * Hides instances or whole subtrees from now on. A later `set` brings back the instances that it names.
   * @throws {SnmpError} for a bad name, and then changes nothing.
   */
  remove(oids: string | readonly string[]): void;
  /** The requests since the last call, oldest first. They are kept only with the option `keepRequests`. */
  takeRequests(): AgentRequest[];
  /**
   * Gives an error status to each request that reaches these instances or subtrees, until it is called with null.
   * A status that only a set can get, such as badValue, leaves reads alone.
   * @throws {SnmpError} for a bad name or status, and then changes nothing.
   */
  fail(oids: string | readonly string[], status: ErrorStatusName | number | null): void;
  /**
   * Changes the options that are given, and keeps the others.
   * @throws {SnmpError} for a bad option, and then changes nothing.
   */
  configure(options: AgentConfiguration): void;
  /** Acts as after a reboot: sysUpTime counts from 0, and SNMPv3 has one more boot. Values and faults stay. */
  restart(): void;
}

/** An agent as its control sees it, in this thread or another. */
export interface Controlled {
  engineId: string;
  keepsRequests: boolean;
  isClosed(): boolean;
  apply(change: Change): void;
  takeRequests(): AgentRequest[];
}

function rootsOf(oids: string | readonly string[]): string[] {
  return [oids].flat().map((oid) => nameToRoot(oid));
}

export function checkValues(values: AgentValues): NewValue[] {
  return [values].flat().map(readValue);
}

/** The methods that check their arguments and pass them on. */
export function controlOf(agent: Controlled): AgentControl {
  const open = (): Controlled => {
    if (agent.isClosed()) throw new SnmpError(API_RC_NOT_OK, 'The agent is closed; start a new one.');
    return agent;
  };
  return {
    engineId: agent.engineId,
    set: (values) => open().apply({ kind: 'set', values: checkValues(values) }),
    remove: (oids) => open().apply({ kind: 'remove', roots: rootsOf(oids) }),
    fail: (oids, status) => open().apply({ kind: 'fail', roots: rootsOf(oids), status: checkStatus(status) }),
    configure: (options) => open().apply({ kind: 'configure', options: checkConfiguration(options) }),
    restart: () => open().apply({ kind: 'restart' }),
    takeRequests(): AgentRequest[] {
      if (!agent.keepsRequests) warn('This agent keeps no requests; start it with keepRequests: true.');
      return agent.takeRequests();
    },
  };
}
