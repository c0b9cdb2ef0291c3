// The worker behind `startAgent`. It takes two calls: the options, then null to close.
import { answerCalls } from '../transport/thread.ts';
import type { AgentAddress, AgentOptions } from './options.ts';
import { type ServingAgent, serveAgent } from './serve.ts';

let agent: ServingAgent | undefined;

answerCalls(async (options: AgentOptions | null): Promise<AgentAddress | undefined> => {
  if (options === null) return void (await agent?.close());
  agent = await serveAgent(options);
  return { host: agent.host, address: agent.address, port: agent.port };
});
