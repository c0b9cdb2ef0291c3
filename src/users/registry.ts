// The SNMPv3 users of this thread: those that the program added, then those in the file that QTOMEAPI_USERS names.

import { statSync } from 'node:fs';
import { ownCopy } from '../common/bytes.ts';
import { copyFields, isBytes, wrongType } from '../common/checks.ts';
import { API_RC_UNKNOWN_LOCAL_USER } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote, unpad } from '../common/text.ts';
import { ebcdicFieldMessage, looksLikeEbcdic } from '../ebcdic/detect.ts';
import { checkEngineId } from '../engine/usm/discovery.ts';
import type { UserLookup } from '../engine/usm/receiver.ts';
import { engineIdText, type User, type UserAt } from '../engine/usm/remote-engine.ts';
import { listFile, readUserFile } from '../text/files.ts';
import { type FiledUser, parseUsersFile } from './file.ts';
import { makeUser, USER_FIELDS, type UserDefinition } from './user.ts';

interface Entry extends FiledUser {
  user: User;
}

/** The definitions of one name, by the hex of their engine ID. */
type ByEngine = Map<string, Entry>;
type Users = Map<string, ByEngine>;

const ANY_ENGINE = '';

const added: Users = new Map();
let filed: { stamp: string; users: Users } | undefined;

function enter(users: Users, definition: UserDefinition, trapEngineId?: Buffer): string {
  const user = makeUser(definition);
  const engine = checkEngineId('engineId', definition.engineId)?.toString('hex') ?? ANY_ENGINE;
  const fields = Object.entries(copyFields(definition, USER_FIELDS)).map(([name, value]) => [
    name,
    isBytes(value) ? ownCopy(value) : value,
  ]);
  const byEngine: ByEngine = users.get(user.name) ?? new Map();
  users.set(user.name, byEngine.set(engine, { definition: Object.fromEntries(fields), user, trapEngineId }));
  return user.name;
}

function userFor(byEngine: ByEngine | undefined, engineId: Buffer): User | undefined {
  return (byEngine?.get(engineId.toString('hex')) ?? byEngine?.get(ANY_ENGINE))?.user;
}

function noUserFor(name: string, engineId: Buffer): never {
  throw new SnmpError(
    API_RC_UNKNOWN_LOCAL_USER,
    `The user ${quote(name)} is not defined for the engine ${engineIdText(engineId)}; add a definition with that engine ID, or one without any.`,
  );
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${path} ${ino} ${size} ${mtimeMs}`;
  } catch {
    return 'unreadable';
  }
}

export function usersIn(path: string): FiledUser[] {
  return parseUsersFile(readUserFile(listFile('users file', API_RC_UNKNOWN_LOCAL_USER), path), path);
}

function filedUsers(): Users {
  const path = process.env.QTOMEAPI_USERS;
  if (!path) return new Map();
  const stamp = stampOf(path);
  if (filed?.stamp !== stamp) {
    const users: Users = new Map();
    for (const { definition, trapEngineId } of usersIn(path)) enter(users, definition, trapEngineId);
    filed = { stamp, users };
  }
  return filed.users;
}

/**
 * Ours: defines an SNMPv3 user, or replaces one with the same name and engine ID. It takes precedence over the users file.
 * @throws {SnmpError} if the definition is incomplete, or names an unknown protocol.
 */
export function snmpAddUser_v3(user: UserDefinition): void {
  enter(added, user);
}

/** Defines a user that may differ from the one in the users file, and keeps the engine that the file gives its traps. */
export function overrideUser(user: UserDefinition): void {
  enter(added, user, filedUsers().get(user.name)?.get(ANY_ENGINE)?.trapEngineId);
}

/** The user that has exactly this name with an engine, if there is one. */
export function knownUser(name: string, engineId: Buffer): User | undefined {
  return userFor(added.get(name), engineId) ?? userFor(filedUsers().get(name), engineId);
}

function userAt(name: string, own: ByEngine | undefined, listed?: ByEngine): UserAt {
  // Taken now, because a program may redefine the name for its next call while this one is under way.
  const untied = own?.get(ANY_ENGINE)?.user;
  const at = (engineId: Buffer): User =>
    own?.get(engineId.toString('hex'))?.user ?? untied ?? userFor(listed, engineId) ?? noUserFor(name, engineId);
  at.tiedTo = (): string[] => {
    const entries = new Map([...(listed ?? []), ...(own ?? [])]);
    const forAny = entries.get(ANY_ENGINE);
    if (!forAny) return [...entries.keys()];
    return forAny.trapEngineId ? [forAny.trapEngineId.toString('hex')] : [];
  };
  return at;
}

/** The user that a call names. The name may be padded. */
export function findUser(field: unknown): UserAt {
  if (typeof field !== 'string') throw wrongType('user', field, "the user's name");
  const name = unpad(field);
  const own = added.get(name);
  const listed = own?.has(ANY_ENGINE) ? undefined : filedUsers().get(name);
  if (own || listed) return userAt(name, own, listed);
  if (looksLikeEbcdic(name)) throw new SnmpError(API_RC_UNKNOWN_LOCAL_USER, ebcdicFieldMessage("The user's name"));
  throw new SnmpError(
    API_RC_UNKNOWN_LOCAL_USER,
    `The user ${quote(name)} is not defined here; add it with snmpAddUser_v3, or to the file that QTOMEAPI_USERS names.`,
  );
}

/** A user that one call defines for itself. */
export function ownUser(definition: UserDefinition): UserAt {
  const users: Users = new Map();
  const name = enter(users, definition);
  return userAt(name, users.get(name));
}

/** Looks users up among these definitions alone. */
export function userTable(definitions: readonly UserDefinition[]): UserLookup {
  const users: Users = new Map();
  for (const definition of definitions) enter(users, definition);
  return (name, engineId) => userFor(users.get(name), engineId);
}

/** The definitions in force, in a form that can cross to another thread. Of two that clash, the later counts. */
export function userDefinitions(): UserDefinition[] {
  const stillFiled = [...filedUsers()].filter(([name]) => !added.get(name)?.has(ANY_ENGINE));
  return [...stillFiled, ...added].flatMap(([, byEngine]) =>
    [...byEngine.values()].map(({ definition }) => definition),
  );
}
