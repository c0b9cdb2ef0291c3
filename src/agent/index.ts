// The entry point `qtomeapi/agent`: the embedded agent, and what its extension modules use.
export type { Cell } from '../common/c-pointers.ts';
export type { AgentControl } from './host/control.ts';
export type { ErrorStatusName } from './host/failures.ts';
export type { AgentAddress, AgentConfiguration, AgentOptions, ServeOptions, TrapTarget } from './host/options.ts';
export type { AgentRequest } from './host/request-log.ts';
export { type ServingAgent, serveAgent } from './host/serve.ts';
export { type Agent, startAgent } from './host/start.ts';
export type { AgentValue } from './host/values.ts';
export * from './microsoft/constants.ts';
export * from './microsoft/print.ts';
export { CloseHandle, CreateEvent, SetEvent } from './microsoft/service.ts';
export type * from './microsoft/structures.ts';
export { SnmpSvcGetUptime } from './microsoft/uptime.ts';
export * from './microsoft/util.ts';
