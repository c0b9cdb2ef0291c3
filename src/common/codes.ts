// Names and numbers are IBM's unless marked as ours.

/** A response came; `error_status` says whether the agent did what was asked. */
export const API_RC_OK = 0;
/** A value is larger than the room that `val_len` gave it. */
export const API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN = 1;
/** An allocation failed. */
export const API_RC_OUT_OF_MEMORY = -4;
/** The request does not fit in one datagram. */
export const API_RC_OUT_OF_BUFFER = -5;
/** Another spelling of {@link API_RC_OUT_OF_BUFFER}. */
export const API_RC_OUT_OF_BUFFERS = -5;
/** The list has more than 2,048 varbinds, or it loops. */
export const API_RC_OUT_OF_VARBINDS = -6;
/** IBM defines this with the meaning of -6. It is never returned. */
export const API_RC_SNMP_OUT_OF_VARBINDS = -7;
/** IBM defines this with the meaning of -112. It is never returned. */
export const API_RC_SNMP_INVALID_OID = -9;
/** A value to set is outside its type's range, or its type is unknown. */
export const API_RC_INVALID_VALUE = -10;
/** A value to set is in the wrong form for its type. */
export const API_RC_INVALID_VALUE_REP = -11;
/** The agent's reply cannot be decoded, or does not answer the request. */
export const API_RC_DECODE_ERROR = -12;
/** The PDU cannot be encoded in this SNMP version. */
export const API_RC_ENCODE_ERROR = -13;
/** No response came within the time-out. */
export const API_RC_TIMEOUT = -18;
/** `pdu_type` is wrong for this call. */
export const API_RC_INVALID_PDU_TYPE = -21;
/** The host is not a usable address or name. */
export const API_RC_INVALID_IP_ADDRESS = -103;
/** `comm_len` is outside 1 to 255, or more than `comm` holds. */
export const API_RC_INVALID_COMMUNITY_NAME_LENGTH = -104;
/** `time_out` is not a whole number from 1 to 100. */
export const API_RC_INVALID_TIMEOUT_PARM = -108;
/** The host name does not resolve. */
export const API_RC_UNKNOWN_HOST = -110;
/** An OID is malformed. */
export const API_RC_INVALID_OID = -112;
/** The PDU is null or undefined. */
export const API_RC_INVALID_PDU_POINTER = -113;
/** The host is null or undefined. */
export const API_RC_INVALID_HOST_POINTER = -114;
/** The community is null or undefined. */
export const API_RC_INVALID_COMMUNITY_POINTER = -115;
/** The socket, or the worker that holds it, failed. */
export const API_RC_SOCKET_ERROR = -201;
/** A `val_len` or an option is invalid, or an unexpected error occurred. */
export const API_RC_NOT_OK = -202;
/** A structure cannot be written. */
export const API_RC_DOMAIN_ERROR = 241;
/** A varbind, its `oid` or its `val` is missing, or the PDU was freed. */
export const API_RC_INVALID_POINTER = 242;
/** An argument or a field has the wrong JavaScript type. */
export const API_RC_INVALID_PTR_TYPE = 243;
/** Ours: `snmpDiscover_v3` has not filled this control block. */
export const API_RC_NO_DISCOVERY = -301;
/** Ours: the SNMPv3 user is not defined in this process. */
export const API_RC_UNKNOWN_LOCAL_USER = -302;
/** Ours: the agent does not know the SNMPv3 user. */
export const API_RC_UNKNOWN_USER = -303;
/** Ours: SNMPv3 authentication failed. */
export const API_RC_WRONG_DIGEST = -304;
/** Ours: an SNMPv3 message could not be decrypted. */
export const API_RC_DECRYPTION_ERROR = -305;
/** Ours: the two sides disagree on the SNMPv3 security level. */
export const API_RC_SECURITY_LEVEL = -306;
/** Ours: an SNMPv3 message is outside the engine's time window. */
export const API_RC_NOT_IN_TIME_WINDOW = -307;
/** Ours: the two sides disagree on the SNMPv3 engine ID. */
export const API_RC_UNKNOWN_ENGINE_ID = -308;
/** Ours: the agent does not serve the SNMPv3 context. */
export const API_RC_UNKNOWN_CONTEXT = -309;
/** Ours: the signal of a promise call was aborted. */
export const API_RC_ABORTED = -310;
