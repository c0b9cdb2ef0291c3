// The entry point `qtomeapi/agent`: the embedded agent, and what its extension modules use.
export type { Cell } from '../common/c-pointers.ts';
export type { AgentControl } from './control/control.ts';
export type { ErrorStatusName } from './control/error-statuses.ts';
export type { AgentRequest } from './control/request-log.ts';
export type { AgentValue } from './control/values.ts';
export * from './microsoft/constants.ts';
export * from './microsoft/print.ts';
export { CloseHandle, CreateEvent, SetEvent } from './microsoft/service.ts';
export type * from './microsoft/structures.ts';
export { SnmpSvcGetUptime } from './microsoft/uptime.ts';
export * from './microsoft/util.ts';
export type { AgentAddress, AgentConfiguration, AgentOptions, ServeOptions, TrapTarget } from './options.ts';
export { type ServingAgent, serveAgent } from './threads/caller-thread.ts';
export { type Agent, startAgent } from './threads/own-thread.ts';
