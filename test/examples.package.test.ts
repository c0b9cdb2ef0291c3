// Every example runs, and says what the docs say that it does.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { expect, it, onTestFinished } from 'vitest';
import { compile } from './support/cc.ts';
import { timed } from './support/forms.ts';
import { useSnmpd } from './support/snmpd.ts';
import {
  APP,
  describeWith,
  failure,
  freePort,
  launch,
  node,
  PACKAGE,
  ROOT,
  run,
  scratch,
  TSX,
} from './support/tools.ts';

const folder = scratch();
const PORTING = readFileSync(join(ROOT, 'docs/porting.md'), 'utf8');
const examples = join(PACKAGE, 'examples');

async function example(name, args = [], env = {}) {
  const { status, stdout, stderr } = await node([TSX, join(examples, name), ...args], { env });
  expect(status).toEqual(0);
  expect(stderr).toEqual('');
  return stdout;
}

it.each([
  ['get.ts', /^qtomeapi sample agent\n$/],
  ['tour.ts', /sample agent.*"eth1".*"Rack 12".*rc 1: .*rc -18: .*looks like EBCDIC.*rc 0: /s],
  ['promises.ts', /^(127.0.0.1:\d+: sample\n){2}$/],
  ['script.ts', /9007199254740993.*ifAdminStatus.12 = INTEGER: down\(2\).*192.168.1.114 is at 0:5:3b:b3:4c:4a/s],
  // It loads mibs/KETTLE-MIB.txt.
  ['mibs.ts', /^KETTLE-MIB::kettleModel.0 = STRING: K-1\nKETTLE-MIB::kettleTarget.0 = INTEGER: 90 degrees\n$/],
  ['traps.ts', /^1.3.6.1.4.1.32473.10.0.1 from 127.0.0.1\n.*INTEGER: 100/s],
  ['v3.ts', /^qtomeapi sample agent\n(1.3.6.1.2.1.1.\d.0 .*\n){3}$/],
  ['winsnmp.ts', /sample agent.*1.3.6.1.2.1.1.7.0 = 72\n$/s],
])('%s', async (name, expected) => {
  expect(await example(name)).toMatch(expected);
});

it('port/poller.ts passes its own tests', async () => {
  expect(await example('port/poller.test.ts')).toMatch(/pass 3\n. fail 0/);
});

it.each([
  ['a time-out', async (poll) => expect((await failure(() => poll(0.3))).rc).toBe(q.API_RC_TIMEOUT)],
  ['noSuchName', async (poll) => expect((await failure(poll)).error_status).toBe(2)],
  ['genErr', async (poll) => expect((await failure(poll)).error_status).toBe(5)],
  ['tooBig', async (poll) => expect((await failure(poll)).error_status).toBe(1)],
  ['a slow device', async (poll) => expect((await timed(poll)).ms).toBeGreaterThan(490)],
  ["a counter's wrap", (poll) => expect(poll()[0]).toMatchObject({ type: q.API_ASN_Counter, value: 5 })],
  ['a reboot', (poll) => expect(poll()[1].value).toBeLessThan(900_000)],
])("the porting page's line for %s gives that", async (fault, check) => {
  const [PAGES, snmprec] = ['1.3.6.1.2.1.43.10.2.1.4.1.1', join(folder, 'printer.snmprec')];
  writeFileSync(snmprec, `1.3.6.1.2.1.1.3.0|67|900000\n${PAGES}|65|4294967290`);
  const agent = startAgent({ snmprec });
  onTestFinished(agent.close);
  const [, line] = new RegExp(`^\\| ${fault}.* \\| \`(.*)\` \\|$`, 'm').exec(PORTING);
  new Function('agent', 'PAGES', line)(agent, PAGES);
  await check((timeout = 5) => q.get({ host: agent.host, timeout }, [PAGES, 'sysUpTime.0']));
});

describeWith(['sh', 'cc'], 'the ported program', () => {
  it('prints what the C program prints', async () => {
    const agent = startAgent();
    onTestFinished(agent.close);
    await compile('cc -std=c89', 'examples/port/interfaces.c', join(folder, 'interfaces'));
    const { stdout } = await run(join(folder, 'interfaces'), [agent.host]);
    expect(stdout).toBe('lo: 65536\neth0: 1500\neth1: 1500\nrc 0\n');
    expect(await example('port/interfaces.ts', [agent.host])).toBe(stdout);
  });

  it('runs twice under port/with-agent.sh, which leaves no agent behind', async () => {
    const script = join(examples, 'port/with-agent.sh');
    const [program, recording] = [join(folder, 'old'), join(folder, 'device.snmprec')];
    const withAgent = (...command) => run('sh', [script, recording, ...command], { cwd: APP });
    await compile('cc -std=c89', 'examples/port/interfaces.c', program);
    for (const name of ['first', 'second']) {
      const rows = [`2.1|4|${name}`, '2.2|4:error|status=genError', '2.3|4|unseen', '4.1|2|1500'];
      writeFileSync(recording, rows.map((row) => `1.3.6.1.2.1.2.2.1.${row}\n`).join(''));
      // An agent that survived would hold standard error open, and the run would not end.
      expect(await withAgent(program, '127.0.0.1')).toEqual({ status: 0, stdout: `${name}: 1500\nrc 0\n`, stderr: '' });
    }
    const { status, stdout } = await withAgent('sh', '-c', 'echo $QTOMEAPI_PORT; exit 7');
    expect(status).toBe(7);
    startAgent({ listen: `127.0.0.1:${stdout.trim()}` }).close();
    writeFileSync(recording, 'no rows');
    expect(await withAgent('echo', 'ran')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('line 1'),
    });
  });
});

