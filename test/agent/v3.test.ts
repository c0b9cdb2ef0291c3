// SNMPv3 in the embedded agent, under our own manager. v3.package.test.ts has Net-SNMP judge it.
import { serveAgent, startAgent } from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import { expect, it, onTestFinished } from 'vitest';
import { failure } from '../support/tools.ts';

const USER = {
  name: 'ops',
  authProtocol: 'SHA',
  authPassword: 'auth-secret',
  privProtocol: 'AES',
  privPassword: 'priv-secret',
};
const NAME = { oid: 'sysName.0', value: 'new' };

async function served(options) {
  const agent = await serveAgent({ users: [USER], ...options });
  onTestFinished(agent.close);
  return { host: `127.0.0.1:${agent.port}`, user: USER };
}

it('answers from its own thread under the engine ID that it is given, and logs no user', async () => {
  const agent = startAgent({ users: [USER], engineId: '8000000005aabb', keepRequests: true });
  onTestFinished(agent.close);
  const [{ oid, value }] = await q.get({ host: agent.host, user: USER, engineId: agent.engineId }, 'sysName.0');
  expect(String(value)).toBe('sample');
  expect(agent.engineId).toBe('8000000005aabb');
  expect(agent.takeRequests()).toEqual([{ version: '3', pdu_type: 0xa0, varbinds: [{ oid, type: 5, value: null }] }]);
});

it.each([
  ['without privacy', { name: 'ops', authProtocol: 'SHA', authPassword: 'auth-secret' }],
  ['without authentication', { name: 'ops' }],
])('gives no value to a request %s', async (_level, user) => {
  const target = { ...(await served()), user };
  await expect(q.get(target, 'sysName.0')).rejects.toThrow(/authorizationError/);
  await expect(q.set(target, NAME)).rejects.toThrow(/authorizationError/);
});

it.each([
  ['an unknown user', { name: 'other' }, q.API_RC_UNKNOWN_USER],
  ['a wrong passphrase', { authPassword: 'wrong-secret' }, q.API_RC_WRONG_DIGEST],
])('reports %s', async (_fault, change, rc) => {
  const target = { ...(await served()), user: { ...USER, ...change } };
  expect((await failure(() => q.get(target, 'sysName.0'))).rc).toBe(rc);
});

it("does not know the manager's users", async () => {
  q.snmpAddUser_v3({ name: 'local' });
  expect((await failure(async () => q.get({ ...(await served()), user: 'local' }, 'sysName.0'))).rc).toBe(
    q.API_RC_UNKNOWN_USER,
  );
});

it.each([
  [{}, true],
  [{ writeCommunity: null }, false],
  [{ usersMayWrite: false }, false],
  [{ listen: '0.0.0.0:0' }, false],
  [{ listen: '0.0.0.0:0', usersMayWrite: true }, true],
  [{ listen: '0.0.0.0:0', writeCommunity: 'secret' }, true],
])('with %j, whether a user may write is %s', async (options, mayWrite) => {
  const written = q.set(await served(options), NAME);
  await (mayWrite ? expect(written).resolves.toHaveLength(1) : expect(written).rejects.toThrow(/noAccess/));
});

it.each([[['1']], [['2c']], [['3']], [['1', '3']]])('with the versions %j, it ignores the others', async (versions) => {
  const { host } = await served({ versions });
  const answers = (version) =>
    q.get({ host, version, timeout: 0.5, ...(version === '3' && { user: USER }) }, 'sysName.0').then(
      () => version,
      ({ rc }) => (rc === q.API_RC_TIMEOUT ? [] : rc),
    );
  expect((await Promise.all(['1', '2c', '3'].map(answers))).flat()).toEqual(versions);
});

it.each([
  [{ versions: '1' }, /versions is not valid/],
  [{ versions: [] }, /versions is not valid/],
  [{ versions: ['2'] }, /versions is not valid/],
  [{ versions: ['3'] }, /Without users/],
  [{ users: USER }, /users is not valid/],
  [{ users: [{ ...USER, authPassword: 'short' }] }, /too short/],
  [{ engineId: 'xyz' }, /engineId/],
  [{ usersMayWrite: 'yes' }, /usersMayWrite/],
  [{ keepRequests: 1 }, /keepRequests/],
])('refuses the options %j', (options, message) => {
  expect(() => startAgent(options)).toThrow(message);
});

it.each([
  [{}, true],
  [{ community: null }, false],
  [{ listen: '0.0.0.0:0' }, false],
  [{ listen: '0.0.0.0:0', community: 'public' }, true],
  [{ listen: '0.0.0.0:0', users: [] }, true],
])('with %j, whether public may read is %s', async (options, mayRead) => {
  const read = q.get({ host: (await served(options)).host, timeout: mayRead ? 5 : 0.3 }, 'sysName.0');
  await (mayRead ? expect(read).resolves.toHaveLength(1) : expect(read).rejects.toThrow(/No response/));
});
