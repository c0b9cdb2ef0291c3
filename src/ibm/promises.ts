// The IBM calls as promises. They resolve to the codes that the blocking calls return, and never reject.
import type { Abortable } from '../engine/exchange/settings.ts';
import { runAsync } from '../transport/promise.ts';
import { byCommunity } from './arguments.ts';
import { byUser, discoverInto } from './auth-cb.ts';
import { GET_PDU_TYPE, GETNEXT_PDU_TYPE, SET_PDU_TYPE } from './constants.ts';
import { bulkCall, call } from './operations.ts';
import type { CallOptions, DiscoverOptions, snmp_auth_cb, snmppdu, snmppdu_bulk, V3Options } from './structures.ts';

/** Reads the value of each varbind. Resolves to an `API_RC_` code; the agent's error status is in `pdu.error_status`. */
export function snmpGet(
  pdu: snmppdu,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  options?: CallOptions & Abortable,
): Promise<number> {
  return runAsync(call('promise', GET_PDU_TYPE, pdu, byCommunity(host, time_out, comm, comm_len, options)), options);
}

/** Like {@link snmpGet}, but reads the successor of each varbind and puts its name in `oid`. */
export function snmpGetnext(
  pdu: snmppdu,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  options?: CallOptions & Abortable,
): Promise<number> {
  return runAsync(
    call('promise', GETNEXT_PDU_TYPE, pdu, byCommunity(host, time_out, comm, comm_len, options)),
    options,
  );
}

/** Writes every varbind or none, with the arguments of {@link snmpGet}. It is sent once unless `retries` says more. */
export function snmpSet(
  pdu: snmppdu,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  options?: CallOptions & Abortable,
): Promise<number> {
  return runAsync(call('promise', SET_PDU_TYPE, pdu, byCommunity(host, time_out, comm, comm_len, options)), options);
}

/** Ours: reads many successors at once in SNMPv2c, and builds the list of `response_pdu` from them. */
export function snmpGetbulk(
  bulk_pdu: snmppdu_bulk,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  response_pdu: snmppdu,
  options?: CallOptions & Abortable,
): Promise<number> {
  return runAsync(
    bulkCall('promise', bulk_pdu, response_pdu, byCommunity(host, time_out, comm, comm_len, options, '2c')),
    options,
  );
}

/** Learns an SNMPv3 agent's engine ID into `cb`. It comes before every other call with that control block. */
export function snmpDiscover_v3(
  host: string,
  time_out: number,
  cb: snmp_auth_cb,
  options?: DiscoverOptions & Abortable,
): Promise<number> {
  return runAsync(discoverInto(host, time_out, cb, options), options);
}

/** {@link snmpGet} in SNMPv3, as a user from `snmpAddUser_v3` or the users file. */
export function snmpGet_v3(
  pdu: snmppdu,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  options?: V3Options & Abortable,
): Promise<number> {
  return runAsync(call('promise', GET_PDU_TYPE, pdu, byUser(host, time_out, user, cb, options), cb), options);
}

/** {@link snmpGetnext} in SNMPv3. */
export function snmpGetnext_v3(
  pdu: snmppdu,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  options?: V3Options & Abortable,
): Promise<number> {
  return runAsync(call('promise', GETNEXT_PDU_TYPE, pdu, byUser(host, time_out, user, cb, options), cb), options);
}

/** {@link snmpSet} in SNMPv3. */
export function snmpSet_v3(
  pdu: snmppdu,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  options?: V3Options & Abortable,
): Promise<number> {
  return runAsync(call('promise', SET_PDU_TYPE, pdu, byUser(host, time_out, user, cb, options), cb), options);
}

/** {@link snmpGetbulk} in SNMPv3. */
export function snmpGetbulk_v3(
  bulk_pdu: snmppdu_bulk,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  response_pdu: snmppdu,
  options?: V3Options & Abortable,
): Promise<number> {
  return runAsync(bulkCall('promise', bulk_pdu, response_pdu, byUser(host, time_out, user, cb, options), cb), options);
}
