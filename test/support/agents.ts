import { serveAgent, startAgent } from 'qtomeapi/agent';
import { onTestFinished } from 'vitest';

/** An agent in its own thread, until the test ends. */
export function device(options) {
  const agent = startAgent(options);
  onTestFinished(agent.close);
  return agent;
}

/** Both ways to run an agent, each as a function that gives the agent and a v2c target which may write. */
export const AGENTS = Object.entries({ startAgent, serveAgent }).map(([name, start]) => [
  name,
  async (options) => {
    const agent = await start(options);
    onTestFinished(agent.close);
    return [agent, { host: agent.host, version: '2c', community: 'private' }];
  },
]);

/** By their numbers (RFC 3416 section 3). */
export const STATUSES = `noError tooBig noSuchName badValue readOnly genErr noAccess wrongType wrongLength wrongEncoding
  wrongValue noCreation inconsistentValue resourceUnavailable commitFailed undoFailed authorizationError notWritable
  inconsistentName`.split(/\s+/);

/** The error status and the index with which the agent answers a call, such as `genErr 2`. */
export const verdict = (call) =>
  call.then(
    () => 'noError',
    (error) => (error.rc === 0 ? `${STATUSES[error.error_status]} ${error.error_index}` : Promise.reject(error)),
  );

/** The first value that a call gives, as text, or else its return code. */
export const outcome = (call) =>
  call.then(
    ([{ value }]) => String(value),
    ({ rc }) => rc,
  );
