import * as codes from './codes.ts';
import { SEE_TRACE } from './error.ts';

type CodeName = Exclude<keyof typeof codes, 'API_RC_OUT_OF_BUFFERS'>;

const MEANINGS: Record<CodeName, string> = {
  API_RC_OK: "a response came; error_status holds the agent's verdict",
  API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN: 'a value is larger than its buffer; make room for returned_len bytes',
  API_RC_OUT_OF_MEMORY: 'an allocation failed; ask for smaller buffers',
  API_RC_OUT_OF_BUFFER: 'the request does not fit in one datagram; split it',
  API_RC_OUT_OF_VARBINDS: 'the list has more than 2,048 varbinds or loops; split it, and end it with null',
  API_RC_SNMP_OUT_OF_VARBINDS: 'too many varbinds, as with -6; IBM defines it, but it is never returned here',
  API_RC_SNMP_INVALID_OID: 'a malformed OID, as with -112; IBM defines it, but it is never returned here',
  API_RC_INVALID_VALUE: "a value is outside its type's range, or the type is unknown; check asn_type and the value",
  API_RC_INVALID_VALUE_REP: 'a value is in the wrong form for its type; check asn_type, val and val_len',
  API_RC_DECODE_ERROR: `the agent's reply is malformed or does not answer the request; ${SEE_TRACE}`,
  API_RC_ENCODE_ERROR: 'the PDU cannot be encoded in this SNMP version; use version 2c or 3',
  API_RC_TIMEOUT: 'no response came in time; check the host, the port, the version and the community',
  API_RC_INVALID_PDU_TYPE: 'pdu_type is wrong for this call; build the PDU with the matching type',
  API_RC_INVALID_IP_ADDRESS: 'the host is not usable; give an address or a name, with an optional port',
  API_RC_INVALID_COMMUNITY_NAME_LENGTH: 'comm_len is wrong; give 1 to 255, and no more than comm holds',
  API_RC_INVALID_TIMEOUT_PARM: 'the time-out is wrong; give whole seconds from 1 to 100',
  API_RC_UNKNOWN_HOST: 'the host name does not resolve; check its spelling, or give an address',
  API_RC_INVALID_OID: 'an OID is malformed; give 2 to 128 numbers joined by dots',
  API_RC_INVALID_PDU_POINTER: 'the PDU is missing; pass one',
  API_RC_INVALID_HOST_POINTER: 'the host is missing; pass one',
  API_RC_INVALID_COMMUNITY_POINTER: 'the community is missing; pass one',
  API_RC_SOCKET_ERROR: 'the socket or its worker failed; check the network, and call again',
  API_RC_NOT_OK: 'a val_len or an option is invalid, or an unexpected error occurred; read the diagnostic',
  API_RC_DOMAIN_ERROR: 'a structure cannot be written; pass one that is not frozen',
  API_RC_INVALID_POINTER: 'a varbind, an oid or a val is missing, or the PDU was freed; build the PDU again',
  API_RC_INVALID_PTR_TYPE: 'an argument or a field has the wrong type; the diagnostic names it',
  API_RC_NO_DISCOVERY: 'the control block knows no agent; call snmpDiscover_v3 first',
  API_RC_UNKNOWN_LOCAL_USER: 'the user is not defined here; use snmpAddUser_v3 or the QTOMEAPI_USERS file',
  API_RC_UNKNOWN_USER: 'the agent does not know the user; check the name on both sides',
  API_RC_WRONG_DIGEST: 'authentication failed; check the authentication protocol and passphrase',
  API_RC_DECRYPTION_ERROR: 'decryption failed; check the privacy protocol and passphrase',
  API_RC_SECURITY_LEVEL: 'the security levels differ; give the user the same security level on both sides',
  API_RC_NOT_IN_TIME_WINDOW: "a message is outside the engine's time window; discover the agent again",
  API_RC_UNKNOWN_ENGINE_ID: 'the engine ID is not the one expected; discover the agent again',
  API_RC_UNKNOWN_CONTEXT: 'the agent does not serve the context; check its name',
  API_RC_ABORTED: "the call's signal was aborted",
};

/** The `API_RC_` name of a return code, if it has one. */
export function codeName(rc: number): CodeName | undefined {
  return (Object.keys(MEANINGS) as CodeName[]).find((name) => Reflect.get(codes, name) === rc);
}

/** Ours: the name and the meaning of a return code, on one line. */
export function snmpStrerror(rc: number): string {
  const name = codeName(rc);
  return name
    ? `${name}: ${MEANINGS[name]}`
    : `unknown return code ${typeof rc === 'number' ? rc : `(a ${typeof rc})`}`;
}
