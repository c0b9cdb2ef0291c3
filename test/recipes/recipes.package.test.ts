// The programs of docs/recipes.md, against agents that the tests steer.
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { API_ASN_INTEGER, get, sendTrap, set, walk } from 'qtomeapi';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { device } from '../support/agents.ts';
import { tlv } from '../support/ber.mjs';
import { recipe } from '../support/recipes.ts';
import { scripted } from '../support/scripted.ts';
import { useSnmpd } from '../support/snmpd.ts';
import {
  APP,
  describeWith,
  launch,
  linesOf,
  node,
  OUTSIDE_DATA,
  PACKAGE,
  QTOME,
  ROOT,
  run,
  scratch,
  TSX,
} from '../support/tools.ts';

const folder = scratch();
const PAGE = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').replaceAll('\r\n', '\n');

const started = (options) => device(options).host;

/** The values of one reading, in the order in which rate.mts asks for them. What is not given, the device lacks. */
function reading({ ticks, long, short, reset, speed }) {
  const value = (tag, number) =>
    number === undefined ? '8100' : tlv(tag, '00', number.toString(16).padStart(tag === '46' ? 16 : 8, '0'));
  return [value('43', ticks), value('46', long), value('41', short), value('43', reset), value('42', speed)];
}

it.each([
  [
    '10 Gbit/s',
    { long: 2n ** 60n, short: 0 },
    { long: 2n ** 60n + 12_500_000_001n, short: 3_910_065_409 },
    '10000000001 bit/s',
  ],
  ['only a Counter64', { long: 0n }, { long: 1000n }, '800 bit/s'],
  ['a Counter64 that is stuck at 0', { long: 0n, short: 10 }, { long: 0n, short: 1010 }, '800 bit/s'],
  ['only a Counter64, at 0', { long: 0n }, { long: 0n }, '0 bit/s'],
  ['an idle link', { long: 5n }, { long: 5n }, '0 bit/s'],
  ['a wrap of the Counter32', { short: 2 ** 32 - 100 }, { short: 900, speed: 1e9 }, '800 bit/s'],
  ['more than 2^31 bytes', { short: 0 }, { short: 3e9, speed: 3e9 }, '2400000000 bit/s'],
  ['a Counter32 that may wrap twice', { short: 0 }, { ticks: 4500, short: 3500, speed: 1e9 }, 'at least 800 bit/s'],
  ['a link too fast for ifSpeed', { short: 0 }, { ticks: 1100, short: 100, speed: 2 ** 32 - 1 }, 'at least 800 bit/s'],
  ['a restart', { long: 5n }, { ticks: 5, long: 9n }, expect.stringMatching(/^no rate: .*restarted/)],
  [
    'a clock that stands still',
    { long: 5n },
    { ticks: 1000, long: 9n },
    expect.stringMatching(/^no rate: .*stands still/),
  ],
  ['a Counter64 that was cleared', { long: 900n }, { long: 9n }, 'no rate: the counter was reset'],
  ['a discontinuity', { short: 900, reset: 0 }, { short: 9, reset: 1500 }, 'no rate: the counter was reset'],
])('the rate with %s', async (_, before, after, line) => {
  const readings = [reading({ ticks: 1000, ...before }), reading({ ticks: 2000, ...after })];
  const { host } = await scripted(({ answer, data, count }) => answer(data[count - 1]), readings);
  expect(linesOf((await node(recipe('rate.mts', host, '2', '0.01', '1'))).stdout)).toEqual([line]);
});

it.each([
  ['fails ifHCInOctets', (agent) => agent.fail('ifHCInOctets', 'genErr')],
  [
    'has text as its discontinuity time',
    (agent) => agent.set([{ oid: 'ifCounterDiscontinuityTime.2', type: 4, value: 'none' }]),
  ],
])('a device that %s still has a rate', async (_, spoil) => {
  const agent = device();
  spoil(agent);
  expect(await node(recipe('rate.mts', agent.host, '2', '0.05', '1'))).toEqual({
    status: 0,
    stdout: '0 bit/s\n',
    stderr: '',
  });
});

it.each([
  [['9', '0.01', '1'], /is missing/],
  [['2', '10s', '1'], /must be numbers/],
  [['2', '1', 'all'], /must be numbers/],
])('the rate for %j is an error', async (args, stderr) => {
  const result = await node(recipe('rate.mts', started(), ...args));
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(stderr) });
});

