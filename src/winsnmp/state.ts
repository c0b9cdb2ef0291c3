// The handle table, and the frame around every call that turns a failure into 0 and a last error.
import type { Socket } from 'node:dgram';
import type { Cell } from '../common/c-pointers.ts';
import { isObject } from '../common/checks.ts';
import { API_RC_OUT_OF_BUFFER, API_RC_OUT_OF_MEMORY } from '../common/codes.ts';
import type { Queue } from '../common/collections.ts';
import { toSnmpError } from '../common/error.ts';
import type { CommunityVersion } from '../protocol/message.ts';
import type { Pdu } from '../protocol/pdu.ts';
import type { Varbind } from '../protocol/varbind.ts';
import type { Subscription } from '../transport/sockets/notification-receiver.ts';
import * as C from './constants.ts';
import type { Handle, Out, WindowMessage } from './structures.ts';

/** Something that a handle can stand for. A message may outlive the handle, and get a new one when it is received. */
interface Resource {
  /** 0 while it has none. */
  handle: Handle;
}

/** An agent or a manager. */
export interface Entity extends Resource {
  kind: 'entity';
  address: string;
  /** Undefined until the program chooses one. */
  port: number | undefined;
  version: CommunityVersion;
  /** Hundredths of a second for each attempt. */
  timeout: number;
  retries: number;
  listener: Socket | undefined;
}

/** A community. */
export interface Context extends Resource {
  kind: 'context';
  community: Buffer;
}

/** A PDU, with its own copy of the list. */
export interface PduResource extends Resource {
  kind: 'pdu';
  pdu: Pdu;
}

/** A varbind list. Varbinds are replaced, never changed, so lists may share them. */
export interface Vbl extends Resource {
  kind: 'vbl';
  varbinds: Varbind[];
}

/** What `SnmpRecvMsg` will hand over. */
export interface QueuedMessage {
  /** 0, or why the request in `pdu` failed. */
  error: number;
  src: Entity | undefined;
  dst: Entity | undefined;
  context: Context;
  pdu: Pdu;
}

/** One registration for notifications; a field that is undefined matches anything. */
export interface TrapFilter {
  manager: Entity | undefined;
  agent: Entity | undefined;
  context: Context | undefined;
  prefix: string | undefined;
}

export interface Session extends Resource {
  kind: 'session';
  notify(wParam: number, lParam: number): unknown;
  lastError: number;
  queue: Queue<QueuedMessage>;
  dropped: number;
  /** The requests under way, by the caller's request id. */
  pending: Map<number, Set<AbortController>>;
  waiters: Set<(message: WindowMessage | null) => void>;
  filters: TrapFilter[];
  subscription: Subscription | undefined;
}

type AnyResource = Session | Entity | Context | PduResource | Vbl;

/** A live handle. */
export interface Entry {
  resource: AnyResource;
  owner: Session;
  /** A received message gives out the handles that its request was sent with, so they are counted. */
  references: number;
}

const INVALID: Readonly<Record<AnyResource['kind'], number>> = {
  session: C.SNMPAPI_SESSION_INVALID,
  entity: C.SNMPAPI_ENTITY_INVALID,
  context: C.SNMPAPI_CONTEXT_INVALID,
  pdu: C.SNMPAPI_PDU_INVALID,
  vbl: C.SNMPAPI_VBL_INVALID,
};

/** What is not per session. */
export const application: {
  started: boolean;
  startsEx: number;
  lastError: number;
  translateMode: number;
  retransmitMode: number;
  /** How often resends were turned off. That ends those of the requests under way. */
  retransmitStops: number;
} = {
  started: false,
  startsEx: 0,
  lastError: C.SNMPAPI_SUCCESS,
  translateMode: C.SNMPAPI_UNTRANSLATED_V1,
  retransmitMode: C.SNMPAPI_ON,
  retransmitStops: 0,
};

/** Every live handle. A number is never used twice, so a stale handle cannot pass for a new one. */
export const handles: Map<Handle, Entry> = new Map();
let lastHandle = 0;
/** The session of the first valid handle in the call under way, which gets its error. */
let concerned: Session | undefined;

/** No Error: failing is routine here, and a stack trace would be wasted. */
class Failure {
  readonly code: number;

  constructor(code: number) {
    this.code = code;
  }
}

