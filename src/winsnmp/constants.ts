// The constants of Microsoft's winsnmp.h.

/** The call failed; `SnmpGetLastError` says why. */
export const SNMPAPI_FAILURE = 0;
/** The call succeeded. */
export const SNMPAPI_SUCCESS = 1;
/** An allocation failed. */
export const SNMPAPI_ALLOC_ERROR = 2;
/** The context is not valid. */
export const SNMPAPI_CONTEXT_INVALID = 3;
/** The database has no such context. */
export const SNMPAPI_CONTEXT_UNKNOWN = 4;
/** The entity handle is not valid. */
export const SNMPAPI_ENTITY_INVALID = 5;
/** The string names no entity. */
export const SNMPAPI_ENTITY_UNKNOWN = 6;
/** The list has no such position. */
export const SNMPAPI_INDEX_INVALID = 7;
/** There was nothing to do. */
export const SNMPAPI_NOOP = 8;
/** The OID is malformed. */
export const SNMPAPI_OID_INVALID = 9;
/** The operation cannot be done in this state or version. */
export const SNMPAPI_OPERATION_INVALID = 10;
/** The text does not fit in `size`. */
export const SNMPAPI_OUTPUT_TRUNCATED = 11;
/** The PDU, or one of its fields, is not valid. */
export const SNMPAPI_PDU_INVALID = 12;
/** The session handle is not valid. */
export const SNMPAPI_SESSION_INVALID = 13;
/** The syntax is unknown, or the value does not fit it. */
export const SNMPAPI_SYNTAX_INVALID = 14;
/** The list handle is not valid. */
export const SNMPAPI_VBL_INVALID = 15;
/** The mode is unknown. */
export const SNMPAPI_MODE_INVALID = 16;
/** The size is out of range. */
export const SNMPAPI_SIZE_INVALID = 17;
/** `SnmpStartup` has not been called. */
export const SNMPAPI_NOT_INITIALIZED = 18;
/** The message is malformed. */
export const SNMPAPI_MESSAGE_INVALID = 19;
/** A window handle was given, and there are no windows here. */
export const SNMPAPI_HWND_INVALID = 20;
/** Something else went wrong. */
export const SNMPAPI_OTHER_ERROR = 99;

/** The transport is not ready; never returned here. */
export const SNMPAPI_TL_NOT_INITIALIZED = 100;
/** The transport lacks the protocol; never returned here. */
export const SNMPAPI_TL_NOT_SUPPORTED = 101;
/** The trap address cannot be had. */
export const SNMPAPI_TL_NOT_AVAILABLE = 102;
/** No socket can be opened. */
export const SNMPAPI_TL_RESOURCE_ERROR = 103;
/** The datagram could not be sent. */
export const SNMPAPI_TL_UNDELIVERABLE = 104;
/** The source is not valid; never returned here. */
export const SNMPAPI_TL_SRC_INVALID = 105;
/** The destination is not a single agent. */
export const SNMPAPI_TL_INVALID_PARAM = 106;
/** Another program has the trap port. */
export const SNMPAPI_TL_IN_USE = 107;
/** No response came. */
export const SNMPAPI_TL_TIMEOUT = 108;
/** The message does not fit in a datagram. */
export const SNMPAPI_TL_PDU_TOO_BIG = 109;
/** The transport failed in another way. */
export const SNMPAPI_TL_OTHER = 199;

/** Entities and contexts go by the names in the database. */
export const SNMPAPI_TRANSLATED = 0;
/** They are addresses and communities, for SNMPv1. */
export const SNMPAPI_UNTRANSLATED_V1 = 1;
/** They are addresses and communities, for SNMPv2c. */
export const SNMPAPI_UNTRANSLATED_V2 = 2;
/** Turns a mode, a filter or listening off. */
export const SNMPAPI_OFF = 0;
/** Turns it on. */
export const SNMPAPI_ON = 1;
/** Level: encoding only. */
export const SNMPAPI_NO_SUPPORT = 0;
/** Level: SNMPv1. */
export const SNMPAPI_V1_SUPPORT = 1;
/** Level: SNMPv2c, which is what this is. */
export const SNMPAPI_V2_SUPPORT = 2;
/** Level: manager to manager. */
export const SNMPAPI_M2M_SUPPORT = 3;

/** Listen on the entity's own address. */
export const SNMPLISTEN_USEENTITY_ADDR = 0;
/** Listen on every address of its family. */
export const SNMPLISTEN_ALL_ADDR = 1;

