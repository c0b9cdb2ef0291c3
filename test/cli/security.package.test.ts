// The command never uses less security than it was asked for, and hides its secrets.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { launch, QTOME, qtome, scratch } from '../support/tools.ts';

const AUTH = { authProtocol: 'SHA', authPassword: 'auth-secret' };
const USERS = join(scratch(), 'users');
writeFileSync(USERS, 'createUser ops SHA auth-secret\ncreateUser boss SHA auth-secret AES\n');
const agent = startAgent({
  users: [{ name: 'ops', ...AUTH }, { name: 'boss', ...AUTH, privProtocol: 'AES' }, { name: 'guest' }],
  keepRequests: true,
});
afterAll(agent.close);

const wordsOf = (line) => line.split(' ').map((word) => ({ "''": '', USERS })[word] ?? word);
const get = (options, env) => qtome(['get', '-Oqv', ...wordsOf(options), agent.host, 'sysName.0'], { env });
const SAMPLE = { status: 0, stdout: 'sample\n', stderr: '' };

describe('an empty secret', () => {
  it.each([
    ["-u ops -a SHA -A auth-secret -X ''", {}, /-X is empty.*-l authNoPriv/],
    ["-u ops -a SHA -A auth-secret -3K ''", {}, /-3K is empty/],
    ["-u ops -a SHA -A auth-secret -x ''", {}, /privacy protocol is missing/],
    ["-u ops --users USERS -A ''", {}, /-A is empty.*-l noAuthNoPriv/],
    ["-u boss --users USERS -X ''", {}, /-X is empty/],
    ['-u ops -a SHA -A auth-secret', { QTOMEAPI_PRIV_PASSWORD: '' }, /QTOMEAPI_PRIV_PASSWORD is empty/],
    ['-u boss -l authPriv -a SHA -A auth-secret -x AES', { QTOMEAPI_PRIV_PASSWORD: '' }, /is empty/],
    ['-u ops --users USERS', { QTOMEAPI_PRIV_PASSWORD: '' }, /is empty/],
    ['-u guest', { QTOMEAPI_AUTH_PASSWORD: '' }, /QTOMEAPI_AUTH_PASSWORD is empty/],
  ])('is refused in %s with %j, and nothing is sent', async (options, env, message) => {
    agent.takeRequests();
    const { status, stderr } = await get(options, env);
    expect([status > 0, stderr, agent.takeRequests()]).toEqual([true, expect.stringMatching(message), []]);
  });

  it.each([
    ["-u ops -l authNoPriv -a SHA -A auth-secret -X ''", {}],
    ["-u guest -l noAuthNoPriv -A '' -X ''", {}],
    ['-u boss --users USERS', { QTOMEAPI_AUTH_PASSWORD: '', QTOMEAPI_PRIV_PASSWORD: '' }],
  ])('lowers nothing in %s with %j', async (options, env) => {
    expect(await get(options, env)).toEqual(SAMPLE);
  });

  it('is refused as the community of a request that has no other', async () => {
    const env = { QTOMEAPI_COMMUNITY: '' };
    expect(await get('-v2c', env)).toMatchObject({ status: 64, stderr: expect.stringMatching(/COMMUNITY is empty/) });
    expect([await get('-cpublic', env), await get('-uops --users USERS', env)]).toEqual([SAMPLE, SAMPLE]);
  });

  it('is refused in a trap', async () => {
    const words = wordsOf(`trap -u ops -a SHA -A auth-secret -X '' ${agent.host} '' linkUp`);
    expect((await qtome(words)).status).toBe(64);
  });

  it.each([
    { privPassword: '' },
    { privProtocol: 'AES', privPassword: '' },
    { privMasterKey: '' },
    { authPassword: '' },
  ])('is refused in a definition with %j', (fields) =>
    expect(() => q.snmpAddUser_v3({ name: 'ops', ...AUTH, ...fields })).toThrow(/missing/),
  );
});

describe('the options of a user, without -u,', () => {
  it.each(['--users USERS -a SHA -x AES', '--users USERS', '-a SHA', '-x AES'])(
    'are refused in %s',
    async (options) => {
      agent.takeRequests();
      for (const line of ['set HOST sysName.0 s new', 'bulkwalk HOST', "inform HOST '' linkUp"]) {
        const { status, stderr } = await qtome(wordsOf(line.replace('HOST', `${options} ${agent.host}`)));
        expect([status, stderr]).toEqual([64, expect.stringMatching(/need a user; give one with -u/)]);
      }
      expect(agent.takeRequests()).toEqual([]);
    },
  );

  it.each(['-v1', '-v2c', '-cpublic'])('are ignored with %s', async (option) => {
    expect(await get(`--users USERS -a SHA -x AES ${option}`)).toEqual(SAMPLE);
  });
});

