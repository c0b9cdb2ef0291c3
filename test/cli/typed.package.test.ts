// What people type at the command, and what must stay whole or hidden in its output.
import { readFileSync, writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { openTrapQueue } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { scripted } from '../support/scripted.ts';
import { describeWith, freePort, launch, linesOf, node, QTOME, qtome, run, scratch, which } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);

it.each([
  ['1.3.6.1.4.1.32473.9', 1],
  ['sysDescr.0', 2],
])('walk -Ci %s, at an agent that answers a get with genErr, says so and exits with %i', async (root, expected) => {
  const { host } = await scripted(({ request, answer, oid }) =>
    request.type === 0xa0 ? answer(['0500'], { status: 5, index: 1 }) : answer(['020101'], { names: [oid('2.9')] }),
  );
  expect(await qtome(['walk', '-Ci', host, root])).toMatchObject({
    status: expected,
    stderr: expect.stringMatching(/genErr/),
  });
});

describe('a table with --columns', () => {
  const table = async (name, columns, ...flags) =>
    linesOf((await qtome(['table', '-v2c', ...flags, '--columns', columns, agent.host, name])).stdout);

  it.each([
    ['ifTable', 'ifName,ifInErrors,ifMtu,99', ['index,ifIndex,ifMtu,ifInErrors,99,ifName', '1,1,65536,,,lo']],
    ['ifTable', 'ifInErrors', ['index,ifIndex,ifInErrors']],
    [
      'ipNetToPhysicalTable',
      'ipNetToPhysicalIfIndex',
      [/^index,ipNetToPhysicalIfIndex,ipNet\w+Type,ipNet\w+Address$/, /,2,ipv4,192.0.2.1$/],
    ],
  ])('%s has every column of %s in CSV, in OID order', async (name, columns, expected) => {
    const lines = (await table(name, columns, '--csv')).slice(0, 2);
    expect(lines).toEqual(expected.map((line) => (line instanceof RegExp ? expect.stringMatching(line) : line)));
  });

  it.each([[[]], [['-Cf', ' ']], [['-CH']]])('has the value of an index object with %j', async (flags) => {
    const lines = await table('ipNetToPhysicalTable', 'ipNetToPhysicalNetAddress,ipNetToPhysicalType', ...flags);
    expect(lines.at(-2)).toMatch(/(^| )192\.168\.1\.114 +\w+$/);
  });

  it.each([[[]], [['-Cf', ' ']]])('has them with %j too', async (flags) => {
    expect((await table('ifTable', 'ifMtu,ifInErrors', ...flags)).at(-1)).toMatch(/1500 +\?$/);
  });

  it('shows an index object that cannot be read', async () => {
    expect((await table('ipNetToPhysicalTable', 'ipNetToPhysicalIfIndex')).at(-1)).toMatch(/ 12$/);
  });
});

describeWith(['snmptrapd', 'snmptrap'], 'snmptrapd', () => {
  const folder = scratch();

  it('logs snmptrap, qtome trap and snmptrap under one engine ID, if each is given -Z', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    const config = join(folder, 'traps.conf');
    writeFileSync(config, 'createUser -e 0x8000000001 ops SHA passphrase\nauthUser log ops\n');
    const daemon = launch(which('snmptrapd'), ['-f', '-Lo', '-C', '-c', config, '-On', host], {
      SNMP_PERSISTENT_DIR: folder,
    });
    onTestFinished(() => daemon.stop());
    await daemon.until(/NET-SNMP version/);
    const words = (arc) => [
      '-v3',
      '-e0x8000000001',
      `-Z1,${1_800_000_000 + arc}`,
      '-uops',
      '-lauthNoPriv',
      '-aSHA',
      '-Apassphrase',
      host,
      '1',
      `1.3.9.${arc}`,
    ];
    await run('snmptrap', words(1));
    await qtome(['trap', ...words(2)]);
    await run('snmptrap', words(3));
    await daemon.until(/1\.3\.9\.3/);
    expect(daemon.stdout.match(/1\.3\.9\.\d/g)).toEqual(['1.3.9.1', '1.3.9.2', '1.3.9.3']);
  });
});

it.runIf(process.platform === 'linux').each([
  ['get -t9 -c secret -dcsecret --community=secret HOST sysName.0', 'get -t9 -c * -dc* --community=* HOST sysName.0'],
  ['get -t9 -d -uops -A secret-one -Xsecret-two HOST sysName.0', 'get -t9 -d -uops -A * -X* HOST sysName.0'],
  ['agent --listen 127.0.0.1:0 --write-community secret', 'agent --listen 127.0.0.1:0 --write-community *'],
  ['traps --listen 127.0.0.1:0 -c secret', 'traps --listen 127.0.0.1:0 -c *'],
])('ps shows no secret of %s', async (line, shown) => {
  const command = launch(process.execPath, [QTOME, ...line.replace('HOST', agent.host).split(' ')]);
  onTestFinished(() => command.stop());
  await command.until(/Sent|Listening/);
  const seen = readFileSync(`/proc/${command.child.pid}/cmdline`, 'latin1').replaceAll('\0', '');
  expect(seen).toBe(`qtome ${shown.replace('HOST', agent.host)}`);
});

it.each([...'=+-@＝＋－＠'])('--csv guards %s after a semicolon', async (sign) => {
  const { host } = await scripted(
    ({ answer, count, oid, tlv, data }) =>
      answer([tlv('04', data)], { names: [oid(count === 1 ? '1.3.6.1.2.1.2.2.1.2.1' : '2.9')] }),
    Buffer.from(`a;${sign}1+1`).toString('hex'),
  );
  expect((await qtome(['table', '--csv', '-v1', '-r0', host, 'ifTable'])).stdout).toContain(`"a;'${sign}1+1"`);
});

describeWith(['snmptrap'], "a v1 trap's AGENT", () => {
  it.each(['', 'localhost', '127.1', '0', '192.0.2.9'])('%j is what snmptrap makes of it', async (word) => {
    const queue = openTrapQueue({ listen: '127.0.0.1:0' });
    onTestFinished(queue.close);
    const words = ['-v1', '-cpublic', queue.host, '1.3.9', word, '6', '1', '1'];
    await run('snmptrap', words);
    expect(await qtome(['trap', ...words])).toMatchObject({ status: 0, stderr: '' });
    const [theirs, ours] = [queue.receive(5), queue.receive(5)].map(({ agentAddress }) => agentAddress);
    const own = Object.values(networkInterfaces()).flatMap((list) => list.map(({ address }) => address));
    // A machine with several addresses may list them in another order for snmptrap.
    expect(word === '' ? own : [theirs]).toContain(ours);
  });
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
  [true, 'stream:.1.3.6.1.2.1.1\n'],
  [false, '.1.3.6.1.2.1.1\n'],
])("where Windows' output is a terminal: %s, it goes through Node's stream or not", async (isTTY, expected) => {
  const pretend = `Object.defineProperty(process, 'platform', { value: 'win32' });
    for (const stream of [process.stdout, process.stderr])
      Object.assign(stream, { isTTY: ${isTTY}, write: (text) => Boolean(text && fs.writeSync(stream.fd, 'stream:' + text)) });
    require(process.argv[1]);`;
  expect((await node(['-e', pretend, QTOME, 'translate', '-On', 'system'])).stdout).toBe(expected);
  expect((await node(['-e', pretend, QTOME, 'nonsense'])).stderr.startsWith('stream:')).toBe(isTTY);
});