it.each([
  ['ifMtu.2', '2000', '3000', 0, /^OK - ifMtu.2 is 1500 \| value=1500\n$/],
  ['ifMtu.2', '1500', '3000', 1, /^WARNING/],
  ['ifMtu.2', '1000', '1500', 2, /^CRITICAL/],
  ['ifMtu.2', '1500', '1500', 2, /^CRITICAL/],
  ['ifMtu.2', '-1', '1500.5', 1, /^WARNING/],
  ['ifMtu.9', '1000', '1500', 3, /^UNKNOWN/],
  ['sysName.0', '1000', '1500', 3, /^UNKNOWN - .*not a number/],
])('the check of %s against %s and %s exits with %i', async (oid, warning, critical, status, stdout) => {
  const result = await node(recipe('check.mts', started(), oid, warning, critical));
  expect(result).toMatchObject({ status, stdout: expect.stringMatching(stdout) });
});

const checkOf = (value, ...args) =>
  node(recipe('check.mts', started({ values: { oid: '1.3.9.0', value } }), '1.3.9.0', ...args));

it.each([
  ['0.15', 'OK', 0.15],
  [' 4.50\0', 'WARNING', 4.5],
  ['-.5 dBm', 'OK', -0.5],
  ['+23 °C', 'CRITICAL', 23],
  ['45%', 'CRITICAL', 45],
  ['230 Volts', 'CRITICAL', 230],
])('the check reads the text %j as a number', async (text, state, value) => {
  expect((await checkOf(text, '4', '8')).stdout).toBe(`${state} - 1.3.9.0 is ${value} | value=${value}\n`);
});

it.each(['', ' ', 'N/A', '1,5', '1.2.3', '0x10', '24 C/75 F', '1.2 GB', '5G', '2 days', 'v2'])(
  'the check does not judge the text %j',
  async (text) => {
    expect(await checkOf(text, '4', '8')).toMatchObject({ status: 3, stdout: expect.stringMatching(/^UNKNOWN/) });
  },
);

it.each([
  [21, 0],
  [20, 1],
  [11, 1],
  [10, 2],
  [-3, 2],
])('where low is bad, the check of %i against 20 and 10 exits with %i', async (value, status) => {
  expect(await checkOf(value, '20', '10', 'low')).toMatchObject({ status });
});

it.each([
  [-3, 3],
  [0, 2],
])("the check of a printer's level %i exits with %i", async (value, status) => {
  const oid = 'prtMarkerSuppliesLevel.1.1';
  const result = await node(recipe('check.mts', started({ values: { oid, value } }), oid, '20', '10', 'low'));
  expect(result).toMatchObject({ status });
});

it.each([
  [[]],
  [['2000']],
  [['', '']],
  [['80%', '90%']],
  [['2000', '0:10']],
  [['20', '10']],
  [['1', '2', '3']],
  [['10', '20', 'low']],
  [['20', 'low']],
])('the check does not judge by the thresholds %j', async (limits) => {
  const result = await node(recipe('check.mts', started(), 'ifMtu.2', ...limits));
  expect(result).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/^UNKNOWN - Give WARNING and CRITICAL.*\n$/),
  });
});

it.each([
  ['a float that is NaN', (tools) => tools.answer(['44079f78047fc00000']), /not a number/],
  ['a silent device', undefined, /No response/],
])('the check does not judge %s', async (_, script, stdout) => {
  const result = await node(recipe('check.mts', (await scripted(script)).host, '1.3.9.0', '1', '2'));
  expect(result).toMatchObject({ status: 3, stdout: expect.stringMatching(stdout) });
});

it('the report keeps text as text, and has a row for a dead host', async () => {
  const live = started({ values: { oid: 'sysLocation.0', value: '=1+"a"' } });
  const dead = started({ community: 'other' });
  expect(linesOf((await node(recipe('report.mts', live, dead))).stdout)).toEqual([
    '"host","sysName.0","sysLocation.0","error"',
    `"${live}","sample","'=1+""a""",""`,
    expect.stringContaining(`"${dead}","","","No response`),
  ]);
});

