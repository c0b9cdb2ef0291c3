// A file of each format version opens whole. Each is named after the commit whose manual described it.
// Add a file for a new version, and leave these as they are.
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { describe, expect, it, vi } from 'vitest';
import { device, verdict } from '../support/agents.ts';
import { freePort, qtome } from '../support/tools.ts';

const stored = (name) => join(import.meta.dirname, 'files', name);

describe('the users file', () => {
  const SECRETS = ['auth secret', 'priv secret'];

  it.each([
    [
      'a2cb680',
      '61',
      {
        ops: ['SHA-256 AES', 'a long passphrase', 'another passphrase'],
        monitor: ['SHA', 'only authenticated'],
        guest: [],
        tabbed: ['MD5 DES', 'one-for-both', 'one-for-both'],
        escaped: ['SHA-512 AES-256-C', 'say "when" \\ twice', 'Zürich Café'],
        anywhere: ['SHA-224 AES-192', 'a long passphrase'],
      },
    ],
    [
      'c4a147f',
      '61',
      {
        ops: ['SHA AES', 'the passphrase of one device'],
        master: ['SHA AES', ...SECRETS],
        localised: ['SHA AES', ...SECRETS],
      },
    ],
    ['c4a147f', '62', { ops: ['SHA AES', 'the passphrase of another'], master: ['SHA AES', ...SECRETS] }],
    ['c4a147f', '63', { ops: ['SHA AES', 'the passphrase of the rest'] }],
    [
      '9b53f0d',
      '61',
      {
        ibm1: ['MD5 DES', ...SECRETS],
        ibm2: ['SHA AES', ...SECRETS],
        ibm3: ['SHA-256', 'auth secret'],
        ibm4: ['SHA-512', 'auth secret'],
        first: ['SHA AES', ...SECRETS],
        open: [],
        signed: ['SHA', 'auth secret'],
        usual: ['MD5 DES', ...SECRETS],
      },
    ],
  ])('of %s has its users for the engine that ends in %s', async (version, engine, expected) => {
    const users = Object.entries(expected).map(([name, [protocols, authPassword, privPassword]]) => {
      const [authProtocol, privProtocol] = protocols?.split(' ') ?? [];
      return { name, authProtocol, authPassword, privProtocol, privPassword };
    });
    const { host } = device({ users, engineId: `0x80001f8804${engine}` });
    vi.stubEnv('QTOMEAPI_USERS', stored(`users-${version}.conf`));
    for (const { name } of users) expect(await verdict(q.get({ host, user: name }, 'sysName.0')), name).toBe('noError');
  });
});

describe('the recording', () => {
  const BASE = '1.3.6.1.4.1.32473';
  const hex = (digits) => Buffer.from(digits, 'hex');
  const served = (name) => ({ host: device({ snmprec: stored(name) }).host, version: '2c', community: 'private' });

  it.each([
    [
      'a2cb680.snmprec',
      [
        [`${BASE}.1.0`, 4, Buffer.from('IBM OS/400 | V7R5')],
        [`${BASE}.2.0`, 4, hex('00005e005301')],
        [`${BASE}.3.0`, 4, Buffer.from('one\ttwo\0')],
        [`${BASE}.4.0`, 2, -5],
        [`${BASE}.5.0`, 6, `${BASE}.99`],
        [`${BASE}.6.0`, 64, '192.0.2.1'],
        [`${BASE}.7.0`, 65, 2 ** 32 - 1],
        [`${BASE}.8.0`, 66, 1000],
        [`${BASE}.9.0`, 67, 123_456],
        [`${BASE}.10.0`, 70, 2n ** 64n - 1n],
        [`${BASE}.11.0`, 68, hex('9f780442f60000')],
        [`${BASE}.12.0`, 5, null],
      ],
    ],
    [
      '0f3a4b4.snmprec',
      [
        [`${BASE}.1.0`, 64, '74.125.77.125'],
        [`${BASE}.2.0`, 64, '192.168.0.1'],
        [`${BASE}.3.0`, 66, 5],
        [`${BASE}.4.0`, 4, Buffer.from('bob')],
      ],
    ],
    [
      '0f3a4b4.walk',
      [
        ['1.3.6.1.2.1.1.1.0', 4, Buffer.from('two\nlines')],
        ['1.3.6.1.2.1.1.2.0', 6, `${BASE}.99`],
        ['1.3.6.1.2.1.2.2.1.3.1', 2, 6],
        ['1.3.6.1.2.1.2.2.1.5.1', 66, 1000],
        ['1.3.6.1.2.1.2.2.1.6.1', 4, hex('00005e005301')],
        ['1.3.6.1.2.1.2.2.1.9.1', 67, 123_456],
        ['1.3.6.1.2.1.2.2.1.10.1', 65, 7],
        [`${BASE}.1.0`, 4, hex('00ff')],
        [`${BASE}.2.0`, 64, '192.0.2.1'],
        [`${BASE}.3.0`, 70, 2n ** 53n + 1n],
      ],
    ],
    [
      'd4d5028.snmprec',
      [
        [`${BASE}.1.0`, 2, 1],
        [`${BASE}.2.0`, 2, 2],
        [`${BASE}.4.0`, 2, 4],
      ],
    ],
    [
      'd4d5028.walk',
      [
        ['1.3.6.1.2.1.1.1.0', 4, Buffer.from('C:\\new')],
        ['1.3.6.1.2.1.1.2.0', 6, `${BASE}.99`],
        ['1.3.6.1.2.1.1.6.0', 4, Buffer.from('two\nlines')],
        ['1.3.6.1.2.1.2.2.1.8.2', 2, 2],
        ['1.3.6.1.2.1.4.35.1.4.12.1.4.192.0.2.1', 4, hex('00005e005301')],
        [`${BASE}.1.0`, 66, 230],
      ],
    ],
  ])('%s has its values', async (name, expected) => {
    const rows = [];
    // The row that fails a get lies before this subtree.
    for await (const { oid, type, value } of q.walk(served(`recording-${name}`), '1.3.6'))
      rows.push([oid, type, value]);
    expect(rows).toEqual(expected);
  });

  it('0f3a4b4.snmprec keeps what is set in its writecache row', async () => {
    const target = served('recording-0f3a4b4.snmprec');
    await q.set(target, { oid: `${BASE}.4.0`, value: 'eve' });
    expect(q.varbindText((await q.get(target, `${BASE}.4.0`))[0])).toBe('eve');
  });

  it('d4d5028.snmprec has the errors of its rows', async () => {
    const target = served('recording-d4d5028.snmprec');
    const set = (arc, value) => q.set(target, { oid: `${BASE}.${arc}.0`, value });
    const calls = [set(1, 1), set(2, 0), set(2, 10), q.get(target, '1.3.5.0')];
    expect(await Promise.all(calls.map(verdict))).toEqual(['notWritable 1', 'wrongValue 1', 'noAccess 1', 'genErr 1']);
  });
});

it('the hosts file of c4a147f has its hosts, in order', async () => {
  const port = await freePort();
  for (const last of [1, 2]) device({ listen: `127.0.0.${last}:${port}`, values: { oid: 'ifMtu.2', value: last } });
  const words = ['get', '-Oqv', '--hosts', stored('hosts-c4a147f.txt'), 'ifMtu.2'];
  expect(await qtome(words, { env: { QTOMEAPI_PORT: String(port) } })).toEqual({
    status: 0,
    stdout: '127.0.0.2 2\n127.0.0.1 1\nlocalhost 1\n',
    stderr: '',
  });
});
