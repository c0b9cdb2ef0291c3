/// <reference types="node" />
import { C as Cell } from "./c-pointers-BqK7zmIv.cjs";
import { V as Varbind, A as Assignment, U as UserDefinition } from "./user-C0B70Tww.cjs";
interface AgentRequest {
    version: "1" | "2c" | "3";
    pdu_type: number;
    varbinds: Varbind[];
    non_repeaters?: number;
    max_repetitions?: number;
}
interface AgentControl {
    readonly engineId: string;
    set(values: Assignment | readonly Assignment[]): void;
    remove(oids: string | readonly string[]): void;
    takeRequests(): AgentRequest[];
}
interface AsnObjectIdentifier {
    idLength: number;
    ids: number[];
}
interface AsnOctetString {
    stream: Uint8Array;
    length: number;
    dynamic?: boolean;
}
type AsnValue = Partial<AsnMembers>;
interface AsnMembers {
    number: AsnInteger32;
    unsigned32: AsnUnsigned32;
    counter: AsnCounter32;
    gauge: AsnGauge32;
    ticks: AsnTimeticks;
    counter64: AsnCounter64;
    object: AsnObjectIdentifier;
    string: AsnOctetString;
    bits: AsnBits;
    sequence: AsnSequence;
    address: AsnIPAddress;
    arbitrary: AsnOpaque;
}
interface AsnAny {
    asnType: number;
    asnValue: AsnValue;
}
interface SnmpVarBind {
    name: AsnObjectIdentifier;
    value: AsnAny;
}
interface SnmpVarBindList {
    list: SnmpVarBind[];
    len: number;
}
type RFC1157VarBind = SnmpVarBind;
type RFC1157VarBindList = SnmpVarBindList;
type BOOL = boolean | number;
interface Extension {
    SnmpExtensionInit(dwUptimeReference: number, phSubagentTrapEvent: Cell<number | null>, pFirstSupportedRegion: AsnObjectIdentifier): BOOL;
    SnmpExtensionInitEx?(pNextSupportedRegion: AsnObjectIdentifier): BOOL;
    SnmpExtensionQuery?(bPduType: number, pVarBindList: SnmpVarBindList, pErrorStatus: Cell, pErrorIndex: Cell): BOOL;
    SnmpExtensionQueryEx?(nRequestType: number, nTransactionId: number, pVarBindList: SnmpVarBindList, pContextInfo: AsnOctetString, pErrorStatus: Cell, pErrorIndex: Cell): BOOL;
    SnmpExtensionTrap?(pEnterpriseOid: AsnObjectIdentifier, pGenericTrapId: Cell, pSpecificTrapId: Cell, pTimeStamp: Cell, pVarBindList: SnmpVarBindList): BOOL;
    SnmpExtensionClose?(): void;
}
type AsnInteger32 = number;
type AsnInteger = number;
type AsnUnsigned32 = number;
type AsnCounter32 = number;
type AsnCounter = number;
type AsnGauge32 = number;
type AsnGauge = number;
type AsnTimeticks = number;
type AsnCounter64 = bigint;
type AsnBits = AsnOctetString;
type AsnSequence = AsnOctetString;
type AsnImplicitSequence = AsnOctetString;
type AsnIPAddress = AsnOctetString;
type AsnNetworkAddress = AsnOctetString;
type AsnDisplayString = AsnOctetString;
type AsnOpaque = AsnOctetString;
type AsnObjectName = AsnObjectIdentifier;
type AsnObjectSyntax = AsnAny;
type SNMPAPI = number;
type HANDLE = number | null;
interface FaultOptions {
    loseRequests?: readonly number[] | undefined;
    loseReplies?: readonly number[] | undefined;
    delay?: number | undefined;
}
interface TrapTarget {
    host: string;
    community?: string | Uint8Array | undefined;
    version?: "1" | "2c" | undefined;
}
interface AgentOptions extends FaultOptions {
    listen?: string | undefined;
    community?: string | Uint8Array | undefined;
    writeCommunity?: string | Uint8Array | null | undefined;
    users?: readonly UserDefinition[] | undefined;
    usersMayWrite?: boolean | undefined;
    engineId?: string | Uint8Array | undefined;
    extensions?: readonly (string | URL)[] | undefined;
    snmprec?: string | undefined;
    skipBadRows?: boolean | undefined;
    sample?: boolean | undefined;
    values?: Assignment | readonly Assignment[] | undefined;
    keepRequests?: boolean | undefined;
    traps?: readonly TrapTarget[] | undefined;
    maxMessageSize?: number | undefined;
    trace?: boolean | undefined;
}
interface ServeOptions extends Omit<AgentOptions, "extensions"> {
    extensions?: readonly (string | URL | Extension)[] | undefined;
    log?: ((line: string) => void) | undefined;
}
interface AgentAddress {
    readonly host: string;
    readonly address: string;
    readonly port: number;
}
interface ServingAgent extends AgentAddress {
    close(): Promise<void>;
}
declare function serveAgent(options?: ServeOptions): Promise<ServingAgent & AgentControl>;
interface Agent extends AgentAddress {
    close(): void;
}
declare function startAgent(options?: AgentOptions): Agent & AgentControl;
declare const ASN_INTEGER = 2;
declare const ASN_INTEGER32 = 2;
declare const ASN_BITS = 3;
declare const ASN_OCTETSTRING = 4;
declare const ASN_NULL = 5;
declare const ASN_OBJECTIDENTIFIER = 6;
declare const ASN_SEQUENCE = 48;
declare const ASN_SEQUENCEOF = 48;
declare const ASN_IPADDRESS = 64;
declare const ASN_COUNTER32 = 65;
declare const ASN_GAUGE32 = 66;
declare const ASN_RFC2578_UNSIGNED32 = 66;
declare const ASN_TIMETICKS = 67;
declare const ASN_OPAQUE = 68;
declare const ASN_COUNTER64 = 70;
declare const ASN_UINTEGER32 = 71;
declare const ASN_UNSIGNED32 = 71;
declare const ASN_RFC1155_IPADDRESS = 64;
declare const ASN_RFC1155_COUNTER = 65;
declare const ASN_RFC1155_GAUGE = 66;
declare const ASN_RFC1155_TIMETICKS = 67;
declare const ASN_RFC1155_OPAQUE = 68;
declare const ASN_RFC1213_DISPSTRING = 4;
declare const SNMP_PDU_GET = 160;
declare const ASN_RFC1157_GETREQUEST = 160;
declare const SNMP_PDU_GETNEXT = 161;
declare const ASN_RFC1157_GETNEXTREQUEST = 161;
declare const SNMP_PDU_RESPONSE = 162;
declare const ASN_RFC1157_GETRESPONSE = 162;
declare const SNMP_PDU_SET = 163;
declare const ASN_RFC1157_SETREQUEST = 163;
declare const SNMP_PDU_V1TRAP = 164;
declare const ASN_RFC1157_TRAP = 164;
declare const SNMP_EXCEPTION_NOSUCHOBJECT = 128;
declare const SNMP_EXCEPTION_NOSUCHINSTANCE = 129;
declare const SNMP_EXCEPTION_ENDOFMIBVIEW = 130;
declare const SNMP_ERRORSTATUS_NOERROR = 0;
declare const SNMP_ERRORSTATUS_TOOBIG = 1;
declare const SNMP_ERRORSTATUS_NOSUCHNAME = 2;
declare const SNMP_ERRORSTATUS_BADVALUE = 3;
declare const SNMP_ERRORSTATUS_READONLY = 4;
declare const SNMP_ERRORSTATUS_GENERR = 5;
declare const SNMP_ERRORSTATUS_NOACCESS = 6;
declare const SNMP_ERRORSTATUS_WRONGTYPE = 7;
declare const SNMP_ERRORSTATUS_WRONGLENGTH = 8;
declare const SNMP_ERRORSTATUS_WRONGENCODING = 9;
declare const SNMP_ERRORSTATUS_WRONGVALUE = 10;
declare const SNMP_ERRORSTATUS_NOCREATION = 11;
declare const SNMP_ERRORSTATUS_INCONSISTENTVALUE = 12;
declare const SNMP_ERRORSTATUS_RESOURCEUNAVAILABLE = 13;
declare const SNMP_ERRORSTATUS_COMMITFAILED = 14;
declare const SNMP_ERRORSTATUS_UNDOFAILED = 15;
declare const SNMP_ERRORSTATUS_AUTHORIZATIONERROR = 16;
declare const SNMP_ERRORSTATUS_NOTWRITABLE = 17;
declare const SNMP_ERRORSTATUS_INCONSISTENTNAME = 18;
declare const SNMP_EXTENSION_GET = 160;
declare const SNMP_EXTENSION_GET_NEXT = 161;
declare const SNMP_EXTENSION_GET_BULK = 165;
declare const SNMP_EXTENSION_SET_TEST = 224;
declare const SNMP_EXTENSION_SET_COMMIT = 163;
declare const SNMP_EXTENSION_SET_UNDO = 225;
declare const SNMP_EXTENSION_SET_CLEANUP = 226;
declare const SNMP_GENERICTRAP_COLDSTART = 0;
declare const SNMP_GENERICTRAP_WARMSTART = 1;
declare const SNMP_GENERICTRAP_LINKDOWN = 2;
declare const SNMP_GENERICTRAP_LINKUP = 3;
declare const SNMP_GENERICTRAP_AUTHFAILURE = 4;
declare const SNMP_GENERICTRAP_EGPNEIGHLOSS = 5;
declare const SNMP_GENERICTRAP_ENTERSPECIFIC = 6;
declare const SNMPAPI_NOERROR = 1;
declare const SNMPAPI_ERROR = 0;
declare const ASN_UNIVERSAL = 0;
declare const ASN_APPLICATION = 64;
declare const ASN_CONTEXT = 128;
declare const ASN_CONTEXTSPECIFIC = 128;
declare const ASN_PRIVATE = 192;
declare const ASN_PRIMITIVE = 0;
declare const ASN_PRIMATIVE = 0;
declare const ASN_CONSTRUCTOR = 32;
declare const SNMP_PDU_GETBULK = 165;
declare const SNMP_PDU_INFORM = 166;
declare const SNMP_PDU_TRAP = 167;
declare const SNMP_PDU_REPORT = 168;
declare const SNMP_ACCESS_NONE = 0;
declare const SNMP_ACCESS_NOTIFY = 1;
declare const SNMP_ACCESS_READ_ONLY = 2;
declare const SNMP_ACCESS_READ_WRITE = 3;
declare const SNMP_ACCESS_READ_CREATE = 4;
declare const SNMP_LOG_SILENT = 0;
declare const SNMP_LOG_FATAL = 1;
declare const SNMP_LOG_ERROR = 2;
declare const SNMP_LOG_WARNING = 3;
declare const SNMP_LOG_TRACE = 4;
declare const SNMP_LOG_VERBOSE = 5;
declare const SNMP_OUTPUT_TO_CONSOLE = 1;
declare const SNMP_OUTPUT_TO_LOGFILE = 2;
declare const SNMP_OUTPUT_TO_EVENTLOG = 4;
declare const SNMP_OUTPUT_TO_DEBUGGER = 8;
declare const DEFAULT_SNMP_PORT_UDP = 161;
declare const DEFAULT_SNMP_PORT_IPX = 36879;
declare const DEFAULT_SNMPTRAP_PORT_UDP = 162;
declare const DEFAULT_SNMPTRAP_PORT_IPX = 36880;
declare const SNMP_MAX_OID_LEN = 128;
declare const SNMP_MEM_ALLOC_ERROR = 1;
declare const SNMP_BERAPI_INVALID_LENGTH = 10;
declare const SNMP_BERAPI_INVALID_TAG = 11;
declare const SNMP_BERAPI_OVERFLOW = 12;
declare const SNMP_BERAPI_SHORT_BUFFER = 13;
declare const SNMP_BERAPI_INVALID_OBJELEM = 14;
declare const SNMP_PDUAPI_UNRECOGNIZED_PDU = 20;
declare const SNMP_PDUAPI_INVALID_ES = 21;
declare const SNMP_PDUAPI_INVALID_GT = 22;
declare const SNMP_AUTHAPI_INVALID_VERSION = 30;
declare const SNMP_AUTHAPI_INVALID_MSG_TYPE = 31;
declare const SNMP_AUTHAPI_TRIV_AUTH_FAILED = 32;
declare function SnmpUtilPrintOid(Oid: AsnObjectIdentifier | null | undefined): void;
declare function SnmpUtilPrintAsnAny(pAny: AsnAny | null | undefined): void;
declare function SnmpSvcSetLogLevel(nLogLevel: number): void;
declare function SnmpSvcSetLogType(nLogType: number): void;
declare function SnmpUtilDbgPrint(nLogLevel: number, szFormat: string, ...values: unknown[]): void;
declare function CreateEvent(..._win32: unknown[]): number;
declare function SetEvent(hEvent: number | null): boolean;
declare function CloseHandle(hObject: number | null): boolean;
declare function SnmpSvcGetUptime(): number;
type Maybe<T> = T | null | undefined;
declare function SnmpUtilOidCpy(pOidDst: Maybe<AsnObjectIdentifier>, pOidSrc: Maybe<AsnObjectIdentifier>): number;
declare function SnmpUtilOidAppend(pOidDst: Maybe<AsnObjectIdentifier>, pOidSrc: Maybe<AsnObjectIdentifier>): number;
declare function SnmpUtilOidNCmp(pOid1: Maybe<AsnObjectIdentifier>, pOid2: Maybe<AsnObjectIdentifier>, nSubIds: number): number;
declare function SnmpUtilOidCmp(pOid1: Maybe<AsnObjectIdentifier>, pOid2: Maybe<AsnObjectIdentifier>): number;
declare function SnmpUtilOidFree(pOid: Maybe<AsnObjectIdentifier>): void;
declare function SnmpUtilIdsToA(Ids: Maybe<number[]>, IdLength: number): string;
declare function SnmpUtilOidToA(Oid: Maybe<AsnObjectIdentifier>): string;
declare function SnmpUtilOctetsCpy(pOctetsDst: Maybe<AsnOctetString>, pOctetsSrc: Maybe<AsnOctetString>): number;
declare function SnmpUtilOctetsNCmp(pOctets1: Maybe<AsnOctetString>, pOctets2: Maybe<AsnOctetString>, nChars: number): number;
declare function SnmpUtilOctetsCmp(pOctets1: Maybe<AsnOctetString>, pOctets2: Maybe<AsnOctetString>): number;
declare function SnmpUtilOctetsFree(pOctets: Maybe<AsnOctetString>): void;
declare function SnmpUtilAsnAnyCpy(pAnyDst: Maybe<AsnAny>, pAnySrc: Maybe<AsnAny>): number;
declare function SnmpUtilAsnAnyFree(pAny: Maybe<AsnAny>): void;
declare function SnmpUtilVarBindCpy(pVbDst: Maybe<SnmpVarBind>, pVbSrc: Maybe<SnmpVarBind>): number;
declare function SnmpUtilVarBindFree(pVb: Maybe<SnmpVarBind>): void;
declare function SnmpUtilVarBindListCpy(pVblDst: Maybe<SnmpVarBindList>, pVblSrc: Maybe<SnmpVarBindList>): number;
declare function SnmpUtilVarBindListFree(pVbl: Maybe<SnmpVarBindList>): void;
declare function SnmpUtilMemAlloc(nBytes: number): Buffer;
declare function SnmpUtilMemReAlloc(pMem: Maybe<Uint8Array>, nBytes: number): Buffer;
declare function SnmpUtilMemFree(pMem: Maybe<Uint8Array | number[]>): void;
export { ASN_APPLICATION, ASN_BITS, ASN_CONSTRUCTOR, ASN_CONTEXT, ASN_CONTEXTSPECIFIC, ASN_COUNTER32, ASN_COUNTER64, ASN_GAUGE32, ASN_INTEGER, ASN_INTEGER32, ASN_IPADDRESS, ASN_NULL, ASN_OBJECTIDENTIFIER, ASN_OCTETSTRING, ASN_OPAQUE, ASN_PRIMATIVE, ASN_PRIMITIVE, ASN_PRIVATE, ASN_RFC1155_COUNTER, ASN_RFC1155_GAUGE, ASN_RFC1155_IPADDRESS, ASN_RFC1155_OPAQUE, ASN_RFC1155_TIMETICKS, ASN_RFC1157_GETNEXTREQUEST, ASN_RFC1157_GETREQUEST, ASN_RFC1157_GETRESPONSE, ASN_RFC1157_SETREQUEST, ASN_RFC1157_TRAP, ASN_RFC1213_DISPSTRING, ASN_RFC2578_UNSIGNED32, ASN_SEQUENCE, ASN_SEQUENCEOF, ASN_TIMETICKS, ASN_UINTEGER32, ASN_UNIVERSAL, ASN_UNSIGNED32, type Agent, type AgentAddress, type AgentControl, type AgentOptions, type AgentRequest, type AsnAny, type AsnBits, type AsnCounter, type AsnCounter32, type AsnCounter64, type AsnDisplayString, type AsnGauge, type AsnGauge32, type AsnIPAddress, type AsnImplicitSequence, type AsnInteger, type AsnInteger32, type AsnNetworkAddress, type AsnObjectIdentifier, type AsnObjectName, type AsnObjectSyntax, type AsnOctetString, type AsnOpaque, type AsnSequence, type AsnTimeticks, type AsnUnsigned32, type AsnValue, type BOOL, Cell, CloseHandle, CreateEvent, DEFAULT_SNMPTRAP_PORT_IPX, DEFAULT_SNMPTRAP_PORT_UDP, DEFAULT_SNMP_PORT_IPX, DEFAULT_SNMP_PORT_UDP, type Extension, type HANDLE, type RFC1157VarBind, type RFC1157VarBindList, type SNMPAPI, SNMPAPI_ERROR, SNMPAPI_NOERROR, SNMP_ACCESS_NONE, SNMP_ACCESS_NOTIFY, SNMP_ACCESS_READ_CREATE, SNMP_ACCESS_READ_ONLY, SNMP_ACCESS_READ_WRITE, SNMP_AUTHAPI_INVALID_MSG_TYPE, SNMP_AUTHAPI_INVALID_VERSION, SNMP_AUTHAPI_TRIV_AUTH_FAILED, SNMP_BERAPI_INVALID_LENGTH, SNMP_BERAPI_INVALID_OBJELEM, SNMP_BERAPI_INVALID_TAG, SNMP_BERAPI_OVERFLOW, SNMP_BERAPI_SHORT_BUFFER, SNMP_ERRORSTATUS_AUTHORIZATIONERROR, SNMP_ERRORSTATUS_BADVALUE, SNMP_ERRORSTATUS_COMMITFAILED, SNMP_ERRORSTATUS_GENERR, SNMP_ERRORSTATUS_INCONSISTENTNAME, SNMP_ERRORSTATUS_INCONSISTENTVALUE, SNMP_ERRORSTATUS_NOACCESS, SNMP_ERRORSTATUS_NOCREATION, SNMP_ERRORSTATUS_NOERROR, SNMP_ERRORSTATUS_NOSUCHNAME, SNMP_ERRORSTATUS_NOTWRITABLE, SNMP_ERRORSTATUS_READONLY, SNMP_ERRORSTATUS_RESOURCEUNAVAILABLE, SNMP_ERRORSTATUS_TOOBIG, SNMP_ERRORSTATUS_UNDOFAILED, SNMP_ERRORSTATUS_WRONGENCODING, SNMP_ERRORSTATUS_WRONGLENGTH, SNMP_ERRORSTATUS_WRONGTYPE, SNMP_ERRORSTATUS_WRONGVALUE, SNMP_EXCEPTION_ENDOFMIBVIEW, SNMP_EXCEPTION_NOSUCHINSTANCE, SNMP_EXCEPTION_NOSUCHOBJECT, SNMP_EXTENSION_GET, SNMP_EXTENSION_GET_BULK, SNMP_EXTENSION_GET_NEXT, SNMP_EXTENSION_SET_CLEANUP, SNMP_EXTENSION_SET_COMMIT, SNMP_EXTENSION_SET_TEST, SNMP_EXTENSION_SET_UNDO, SNMP_GENERICTRAP_AUTHFAILURE, SNMP_GENERICTRAP_COLDSTART, SNMP_GENERICTRAP_EGPNEIGHLOSS, SNMP_GENERICTRAP_ENTERSPECIFIC, SNMP_GENERICTRAP_LINKDOWN, SNMP_GENERICTRAP_LINKUP, SNMP_GENERICTRAP_WARMSTART, SNMP_LOG_ERROR, SNMP_LOG_FATAL, SNMP_LOG_SILENT, SNMP_LOG_TRACE, SNMP_LOG_VERBOSE, SNMP_LOG_WARNING, SNMP_MAX_OID_LEN, SNMP_MEM_ALLOC_ERROR, SNMP_OUTPUT_TO_CONSOLE, SNMP_OUTPUT_TO_DEBUGGER, SNMP_OUTPUT_TO_EVENTLOG, SNMP_OUTPUT_TO_LOGFILE, SNMP_PDUAPI_INVALID_ES, SNMP_PDUAPI_INVALID_GT, SNMP_PDUAPI_UNRECOGNIZED_PDU, SNMP_PDU_GET, SNMP_PDU_GETBULK, SNMP_PDU_GETNEXT, SNMP_PDU_INFORM, SNMP_PDU_REPORT, SNMP_PDU_RESPONSE, SNMP_PDU_SET, SNMP_PDU_TRAP, SNMP_PDU_V1TRAP, type ServeOptions, type ServingAgent, SetEvent, SnmpSvcGetUptime, SnmpSvcSetLogLevel, SnmpSvcSetLogType, SnmpUtilAsnAnyCpy, SnmpUtilAsnAnyFree, SnmpUtilDbgPrint, SnmpUtilIdsToA, SnmpUtilMemAlloc, SnmpUtilMemFree, SnmpUtilMemReAlloc, SnmpUtilOctetsCmp, SnmpUtilOctetsCpy, SnmpUtilOctetsFree, SnmpUtilOctetsNCmp, SnmpUtilOidAppend, SnmpUtilOidCmp, SnmpUtilOidCpy, SnmpUtilOidFree, SnmpUtilOidNCmp, SnmpUtilOidToA, SnmpUtilPrintAsnAny, SnmpUtilPrintOid, SnmpUtilVarBindCpy, SnmpUtilVarBindFree, SnmpUtilVarBindListCpy, SnmpUtilVarBindListFree, type SnmpVarBind, type SnmpVarBindList, type TrapTarget, serveAgent, startAgent };
