import { createHash } from 'node:crypto';
import { parseHex } from '../common/bytes.ts';
import { checkKeys, toBytes, wrongType } from '../common/checks.ts';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { remember } from '../common/collections.ts';
import { SnmpError } from '../common/error.ts';
import { unpad } from '../common/text.ts';
import type { User } from '../engine/usm/remote-engine.ts';
import { AUTH_PROTOCOLS, type AuthSpec, type Keys, PRIV_PROTOCOLS, passphraseToKey } from '../protocol/usm-keys.ts';

/** An SNMPv3 user. Its security level follows from which protocols it has. */
export interface UserDefinition {
  /** 1 to 32 bytes; letter case matters. */
  name: string;
  /** MD5, SHA, SHA-224, SHA-256, SHA-384 or SHA-512, in any letter case; or ADDUSRSNMP's name, such as `*HMACSHA`. */
  authProtocol?: string | undefined;
  /** 8 bytes or more. */
  authPassword?: string | Uint8Array | undefined;
  /** DES, AES, AES-192, AES-256, AES-192-C or AES-256-C, in any letter case; or ADDUSRSNMP's name, such as `*CFBAES`. */
  privProtocol?: string | undefined;
  /** 8 bytes or more. Default: `authPassword`, as in Net-SNMP. */
  privPassword?: string | Uint8Array | undefined;
  /** In place of `authPassword`: the master key, as bytes or hex. */
  authMasterKey?: string | Uint8Array | undefined;
  /** In place of `authPassword`: the key that is localised to the agent's engine, as bytes or hex. */
  authLocalizedKey?: string | Uint8Array | undefined;
  /** In place of `privPassword`: the master key, as bytes or hex. */
  privMasterKey?: string | Uint8Array | undefined;
  /** In place of `privPassword`: the localised key, as bytes or hex. */
  privLocalizedKey?: string | Uint8Array | undefined;
  /** The one engine that this definition is for, as bytes or hex: an agent, or the sender of a trap. Default: any. */
  engineId?: string | Uint8Array | undefined;
}

/** The fields of which one gives the secret for authentication, and one that for privacy. */
export const SECRET_FIELDS = {
  auth: ['authPassword', 'authMasterKey', 'authLocalizedKey'],
  priv: ['privPassword', 'privMasterKey', 'privLocalizedKey'],
} as const;

export const USER_FIELDS: readonly string[] = [
  'name',
  'authProtocol',
  'privProtocol',
  ...SECRET_FIELDS.auth,
  ...SECRET_FIELDS.priv,
  'engineId',
];

/** The protocols as IBM i's command ADDUSRSNMP names them. */
const IBM_NAMES: ReadonlyMap<string, string> = new Map([
  ['*HMACMD5', 'MD5'],
  ['*HMACSHA', 'SHA'],
  ['*HMACSHA256', 'SHA-256'],
  ['*HMACSHA512', 'SHA-512'],
  ['*CBCDES', 'DES'],
  ['*CFBAES', 'AES'],
]);

/** Whether a protocol is ADDUSRSNMP's word for none. */
export function isNoProtocol(protocol: unknown): boolean {
  return typeof protocol === 'string' && protocol.trim().toUpperCase() === '*NONE';
}

interface Secret {
  kind: 'passphrase' | 'master' | 'local';
  bytes: Buffer;
  /** Equal for equal secrets under one hash. */
  digest: string;
}

/** Master keys by the digest of their passphrase. Deriving one takes milliseconds, and many users may share it. */
const masterKeys: Map<string, Buffer> = new Map();

// No message here repeats what was given: a passphrase may have slipped into any field.
function refuse(message: string): never {
  throw new SnmpError(API_RC_NOT_OK, message);
}

function protocolIn<T>(table: Readonly<Record<string, T>>, name: unknown, what: string): T {
  const fold = (text: string): string =>
    text
      .toUpperCase()
      .replaceAll('-', '')
      .replace(/^(SHA)1$|^(AES)128$/, '$1$2');
  const wanted = typeof name === 'string' ? fold(name.trim()) : '';
  const found = Object.entries(table).find(([key]) => fold(key) === fold(IBM_NAMES.get(wanted) ?? wanted));
  return (
    found?.[1] ?? refuse(`The ${what} protocol is missing or unknown; use one of ${Object.keys(table).join(', ')}.`)
  );
}

