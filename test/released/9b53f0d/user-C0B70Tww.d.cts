/// <reference types="node" />
declare class SnmpError extends Error {
    readonly name: string;
    readonly rc: number;
    readonly error_status: number;
    readonly error_index: number;
    constructor(rc: number, message: string, error_status?: number, error_index?: number);
}
type Value = number | bigint | string | Buffer | null;
interface Varbind {
    oid: string;
    type: number;
    value: Value;
    tag?: number;
    error?: SnmpError;
}
interface Assignment {
    oid: string;
    type?: number | undefined;
    value: number | bigint | string | Uint8Array | null;
}
interface UserDefinition {
    name: string;
    authProtocol?: string | undefined;
    authPassword?: string | Uint8Array | undefined;
    privProtocol?: string | undefined;
    privPassword?: string | Uint8Array | undefined;
    authMasterKey?: string | Uint8Array | undefined;
    authLocalizedKey?: string | Uint8Array | undefined;
    privMasterKey?: string | Uint8Array | undefined;
    privLocalizedKey?: string | Uint8Array | undefined;
    engineId?: string | Uint8Array | undefined;
}
export { type Assignment as A, SnmpError as S, type UserDefinition as U, type Varbind as V, type Value as a };
