// The worker behind `startAgent`.

import { messageOf } from '../../common/error.ts';
import { logLine } from '../../common/stdio.ts';
import { printable } from '../../common/text.ts';
import { type MibState, offerMibs } from '../../mib/inherit.ts';
import type { Preload } from '../../transport/workers/flags.ts';
import { writeStreamsDirectly } from '../../transport/workers/streams.ts';
import { answerCalls } from '../../transport/workers/thread.ts';
import type { Change } from '../control/changes.ts';
import type { NewValue } from '../control/values.ts';
import { type ExtensionFailure, isExtensionFailure } from '../extensions/extension-error.ts';
import { AGENT_OPTIONS, type AgentAddress, type AgentOptions, checkAgentOptions } from '../options.ts';
import { assembleAgent, type RunningAgent } from './assemble.ts';
import { runPreloads } from './preloads.ts';

export interface Start {
  kind: 'start';
  options: AgentOptions;
  values: NewValue[];
  /** For a recording that has names in it. */
  mibs: MibState | undefined;
  preloads: readonly Preload[];
}

export type AgentCall = Start | Change | { kind: 'takeRequests' } | { kind: 'close' };

/** Of a thrown error only the code and the message cross to the caller, so an extension's failure is returned. */
export type Started = (AgentAddress & { engineId: string }) | ExtensionFailure;

let agent: RunningAgent | undefined;
let hasRunPreloads = false;

writeStreamsDirectly();
process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
  // A preload that opens a port later finds it taken by its copy in the main thread.
  if (hasRunPreloads && error?.code === 'EADDRINUSE') return;
  logLine(
    `qtomeapi agent: An extension threw outside a request, and the agent goes on: ${printable(messageOf(error))}`,
  );
});

async function start({ options, values, mibs, preloads }: Start): Promise<Started> {
  offerMibs(mibs);
  hasRunPreloads = preloads.length > 0;
  await runPreloads(preloads);
  try {
    agent = await assembleAgent(options, checkAgentOptions(options, AGENT_OPTIONS), values);
  } catch (error) {
    if (isExtensionFailure(error)) return { extension: error.extension, message: error.message };
    throw error;
  }
  return { ...agent.listening, engineId: agent.engineId };
}

answerCalls(async (call: AgentCall): Promise<unknown> => {
  if (call.kind === 'start') return start(call);
  if (call.kind === 'close') await agent?.close();
  else if (call.kind !== 'takeRequests') return agent?.apply(call);
  return agent?.takeRequests();
});
