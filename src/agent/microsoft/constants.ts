// The constants of Microsoft's snmp.h.

/** The value is in `asnValue.number`. */
export const ASN_INTEGER = 0x02;
/** The value is in `asnValue.number`. */
export const ASN_INTEGER32 = 0x02;
/** The value is in `asnValue.bits`. */
export const ASN_BITS = 0x03;
/** The value is in `asnValue.string`. */
export const ASN_OCTETSTRING = 0x04;
/** No value. */
export const ASN_NULL = 0x05;
/** The value is in `asnValue.object`. */
export const ASN_OBJECTIDENTIFIER = 0x06;
/** The value is in `asnValue.sequence`. */
export const ASN_SEQUENCE = 0x30;
/** The value is in `asnValue.sequence`. */
export const ASN_SEQUENCEOF = 0x30;
/** The value is in `asnValue.address`. */
export const ASN_IPADDRESS = 0x40;
/** The value is in `asnValue.counter`. */
export const ASN_COUNTER32 = 0x41;
/** The value is in `asnValue.gauge`. */
export const ASN_GAUGE32 = 0x42;
/** The value is in `asnValue.gauge`. */
export const ASN_RFC2578_UNSIGNED32 = 0x42;
/** The value is in `asnValue.ticks`. */
export const ASN_TIMETICKS = 0x43;
/** The value is in `asnValue.arbitrary`. */
export const ASN_OPAQUE = 0x44;
/** The value is in `asnValue.counter64`. */
export const ASN_COUNTER64 = 0x46;
/** The value is in `asnValue.unsigned32`. */
export const ASN_UINTEGER32 = 0x47;
/** The value is in `asnValue.unsigned32`. */
export const ASN_UNSIGNED32 = 0x47;

/** An older name of {@link ASN_IPADDRESS}. */
export const ASN_RFC1155_IPADDRESS = 0x40;
/** An older name of {@link ASN_COUNTER32}. */
export const ASN_RFC1155_COUNTER = 0x41;
/** An older name of {@link ASN_GAUGE32}. */
export const ASN_RFC1155_GAUGE = 0x42;
/** An older name of {@link ASN_TIMETICKS}. */
export const ASN_RFC1155_TIMETICKS = 0x43;
/** An older name of {@link ASN_OPAQUE}. */
export const ASN_RFC1155_OPAQUE = 0x44;
/** An older name of {@link ASN_OCTETSTRING}. */
export const ASN_RFC1213_DISPSTRING = 0x04;

/** A get PDU. */
export const SNMP_PDU_GET = 0xa0;
/** An older name of {@link SNMP_PDU_GET}. */
export const ASN_RFC1157_GETREQUEST = 0xa0;
/** A getnext PDU. */
export const SNMP_PDU_GETNEXT = 0xa1;
/** An older name of {@link SNMP_PDU_GETNEXT}. */
export const ASN_RFC1157_GETNEXTREQUEST = 0xa1;
/** A response PDU. */
export const SNMP_PDU_RESPONSE = 0xa2;
/** An older name of {@link SNMP_PDU_RESPONSE}. */
export const ASN_RFC1157_GETRESPONSE = 0xa2;
/** A set PDU. */
export const SNMP_PDU_SET = 0xa3;
/** An older name of {@link SNMP_PDU_SET}. */
export const ASN_RFC1157_SETREQUEST = 0xa3;
/** An SNMPv1 trap PDU. */
export const SNMP_PDU_V1TRAP = 0xa4;
/** An older name of {@link SNMP_PDU_V1TRAP}. */
export const ASN_RFC1157_TRAP = 0xa4;

/** As `asnType`: there is no such object. */
export const SNMP_EXCEPTION_NOSUCHOBJECT = 0x80;
/** As `asnType`: the object has no such instance. */
export const SNMP_EXCEPTION_NOSUCHINSTANCE = 0x81;
/** As `asnType`: nothing follows this name. */
export const SNMP_EXCEPTION_ENDOFMIBVIEW = 0x82;