it.each([
  ['public', ''],
  ['secret', 'secret'],
])('the log gets a line for a trap under %s, without that community', async (community, QTOMEAPI_COMMUNITY) => {
  const file = join(folder, `${community}.log`);
  const logger = launch(process.execPath, recipe('trap-log.mts', '127.0.0.1:0', file), { QTOMEAPI_COMMUNITY });
  onTestFinished(() => logger.stop());
  const [, host] = await logger.until(/Listening on (.*)/);
  sendTrap({ host, community: 'wrong' }, 'linkUp');
  sendTrap({ host, community, version: '2c' }, '1.3.6.1.2.1.33.2.1', { oid: '1.3.6.1.6.3.18.1.4.0', value: community });
  await vi.waitUntil(() => existsSync(file) && readFileSync(file, 'utf8').endsWith('\n'), 10_000);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({
    address: '127.0.0.1',
    trap: 'UPS-MIB::upsTrapOnBattery',
  });
  expect(readFileSync(file, 'utf8')).not.toContain(community);
});

it.each([
  ['rate.mts', ['2', '0.05', '1'], /^0 bit/],
  ['check.mts', ['ifMtu.2', '2000', '3000'], /^OK/],
  ['report.mts', [], /"sample"/],
  ['partial-table.mts', [], /^3 rows/],
])('%s takes its community from QTOMEAPI_COMMUNITY', async (name, args, stdout) => {
  const host = started({ community: 'secret' });
  const result = await node(recipe(name, host, ...args), { env: { QTOMEAPI_COMMUNITY: 'secret' } });
  expect(result).toEqual({ status: 0, stdout: expect.stringMatching(stdout), stderr: '' });
});

describe.each([
  ['1', { QTOMEAPI_VERSION: '1' }],
  ['2c', {}],
])('at a device that speaks only v%s', (version, env) => {
  it.each([
    ['rate.mts', ['2', '0.05', '1'], /^0 bit/],
    ['check.mts', ['ifMtu.2', '2000', '3000'], /^OK/],
  ])('%s works', async (name, args, stdout) => {
    const result = await node(recipe(name, started({ versions: [version] }), ...args), { env });
    expect(result).toEqual({ status: 0, stdout: expect.stringMatching(stdout), stderr: '' });
  });

  it.each([
    ['partial-table.mts', /^3 rows\n$/],
    ['supplies.mts', /^1.1: level 7\n$/],
  ])('%s needs no QTOMEAPI_VERSION', async (name, stdout) => {
    const host = started({ versions: [version], values: { oid: 'prtMarkerSuppliesLevel.1.1', value: 7 } });
    expect(await node(recipe(name, host))).toEqual({ status: 0, stdout: expect.stringMatching(stdout), stderr: '' });
  });

  it('the report keeps a row in which one value is missing or fails', async () => {
    const [lacking, failing] = [device({ versions: [version] }), device({ versions: [version] })];
    lacking.remove('sysName.0');
    failing.fail('sysName.0', 'genErr');
    expect(linesOf((await node(recipe('report.mts', lacking.host, failing.host), { env })).stdout).slice(1)).toEqual([
      `"${lacking.host}","","Machine room",""`,
      expect.stringMatching(`^"${failing.host}","","Machine room",".*genErr`),
    ]);
  });

  it('create-row.mts sets its four columns', async () => {
    const cell = (column) => `1.3.6.1.6.3.12.1.2.1.${column}.97`;
    const values = [
      { oid: cell(2), type: 6, value: '0.0' },
      ...[3, 7].map((column) => ({ oid: cell(column), value: '' })),
      { oid: cell(9), value: 0 },
    ];
    const host = started({ versions: [version], values });
    const result = await node(recipe('create-row.mts', host, 'a', '127.0.0.9'), {
      env: { ...env, QTOMEAPI_COMMUNITY: 'private' },
    });
    expect(result).toEqual({ status: 0, stdout: 'The row a is active.\n', stderr: '' });
    expect(get({ host, version }, cell(9))[0].value).toBe(4);
  });
});

it('a table that fails still gives the rows that were read', async () => {
  // The first two requests find out the version.
  const host = started({ loseRequests: [4, 5, 6, 7, 8, 9] });
  expect((await node(recipe('partial-table.mts', host))).stdout).toMatch(/incomplete: .*\n3 rows\n$/);
});

