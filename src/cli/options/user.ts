// The options that define an SNMPv3 user.
import { overrideUser, userDefinitions } from '../../users/registry.ts';
import { isNoProtocol, SECRET_FIELDS, type UserDefinition } from '../../users/user.ts';
import { type Arguments, type Options, UsageError } from './arguments.ts';

export const USER_OPTIONS: Options = {
  user: { short: 'u', value: 'NAME', help: 'the SNMPv3 user' },
  level: {
    short: 'l',
    value: 'LEVEL',
    help: 'noAuthNoPriv, authNoPriv or authPriv (default: as the passphrases allow)',
  },
  auth: { short: 'a', value: 'PROTOCOL', help: 'MD5 (default), SHA, SHA-224, SHA-256, SHA-384 or SHA-512' },
  'auth-password': { isSecret: true, short: 'A', value: 'TEXT', help: 'or set QTOMEAPI_AUTH_PASSWORD' },
  priv: { short: 'x', value: 'PROTOCOL', help: 'DES (default), AES, AES-192, AES-256, AES-192-C or AES-256-C' },
  'priv-password': { isSecret: true, short: 'X', value: 'TEXT', help: 'or set QTOMEAPI_PRIV_PASSWORD' },
  'auth-master-key': { isSecret: true, short: '3m', value: 'HEX', help: 'a master key in place of -A' },
  'priv-master-key': { isSecret: true, short: '3M', value: 'HEX', help: 'a master key in place of -X' },
  'auth-localized-key': { isSecret: true, short: '3k', value: 'HEX', help: 'a localised key in place of -A' },
  'priv-localized-key': { isSecret: true, short: '3K', value: 'HEX', help: 'a localised key in place of -X' },
  users: { value: 'FILE', help: 'a file of createUser lines; or set QTOMEAPI_USERS' },
};

const LEVELS: Readonly<Record<string, number>> = {
  noauthnopriv: 0,
  noauth: 0,
  authnopriv: 1,
  auth: 1,
  authpriv: 2,
  priv: 2,
  nanp: 0,
  anp: 1,
  ap: 2,
  1: 0,
  2: 1,
  3: 2,
};

function variableFor(use: 'auth' | 'priv'): string {
  return `QTOMEAPI_${use.toUpperCase()}_PASSWORD`;
}

/** The options that give a secret, in the order of `SECRET_FIELDS`. */
function secretOptions(use: 'auth' | 'priv'): string[] {
  return [`${use}-password`, `${use}-master-key`, `${use}-localized-key`];
}

/**
 * The secret for one use, from the first source that has one: the options, the environment, or the users file. An empty
 * one is most likely a shell variable that was not set, so it still asks for its level, and is refused there.
 */
function secretOf(
  use: 'auth' | 'priv',
  args: Arguments,
  filed: UserDefinition | undefined,
): Partial<UserDefinition> | undefined {
  const fields = SECRET_FIELDS[use];
  const variable = process.env[variableFor(use)];
  const sources = [
    secretOptions(use).map((option) => args.text(option)),
    // An empty variable yields to a secret in the users file.
    [variable === '' && filed?.[`${use}Protocol`] ? undefined : variable],
    fields.map((field) => filed?.[field]),
  ];
  const values = sources.find((source) => source.some((value) => value !== undefined));
  return values && Object.fromEntries(fields.map((field, i) => [field, values[i]]));
}

function checkNotEmpty(use: 'auth' | 'priv', secret: object | undefined, args: Arguments): void {
  if (!Object.values(secret ?? {}).includes('')) return;
  const option = secretOptions(use).find((name) => args.text(name) === '');
  const source = option ? `The value of -${USER_OPTIONS[option]?.short}` : variableFor(use);
  const lower = use === 'auth' ? 'noAuthNoPriv' : 'authNoPriv';
  throw new UsageError(`${source} is empty; give the secret, or ask for the lower level with -l ${lower}.`);
}

function overlay(name: string, args: Arguments, filed: UserDefinition | undefined): UserDefinition {
  const [auth, priv] = [secretOf('auth', args, filed), secretOf('priv', args, filed)];
  const privProtocol = args.text('priv') ?? filed?.privProtocol;
  const isProtocol = (protocol: string | undefined): boolean => protocol !== undefined && !isNoProtocol(protocol);
  const implied = priv || isProtocol(privProtocol) ? 2 : auth || isProtocol(args.text('auth')) ? 1 : 0;
  const level = args.has('level') ? LEVELS[String(args.text('level')).toLowerCase()] : implied;
  if (typeof level !== 'number') throw new UsageError('-l takes noAuthNoPriv, authNoPriv or authPriv.');
  if (level === 0 && !filed && !args.has('level')) {
    throw new UsageError('The user has no passphrase; give -A, or a users file that has the user, or -l noAuthNoPriv.');
  }
  if (level >= 1) checkNotEmpty('auth', auth, args);
  if (level === 2) checkNotEmpty('priv', priv, args);
  return {
    name,
    engineId: filed?.engineId,
    ...(level >= 1 && { authProtocol: args.text('auth') ?? filed?.authProtocol ?? 'MD5', ...auth }),
    ...(level === 2 && { privProtocol: privProtocol ?? 'DES', ...priv }),
  };
}

/** Whether the command line has an option that only SNMPv3 has a use for. */
export function mentionsUsers(args: Arguments): boolean {
  return Object.keys(USER_OPTIONS).some((option) => args.has(option));
}

/** Defines the user that `-u` names: the users file's entries, overlaid by the environment, overlaid by the options. */
export function defineUser(args: Arguments): string | undefined {
  if (args.has('users')) process.env.QTOMEAPI_USERS = args.text('users');
  const name = args.text('user');
  if (name === undefined) {
    if (['level', ...secretOptions('auth'), ...secretOptions('priv')].some((option) => args.has(option)))
      throw new UsageError('-l, -A, -X and the keys need a user; give one with -u.');
    return undefined;
  }
  const filed = userDefinitions().filter((user) => user.name === name);
  for (const entry of filed.length > 0 ? filed : [undefined]) overrideUser(overlay(name, args, entry));
  return name;
}
