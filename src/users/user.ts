import { checkKeys, toBytes, wrongType } from '../common/checks.ts';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { unpad } from '../common/text.ts';
import type { User } from '../engine/usm/remote-engine.ts';
import { AUTH_PROTOCOLS, type Keys, PRIV_PROTOCOLS, passphraseToKey } from '../protocol/usm-keys.ts';

/** An SNMPv3 user. Its security level follows from which protocols it has. */
export interface UserDefinition {
  /** 1 to 32 bytes; letter case matters. */
  name: string;
  /** MD5, SHA, SHA-224, SHA-256, SHA-384 or SHA-512, in any letter case. */
  authProtocol?: string | undefined;
  /** 8 bytes or more. */
  authPassword?: string | Uint8Array | undefined;
  /** DES, AES, AES-192, AES-256, AES-192-C or AES-256-C, in any letter case. */
  privProtocol?: string | undefined;
  /** 8 bytes or more. Default: `authPassword`, as in Net-SNMP. */
  privPassword?: string | Uint8Array | undefined;
}

const FIELDS: readonly string[] = ['name', 'authProtocol', 'authPassword', 'privProtocol', 'privPassword'];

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
  const found = Object.entries(table).find(([key]) => typeof name === 'string' && fold(key) === fold(name.trim()));
  return (
    found?.[1] ?? refuse(`The ${what} protocol is missing or unknown; use one of ${Object.keys(table).join(', ')}.`)
  );
}

function passphraseOf(value: unknown, what: string): Buffer {
  const bytes = toBytes(`The ${what} passphrase`, value ?? '');
  return bytes.length >= 8 ? bytes : refuse(`The ${what} passphrase is missing or too short; give 8 bytes or more.`);
}

/** Checks a definition. Hashing the passphrases, which takes milliseconds, waits until the user is used. */
export function makeUser(definition: UserDefinition): User {
  checkKeys('The user', definition, FIELDS);
  const { authProtocol, authPassword, privProtocol, privPassword } = definition;
  if (typeof definition.name !== 'string') throw wrongType("The user's name", definition.name, 'a string');
  const name = unpad(definition.name);
  const nameBytes = Buffer.from(name);
  if (nameBytes.length < 1 || nameBytes.length > 32)
    refuse(`The user's name has ${nameBytes.length} bytes; give 1 to 32.`);

  const hasPriv = privProtocol !== undefined || privPassword !== undefined;
  if (authProtocol === undefined && authPassword === undefined) {
    if (hasPriv) refuse('Privacy needs authentication; give an authentication protocol and passphrase too.');
    return { name, nameBytes, masterKeys: () => ({}) };
  }
  const keys: Keys = {};
  const spec = protocolIn(AUTH_PROTOCOLS, authProtocol, 'authentication');
  keys.auth = { spec, key: passphraseOf(authPassword, 'authentication') };
  if (hasPriv) {
    keys.priv = {
      spec: protocolIn(PRIV_PROTOCOLS, privProtocol, 'privacy'),
      key: passphraseOf(privPassword ?? authPassword, 'privacy'),
    };
  }
  // Until the first use, each `key` holds the passphrase.
  const underived = keys.priv ? [keys.auth, keys.priv] : [keys.auth];
  const masterKeys = (): Keys => {
    for (let entry = underived.pop(); entry; entry = underived.pop()) {
      const passphrase = entry.key;
      entry.key = passphraseToKey(spec.hash, passphrase);
      passphrase.fill(0);
    }
    return keys;
  };
  return { name, nameBytes, masterKeys };
}
