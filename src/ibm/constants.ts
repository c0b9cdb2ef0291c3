// The constants of qtomeapi.h, other than return codes. They are IBM's unless marked as ours.

/** A PDU for `snmpGet`. */
export const GET_PDU_TYPE = 0xa0;
/** A PDU for `snmpGetnext`. */
export const GETNEXT_PDU_TYPE = 0xa1;
/** A PDU for `snmpSet`. */
export const SET_PDU_TYPE = 0xa3;
/** Ours: a PDU for `snmpGetbulk`. */
export const GETBULK_PDU_TYPE = 0xa5;

/** Room for any OID as text. */
export const API_MAX_OID_SIZE = 1500;
/** The room that `AddVarbind` makes unless told otherwise. */
export const API_MAX_VALUE_SIZE = 32767;

/** No type yet, or a value that could not be understood, as raw bytes in `str_val`. */
export const API_ASN_UNKNOWN = 0x00;
/** A signed number in `int_val`. */
export const API_ASN_INTEGER = 0x02;
/** Bytes in `str_val`. */
export const API_ASN_OCTET_STRING = 0x04;
/** No value. */
export const API_ASN_NULL = 0x05;
/** Dotted ASCII text in `str_val`. */
export const API_ASN_OBJECT_IDENTIFIER = 0x06;
/** Four bytes in `str_val`. */
export const API_ASN_IpAddress = 0x40;
/** An unsigned number in `int_val` that only grows, and wraps. */
export const API_ASN_Counter = 0x41;
/** An unsigned number in `int_val`. */
export const API_ASN_Gauge = 0x42;
/** Hundredths of a second in `int_val`. */
export const API_ASN_TimeTicks = 0x43;
/** Bytes in `str_val` that wrap another value. */
export const API_ASN_Opaque = 0x44;
/** Ours: a bigint in `int_val`; not in SNMPv1. */
export const API_ASN_Counter64 = 0x46;
/** Ours: the agent has no such object; not in SNMPv1. */
export const API_ASN_noSuchObject = 0x80;
/** Ours: the object has no such instance; not in SNMPv1. */
export const API_ASN_noSuchInstance = 0x81;
/** Ours: nothing follows this OID; not in SNMPv1. */
export const API_ASN_endOfMibView = 0x82;

/** The agent did what was asked. */
export const API_SNMP_ERROR_noError = 0;
/** The response would not fit in one message. */
export const API_SNMP_ERROR_tooBig = 1;
/** The agent has no such object, or will not let it be set. */
export const API_SNMP_ERROR_noSuchName = 2;
/** The value to set has the wrong type, length or range. */
export const API_SNMP_ERROR_badValue = 3;
/** Ours: the object cannot be set. */
export const API_SNMP_ERROR_readOnly = 4;
/** The agent failed for a reason that no other status covers. */
export const API_SNMP_ERROR_genErr = 5;
/** Ours: this community or user may not write the object. */
export const API_SNMP_ERROR_noAccess = 6;
/** Ours: the value has the wrong type. */
export const API_SNMP_ERROR_wrongType = 7;
/** Ours: the value has the wrong length. */
export const API_SNMP_ERROR_wrongLength = 8;
/** Ours: the value is encoded wrongly. */
export const API_SNMP_ERROR_wrongEncoding = 9;
/** Ours: the object can never hold this value. */
export const API_SNMP_ERROR_wrongValue = 10;
/** Ours: the instance does not exist and cannot be created. */
export const API_SNMP_ERROR_noCreation = 11;
/** Ours: the object cannot hold this value at present. */
export const API_SNMP_ERROR_inconsistentValue = 12;
/** Ours: the agent lacks a resource that the set needs. */
export const API_SNMP_ERROR_resourceUnavailable = 13;
/** Ours: the set failed and was undone. */
export const API_SNMP_ERROR_commitFailed = 14;
/** Ours: the set failed and could not be wholly undone. */
export const API_SNMP_ERROR_undoFailed = 15;
/** Ours: this community or user may not make the request. */
export const API_SNMP_ERROR_authorizationError = 16;
/** Ours: the object cannot be set. */
export const API_SNMP_ERROR_notWritable = 17;
/** Ours: the instance cannot be created at present. */
export const API_SNMP_ERROR_inconsistentName = 18;
