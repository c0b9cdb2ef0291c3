import { serveAgent, startAgent } from 'qtomeapi/agent';
import { onTestFinished } from 'vitest';

/** Both ways to run an agent, each as a function that gives the agent and a v2c target which may write. */
export const AGENTS = Object.entries({ startAgent, serveAgent }).map(([name, start]) => [
  name,
  async (options) => {
    const agent = await start(options);
    onTestFinished(agent.close);
    return [agent, { host: agent.host, version: '2c', community: 'private' }];
  },
]);

/** The error status and the index with which the agent refuses a call; `[0, 0]` if it does not. */
export const verdict = (call) =>
  call.then(
    () => [0, 0],
    (error) => (error.rc === 0 ? [error.error_status, error.error_index] : Promise.reject(error)),
  );
