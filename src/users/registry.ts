// The SNMPv3 users of this thread: those that the program added, then those in the file that QTOMEAPI_USERS names.
import { statSync } from 'node:fs';
import { ownCopy } from '../common/bytes.ts';
import { isBytes, wrongType } from '../common/checks.ts';
import { API_RC_UNKNOWN_LOCAL_USER } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote, unpad } from '../common/text.ts';
import type { User } from '../engine/usm/remote-engine.ts';
import { readUserFile } from '../text/lines.ts';
import { parseUsersFile } from './file.ts';
import { makeUser, type UserDefinition } from './user.ts';

interface Entry {
  definition: UserDefinition;
  user: User;
}

const added: Map<string, Entry> = new Map();
let filed: { stamp: string; users: Map<string, Entry> } | undefined;

function enter(users: Map<string, Entry>, definition: UserDefinition): void {
  const user = makeUser(definition);
  const fields = Object.entries(definition).map(([name, value]) => [name, isBytes(value) ? ownCopy(value) : value]);
  users.set(user.name, { definition: Object.fromEntries(fields), user });
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${path} ${ino} ${size} ${mtimeMs}`;
  } catch {
    return 'unreadable';
  }
}

function filedUsers(): Map<string, Entry> {
  const path = process.env.QTOMEAPI_USERS;
  if (!path) return new Map();
  const stamp = stampOf(path);
  if (filed?.stamp !== stamp) {
    const users = new Map<string, Entry>();
    const file = readUserFile('users file', path, API_RC_UNKNOWN_LOCAL_USER);
    for (const definition of parseUsersFile(file, path)) enter(users, definition);
    filed = { stamp, users };
  }
  return filed.users;
}

/**
 * Ours: defines an SNMPv3 user, or replaces one of the same name. It takes precedence over the users file.
 * @throws {SnmpError} if the definition is incomplete, or names an unknown protocol.
 */
export function snmpAddUser_v3(user: UserDefinition): void {
  enter(added, user);
}

/** The user with exactly this name, if there is one. */
export function knownUser(name: string): User | undefined {
  return (added.get(name) ?? filedUsers().get(name))?.user;
}

/** The user that a call names. The name may be padded. */
export function findUser(field: unknown): User {
  if (typeof field !== 'string') throw wrongType('user', field, "the user's name");
  const name = unpad(field);
  const user = knownUser(name);
  if (user) return user;
  throw new SnmpError(
    API_RC_UNKNOWN_LOCAL_USER,
    `The user ${quote(name)} is not defined here; add it with snmpAddUser_v3, or to the file that QTOMEAPI_USERS names.`,
  );
}

/** Every user's definition, in a form that can cross to another thread. Of two with one name, the later counts. */
export function userDefinitions(): UserDefinition[] {
  return [...filedUsers().values(), ...added.values()].map(({ definition }) => definition);
}
