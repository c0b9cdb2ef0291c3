// The entry point `qtomeapi/agent`: the embedded agent, and what its extension modules use.
export type { Cell } from '../common/cell.ts';
export * from './constants.ts';
export type { AgentAddress, AgentOptions, ServeOptions, TrapTarget } from './options.ts';
export * from './print.ts';
export { type ServingAgent, serveAgent } from './serve.ts';
export { CloseHandle, CreateEvent, SetEvent, SnmpSvcGetUptime } from './service.ts';
export { type Agent, startAgent } from './start.ts';
export type * from './structures.ts';
export * from './util.ts';