/** The agent did what was asked. */
export const SNMP_ERRORSTATUS_NOERROR = 0;
/** The response would not fit in one message. */
export const SNMP_ERRORSTATUS_TOOBIG = 1;
/** The agent has no such object, or will not let it be set. */
export const SNMP_ERRORSTATUS_NOSUCHNAME = 2;
/** The value to set has the wrong type, length or range. */
export const SNMP_ERRORSTATUS_BADVALUE = 3;
/** The object cannot be set. */
export const SNMP_ERRORSTATUS_READONLY = 4;
/** The agent failed for a reason that no other status covers. */
export const SNMP_ERRORSTATUS_GENERR = 5;
/** This community or user may not write the object. */
export const SNMP_ERRORSTATUS_NOACCESS = 6;
/** The value has the wrong type. */
export const SNMP_ERRORSTATUS_WRONGTYPE = 7;
/** The value has the wrong length. */
export const SNMP_ERRORSTATUS_WRONGLENGTH = 8;
/** The value is encoded wrongly. */
export const SNMP_ERRORSTATUS_WRONGENCODING = 9;
/** The object can never hold this value. */
export const SNMP_ERRORSTATUS_WRONGVALUE = 10;
/** The instance does not exist and cannot be created. */
export const SNMP_ERRORSTATUS_NOCREATION = 11;
/** The object cannot hold this value at present. */
export const SNMP_ERRORSTATUS_INCONSISTENTVALUE = 12;
/** The agent lacks a resource that the set needs. */
export const SNMP_ERRORSTATUS_RESOURCEUNAVAILABLE = 13;
/** The set failed and was undone. */
export const SNMP_ERRORSTATUS_COMMITFAILED = 14;
/** The set failed and could not be wholly undone. */
export const SNMP_ERRORSTATUS_UNDOFAILED = 15;
/** This community or user may not make the request. */
export const SNMP_ERRORSTATUS_AUTHORIZATIONERROR = 16;
/** The object cannot be set. */
export const SNMP_ERRORSTATUS_NOTWRITABLE = 17;
/** The instance cannot be created at present. */
export const SNMP_ERRORSTATUS_INCONSISTENTNAME = 18;

/** Read the named instances. */
export const SNMP_EXTENSION_GET = 0xa0;
/** Read their successors. */
export const SNMP_EXTENSION_GET_NEXT = 0xa1;
/** Never passed: the agent builds GETBULK from GET_NEXT. */
export const SNMP_EXTENSION_GET_BULK = 0xa5;
/** Check the values, and change nothing. */
export const SNMP_EXTENSION_SET_TEST = 0xe0;
/** Write the values. */
export const SNMP_EXTENSION_SET_COMMIT = 0xa3;
/** Take a commit back. */
export const SNMP_EXTENSION_SET_UNDO = 0xe1;
/** Release what the test reserved. */
export const SNMP_EXTENSION_SET_CLEANUP = 0xe2;

/** The sender restarted, and its setup may have changed. */
export const SNMP_GENERICTRAP_COLDSTART = 0;
/** The sender restarted with its setup unchanged. */
export const SNMP_GENERICTRAP_WARMSTART = 1;
/** An interface went down. */
export const SNMP_GENERICTRAP_LINKDOWN = 2;
/** An interface came up. */
export const SNMP_GENERICTRAP_LINKUP = 3;
/** A request failed authentication. */
export const SNMP_GENERICTRAP_AUTHFAILURE = 4;
/** An EGP neighbour was lost. */
export const SNMP_GENERICTRAP_EGPNEIGHLOSS = 5;
/** The enterprise and the specific code say what happened. */
export const SNMP_GENERICTRAP_ENTERSPECIFIC = 6;

/** C's TRUE. */
export const SNMPAPI_NOERROR = 1;
/** C's FALSE. */
export const SNMPAPI_ERROR = 0;

