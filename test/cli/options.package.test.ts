// Options of Net-SNMP's tools that change nothing here, or that have several spellings.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { node, QTOME, qtome, scratch } from '../support/tools.ts';

const folder = scratch();
const agent = startAgent();
afterAll(agent.close);

it.each([
  '-Lo',
  '-Lf log',
  '-Lflog',
  '-LE 4',
  '-Ls d',
  '-LS4d',
  '-LS 0-4d',
  '-LS 4 d',
  '-LF 4 log',
  '-LF4 log.txt',
  '-LF 0-4 /dev/null',
  '-LF 4 log -v2c',
])('accepts and ignores %s', async (option) => {
  const words = ['get', '-Oqv', ...option.split(' '), agent.host, 'ifMtu.2', 'ifMtu.2'];
  expect(await qtome(words)).toEqual({ status: 0, stdout: '1500\n1500\n', stderr: '' });
});

it('the word after -LF and its priority is the log, even before a host that is called like an object', async () => {
  expect((await qtome(['translate', '-On', '-LF', '4', 'snmp.log', 'system'])).stdout).toBe('.1.3.6.1.2.1.1\n');
  const resolver = join(folder, 'resolver.cjs');
  writeFileSync(
    resolver,
    `require('node:dns').lookup = (name, _options, done) =>
      setImmediate(done, name === 'system' ? null : new Error('unknown'), [{ address: '127.0.0.1', family: 4 }]);`,
  );
  const words = ['-r', resolver, QTOME, 'get', '-Oqv', '-LF', '4', 'snmp.log', 'system', 'ifMtu.2'];
  expect((await node(words, { env: { QTOMEAPI_PORT: String(agent.port) } })).stdout).toBe('1500\n');
});

it.each(['-Dusm', '-D usm,snmp', '-Z 5,1000'])('a get accepts %s', async (option) => {
  expect((await qtome(['get', '-Oqv', ...option.split(' '), agent.host, 'ifMtu.2'])).stdout).toBe('1500\n');
});

it.each([
  ['nanp', 'reportable'],
  ['1', 'reportable'],
  ['anp', 'auth, reportable'],
  ['2', 'auth, reportable'],
  ['ap', 'auth, priv, reportable'],
  ['3', 'auth, priv, reportable'],
])('-l %s sets the flags %s', async (level, flags) => {
  const words = ['get', '-d', '-t0.1', '-e8000000001', '-uops', '-Apassphrase', '-Xpassphrase', '-l', level];
  expect((await qtome([...words, agent.host, 'sysName.0'])).stderr).toContain(`flags: ${flags}\n`);
});

it.each([
  ['s -- -h', '-h'],
  ['s -3m', '-3m'],
  ['s -v2c -v1', '-v2c'],
  ['s --', '--'],
])('a set that ends in %s writes %s', async (words, text) => {
  const set = await qtome(['set', '-cprivate', '-Oqv', agent.host, 'sysName.0', ...words.split(' ')]);
  expect(set.stdout).toBe(`${text}\n`);
});

it('a key may follow the operands, as any option may', async () => {
  const words = ['get', '-d', '-t0.1', '-e8000000001', '-uops', '-aMD5', agent.host, 'sysName.0'];
  expect((await qtome([...words, '-3m', '00'.repeat(16)])).stderr).toContain('flags: auth, reportable');
});

it('udp6: before an IPv4 address is refused, as in a script', async () => {
  expect((await qtome(['get', `udp6:${agent.host}`, 'sysName.0'])).stderr).toMatch(/asks for IPv6/);
});

it('a group of hex may have one prefix only', async () => {
  expect((await qtome(['set', '-cprivate', agent.host, 'sysName.0', 'x', '0x0x41'])).status).toBe(64);
});