/** The value is in `value.sNumber`. */
export const SNMP_SYNTAX_INT = 0x02;
/** The value is in `value.sNumber`. */
export const SNMP_SYNTAX_INT32 = 0x02;
/** The value is in `value.string`. */
export const SNMP_SYNTAX_BITS = 0x03;
/** The value is in `value.string`. */
export const SNMP_SYNTAX_OCTETS = 0x04;
/** No value. */
export const SNMP_SYNTAX_NULL = 0x05;
/** The value is in `value.oid`. */
export const SNMP_SYNTAX_OID = 0x06;
/** BER's sequence; no value has this syntax. */
export const SNMP_SYNTAX_SEQUENCE = 0x30;
/** The value is in `value.string`. */
export const SNMP_SYNTAX_IPADDR = 0x40;
/** The value is in `value.uNumber`. */
export const SNMP_SYNTAX_CNTR32 = 0x41;
/** The value is in `value.uNumber`. */
export const SNMP_SYNTAX_GAUGE32 = 0x42;
/** The value is in `value.uNumber`. */
export const SNMP_SYNTAX_UNSIGNED32 = 0x42;
/** The value is in `value.uNumber`. */
export const SNMP_SYNTAX_TIMETICKS = 0x43;
/** The value is in `value.string`. */
export const SNMP_SYNTAX_OPAQUE = 0x44;
/** The value is in `value.string`. */
export const SNMP_SYNTAX_NSAPADDR = 0x45;
/** The value is in `value.hNumber`. */
export const SNMP_SYNTAX_CNTR64 = 0x46;
/** The value is in `value.uNumber`. */
export const SNMP_SYNTAX_UINT32 = 0x47;
/** The agent has no such object. */
export const SNMP_SYNTAX_NOSUCHOBJECT = 0x80;
/** The object has no such instance. */
export const SNMP_SYNTAX_NOSUCHINSTANCE = 0x81;
/** Nothing follows this name. */
export const SNMP_SYNTAX_ENDOFMIBVIEW = 0x82;

/** Reads instances. */
export const SNMP_PDU_GET = 0xa0;
/** Reads their successors. */
export const SNMP_PDU_GETNEXT = 0xa1;
/** Answers a request. */
export const SNMP_PDU_RESPONSE = 0xa2;
/** Writes instances. */
export const SNMP_PDU_SET = 0xa3;
/** An SNMPv1 trap, which a program never makes or sees. */
export const SNMP_PDU_V1TRAP = 0xa4;
/** Reads many successors. */
export const SNMP_PDU_GETBULK = 0xa5;
/** A notification that is acknowledged. */
export const SNMP_PDU_INFORM = 0xa6;
/** A notification that is not. */
export const SNMP_PDU_TRAP = 0xa7;

/** The agent did what was asked. */
export const SNMP_ERROR_NOERROR = 0;
/** The response would not fit in one message. */
export const SNMP_ERROR_TOOBIG = 1;
/** The agent has no such object, or will not let it be set. */
export const SNMP_ERROR_NOSUCHNAME = 2;
/** The value to set has the wrong type, length or range. */
export const SNMP_ERROR_BADVALUE = 3;
/** The object cannot be set. */
export const SNMP_ERROR_READONLY = 4;
/** The agent failed for a reason that no other status covers. */
export const SNMP_ERROR_GENERR = 5;
/** This community or user may not write the object. */
export const SNMP_ERROR_NOACCESS = 6;
/** The value has the wrong type. */
export const SNMP_ERROR_WRONGTYPE = 7;
/** The value has the wrong length. */
export const SNMP_ERROR_WRONGLENGTH = 8;
/** The value is encoded wrongly. */
export const SNMP_ERROR_WRONGENCODING = 9;
/** The object can never hold this value. */
export const SNMP_ERROR_WRONGVALUE = 10;
/** The instance does not exist and cannot be created. */
export const SNMP_ERROR_NOCREATION = 11;
/** The object cannot hold this value at present. */
export const SNMP_ERROR_INCONSISTENTVALUE = 12;
/** The agent lacks a resource that the set needs. */
export const SNMP_ERROR_RESOURCEUNAVAILABLE = 13;
/** The set failed and was undone. */
export const SNMP_ERROR_COMMITFAILED = 14;
/** The set failed and could not be wholly undone. */
export const SNMP_ERROR_UNDOFAILED = 15;
/** This community or user may not make the request. */
export const SNMP_ERROR_AUTHORIZATIONERROR = 16;
/** The object cannot be set. */
export const SNMP_ERROR_NOTWRITABLE = 17;
/** The instance cannot be created at present. */
export const SNMP_ERROR_INCONSISTENTNAME = 18;

/** The sender restarted, and its setup may have changed. */
export const SNMP_TRAP_COLDSTART = 0;
/** The sender restarted with its setup unchanged. */
export const SNMP_TRAP_WARMSTART = 1;
/** An interface went down. */
export const SNMP_TRAP_LINKDOWN = 2;
/** An interface came up. */
export const SNMP_TRAP_LINKUP = 3;
/** A request failed authentication. */
export const SNMP_TRAP_AUTHFAIL = 4;
/** An EGP neighbour was lost. */
export const SNMP_TRAP_EGPNEIGHBORLOSS = 5;
/** The enterprise and the specific code say what happened. */
export const SNMP_TRAP_ENTERPRISESPECIFIC = 6;

/** BER's own class of tags. */
export const ASN_UNIVERSAL = 0x00;
/** The class of SNMP's value types. */
export const ASN_APPLICATION = 0x40;
/** The class of PDUs and exceptions. */
export const ASN_CONTEXT = 0x80;
/** The class of private tags. */
export const ASN_PRIVATE = 0xc0;
/** An element that holds bytes. */
export const ASN_PRIMITIVE = 0x00;
/** An element that holds elements. */
export const ASN_CONSTRUCTOR = 0x20;

/** The most arcs in an OID. */
export const MAXOBJIDSIZE = 128;
/** Room for any OID as text. */
export const MAXOBJIDSTRSIZE = 1408;
/** The size of the short fields of `smiVENDORINFO`. */
export const MAXVENDORINFO = 32;