/** The class of ASN.1's own tags. */
export const ASN_UNIVERSAL = 0x00;
/** The class of the SMI's tags. */
export const ASN_APPLICATION = 0x40;
/** The class of the tags of PDUs and exceptions. */
export const ASN_CONTEXT = 0x80;
/** An older name of {@link ASN_CONTEXT}. */
export const ASN_CONTEXTSPECIFIC = 0x80;
/** The class of private tags. */
export const ASN_PRIVATE = 0xc0;
/** A tag whose contents are a value. */
export const ASN_PRIMITIVE = 0x00;
/** An older spelling of {@link ASN_PRIMITIVE}. */
export const ASN_PRIMATIVE = 0x00;
/** A tag whose contents are more elements. */
export const ASN_CONSTRUCTOR = 0x20;

/** A GETBULK request. */
export const SNMP_PDU_GETBULK = 0xa5;
/** An inform. */
export const SNMP_PDU_INFORM = 0xa6;
/** An SNMPv2 trap. */
export const SNMP_PDU_TRAP = 0xa7;
/** A Report. */
export const SNMP_PDU_REPORT = 0xa8;

/** The access level not-accessible. */
export const SNMP_ACCESS_NONE = 0;
/** The access level accessible-for-notify. */
export const SNMP_ACCESS_NOTIFY = 1;
/** The access level read-only. */
export const SNMP_ACCESS_READ_ONLY = 2;
/** The access level read-write. */
export const SNMP_ACCESS_READ_WRITE = 3;
/** The access level read-create. */
export const SNMP_ACCESS_READ_CREATE = 4;

/** Log nothing. */
export const SNMP_LOG_SILENT = 0;
/** Log fatal errors. */
export const SNMP_LOG_FATAL = 1;
/** Log errors too. */
export const SNMP_LOG_ERROR = 2;
/** Log warnings too. */
export const SNMP_LOG_WARNING = 3;
/** Log trace messages too. */
export const SNMP_LOG_TRACE = 4;
/** Log everything. */
export const SNMP_LOG_VERBOSE = 5;

/** Log to the console. Here every destination is standard error. */
export const SNMP_OUTPUT_TO_CONSOLE = 1;
/** Log to a file. Here every destination is standard error. */
export const SNMP_OUTPUT_TO_LOGFILE = 2;
/** Log to the event log. Here every destination is standard error. */
export const SNMP_OUTPUT_TO_EVENTLOG = 4;
/** Log to a debugger. Here every destination is standard error. */
export const SNMP_OUTPUT_TO_DEBUGGER = 8;

/** An agent's UDP port. */
export const DEFAULT_SNMP_PORT_UDP = 161;
/** An agent's IPX socket. */
export const DEFAULT_SNMP_PORT_IPX = 36_879;
/** The UDP port for traps. */
export const DEFAULT_SNMPTRAP_PORT_UDP = 162;
/** The IPX socket for traps. */
export const DEFAULT_SNMPTRAP_PORT_IPX = 36_880;
/** The most arcs that an OID may have. */
export const SNMP_MAX_OID_LEN = 128;

/** Windows' last error when an allocation failed. */
export const SNMP_MEM_ALLOC_ERROR = 1;
/** Windows' last error when a length is invalid. */
export const SNMP_BERAPI_INVALID_LENGTH = 10;
/** Windows' last error when a tag is invalid. */
export const SNMP_BERAPI_INVALID_TAG = 11;
/** Windows' last error when a number is too large. */
export const SNMP_BERAPI_OVERFLOW = 12;
/** Windows' last error when a buffer is too short. */
export const SNMP_BERAPI_SHORT_BUFFER = 13;
/** Windows' last error when an arc is invalid. */
export const SNMP_BERAPI_INVALID_OBJELEM = 14;
/** Windows' last error when a PDU is unknown. */
export const SNMP_PDUAPI_UNRECOGNIZED_PDU = 20;
/** Windows' last error when an error status is invalid. */
export const SNMP_PDUAPI_INVALID_ES = 21;
/** Windows' last error when a generic trap number is invalid. */
export const SNMP_PDUAPI_INVALID_GT = 22;
/** Windows' last error when a version is invalid. */
export const SNMP_AUTHAPI_INVALID_VERSION = 30;
/** Windows' last error when a message type is invalid. */
export const SNMP_AUTHAPI_INVALID_MSG_TYPE = 31;
/** Windows' last error when a community is wrong. */
export const SNMP_AUTHAPI_TRIV_AUTH_FAILED = 32;
