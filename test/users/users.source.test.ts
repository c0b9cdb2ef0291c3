import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { snmpAddUser_v3 } from '../../src/index.ts';
import { parseUsersFile } from '../../src/users/file.ts';
import { findUser } from '../../src/users/registry.ts';
import { makeUser } from '../../src/users/user.ts';
import { failure, scratch } from '../support/tools.ts';

const FILE = `# Users
createUser ops SHA-256 "pass with spaces #1" AES 'say "à" \\\\ twice'

createUser -e 0x8000000001 "read only" MD5 plain#word  # a comment
createUser guest
createUser same SHA onepassphrase DES
`;
const USERS = [
  {
    name: 'ops',
    authProtocol: 'SHA-256',
    authPassword: 'pass with spaces #1',
    privProtocol: 'AES',
    privPassword: 'say "à" \\ twice',
  },
  { name: 'read only', authProtocol: 'MD5', authPassword: 'plain#word' },
  { name: 'guest' },
  {
    name: 'same',
    authProtocol: 'SHA',
    authPassword: 'onepassphrase',
    privProtocol: 'DES',
    privPassword: 'onepassphrase',
  },
];
const keysOf = (users) => users.map((user) => [user.name, makeUser(user).masterKeys()]);
const folder = scratch();

it.each([
  ['as it is', Buffer.from(FILE)],
  ['with a BOM and CRLF', Buffer.from(`\ufeff${FILE.replaceAll('\n', '\r\n')}`)],
  ['with CR', Buffer.from(FILE.replaceAll('\n', '\r'))],
  ['in UTF-16LE', Buffer.from(`\ufeff${FILE}`, 'utf16le')],
  ['in UTF-16BE', Buffer.from(`\ufeff${FILE}`, 'utf16le').swap16()],
  ['in UTF-16 without a BOM', Buffer.from(FILE, 'utf16le')],
  [
    'with tabs and any letter case',
    Buffer.from(
      FILE.replaceAll('createUser ', '\tCREATEuser\t').replace(' SHA-256 ', '\tsha-256\t').replace('AES', 'aes'),
    ),
  ],
  ['twice over', Buffer.from(FILE + FILE)],
])('the users file reads the same %s', (_title, bytes) => {
  expect(keysOf(parseUsersFile(bytes, 'users').map(({ definition }) => definition))).toEqual(keysOf(USERS));
});

it.each([
  ['createUser u SHA "hunter22 open', /quote/],
  ['createUser u SHA “hunter22 x”', /curly/],
  ['createUser u hunter22 SHA', /authentication protocol/],
  ['createUser u SHA hunter22 hunter22', /privacy protocol/],
  ['createUser u SHA hunter', /too short/],
  ['createUser u SHA hunter22 AES hunter22 x', /too many words/],
  ['hunter22', /createUser/],
  ['createUser', /user's name is missing/],
  ['createUser u SHA -m hunter22', /give 20 bytes/],
  ['createUser u SHA -l', /give 20 bytes/],
  ['createUser -e hunter22 guest SHA hunter22', /engine ID after -e/],
  ['createUser guest SHA hunter22', /line 5 differently/],
])('the bad line %s is reported by its number, without its secrets', async (line, why) => {
  const { rc, message } = await failure(() => parseUsersFile(Buffer.from(FILE + line), 'users'));
  expect(rc).toEqual(-302);
  expect(message).toMatch(/^The users file "users", line 7: /);
  expect(message).toMatch(why);
  expect(message).not.toContain('hunter');
});

it('a legacy code page is refused, not guessed', () => {
  expect(() => parseUsersFile(Buffer.from(FILE, 'latin1'), 'users')).toThrow(/line 2: The line is not valid UTF-8/);
});

it('QTOMEAPI_USERS is read again when it changes, and an added user comes first', () => {
  const path = join(folder, 'users');
  vi.stubEnv('QTOMEAPI_USERS', path);
  expect(() => findUser('ops')).toThrow(/cannot be read \(ENOENT\)/);
  writeFileSync(path, FILE);
  expect(findUser('ops')(Buffer.of(1))).toBe(findUser('ops')(Buffer.of(1)));
  writeFileSync(path, 'createUser ops MD5 different');
  expect(findUser('ops')(Buffer.of(1)).masterKeys().auth.spec.hash).toBe('md5');
  snmpAddUser_v3({ name: 'ops' });
  expect(findUser('ops')(Buffer.of(1)).masterKeys()).toEqual({});
});

it.each([
  [{ name: '' }, /1 to 32/],
  [{ name: 'u', authPassword: 'long enough' }, /authentication protocol is missing/],
  [{ name: 'u', privProtocol: 'AES', privPassword: 'long enough' }, /needs authentication/],
  [{ name: 'u', authPasword: 'x' }, /no field "authPasword"/],
])('snmpAddUser_v3 refuses %j', (user, why) => {
  expect(() => snmpAddUser_v3(user)).toThrow(why);
});

it.each([
  [['01'], Buffer.from([1])],
  [['01', '0x01'], Buffer.from([1])],
  [['01', '02'], undefined],
  [['nonsense'], undefined],
])('the engine of the traps of a user whose lines have -e %j', (ids, expected) => {
  const file = Buffer.from(ids.map((id) => `createUser -e ${id} a MD5 password\n`).join(''));
  expect(parseUsersFile(file, 'users').map(({ trapEngineId }) => trapEngineId)).toEqual([expected]);
});

it('-e keeps a user from other engines only where the lines of one name differ', () => {
  const engines = (text) => parseUsersFile(Buffer.from(text), 'users').map(({ definition }) => definition.engineId);
  expect(engines('createUser -e nonsense a MD5 password\ncreateUser -e 0x02 a MD5 password')).toEqual([undefined]);
  expect(engines('createUser -e 01 a MD5 password\ncreateUser -e 02 a MD5 password')).toEqual([undefined]);
  expect(engines('createUser -e 01 a MD5 password\ncreateUser -e 02 a MD5 different\ncreateUser a')).toEqual([
    '01',
    '02',
    undefined,
  ]);
  expect(() => engines('createUser -e 01 a MD5 password\ncreateUser -e 0x01 a')).toThrow(
    /line 2: .*line 1 differently/,
  );
});

it('a passphrase is hashed once, however many definitions have it', () => {
  const [first, second] = ['a', 'b'].map((name) =>
    makeUser({ name, authProtocol: 'MD5', authPassword: 'the same one' }),
  );
  expect(first.masterKeys().auth.key).toBe(second.masterKeys().auth.key);
});

it.each([
  ['-M ops SHA passphrase', { name: 'ops', authProtocol: 'SHA' }],
  ['-M -e 0x8000000001 ops SHA passphrase', { name: 'ops', authProtocol: 'SHA' }],
  ['-M SHA passphrase', { name: '-M', authProtocol: 'SHA' }],
  ['-M', { name: '-M' }],
  ['ops SHA passphrase NOPRIV', { name: 'ops', authProtocol: 'SHA' }],
  ['ops SHA passphrase nopriv unused', { name: 'ops', authProtocol: 'SHA' }],
  ['ops NOAUTH NOPRIV', { name: 'ops' }],
  ['ops default passphrase default', { name: 'ops', authProtocol: 'MD5', privProtocol: 'DES' }],
])('createUser %s', (line, expected) => {
  const { name, authProtocol, privProtocol } = parseUsersFile(Buffer.from(`createUser ${line}`), 'users')[0].definition;
  expect({ name, authProtocol, privProtocol }).toEqual(expected);
});