describe('qtome traps', () => {
  it.each([
    ['--users USERS', {}, 'v3'],
    ['-u ops -a SHA -A auth-secret', {}, 'v3'],
    ['--users USERS', { QTOMEAPI_COMMUNITY: '' }, 'v3'],
    ['--users USERS --any-community', {}, 'v2c'],
    ['--users USERS -c other', {}, 'v2c'],
    ['--users USERS', { QTOMEAPI_COMMUNITY: 'other' }, 'v2c'],
    ['-On', { QTOMEAPI_USERS: USERS }, 'v2c'],
  ])('with %s and %j first prints a trap in %s', async (options, env, version) => {
    const traps = launch(process.execPath, [QTOME, ...wordsOf(`traps --listen 127.0.0.1:0 --count 1 ${options}`)], env);
    onTestFinished(() => traps.stop());
    const [, host] = await traps.until(/Listening on (\S+)/);
    await q.sendTrap({ host, version: '2c', community: 'other' }, 'linkUp', {
      oid: '1.3.6.1.6.3.18.1.4.0',
      value: 'other',
    });
    await q.sendTrap({ host, user: { name: 'ops', ...AUTH } }, 'linkUp');
    await traps.closed;
    expect(traps.stdout).toContain(` ${version} trap from`);
    expect(traps.stdout).not.toContain('other');
    expect(/wrong-community.*--any-community/.test(traps.stderr)).toBe(version === 'v3');
  });

  it.each([
    ['-On', { QTOMEAPI_COMMUNITY: '' }],
    ['-c other --any-community', {}],
  ])('refuses %s with %j', async (options, env) => {
    expect((await qtome(wordsOf(`traps --listen 127.0.0.1:0 ${options}`), { env })).status).toBe(64);
  });
});

describe('qtome agent', () => {
  it.each([
    ['0.0.0.0:0 --users USERS', 1],
    ['0.0.0.0:0 --users /dev/null', 1],
    ['0.0.0.0:0 --users USERS -c public', 0],
    ['0.0.0.0:0', 0],
    ['127.0.0.1:0 --users USERS', 0],
  ])('on %s gives a get under public the status %i', async (options, expected) => {
    const served = launch(process.execPath, [QTOME, ...wordsOf(`agent --listen ${options}`)]);
    onTestFinished(() => served.stop());
    const [, port] = await served.until(/Listening on \S+:(\d+)/);
    expect((await qtome(['get', '-t', expected ? '0.3' : '5', `127.0.0.1:${port}`, 'sysName.0'])).status).toBe(
      expected,
    );
  });

  it('refuses an empty community variable beyond loopback', async () => {
    expect((await qtome(['agent', '--listen', '0.0.0.0:0'], { env: { QTOMEAPI_COMMUNITY: '' } })).status).toBe(64);
  });
});

it.runIf(process.platform === 'linux').each([
  ['get -t9 -c secret -dcsecret --community=secret HOST sysName.0', 'get -t9 -c * -dc* --community=* HOST sysName.0'],
  ['get -t9 -d -uops -A secret-one -Xsecret-two HOST sysName.0', 'get -t9 -d -uops -A * -X* HOST sysName.0'],
  ['agent --listen 127.0.0.1:0 --write-community secret', 'agent --listen 127.0.0.1:0 --write-community *'],
  ['traps --listen 127.0.0.1:0 -c secret', 'traps --listen 127.0.0.1:0 -c *'],
])('ps shows no secret of %s', async (line, shown) => {
  // An answer would end the command before its title is read.
  const { host, close } = startAgent({ silent: true });
  onTestFinished(close);
  const command = launch(process.execPath, [QTOME, ...line.replace('HOST', host).split(' ')]);
  onTestFinished(() => command.stop());
  await command.until(/Sent|Listening/);
  const seen = readFileSync(`/proc/${command.child.pid}/cmdline`, 'latin1').replaceAll('\0', '');
  expect(seen).toBe(`qtome ${shown.replace('HOST', host)}`);
});
