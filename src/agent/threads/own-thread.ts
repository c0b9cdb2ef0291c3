// `startAgent`: an agent in a worker, which this thread steers by blocking calls.
import { badOption, copyFields } from '../../common/checks.ts';
import { mibState } from '../../mib/inherit.ts';
import { type Preload, processPreloads } from '../../transport/workers/flags.ts';
import { Thread } from '../../transport/workers/thread.ts';
import { USER_FIELDS } from '../../users/user.ts';
import { type AgentControl, checkValues, controlOf } from '../control/control.ts';
import type { AgentRequest } from '../control/request-log.ts';
import { extensionError, isExtensionFailure } from '../extensions/extension-error.ts';
import { isPlace, pathOf } from '../extensions/load.ts';
import {
  AGENT_OPTIONS,
  type AgentAddress,
  type AgentOptions,
  checkAgentOptions,
  TRAP_TARGET_FIELDS,
} from '../options.ts';
import type { AgentCall, Start, Started } from './agent-worker.ts';
import agentWorker from './agent-worker.ts?bundle';

/** An agent in a thread of its own. */
export interface Agent extends AgentAddress, AgentControl {
  /** Closes the extensions and frees the port, and blocks until then. Twice is harmless. */
  close(): void;
}

const MAX_START_MS = 60_000;

function startInThread(start: Start): Agent {
  let thread: Thread<AgentCall> | undefined = new Thread('agent', agentWorker);
  /** The requests that nobody had taken when the agent closed. */
  let untaken: AgentRequest[] = [];
  const close = (): void => {
    untaken = thread?.finish<AgentRequest[]>({ kind: 'close' }) ?? untaken;
    thread = undefined;
  };
  try {
    const started = thread.call<Started>(start, MAX_START_MS);
    if (isExtensionFailure(started)) throw extensionError(started.extension, started.message);
    const { engineId, ...address } = started;
    const control = controlOf({
      engineId,
      keepsRequests: start.options.keepRequests ?? false,
      isClosed: () => thread === undefined,
      apply: (change) => thread?.call(change),
      takeRequests: () => thread?.call<AgentRequest[]>({ kind: 'takeRequests' }) ?? untaken.splice(0),
    });
    return { ...address, close, ...control };
  } catch (error) {
    close();
    throw error;
  }
}

/**
 * Starts an agent in a thread of its own, so that blocking calls can query it, and returns once it listens. It does
 * not keep the process alive.
 * @throws {SnmpError} if an option, an extension or the recording is wrong, or the address cannot be had.
 */
export function startAgent(options: AgentOptions = {}): Agent {
  checkAgentOptions(options, AGENT_OPTIONS);
  const extensions = (options.extensions ?? []).map((place) => {
    if (isPlace(place)) return pathOf(place);
    throw badOption('extensions', 'paths, as an object cannot cross threads (serveAgent takes objects)');
  });
  const values = checkValues(options.values ?? []);
  // Only an object's own fields cross to the thread.
  const users = options.users?.map((user) => copyFields(user, USER_FIELDS));
  const traps = options.traps?.map((target) => copyFields(target, TRAP_TARGET_FIELDS));
  const plain = { ...copyFields(options, AGENT_OPTIONS), extensions, values: undefined, users, traps };
  const mibs = options.snmprec === undefined ? undefined : mibState();
  const start = (preloads: readonly Preload[]): Agent =>
    startInThread({ kind: 'start', options: plain, values, mibs, preloads });
  // A preload may print, or open a port, so it runs a second time only if an extension needs it.
  const preloads = extensions.length > 0 ? processPreloads() : [];
  if (process.versions.pnp) return start(preloads);
  try {
    return start([]);
  } catch (error) {
    if (preloads.length > 0 && isExtensionFailure(error)) return start(preloads);
    throw error;
  }
}
