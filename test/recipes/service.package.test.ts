// The recipe of a polling service.
import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { device } from '../support/agents.ts';
import { recipe } from '../support/recipes.ts';
import { launch, node, sleep, TSX_LOADER } from '../support/tools.ts';

async function service(seconds, hosts, env) {
  const [, ...args] = recipe('service.mts', '127.0.0.1', '0', seconds, ...hosts);
  const program = launch(process.execPath, ['--import', TSX_LOADER, ...args], env);
  onTestFinished(() => program.stop('SIGKILL'));
  const [, port] = await program.until(/Listening on port (\d+)/);
  const states = async () => (await fetch(`http://127.0.0.1:${port}/`)).json();
  const until = (expected) => vi.waitFor(async () => expect(await states()).toMatchObject(expected), 20_000);
  return { program, port: Number(port), states, until };
}

it('it answers while silent devices are being polled, and then has their time-outs', async () => {
  const [live, silent] = [device().host, [1, 2, 3].map(() => device({ silent: true }).host)];
  const { until } = await service('60', [...silent, live]);
  const answered = { host: live, ok: true, rc: 0, name: 'sample', ticks: expect.any(Number) };
  await until([...silent.map((host) => ({ host, ok: null })), answered]);
  await until([
    ...silent.map(() => ({ ok: false, rc: -18, diagnostic: expect.stringMatching(/No response/) })),
    answered,
  ]);
});

it.each([
  ['1', {}],
  ['2c', { QTOMEAPI_VERSION: '2c' }],
])('it follows a device in v%s, and shows no old value and no community', async (version, env) => {
  const agent = device({ versions: [version], community: 'sécret' });
  const { until, states } = await service('0.05', [agent.host], { ...env, QTOMEAPI_COMMUNITY: 'sécret' });
  await until([{ name: 'sample' }]);
  agent.remove('sysUpTime.0');
  await until([{ ok: false, rc: 0, error_status: 2 }]);
  expect(JSON.stringify(await states())).not.toMatch(/sample|cret/);
  agent.set([
    { oid: 'sysUpTime.0', type: 4, value: 'no number' },
    { oid: 'sysName.0', value: 'a longer name' },
  ]);
  await until([{ ok: true, name: 'a longer name', ticks: null }]);
});

it('it does not poll a host again while a poll is under way, or before its time', async () => {
  const [slow, quick] = [device({ delay: 0.4, keepRequests: true }), device({ keepRequests: true })];
  await Promise.all([service('0.001', [slow.host]), service('60', [quick.host])]);
  slow.takeRequests();
  const start = Date.now();
  await sleep(1000);
  expect(slow.takeRequests().length).toBeLessThanOrEqual(2 * (1 + (Date.now() - start) / 400));
  expect(quick.takeRequests().length).toBeLessThanOrEqual(2);
});

it('a silent host does not delay the polls of another', async () => {
  const live = device();
  const { until } = await service('0.05', [device({ silent: true }).host, live.host]);
  await until([{ ok: null }, { name: 'sample' }]);
  live.set({ oid: 'sysName.0', value: 'renamed' });
  await until([{ ok: null }, { name: 'renamed' }]);
});

it.each(['SIGTERM', 'SIGINT'])('%s ends it cleanly, with polls and a request under way', async (signal) => {
  const silent = device({ silent: true }).host;
  const { program, port, states } = await service('3600', Array(30).fill(silent));
  const client = connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => client.destroy());
  await once(client, 'connect');
  client.write('GET / HTTP/1.1\r\n');
  await states();
  expect(await Promise.race([program.stop(signal), sleep(3000)])).toBe(0);
  expect(program.stderr).toBe('');
});

it.each([
  [['', '0', '1', 'a']],
  [['127.0.0.1', '', '1', 'a']],
  [['127.0.0.1', '0', '0', 'a']],
  [['127.0.0.1', '0', '86401', 'a']],
  [['127.0.0.1', '0', '1']],
])('it refuses the arguments %j', async (args) => {
  const withHost = args.map((arg) => (arg === 'a' ? device().host : arg));
  expect(await node(recipe('service.mts', ...withHost), { timeout: 15_000 })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Error: Give the address'),
  });
});
