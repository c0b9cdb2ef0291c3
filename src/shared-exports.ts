// What `qtomeapi` and `qtomeapi/promises` have in common: everything that does not wait for the network.
export * from './common/codes.ts';
export { SnmpError } from './common/error.ts';
export { snmpStrerror } from './common/strerror.ts';
export { asciiToEbcdic, ebcdicToAscii, fromEbcdic, toEbcdic } from './ebcdic/index.ts';
export type { RouteOptions } from './engine/route.ts';
export type { Value, Varbind } from './protocol/varbind.ts';
export { snmpFreeAuthCB_v3, snmpSetContext_v3 } from './qtome/auth-cb.ts';
export * from './qtome/constants.ts';
export { AddVarbind, FreePdu, type VarbindInput } from './qtome/pdu.ts';
export { listVarbinds, varbindText, varbindValue } from './qtome/read.ts';
export type { CallOptions, snmp_auth_cb, snmppdu, snmppdu_bulk, varBind } from './qtome/structures.ts';
export { snmpAddUser_v3 } from './users/registry.ts';
export type { UserDefinition } from './users/user.ts';
