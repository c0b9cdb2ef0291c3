// Entities and contexts, and each entity's time-out and retries.
import { ownCopy } from '../common/bytes.ts';
import { isWhole } from '../common/checks.ts';
import type { CommunityVersion } from '../protocol/message.ts';
import { Version } from '../protocol/numbers.ts';
import * as C from './constants.ts';
import { database, literalHost } from './database.ts';
import {
  api,
  application,
  type Context,
  type Entity,
  fail,
  find,
  free,
  isWanted,
  put,
  putText,
  retain,
} from './state.ts';
import type { Handle, Out, smiOCTETS } from './structures.ts';
import { bytesOf, descriptor, fill } from './values.ts';

/** A new entity's time-out in hundredths of a second, and its retries. A policy of 0 stands for these too. */
export const DEFAULT_POLICY = { timeout: 300, retries: 3 } as const;

/** An entity that has no handle yet. */
export function newEntity(address: string, port: number | undefined, version: CommunityVersion): Entity {
  return { kind: 'entity', handle: 0, address, port, version, ...DEFAULT_POLICY, listener: undefined };
}

/** A context that has no handle yet. */
export function newContext(community: Buffer): Context {
  return { kind: 'context', handle: 0, community };
}

function isTranslated(): boolean {
  return application.translateMode === C.SNMPAPI_TRANSLATED;
}

/** In TRANSLATED mode, the first name whose entry matches. */
function storedName<T>(names: Map<string, T>, matches: (entry: T) => boolean): string | undefined {
  return isTranslated() ? [...names].find(([, entry]) => matches(entry))?.[0] : undefined;
}

/** Makes an entity from a literal address, or in TRANSLATED mode from a name. It keeps the version of that mode. */
export function SnmpStrToEntity(session: Handle, string: string): Handle {
  return api(() => {
    const owner = find('session', session);
    const { address, port, version } = isTranslated()
      ? (database.entities.get(string) ?? fail(C.SNMPAPI_ENTITY_UNKNOWN))
      : {
          ...literalHost(string),
          version: application.translateMode === C.SNMPAPI_UNTRANSLATED_V1 ? Version.V1 : Version.V2c,
        };
    return retain(newEntity(address, port, version), owner);
  });
}

/** Writes an entity's address, or in TRANSLATED mode its name, and returns the length with C's NUL. */
export function SnmpEntityToStr(entity: Handle, size: number, string: Out<string>): number {
  return api(() => {
    const { address, port } = find('entity', entity);
    const name =
      storedName(database.entities, (entry) => entry.address === address && entry.port === port) ??
      storedName(database.entities, (entry) => entry.address === address);
    return putText(string, name ?? address, size);
  });
}

/** Frees an entity, once for each time that its handle was given out. */
export function SnmpFreeEntity(entity: Handle): number {
  return free('entity', entity);
}

/** Sets the port that an entity is reached at, or listens on. */
export function SnmpSetPort(hEntity: Handle, nPort: number): number {
  return api(() => {
    const entity = find('entity', hEntity);
    if (entity.listener || !isWhole(nPort, 0, 65_535)) fail(C.SNMPAPI_OPERATION_INVALID);
    entity.port = nPort;
  });
}

/** Makes a context from a community, or in TRANSLATED mode from a name. */
export function SnmpStrToContext(session: Handle, string: smiOCTETS): Handle {
  return api(() => {
    const owner = find('session', session);
    const bytes = bytesOf(string, C.SNMPAPI_CONTEXT_INVALID);
    if (bytes.length < 1 || bytes.length > 255) fail(C.SNMPAPI_CONTEXT_INVALID);
    return retain(
      newContext(isTranslated() ? (database.contexts.get(bytes.toString()) ?? fail(C.SNMPAPI_CONTEXT_UNKNOWN)) : bytes),
      owner,
    );
  });
}

/** Fills `string` with a context's community, or in TRANSLATED mode its name. */
export function SnmpContextToStr(context: Handle, string: Partial<smiOCTETS>): number {
  return api(() => {
    const { community } = find('context', context);
    const name = storedName(database.contexts, (entry) => entry.equals(community));
    fill(string, descriptor(ownCopy(name ?? community)), C.SNMPAPI_OTHER_ERROR);
  });
}

/** Frees a context, once for each time that its handle was given out. */
export function SnmpFreeContext(context: Handle): number {
  return free('context', context);
}

function setPolicy(field: keyof typeof DEFAULT_POLICY, hEntity: Handle, value: number, max: number): number {
  return api(() => {
    const entity = find('entity', hEntity);
    entity[field] = isWhole(value, 0, max) ? value : fail(C.SNMPAPI_OTHER_ERROR);
  });
}

function getPolicy(field: keyof typeof DEFAULT_POLICY, hEntity: Handle, policy: Out, actual: Out): number {
  return api(() => {
    const entity = find('entity', hEntity);
    if (!isWanted(policy) && !isWanted(actual)) fail(C.SNMPAPI_NOOP);
    put(policy, entity[field]);
    put(actual, 0);
  });
}

/** Sets how long each attempt to reach an entity waits, in hundredths of a second, up to a day. */
export function SnmpSetTimeout(hEntity: Handle, nPolicyTimeout: number): number {
  return setPolicy('timeout', hEntity, nPolicyTimeout, 8_640_000);
}

/** Sets how often a request to an entity is sent again, up to 1,000. */
export function SnmpSetRetry(hEntity: Handle, nPolicyRetry: number): number {
  return setPolicy('retries', hEntity, nPolicyRetry, 1000);
}

/** Reads an entity's time-out. The actual one is 0, as Microsoft documents. */
export function SnmpGetTimeout(hEntity: Handle, nPolicyTimeout?: Out, nActualTimeout?: Out): number {
  return getPolicy('timeout', hEntity, nPolicyTimeout, nActualTimeout);
}

/** Reads an entity's retries. The actual count is 0, as Microsoft documents. */
export function SnmpGetRetry(hEntity: Handle, nPolicyRetry?: Out, nActualRetry?: Out): number {
  return getPolicy('retries', hEntity, nPolicyRetry, nActualRetry);
}
