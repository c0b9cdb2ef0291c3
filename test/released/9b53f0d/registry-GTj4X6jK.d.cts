/// <reference types="node" />
import { V as Varbind, U as UserDefinition, S as SnmpError, a as Value } from "./user-C0B70Tww.cjs";
type RefusalReason = "malformed" | "not-a-notification" | "wrong-community" | "unknown-user" | "wrong-security-level" | "wrong-digest" | "decryption-failed" | "not-in-time-window" | "unknown-engine";
interface Refusal {
    reason: RefusalReason;
    address: string;
    port: number;
    message: string;
}
interface RouteOptions {
    port?: number | undefined;
    retries?: number | undefined;
    localAddress?: string | undefined;
    strictSource?: boolean | undefined;
    shortIds?: boolean | undefined;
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
    version?: "1" | "2c" | undefined;
}
interface V3Options extends RouteOptions {
    contextEngineId?: string | Uint8Array | undefined;
}
interface DiscoverOptions extends V3Options {
    engineId?: string | Uint8Array | undefined;
}
interface MibWarning {
    file: string;
    line: number;
    message: string;
}
interface LoadedMibs {
    modules: {
        name: string;
        file: string;
        objects: number;
    }[];
    warnings: MibWarning[];
}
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
interface BufferedVarbind {
    oid: string;
    asn_type: number;
    val_len: number;
    val: {
        int_val?: number | bigint;
        str_val?: Uint8Array;
    };
}
type AnyVarbind = Varbind | BufferedVarbind | null | undefined;
type GivenVarbind = AnyVarbind | (Omit<Varbind, "error"> & {
    error?: unknown;
});
type IndexValue = number | string | Buffer;
interface NameOptions {
    numeric?: boolean | undefined;
    names?: "module" | "suffix" | "full" | "short" | undefined;
    numericIndex?: boolean | undefined;
    bracketIndex?: boolean | undefined;
    quick?: boolean | undefined;
    padHex?: boolean | undefined;
}
interface FormatOptions extends NameOptions {
    equalsSign?: boolean | undefined;
    ascii?: boolean | undefined;
    hexText?: boolean | undefined;
    noUnits?: boolean | undefined;
    valueOnly?: boolean | undefined;
    enumNumbers?: boolean | undefined;
    hex?: boolean | undefined;
    rawTicks?: boolean | undefined;
    ccsid?: number | undefined;
    encoding?: string | undefined;
}
declare function formatValue(varbind: GivenVarbind, options?: FormatOptions): string;
declare function formatVarbind(varbind: GivenVarbind, options?: FormatOptions): string;
interface VarbindJson {
    oid: string;
    name: string;
    type: string;
    value: string | number | null;
    hex?: string;
    tag?: number;
    error?: string;
    display: string;
}
declare function varbindJson(given: GivenVarbind, format?: FormatOptions): VarbindJson;
interface LoadMibsOptions {
    path?: string | readonly string[] | undefined;
}
declare function loadMibs(modules: string | readonly string[], options?: LoadMibsOptions): LoadedMibs;
interface DecodedIndex {
    object: string;
    index: Record<string, IndexValue>;
}
declare function oidToName(oid: string): string;
declare function decodeIndex(oid: string): DecodedIndex;
declare function encodeIndex(object: string, index: Readonly<Record<string, IndexValue | Uint8Array>>): string;
declare function nameToOid(name: string): string;
declare function registerMib(module: string, objects: readonly MibObject[]): void;
interface WalkOptions {
    maxRepetitions?: number | undefined;
    bulk?: boolean | undefined;
    allowUnsorted?: boolean | undefined;
    stopAt?: string | undefined;
    onWarning?: ((message: string) => void) | undefined;
}
interface ReadOptions {
    maxOids?: number | undefined;
    partial?: boolean | undefined;
}
type AnyTarget = Target<string | UserDefinition>;
interface Target<User = string> extends RouteOptions, ReadOptions {
    host: string;
    community?: string | Uint8Array | undefined;
    version?: "1" | "2c" | "3" | undefined;
    user?: User | undefined;
    context?: string | Uint8Array | undefined;
    engineId?: string | Uint8Array | undefined;
    contextEngineId?: string | Uint8Array | undefined;
    timeout?: number | undefined;
    deadline?: number | undefined;
}
type OneOrMore<T> = T | readonly T[];
interface TableRow {
    instance: string;
    index: Record<string, IndexValue> | null;
    columns: Record<string, Varbind>;
}
type Table = Map<string, TableRow>;
interface TableError extends SnmpError {
    readonly rows: Table;
}
interface TableOptions extends WalkOptions {
    columns?: readonly (string | number)[] | undefined;
}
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
    kind: "trap" | "inform";
    version: "1" | "2c" | "3";
    address: string;
    port: number;
    community?: Buffer;
    user?: string;
    context?: string;
    requestId: number;
    uptime: number;
    trapOid: string;
    varbinds: Varbind[];
    enterprise?: string;
    agentAddress?: string;
    generic?: number;
    specific?: number;
}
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
declare function formatPdu(pdu: snmppdu | snmppdu_bulk | null | undefined): string;
type VarbindInput = number | bigint | string | Uint8Array | null;
declare function AddVarbind(pdu: snmppdu_bulk | null, oid: string, value: null, pdu_type: typeof GETBULK_PDU_TYPE, asn_type?: number, val_len?: number): snmppdu_bulk;
declare function AddVarbind(pdu: snmppdu | null, oid: string, value: VarbindInput, pdu_type: number, asn_type?: number, val_len?: number): snmppdu;
declare function FreePdu(pdu: snmppdu | snmppdu_bulk | null | undefined): void;
declare function listVarbinds(pdu: snmppdu | snmppdu_bulk): varBind[];
declare function varbindValue(varbind: GivenVarbind): Value;
declare function varbindNumber(varbind: GivenVarbind): number;
declare function varbindText(varbind: GivenVarbind, charset?: number | string): string;
interface TrapOptions {
    listen?: string | undefined;
    communities?: readonly (string | Uint8Array)[] | undefined;
    limit?: number | undefined;
    engineId?: string | Uint8Array | undefined;
    allowClockReset?: boolean | undefined;
}
interface TrapQueueState {
    readonly host: string;
    readonly dropped: number;
    readonly refused: number;
    readonly engineId: string;
    takeRefusals(): Refusal[];
}
declare function snmpAddUser_v3(user: UserDefinition): void;
export { API_RC_OUT_OF_BUFFERS as $, type AnyTarget as A, API_RC_ENCODE_ERROR as B, type CallOptions as C, type DiscoverOptions as D, API_RC_INVALID_COMMUNITY_NAME_LENGTH as E, API_RC_INVALID_COMMUNITY_POINTER as F, API_RC_INVALID_HOST_POINTER as G, API_RC_INVALID_IP_ADDRESS as H, API_RC_INVALID_OID as I, API_RC_INVALID_PDU_POINTER as J, API_RC_INVALID_PDU_TYPE as K, API_RC_INVALID_POINTER as L, API_RC_INVALID_PTR_TYPE as M, type Notification as N, type OneOrMore as O, API_RC_INVALID_TIMEOUT_PARM as P, API_RC_INVALID_VALUE as Q, type ReadOptions as R, API_RC_INVALID_VALUE_REP as S, type TableOptions as T, API_RC_NOT_IN_TIME_WINDOW as U, type V3Options as V, type WalkOptions as W, API_RC_NOT_OK as X, API_RC_NO_DISCOVERY as Y, API_RC_OK as Z, API_RC_OUT_OF_BUFFER as _, type snmppdu as a, listVarbinds as a$, API_RC_OUT_OF_MEMORY as a0, API_RC_OUT_OF_VARBINDS as a1, API_RC_SECURITY_LEVEL as a2, API_RC_SNMP_INVALID_OID as a3, API_RC_SNMP_OUT_OF_VARBINDS as a4, API_RC_SOCKET_ERROR as a5, API_RC_TIMEOUT as a6, API_RC_UNKNOWN_CONTEXT as a7, API_RC_UNKNOWN_ENGINE_ID as a8, API_RC_UNKNOWN_HOST as a9, type FormatOptions as aA, FreePdu as aB, GETBULK_PDU_TYPE as aC, GETNEXT_PDU_TYPE as aD, GET_PDU_TYPE as aE, type IndexValue as aF, type LoadMibsOptions as aG, type LoadedMibs as aH, type MibObject as aI, type MibWarning as aJ, type Refusal as aK, type RefusalReason as aL, type RouteOptions as aM, SET_PDU_TYPE as aN, type TableError as aO, type TableRow as aP, type Target as aQ, type VarbindInput as aR, type VarbindJson as aS, asciiToEbcdic as aT, decodeIndex as aU, ebcdicToAscii as aV, encodeIndex as aW, formatPdu as aX, formatValue as aY, formatVarbind as aZ, fromEbcdic as a_, API_RC_UNKNOWN_LOCAL_USER as aa, API_RC_UNKNOWN_USER as ab, API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN as ac, API_RC_WRONG_DIGEST as ad, API_SNMP_ERROR_authorizationError as ae, API_SNMP_ERROR_badValue as af, API_SNMP_ERROR_commitFailed as ag, API_SNMP_ERROR_genErr as ah, API_SNMP_ERROR_inconsistentName as ai, API_SNMP_ERROR_inconsistentValue as aj, API_SNMP_ERROR_noAccess as ak, API_SNMP_ERROR_noCreation as al, API_SNMP_ERROR_noError as am, API_SNMP_ERROR_noSuchName as an, API_SNMP_ERROR_notWritable as ao, API_SNMP_ERROR_readOnly as ap, API_SNMP_ERROR_resourceUnavailable as aq, API_SNMP_ERROR_tooBig as ar, API_SNMP_ERROR_undoFailed as as, API_SNMP_ERROR_wrongEncoding as at, API_SNMP_ERROR_wrongLength as au, API_SNMP_ERROR_wrongType as av, API_SNMP_ERROR_wrongValue as aw, AddVarbind as ax, type AnyVarbind as ay, type DecodedIndex as az, type snmppdu_bulk as b, loadMibs as b0, nameToOid as b1, oidToName as b2, registerMib as b3, snmpAddUser_v3 as b4, snmpFreeAuthCB_v3 as b5, snmpSetContext_v3 as b6, snmpStrerror as b7, toEbcdic as b8, type varBind as b9, varbindJson as ba, varbindNumber as bb, varbindText as bc, varbindValue as bd, type Abortable as be, type Table as c, type TrapQueueState as d, type TrapOptions as e, API_ASN_Counter as f, API_ASN_Counter64 as g, API_ASN_Gauge as h, API_ASN_INTEGER as i, API_ASN_IpAddress as j, API_ASN_NULL as k, API_ASN_OBJECT_IDENTIFIER as l, API_ASN_OCTET_STRING as m, API_ASN_Opaque as n, API_ASN_TimeTicks as o, API_ASN_UNKNOWN as p, API_ASN_endOfMibView as q, API_ASN_noSuchInstance as r, type snmp_auth_cb as s, API_ASN_noSuchObject as t, API_MAX_OID_SIZE as u, API_MAX_VALUE_SIZE as v, API_RC_ABORTED as w, API_RC_DECODE_ERROR as x, API_RC_DECRYPTION_ERROR as y, API_RC_DOMAIN_ERROR as z };