describeWith(['snmpd', 'sh', 'env'], 'SNMPv3 from cron', () => {
  const [user] = /^createUser .*/m.exec(PAGE);
  const snmpd = useSnmpd(() => `${user}\nrouser ops priv`);

  /** Runs a job of the page's crontab with nothing but the crontab's variables. */
  async function runJob(job, users) {
    const home = mkdtempSync(join(APP, 'poller-'));
    mkdirSync(join(home, 'node_modules/.bin'), { recursive: true });
    symlinkSync(TSX, join(home, 'node_modules/.bin/tsx'));
    symlinkSync(QTOME, join(home, 'node_modules/.bin/qtome'));
    copyFileSync(join(PACKAGE, 'examples/recipes/cron.mts'), join(home, 'cron.mts'));
    writeFileSync(join(home, 'users'), users, { mode: 0o600 });
    const crontab = PAGE.replaceAll('/opt/poller', home)
      .replaceAll('192.0.2.1', snmpd.host)
      .replace('/usr/local/bin', dirname(process.execPath));
    const line = crontab.match(/(?<=^0 \* \* \* \* ).*/gm)[job];
    const { status, stderr } = await run('env', ['-i', ...crontab.match(/^[A-Z_]+=.*/gm), 'sh', '-c', line]);
    return { status, stderr, log: readFileSync(join(home, 'uptime.log'), 'utf8') };
  }

  it.each([
    [0, /^\S+Z 127.0.0.1:\d+ has been up for \d+ s\n$/],
    [1, /sysUpTime.0 = Timeticks: .*\n$/],
  ])('job %i logs a line, or fails without showing a passphrase', async (job, log) => {
    expect(await runJob(job, user)).toEqual({ status: 0, stderr: '', log: expect.stringMatching(log) });
    const failed = await runJob(job, user.replace('a long', 'a mistyped'));
    expect(failed).toEqual({ status: 1, stderr: expect.stringMatching(/^.*passphrase.*\n$/), log: '' });
    expect(failed.stderr).not.toMatch(/mistyped|another/);
  });
});

describe('the supplies of a printer', () => {
  const COLUMNS = ['Class', 'Description', 'SupplyUnit', 'MaxCapacity', 'Level'];
  const supplies = (values) =>
    node(recipe('supplies.mts', started({ community: 'secret', values })), {
      env: { QTOMEAPI_COMMUNITY: 'secret' },
    });

  it('are right at every code that RFC 3805 defines', async () => {
    const rows = [
      [3, 'Black toner\0', 7, 8000, 2000, 'Black toner: level 25%'],
      [3, 'Empty', 7, 8000, 0, 'Empty: level 0%'],
      [4, 'Resttonerbehälter', 19, 100, 90, 'Resttonerbehälter: room 90%'],
      [3, 'Drum', 7, -2, -3, 'Drum: level some'],
      [3, 'Fuser', 7, -2, -2, 'Fuser: level unknown'],
      [3, 'Oil', 7, -1, -1, 'Oil: level no limit'],
      [3, 'Staples', 18, -2, 400, 'Staples: level 400 items'],
      [3, 'Ink', 19, 0, 0, 'Ink: level 0 percent'],
      [3, 'Overfull', 8, 10, 20, 'Overfull: level 20 sheets'],
      [3, 'a\x1b[2J', 7, 100, undefined, '61 1B 5B 32 4A: level unknown'],
      [3, Buffer.from('Déchets', 'latin1'), 2, -2, 40, 'Déchets: level 40'],
      [undefined, undefined, undefined, undefined, 7, '1.12: level 7'],
    ];
    const values = rows.flatMap((row, i) =>
      COLUMNS.map((name, at) => ({ oid: `prtMarkerSupplies${name}.1.${i + 1}`, value: row[at] })),
    );
    const { stdout } = await supplies(values.filter(({ value }) => value !== undefined));
    expect(linesOf(stdout)).toEqual(rows.map((row) => row.at(-1)));
  });

  it('take a waste bin for one by its type, if its class is not given', async () => {
    const rows = [
      ...[4, 8, 14, 24, 26].map((type) => [type, undefined, 'room']),
      [4, 1, 'room'],
      [4, 3, 'level'],
      [3, undefined, 'level'],
    ];
    const values = rows.flatMap(([Type, Class], i) =>
      Object.entries({ Type, Class, Level: 7 }).map(([name, value]) => ({
        oid: `prtMarkerSupplies${name}.1.${i}`,
        value,
      })),
    );
    const { stdout } = await supplies(values.filter(({ value }) => value !== undefined));
    expect(linesOf(stdout)).toEqual(rows.map(([, , word], i) => `1.${i}: ${word} 7`));
  });

  it('are an error on another kind of device', async () => {
    expect(await supplies([])).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('lists no supplies') });
  });
});

