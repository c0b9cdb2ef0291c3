type Value = number | bigint | string | Buffer | null;
interface Varbind {
    oid: string;
    type: number;
    value: Value;
    tag?: number;
}
declare class SnmpError extends Error {
    readonly name: string;
    readonly rc: number;
    readonly error_status: number;
    readonly error_index: number;
    constructor(rc: number, message: string, error_status?: number, error_index?: number);
}
interface RouteOptions {
    port?: number | undefined;
    retries?: number | undefined;
    strictSource?: boolean | undefined;
    trace?: boolean | ((text: string) => void) | undefined;
}
interface Abortable {
    signal?: AbortSignal | undefined;
}
interface varBind {
    next: varBind | null;
    oid: string;
    asn_type: number;
    val_len: number;
    val: {
        int_val?: number | bigint;
        str_val?: Uint8Array;
    };
    returned_len?: number;
}
interface snmppdu {
    pdu_type: number;
    error_status: number;
    error_index: number;
    varbind: varBind | null;
    diagnostic?: string;
}
interface snmppdu_bulk {
    pdu_type: number;
    non_repeaters: number;
    max_repetitions: number;
    varbind: varBind | null;
    diagnostic?: string;
}
interface snmp_auth_cb {
    diagnostic?: string;
}
interface CallOptions extends RouteOptions {
    version?: '1' | '2c' | undefined;
}
interface WalkOptions {
    maxRepetitions?: number | undefined;
    bulk?: boolean | undefined;
    allowUnsorted?: boolean | undefined;
}
interface Target extends RouteOptions {
    host: string;
    community?: string | Uint8Array | undefined;
    version?: '1' | '2c' | '3' | undefined;
    user?: string | undefined;
    context?: string | Uint8Array | undefined;
    timeout?: number | undefined;
}
interface Assignment {
    oid: string;
    type?: number | undefined;
    value: number | bigint | string | Uint8Array | null;
}
type OneOrMore<T> = T | readonly T[];
interface MibObject {
    name: string;
    oid: string;
    type?: number | undefined;
    enums?: Readonly<Record<string, number>> | undefined;
    hint?: string | undefined;
    units?: string | undefined;
    size?: number | undefined;
    convention?: string | undefined;
    index?: readonly string[] | undefined;
    augments?: string | undefined;
}
declare function registerMib(module: string, objects: readonly MibObject[]): void;
type IndexValue = number | string | Buffer;
interface TableRow {
    instance: string;
    index: Record<string, IndexValue> | null;
    columns: Record<string, Varbind>;
}
type Table = Map<string, TableRow>;
declare const API_RC_OK = 0;
declare const API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN = 1;
declare const API_RC_OUT_OF_MEMORY = -4;
declare const API_RC_OUT_OF_BUFFER = -5;
declare const API_RC_OUT_OF_BUFFERS = -5;
declare const API_RC_OUT_OF_VARBINDS = -6;
declare const API_RC_SNMP_OUT_OF_VARBINDS = -7;
declare const API_RC_SNMP_INVALID_OID = -9;
declare const API_RC_INVALID_VALUE = -10;
declare const API_RC_INVALID_VALUE_REP = -11;
declare const API_RC_DECODE_ERROR = -12;
declare const API_RC_ENCODE_ERROR = -13;
declare const API_RC_TIMEOUT = -18;
declare const API_RC_INVALID_PDU_TYPE = -21;
declare const API_RC_INVALID_IP_ADDRESS = -103;
declare const API_RC_INVALID_COMMUNITY_NAME_LENGTH = -104;
declare const API_RC_INVALID_TIMEOUT_PARM = -108;
declare const API_RC_UNKNOWN_HOST = -110;
declare const API_RC_INVALID_OID = -112;
declare const API_RC_INVALID_PDU_POINTER = -113;
declare const API_RC_INVALID_HOST_POINTER = -114;
declare const API_RC_INVALID_COMMUNITY_POINTER = -115;
declare const API_RC_SOCKET_ERROR = -201;
declare const API_RC_NOT_OK = -202;
declare const API_RC_DOMAIN_ERROR = 241;
declare const API_RC_INVALID_POINTER = 242;
declare const API_RC_INVALID_PTR_TYPE = 243;
declare const API_RC_NO_DISCOVERY = -301;
declare const API_RC_UNKNOWN_LOCAL_USER = -302;
declare const API_RC_UNKNOWN_USER = -303;
declare const API_RC_WRONG_DIGEST = -304;
declare const API_RC_DECRYPTION_ERROR = -305;
declare const API_RC_SECURITY_LEVEL = -306;
declare const API_RC_NOT_IN_TIME_WINDOW = -307;
declare const API_RC_UNKNOWN_ENGINE_ID = -308;
declare const API_RC_UNKNOWN_CONTEXT = -309;
declare const API_RC_ABORTED = -310;
declare function snmpStrerror(rc: number): string;
declare function toEbcdic(text: string, ccsid?: number): Buffer;
declare function fromEbcdic(bytes: Uint8Array, ccsid?: number): string;
declare function ebcdicToAscii(bytes: Uint8Array, ccsid?: number): Buffer;
declare function asciiToEbcdic(bytes: Uint8Array, ccsid?: number): Buffer;
interface Notification {
    kind: 'trap' | 'inform';
    version: '1' | '2c' | '3';
    address: string;
    port: number;
    community?: Buffer;
    user?: string;
    context?: string;
    requestId: number;
    uptime: number;
    trapOid: string;
    varbinds: Varbind[];
}
interface FormatOptions {
    numeric?: boolean | undefined;
    quick?: boolean | undefined;
    valueOnly?: boolean | undefined;
    enumNumbers?: boolean | undefined;
    hex?: boolean | undefined;
    rawTicks?: boolean | undefined;
    ccsid?: number | undefined;
}
declare function formatValue(varbind: Varbind, options?: FormatOptions): string;
declare function formatVarbind(varbind: Varbind, options?: FormatOptions): string;
interface DecodedIndex {
    object: string;
    index: Record<string, IndexValue>;
}
declare function oidToName(oid: string): string;
declare function decodeIndex(oid: string): DecodedIndex;
declare function encodeIndex(object: string, index: Readonly<Record<string, IndexValue | Uint8Array>>): string;
declare function nameToOid(name: string): string;
declare function snmpSetContext_v3(cb: snmp_auth_cb, context_name: string | Uint8Array): number;
declare function snmpFreeAuthCB_v3(cb: snmp_auth_cb): number;
declare const GET_PDU_TYPE = 160;
declare const GETNEXT_PDU_TYPE = 161;
declare const SET_PDU_TYPE = 163;
declare const GETBULK_PDU_TYPE = 165;
declare const API_MAX_OID_SIZE = 1500;
declare const API_MAX_VALUE_SIZE = 32767;
declare const API_ASN_UNKNOWN = 0;
declare const API_ASN_INTEGER = 2;
declare const API_ASN_OCTET_STRING = 4;
declare const API_ASN_NULL = 5;
declare const API_ASN_OBJECT_IDENTIFIER = 6;
declare const API_ASN_IpAddress = 64;
declare const API_ASN_Counter = 65;
declare const API_ASN_Gauge = 66;
declare const API_ASN_TimeTicks = 67;
declare const API_ASN_Opaque = 68;
declare const API_ASN_Counter64 = 70;
declare const API_ASN_noSuchObject = 128;
declare const API_ASN_noSuchInstance = 129;
declare const API_ASN_endOfMibView = 130;
declare const API_SNMP_ERROR_noError = 0;
declare const API_SNMP_ERROR_tooBig = 1;
declare const API_SNMP_ERROR_noSuchName = 2;
declare const API_SNMP_ERROR_badValue = 3;
declare const API_SNMP_ERROR_readOnly = 4;
declare const API_SNMP_ERROR_genErr = 5;
declare const API_SNMP_ERROR_noAccess = 6;
declare const API_SNMP_ERROR_wrongType = 7;
declare const API_SNMP_ERROR_wrongLength = 8;
declare const API_SNMP_ERROR_wrongEncoding = 9;
declare const API_SNMP_ERROR_wrongValue = 10;
declare const API_SNMP_ERROR_noCreation = 11;
declare const API_SNMP_ERROR_inconsistentValue = 12;
declare const API_SNMP_ERROR_resourceUnavailable = 13;
declare const API_SNMP_ERROR_commitFailed = 14;
declare const API_SNMP_ERROR_undoFailed = 15;
declare const API_SNMP_ERROR_authorizationError = 16;
declare const API_SNMP_ERROR_notWritable = 17;
declare const API_SNMP_ERROR_inconsistentName = 18;
type VarbindInput = number | bigint | string | Uint8Array | null;
declare function AddVarbind(pdu: snmppdu_bulk | null, oid: string, value: null, pdu_type: typeof GETBULK_PDU_TYPE, asn_type?: number, val_len?: number): snmppdu_bulk;
declare function AddVarbind(pdu: snmppdu | null, oid: string, value: VarbindInput, pdu_type: number, asn_type?: number, val_len?: number): snmppdu;
declare function FreePdu(pdu: snmppdu | snmppdu_bulk | null | undefined): void;
declare function listVarbinds(pdu: snmppdu | snmppdu_bulk): varBind[];
declare function varbindValue(varbind: varBind | null | undefined): Value;
declare function varbindText(varbind: varBind | null | undefined, ccsid?: number): string;
interface TrapOptions {
    listen?: string | undefined;
    communities?: readonly (string | Uint8Array)[] | undefined;
    limit?: number | undefined;
}
interface TrapQueueState {
    readonly host: string;
    readonly dropped: number;
    readonly refused: number;
}
interface UserDefinition {
    name: string;
    authProtocol?: string | undefined;
    authPassword?: string | Uint8Array | undefined;
    privProtocol?: string | undefined;
    privPassword?: string | Uint8Array | undefined;
}
declare function snmpAddUser_v3(user: UserDefinition): void;
export { API_RC_OUT_OF_MEMORY as $, type Assignment as A, API_RC_ENCODE_ERROR as B, type CallOptions as C, API_RC_INVALID_COMMUNITY_NAME_LENGTH as D, API_RC_INVALID_COMMUNITY_POINTER as E, API_RC_INVALID_HOST_POINTER as F, API_RC_INVALID_IP_ADDRESS as G, API_RC_INVALID_OID as H, API_RC_INVALID_PDU_POINTER as I, API_RC_INVALID_PDU_TYPE as J, API_RC_INVALID_POINTER as K, API_RC_INVALID_PTR_TYPE as L, API_RC_INVALID_TIMEOUT_PARM as M, type Notification as N, type OneOrMore as O, API_RC_INVALID_VALUE as P, API_RC_INVALID_VALUE_REP as Q, type RouteOptions as R, API_RC_NOT_IN_TIME_WINDOW as S, type Target as T, API_RC_NOT_OK as U, type Varbind as V, type WalkOptions as W, API_RC_NO_DISCOVERY as X, API_RC_OK as Y, API_RC_OUT_OF_BUFFER as Z, API_RC_OUT_OF_BUFFERS as _, type snmppdu as a, type varBind as a$, API_RC_OUT_OF_VARBINDS as a0, API_RC_SECURITY_LEVEL as a1, API_RC_SNMP_INVALID_OID as a2, API_RC_SNMP_OUT_OF_VARBINDS as a3, API_RC_SOCKET_ERROR as a4, API_RC_TIMEOUT as a5, API_RC_UNKNOWN_CONTEXT as a6, API_RC_UNKNOWN_ENGINE_ID as a7, API_RC_UNKNOWN_HOST as a8, API_RC_UNKNOWN_LOCAL_USER as a9, GETBULK_PDU_TYPE as aA, GETNEXT_PDU_TYPE as aB, GET_PDU_TYPE as aC, type IndexValue as aD, type MibObject as aE, SET_PDU_TYPE as aF, SnmpError as aG, type TableRow as aH, type UserDefinition as aI, type Value as aJ, type VarbindInput as aK, asciiToEbcdic as aL, decodeIndex as aM, ebcdicToAscii as aN, encodeIndex as aO, formatValue as aP, formatVarbind as aQ, fromEbcdic as aR, listVarbinds as aS, nameToOid as aT, oidToName as aU, registerMib as aV, snmpAddUser_v3 as aW, snmpFreeAuthCB_v3 as aX, snmpSetContext_v3 as aY, snmpStrerror as aZ, toEbcdic as a_, API_RC_UNKNOWN_USER as aa, API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN as ab, API_RC_WRONG_DIGEST as ac, API_SNMP_ERROR_authorizationError as ad, API_SNMP_ERROR_badValue as ae, API_SNMP_ERROR_commitFailed as af, API_SNMP_ERROR_genErr as ag, API_SNMP_ERROR_inconsistentName as ah, API_SNMP_ERROR_inconsistentValue as ai, API_SNMP_ERROR_noAccess as aj, API_SNMP_ERROR_noCreation as ak, API_SNMP_ERROR_noError as al, API_SNMP_ERROR_noSuchName as am, API_SNMP_ERROR_notWritable as an, API_SNMP_ERROR_readOnly as ao, API_SNMP_ERROR_resourceUnavailable as ap, API_SNMP_ERROR_tooBig as aq, API_SNMP_ERROR_undoFailed as ar, API_SNMP_ERROR_wrongEncoding as as, API_SNMP_ERROR_wrongLength as at, API_SNMP_ERROR_wrongType as au, API_SNMP_ERROR_wrongValue as av, AddVarbind as aw, type DecodedIndex as ax, type FormatOptions as ay, FreePdu as az, type snmppdu_bulk as b, varbindText as b0, varbindValue as b1, type Abortable as b2, type Table as c, type TrapQueueState as d, type TrapOptions as e, API_ASN_Counter as f, API_ASN_Counter64 as g, API_ASN_Gauge as h, API_ASN_INTEGER as i, API_ASN_IpAddress as j, API_ASN_NULL as k, API_ASN_OBJECT_IDENTIFIER as l, API_ASN_OCTET_STRING as m, API_ASN_Opaque as n, API_ASN_TimeTicks as o, API_ASN_UNKNOWN as p, API_ASN_endOfMibView as q, API_ASN_noSuchInstance as r, type snmp_auth_cb as s, API_ASN_noSuchObject as t, API_MAX_OID_SIZE as u, API_MAX_VALUE_SIZE as v, API_RC_ABORTED as w, API_RC_DECODE_ERROR as x, API_RC_DECRYPTION_ERROR as y, API_RC_DOMAIN_ERROR as z };
