// The values that `qtome set` and `qtome trap` are given arrive whole, or are refused.
import { openTrapQueue } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { device } from '../support/agents.ts';
import { describeWith, QTOME, qtome, run } from '../support/tools.ts';

const agent = startAgent({ keepRequests: true });
const queue = openTrapQueue({ listen: '127.0.0.1:0' });
afterAll(agent.close);
afterAll(queue.close);

describeWith(['sh'], 'from a script that is not in UTF-8', () => {
  const LATIN1 = `"$(printf 'caf\\351')"`;
  const GBK = `"$(printf '\\260\\354')"`;
  const script = (line) => run('sh', ['-c', `"$0" "$1" ${line}`, process.execPath, QTOME]);

  it.each([
    [`set -c private AGENT sysName.0 s ${LATIN1}`, /not UTF-8.*letter x/],
    [`set -c private --encoding gb18030 AGENT sysName.0 = ${GBK}`, /not UTF-8.*letter x/],
    [`trap -v2c QUEUE '' linkUp sysName.0 s ${GBK}`, /not UTF-8.*letter x/],
    [`inform QUEUE '' linkUp '1.3.9."'${LATIN1}'"' i 1`, /not UTF-8.*as numbers/],
  ])('%s is refused', async (line, message) => {
    const { status, stderr } = await script(line.replace('AGENT', agent.host).replace('QUEUE', queue.host));
    expect({ status, stderr }).toEqual({ status: 64, stderr: expect.stringMatching(message) });
    expect([agent.takeRequests(), queue.receive(0)]).toEqual([[], null]);
  });

  it('a name to read gets a warning', async () => {
    expect((await script(`translate '1.3.9."'${LATIN1}'"'`)).stderr).toMatch(/not UTF-8/);
  });

  it('a community gets a warning that does not show it', async () => {
    const { status, stderr } = await script(`trap -v2c -c ${LATIN1} ${queue.host} '' linkUp`);
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/^(?!.*caf).*not UTF-8/) });
    expect(queue.receive(5)).toMatchObject({ kind: 'trap' });
  });
});

it.each([
  ['-v2c QUEUE 1 linkUp ifAlias.1 s -h', ['-h']],
  ['QUEUE 1.3.9 192.0.2.1 6 1 1 ifAlias.1 s --help ifAlias.2 string -d', ['--help', '-d']],
  ['QUEUE 1 linkUp ifAlias.1 s -v1 ifAlias.2 = -c -v2c', ['-v1', '-c']],
  ['-v2c QUEUE 1 linkUp ifAlias.1 s -- ifAlias.2 s -nothing ifAlias.3 s --', ['--', '-nothing', '--']],
  ['-v2c -- QUEUE 1 linkUp ifAlias.1 s -h', ['-h']],
])('trap %s sends %j', async (line, values) => {
  expect(await qtome(['trap', ...line.replace('QUEUE', queue.host).split(' ')])).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  const texts = queue.receive(5).varbinds.filter(({ type }) => type === 4);
  expect(texts.map(({ value }) => String(value))).toEqual(values);
});

it('a value of -h with a stray word after it is a mistake, and no request for help', async () => {
  expect((await qtome(['trap', '-v2c', queue.host, '1', 'linkUp', 'ifAlias.1', 's', '-h', 'now'])).status).toBe(64);
});

it('a v1 trap may have any specific number that a queue gives', async () => {
  await qtome(['trap', queue.host, '1.3.9', '192.0.2.1', '6', '4294967295', '1']);
  expect(queue.receive(5)).toMatchObject({ specific: 4_294_967_295 });
});

it('set takes such a value too, and -h after a whole triple still asks for help', async () => {
  const set = (...words) => qtome(['set', '-Oqv', '-cprivate', agent.host, 'sysName.0', 's', ...words]);
  expect(await set('-h')).toEqual({ status: 0, stdout: '-h\n', stderr: '' });
  expect((await set('x', '-h')).stdout).toMatch(/Usage/);
});

it.each([
  ['dot1qVlanStaticEgressPorts.1', '=', '"C0 00 "\n'],
  ['dot1qVlanStaticEgressPorts.1', 's', '"C0 00 "\n'],
  ['dot1dStaticAllowedToGoTo.0.0.94.0.83.1.1', '=', ''],
  ['dot1dStaticAllowedToGoTo.0.0.94.0.83.1.1', 's', '"C0 00"\n'],
  ['dot1dStaticAllowedToGoTo.0.0.94.0.83.1.1', '=', '"C0 00"\n', ['-Ih']],
])('a set of %s %s "C0 00" prints %j', async (oid, letter, stdout, flags = []) => {
  const agent = device({ values: { oid, value: Buffer.of(0) } });
  const result = await qtome(['set', '-cprivate', '-Oqv', ...flags, agent.host, oid, letter, 'C0 00']);
  expect(result).toMatchObject({ status: stdout ? 0 : 1, stdout });
});

it.each(['-3m', '-3K', '-3months', '-3mad', '-5', '-.5x'])('sets the text %s', async (text) => {
  const words = ['set', '-cprivate', '-Oqv', agent.host, 'sysLocation.0', 's', text, 'sysContact.0', 's', text];
  expect(await qtome(words)).toEqual({ status: 0, stdout: `${text}\n${text}\n`, stderr: '' });
});