describeWith(['snmpd'], 'creating a row', () => {
  const ENTRY = '1.3.6.1.6.3.12.1.2.1';
  const snmpd = useSnmpd();
  const create = (name, address, QTOMEAPI_COMMUNITY = 'private') =>
    node(recipe('create-row.mts', snmpd.host, name, address), { env: { QTOMEAPI_COMMUNITY } });
  const column = (number) =>
    [...walk({ host: snmpd.host }, `${ENTRY}.${number}`)].map(({ oid, value }) => [oid, value]);
  const destroy = (index) =>
    set({ host: snmpd.host, community: 'private' }, [{ oid: `${ENTRY}.9.${index}`, type: API_ASN_INTEGER, value: 6 }]);

  it('makes it active, leaves one that exists alone, and is undone by destroy', async () => {
    const index = '110.111.99';
    expect(await create('noc', '127.0.0.9')).toEqual({ status: 0, stdout: 'The row noc is active.\n', stderr: '' });
    expect(await create('noc', '127.0.0.8')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('inconsistentValue'),
    });
    expect(column(9)).toEqual([[`${ENTRY}.9.${index}`, 1]]);
    expect(column(3)).toEqual([[`${ENTRY}.3.${index}`, Buffer.from([127, 0, 0, 9, 0, 162])]]);
    destroy(index);
    expect(column(9)).toEqual([]);
  });

  it('takes a name of 32 characters', async () => {
    expect(await create('a'.repeat(32), '127.0.0.9')).toMatchObject({ status: 0 });
    destroy(Array(32).fill(97).join('.'));
  });

  it.each([
    ['no name', ['', '127.0.0.9'], /Error: Give a host/],
    ['an address that is none', ['a', '127.0.0.256'], /Error: Give a host/],
    ['a name that is too long', ['a'.repeat(33), '127.0.0.9'], /Error: Give a host/],
    ['a name beyond ASCII', ['nöc', '127.0.0.9'], /Error: Give a host/],
    ['a community that may only read', ['a', '127.0.0.9', 'public'], /noAccess/],
  ])('makes nothing with %s', async (_, args, stderr) => {
    expect(await create(...args)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(stderr) });
    expect(column(9)).toEqual([]);
  });
});

describe('the system ASP', () => {
  const values = Object.entries({ Descr: 'System ASP', AllocationUnits: 4096, Size: 1e9, Used: 25e7 }).flatMap(
    ([name, value]) => [
      { oid: `hrStorage${name}.1`, value: name === 'Descr' ? 'RAM' : 1 },
      { oid: `hrStorage${name}.2`, value },
    ],
  );
  const expected = { status: 0, stdout: 'System ASP: 25.0% of 4096 GB used\n', stderr: '' };

  it('is read in SNMPv1', async () => {
    expect(await node(recipe('asp.mts', started({ values, versions: ['1'] })))).toEqual(expected);
  });

  it('is read in SNMPv3', async () => {
    const QTOMEAPI_USERS = join(folder, 'users');
    writeFileSync(QTOMEAPI_USERS, 'createUser ops *HMACSHA passphrase *CFBAES');
    const users = [{ name: 'ops', authProtocol: 'SHA', authPassword: 'passphrase', privProtocol: 'AES' }];
    const host = started({ values, users, versions: ['3'] });
    expect(await node(recipe('asp.mts', host, 'ops'), { env: { QTOMEAPI_USERS } })).toEqual(expected);
  });

  it('is an error on another kind of device', async () => {
    expect(await node(recipe('asp.mts', started()))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('lists no system ASP'),
    });
  });
});

describeWith(['data'], 'the recording of an IBM i', () => {
  it('gives the line that the manual shows', async () => {
    const host = started({ snmprec: join(OUTSIDE_DATA, 'recordings/ibm-i.snmprec'), versions: ['1'] });
    const [line] = /^System ASP.*/m.exec(readFileSync(join(ROOT, 'docs/ibm-i.md'), 'utf8'));
    expect(await node(recipe('asp.mts', host))).toEqual({ status: 0, stdout: `${line}\n`, stderr: '' });
  });
});
