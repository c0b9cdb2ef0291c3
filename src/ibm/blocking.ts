// The IBM calls. Each blocks, writes its results into the caller's structures, returns a code, and never throws.
import { runBlocking } from '../transport/blocking.ts';
import { byCommunity } from './arguments.ts';
import { byUser, discoverInto } from './auth-cb.ts';
import { GET_PDU_TYPE, GETNEXT_PDU_TYPE, SET_PDU_TYPE } from './constants.ts';
import { bulkCall, call } from './operations.ts';
import type { CallOptions, DiscoverOptions, snmp_auth_cb, snmppdu, snmppdu_bulk, V3Options } from './structures.ts';

/**
 * Reads the value of each varbind into the room that its `val_len` gives, and blocks until then.
 * @param host An IPv4 or IPv6 address or a name, with an optional port.
 * @param time_out Whole seconds, 1 to 100, for the whole call.
 * @param comm The community, sent untranslated. A string stands for its UTF-8 bytes.
 * @param comm_len How many bytes of `comm` to send.
 * @returns An `API_RC_` code. With 0, the agent's error status is in `pdu.error_status`.
 * @example
 * ```ts
 * const pdu = AddVarbind(null, '1.3.6.1.2.1.1.5.0', null, GET_PDU_TYPE);
 * const rc = snmpGet(pdu, '192.0.2.1', 5, 'public', 6);
 * if (rc !== API_RC_OK || pdu.error_status !== 0) throw new Error(pdu.diagnostic);
 * console.log(varbindText(pdu.varbind)); // prints sample
 * FreePdu(pdu);
 * ```
 */
export function snmpGet(
  pdu: snmppdu,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  options?: CallOptions,
): number {
  return runBlocking(
    call('blocking', GET_PDU_TYPE, pdu, byCommunity(host, time_out, comm, comm_len, options)),
    options,
  );
}

/**
 * Like {@link snmpGet}, but reads the successor of each varbind and puts its name in `oid`.
 * @example
 * ```ts
 * const pdu = AddVarbind(null, '1.3.6.1.2.1.2.2.1.2', null, GETNEXT_PDU_TYPE);
 * const rc = snmpGetnext(pdu, '192.0.2.1', 5, 'public', 6); // in a loop, reset val_len before each call
 * if (rc !== API_RC_OK || pdu.error_status !== 0) throw new Error(pdu.diagnostic);
 * console.log(pdu.varbind?.oid, varbindText(pdu.varbind)); // prints 1.3.6.1.2.1.2.2.1.2.1 lo
 * FreePdu(pdu);
 * ```
 */
export function snmpGetnext(
  pdu: snmppdu,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  options?: CallOptions,
): number {
  return runBlocking(
    call('blocking', GETNEXT_PDU_TYPE, pdu, byCommunity(host, time_out, comm, comm_len, options)),
    options,
  );
}

/**
 * Writes every varbind or none, with the arguments of {@link snmpGet}. It is sent once unless `retries` says more.
 * @example
 * ```ts
 * const pdu = AddVarbind(null, '1.3.6.1.2.1.1.6.0', 'Rack 12', SET_PDU_TYPE);
 * const rc = snmpSet(pdu, '192.0.2.1', 5, 'private', 7);
 * console.log(rc, pdu.error_status); // prints 0 0
 * FreePdu(pdu);
 * ```
 */
export function snmpSet(
  pdu: snmppdu,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  options?: CallOptions,
): number {
  return runBlocking(
    call('blocking', SET_PDU_TYPE, pdu, byCommunity(host, time_out, comm, comm_len, options)),
    options,
  );
}

/** Ours: reads many successors at once in SNMPv2c, and builds the list of `response_pdu` from them. */
export function snmpGetbulk(
  bulk_pdu: snmppdu_bulk,
  host: string,
  time_out: number,
  comm: string | Uint8Array,
  comm_len: number,
  response_pdu: snmppdu,
  options?: CallOptions,
): number {
  return runBlocking(
    bulkCall('blocking', bulk_pdu, response_pdu, byCommunity(host, time_out, comm, comm_len, options, '2c')),
    options,
  );
}

/** Learns an SNMPv3 agent's engine ID into `cb`. It comes before every other call with that control block. */
export function snmpDiscover_v3(host: string, time_out: number, cb: snmp_auth_cb, options?: DiscoverOptions): number {
  return runBlocking(discoverInto(host, time_out, cb, options), options);
}

/** {@link snmpGet} in SNMPv3, as a user from `snmpAddUser_v3` or the users file. */
export function snmpGet_v3(
  pdu: snmppdu,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  options?: V3Options,
): number {
  return runBlocking(call('blocking', GET_PDU_TYPE, pdu, byUser(host, time_out, user, cb, options), cb), options);
}

/** {@link snmpGetnext} in SNMPv3. */
export function snmpGetnext_v3(
  pdu: snmppdu,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  options?: V3Options,
): number {
  return runBlocking(call('blocking', GETNEXT_PDU_TYPE, pdu, byUser(host, time_out, user, cb, options), cb), options);
}

/** {@link snmpSet} in SNMPv3. */
export function snmpSet_v3(
  pdu: snmppdu,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  options?: V3Options,
): number {
  return runBlocking(call('blocking', SET_PDU_TYPE, pdu, byUser(host, time_out, user, cb, options), cb), options);
}

/** {@link snmpGetbulk} in SNMPv3. */
export function snmpGetbulk_v3(
  bulk_pdu: snmppdu_bulk,
  host: string,
  time_out: number,
  user: string,
  cb: snmp_auth_cb,
  response_pdu: snmppdu,
  options?: V3Options,
): number {
  return runBlocking(
    bulkCall('blocking', bulk_pdu, response_pdu, byUser(host, time_out, user, cb, options), cb),
    options,
  );
}