/** The secret in one of three fields; undefined if none has it. A localised key may have from `minLength` bytes. */
function secretOf(
  definition: UserDefinition,
  use: 'auth' | 'priv',
  spec: AuthSpec,
  minLength: number,
): Secret | undefined {
  const what = use === 'auth' ? 'authentication' : 'privacy';
  const [field, another] = SECRET_FIELDS[use].filter((each) => definition[each] != null);
  if (another) refuse(`The user has both ${field} and ${another}; give one of them.`);
  if (!field) return undefined;
  const value = definition[field];
  const kind = field.endsWith('Password') ? 'passphrase' : field.endsWith('MasterKey') ? 'master' : 'local';
  const bytes =
    kind !== 'passphrase' && typeof value === 'string' ? parseHex(value) : toBytes(`The ${what} secret`, value);
  const length = bytes?.length ?? 0;
  if (kind === 'passphrase' && length < 8) noPassphrase(what);
  const fits = length === spec.keyLength || (kind === 'local' && use === 'priv' && length >= minLength);
  if (!bytes || (kind !== 'passphrase' && !fits))
    return refuse(
      `The ${what} key is not valid for the authentication protocol; give ${spec.keyLength} bytes, in hex.`,
    );
  return { kind, bytes, digest: createHash('sha256').update(`${spec.hash} ${kind} `).update(bytes).digest('base64') };
}

function noPassphrase(what: string): never {
  return refuse(`The ${what} passphrase is missing or too short; give 8 bytes or more.`);
}

function keyOf({ kind, bytes, digest }: Secret, { hash }: AuthSpec): { key: Buffer; isLocal: boolean } {
  const key =
    kind === 'passphrase'
      ? (masterKeys.get(digest) ?? remember(masterKeys, digest, passphraseToKey(hash, bytes)))
      : bytes;
  return { key, isLocal: kind === 'local' };
}

/** Checks a definition, but for its engine ID. Hashing the passphrases waits until the user is used. */
export function makeUser(definition: UserDefinition): User {
  checkKeys('The user', definition, USER_FIELDS);
  if (typeof definition.name !== 'string') throw wrongType("The user's name", definition.name, 'a string');
  const name = unpad(definition.name);
  const nameBytes = Buffer.from(name);
  if (nameBytes.length < 1 || nameBytes.length > 32)
    refuse(`The user's name has ${nameBytes.length} bytes; give 1 to 32.`);

  const has = (use: 'auth' | 'priv'): boolean => {
    const protocol = definition[`${use}Protocol`];
    // A passphrase beside *NONE is refused for its protocol, and not dropped in silence.
    const hasSecret = SECRET_FIELDS[use].some((field) => definition[field] !== undefined);
    return hasSecret || (protocol !== undefined && !isNoProtocol(protocol));
  };
  if (!has('auth')) {
    if (has('priv')) refuse('Privacy needs authentication; give an authentication protocol and passphrase too.');
    return { name, nameBytes, fingerprint: '', masterKeys: () => ({}) };
  }
  const authSpec = protocolIn(AUTH_PROTOCOLS, definition.authProtocol, 'authentication');
  const auth = secretOf(definition, 'auth', authSpec, authSpec.keyLength) ?? noPassphrase('authentication');
  const privSpec = has('priv') ? protocolIn(PRIV_PROTOCOLS, definition.privProtocol, 'privacy') : undefined;
  const priv = privSpec && (secretOf(definition, 'priv', authSpec, privSpec.keyLength) ?? auth);
  return {
    name,
    nameBytes,
    fingerprint: JSON.stringify([auth.digest, privSpec, priv?.digest]),
    masterKeys: (): Keys => ({
      auth: { spec: authSpec, ...keyOf(auth, authSpec) },
      ...(privSpec && priv && { priv: { spec: privSpec, ...keyOf(priv, authSpec) } }),
    }),
  };
}
