// What `qtomeapi` and `qtomeapi/promises` have in common: everything that does not wait for the network.
export * from './common/codes.ts';
export { SnmpError } from './common/error.ts';
export { snmpStrerror } from './common/strerror.ts';
export { asciiToEbcdic, ebcdicToAscii, fromEbcdic, toEbcdic } from './ebcdic/index.ts';
export type { RouteOptions } from './engine/exchange/settings.ts';
export type { Notification } from './engine/notifications/notification.ts';
export type { Refusal, RefusalReason } from './engine/notifications/refusal.ts';
export type { WalkOptions } from './engine/walk/walk.ts';
export { snmpFreeAuthCB_v3, snmpSetContext_v3 } from './ibm/auth-cb.ts';
export * from './ibm/constants.ts';
export { formatPdu } from './ibm/format-pdu.ts';
export { AddVarbind, FreePdu, type VarbindInput } from './ibm/pdu.ts';
export { listVarbinds, varbindNumber, varbindText, varbindValue } from './ibm/read.ts';
export type {
  CallOptions,
  DiscoverOptions,
  snmp_auth_cb,
  snmppdu,
  snmppdu_bulk,
  V3Options,
  varBind,
} from './ibm/structures.ts';
export type { Assignment } from './mib/assignment.ts';
export type { AnyVarbind } from './protocol/shapes.ts';
export type { Value, Varbind } from './protocol/varbind.ts';
export type { ReadOptions } from './query/parts.ts';
export type { TableError, TableOptions } from './query/table.ts';
export type { Table, TableRow } from './query/table-cells.ts';
export type { Target } from './query/target.ts';
export type { TrapOptions } from './traps/options.ts';
export { snmpAddUser_v3 } from './users/registry.ts';
export type { UserDefinition } from './users/user.ts';