/** Ends the call under way with this last error. */
export function fail(code: number): never {
  throw new Failure(code);
}

function codeOf(thrown: unknown): number {
  if (thrown instanceof Failure) return thrown.code;
  const { rc } = toSnmpError(thrown);
  if (rc === API_RC_OUT_OF_BUFFER) return C.SNMPAPI_TL_PDU_TOO_BIG;
  return rc === API_RC_OUT_OF_MEMORY ? C.SNMPAPI_ALLOC_ERROR : C.SNMPAPI_OTHER_ERROR;
}

export function isStarted(): boolean {
  return application.started || application.startsEx > 0;
}

/** Runs the body of a call, and gives its number, or SUCCESS if it has none. */
export function api(body: () => unknown, needsStartup: boolean = true): number {
  concerned = undefined;
  try {
    if (needsStartup && !isStarted()) fail(C.SNMPAPI_NOT_INITIALIZED);
    const result = body();
    return typeof result === 'number' ? result : C.SNMPAPI_SUCCESS;
  } catch (thrown) {
    application.lastError = codeOf(thrown);
    const session = concerned as Session | undefined;
    if (session) session.lastError = application.lastError;
    return C.SNMPAPI_FAILURE;
  }
}

/** Runs a check from a lower layer, and fails with `code` if that throws. */
export function orFail<T>(code: number, check: () => T): T {
  try {
    return check();
  } catch {
    return fail(code);
  }
}

/** What a handle stands for. A stale handle, or one of another kind, fails with the kind's _INVALID code. */
export function find<Kind extends AnyResource['kind']>(
  kind: Kind,
  handle: unknown,
): Extract<AnyResource, { kind: Kind }> {
  const entry = handles.get(handle as Handle);
  if (entry?.resource.kind !== kind) fail(INVALID[kind]);
  concerned ??= entry.owner;
  return entry.resource as Extract<AnyResource, { kind: Kind }>;
}

/** The session that a live resource belongs to. */
export function ownerOf(resource: AnyResource): Session {
  return (handles.get(resource.handle) as Entry).owner;
}

/** A handle for a resource, which must be freed: its present one, counted once more, or else a new one. */
export function retain(resource: AnyResource, owner: Session): Handle {
  const entry = handles.get(resource.handle);
  if (entry) {
    entry.references++;
  } else {
    resource.handle = ++lastHandle;
    handles.set(resource.handle, { resource, owner, references: 1 });
  }
  return resource.handle;
}

/** Frees an entity's port, if it has one. */
export function stopListening(entity: Entity): void {
  entity.listener?.close();
  entity.listener = undefined;
}

/** Ends a resource's handle, however often it is counted. */
export function discard(resource: AnyResource): void {
  handles.delete(resource.handle);
  resource.handle = 0;
  if (resource.kind === 'entity') stopListening(resource);
}

/** The body of the four calls that free a handle. */
export function free(kind: AnyResource['kind'], handle: unknown): number {
  return api(() => {
    const resource = find(kind, handle);
    if (--(handles.get(resource.handle) as Entry).references === 0) discard(resource);
  });
}

export function isWanted<T>(out: Out<T>): out is Cell<T> {
  if (out && !isObject(out)) fail(C.SNMPAPI_OTHER_ERROR);
  return Boolean(out);
}

/** Fails with `SNMPAPI_NOOP` if every out-parameter is NULL. */
export function checkWanted(...outs: Out<unknown>[]): void {
  if (outs.filter(isWanted).length === 0) fail(C.SNMPAPI_NOOP);
}

/** Writes an out-parameter, unless it is NULL. */
export function put<T>(out: Out<T>, value: T): void {
  if (isWanted(out)) out.value = value;
}

/** Writes a handle that the caller must free. None is made if the out-parameter is NULL. */
export function putHandle(out: Out, resource: AnyResource | undefined, owner: Session): void {
  if (isWanted(out)) out.value = resource ? retain(resource, owner) : 0;
}

/** Writes text into C's buffer of `size` bytes, and gives its length with the NUL. */
export function putText(out: Out<string>, text: string, size: number): number {
  put(out, text.slice(0, Math.max(0, size - 1)));
  return size > text.length ? text.length + 1 : fail(C.SNMPAPI_OUTPUT_TRUNCATED);
}
