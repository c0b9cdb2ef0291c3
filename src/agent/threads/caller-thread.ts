// `serveAgent`: an agent on the caller's event loop.
import { type AgentControl, checkValues, controlOf } from '../control/control.ts';
import { AGENT_OPTIONS, type AgentAddress, checkAgentOptions, type ServeOptions } from '../options.ts';
import { assembleAgent } from './assemble.ts';

/** An agent on the caller's own event loop. */
export interface ServingAgent extends AgentAddress, AgentControl {
  /** Closes the extensions and frees the port. */
  close(): Promise<void>;
}

/**
 * Runs an agent in this thread, and keeps the process alive until it is closed. A blocking call from this thread can
 * never be answered by it: use `startAgent` for that.
 */
export async function serveAgent(options: ServeOptions = {}): Promise<ServingAgent> {
  const settings = checkAgentOptions(options, [...AGENT_OPTIONS, 'log']);
  const agent = await assembleAgent(options, settings, checkValues(options.values ?? []));
  return { ...agent.listening, close: agent.close, ...controlOf(agent) };
}