describeWith(['sh', 'cc'], 'port/alarm.c', () => {
  it('sends its text as it is, and fails if the trap cannot be sent', async () => {
    const queue = q.openTrapQueue({ listen: '127.0.0.1:0', communities: ['secret'] });
    onTestFinished(queue.close);
    const program = join(folder, 'alarm');
    const alarm = (host, text, cwd = APP) => run(program, [host, text], { cwd, env: { QTOMEAPI_COMMUNITY: 'secret' } });
    await compile('cc', 'examples/port/alarm.c', program);
    expect(await alarm(queue.host, '-h; "$low"')).toEqual({ status: 0, stdout: '', stderr: '' });
    const { trapOid, varbinds } = queue.receive(10);
    expect([trapOid, q.varbindText(varbinds[2])]).toEqual(['1.3.6.1.4.1.32473.0.1', '-h; "$low"']);
    expect(await alarm('127.0.0.1:99999', 'low')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^qtome/) });
    expect(await alarm(queue.host, 'low', folder)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^qtome/),
    });
  });
});

describeWith(['snmpd', 'snmptrap', 'snmpinform'], 'against Net-SNMP', () => {
  const USER = 'createUser ops SHA-256 "auth secret" AES "priv secret"';
  const snmpd = useSnmpd(() => `${USER}\nrouser ops priv`);

  it('v3.ts', async () => {
    writeFileSync(join(folder, 'users'), USER);
    expect(await example('v3.ts', [snmpd.host, 'ops'], { QTOMEAPI_USERS: join(folder, 'users') })).toMatch(
      /^Test snmpd\n(1.3.6.1.2.1.1.\d.0 .*\n){3}$/,
    );
  });

  it.each([
    [['get', '1.3.6.1.2.1.1.1.0'], /^1.3.6.1.2.1.1.1.0 = "Test snmpd"\n$/],
    [['walk', '1.3.6.1.2.1.1.9.1.2'], /^(1.3.6.1.2.1.1.9.1.2.\d+ = 1.3[\d.]+\n){2,}$/],
    [['getbulk', '1.3.6.1.2.1.1'], /^(1.3.6.1.2.1.1.\d.0 = .*\n){3}$/],
    [['set', '1.3.6.1.2.1.1.6.0', 'Lab'], /^1.3.6.1.2.1.1.6.0 = "Lab"\n$/],
  ])('winsnmp.ts %j', async (args, expected) => {
    expect(await example('winsnmp.ts', [snmpd.host, 'private', ...args])).toMatch(expected);
  });

  it('winsnmp.ts trap', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    const listener = launch(process.execPath, [TSX, join(examples, 'winsnmp.ts'), '127.0.0.1', 'public', 'trap', '3'], {
      QTOMEAPI_TRAP_ADDRESS: host,
    });
    onTestFinished(() => listener.stop());
    await listener.until(/Waiting/);
    await run('snmptrap', ['-v1', '-cpublic', host, '1.3.9', '127.0.0.1', '6', '1', '11']);
    await run('snmptrap', ['-v2c', '-cpublic', host, '22', '1.3.9.0.2']);
    expect((await run('snmpinform', ['-v2c', '-cpublic', '-r0', '-t9', host, '33', '1.3.9.0.3'])).status).toBe(0);
    expect((await listener.closed)[0]).toBe(0);
    expect(listener.stdout).toMatch(/= 11\n.*= 1.3.9.0.1\n.*4.3.0 = 1.3.9\n.*= 22\n.*= 33\n.*= 1.3.9.0.3\n$/s);
  });
});

it('no example is left out of these tests', () => {
  const tests = [
    'examples.package.test.ts',
    'course.package.test.ts',
    'exercises.package.test.ts',
    ...readdirSync(join(ROOT, 'test/recipes')).map((name) => `recipes/${name}`),
    'agent/net-snmp.package.test.ts',
    'native-compat/ile.package.test.ts',
    'native-compat/projects.package.test.ts',
  ]
    .map((name) => readFileSync(join(ROOT, 'test', name), 'utf8'))
    .join();
  const files = readdirSync(join(ROOT, 'examples'), { recursive: true }).filter((name) => name.includes('.'));
  expect(files.filter((name) => !tests.includes(name.replace(/^course\/|^recipes\/|^port\/(?=CMake)/, '')))).toEqual(
    [],
  );
});
