import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toEbcdic } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { echoing, scripted } from '../support/scripted.ts';
import { useSnmpd } from '../support/snmpd.ts';
import { describeWith, launch, linesOf, QTOME, qtome, run, scratch, udpSocket } from '../support/tools.ts';

const folder = scratch();
const agent = startAgent();
afterAll(agent.close);
const { host } = agent;
const output = async (...args) => {
  const { status, stdout, stderr } = await qtome(args);
  expect(status).toEqual(0);
  expect(stderr).toEqual('');
  return stdout;
};
const endless = () =>
  scripted(({ answer, oid, count }) =>
    setTimeout(answer, 20, ['020101'], { names: [oid(count < 60 ? `1.3.9.${count}` : '1.4')] }),
  );
const endlessTable = () =>
  scripted(({ answer, oid, count }) =>
    setTimeout(answer, 20, ['020101'], { names: [oid(count < 500 ? `1.3.9.1.1.${count}` : '1.4')] }),
  );

describe('reading and writing', () => {
  it.each([
    [[], 'IF-MIB::ifType.1 = INTEGER: softwareLoopback(24)'],
    [['-On'], '.1.3.6.1.2.1.2.2.1.3.1 = INTEGER: softwareLoopback(24)'],
    [['-Oq'], 'IF-MIB::ifType.1 softwareLoopback'],
    [['-Ove'], 'INTEGER: 24'],
    [['-Oqv', '-O', 'e'], '24'],
  ])('get %j', async (options, line) => {
    expect(await output('get', '-v2c', '-cpublic', ...options, `udp:${host}`, 'ifType.1')).toBe(`${line}\n`);
  });

  it('prints the neighbour line of the manual, and takes its name back', async () => {
    const name = 'IP-MIB::ipNetToPhysicalPhysAddress.12.ipv4."192.168.1.114"';
    expect(await output('getnext', host, 'ipNetToPhysicalPhysAddress.12')).toBe(`${name} = STRING: 0:5:3b:b3:4c:4a\n`);
    expect(await output('get', '-Oqv', host, name)).toBe('0:5:3b:b3:4c:4a\n');
  });

  it('sets by label and by the type of the MIB, with the community from the environment', async () => {
    const { stdout } = await qtome(['set', '-Oqv', host, 'ifAdminStatus.1', 'i', 'down', 'sysName.0', '=', '-5'], {
      env: { QTOMEAPI_COMMUNITY: 'private' },
    });
    expect(stdout).toBe('down\n-5\n');
  });

  it('converts the community and the values with --ccsid', async () => {
    const ebcdic = startAgent({ writeCommunity: toEbcdic('write') });
    expect(await output('set', '--ccsid', '37', '-cwrite', '-Ov', ebcdic.host, 'sysName.0', 's', 'AS400')).toBe(
      'STRING: AS400\n',
    );
    expect(await output('get', '-Ovx', ebcdic.host, 'sysName.0')).toBe('Hex-STRING: C1 E2 F4 F0 F0 \n');
    const both = ['--ccsid', '37', '--encoding', 'utf8', '-cwrite', '-Oqv', ebcdic.host, 'sysName.0'];
    expect(await output('set', ...both, 's', 'Zürich')).toEqual('Zürich\n');
    expect(await output('get', '-Oqv', ebcdic.host, 'sysName.0')).toEqual('Zürich\n');
    const japanese = await output('set', '--ccsid', '939', '-cwrite', '-Oqv', ebcdic.host, 'sysName.0', 's', '日本');
    expect(japanese).toEqual('日本\n');
    expect(await output('get', '-Ovx', ebcdic.host, 'sysName.0')).toEqual('Hex-STRING: 0E 45 62 45 66 0F \n');
    ebcdic.close();
  });

  it('keeps text from a device text: in a terminal, in JSON and in CSV', async () => {
    const texts = ['=cmd|"x",y', ' +1', '-5', '@a;=b', '\x1b[2J\n\x9b\u202e'];
    const rows = texts.map((text, i) => `1.3.6.1.2.1.2.2.1.2.${i + 1}|4x|${Buffer.from(text).toString('hex')}`);
    writeFileSync(join(folder, 'nasty'), [...rows, '1.3.6.1.2.1.2.2.1.6.1|4x|ff00'].join('\n'));
    const nasty = startAgent({ snmprec: join(folder, 'nasty') });
    const [csv, json, ...others] = await Promise.all(
      [['table', '--csv'], ['walk', '--json'], ['walk'], ['table'], ['table', '--json']].map((args) =>
        output(...args, nasty.host, 'ifTable'),
      ),
    );
    const { stderr: trace } = await qtome(['walk', '--trace', nasty.host, 'ifTable']);
    nasty.close();
    expect(linesOf(csv)).toEqual([
      'index,ifIndex,ifDescr,ifPhysAddress',
      `1,1,"'=cmd|""x"",y",ff:0`,
      "2,2,' +1,",
      '3,3,-5,',
      `4,4,"'@a;'=b",`,
      '5,5,\\x1b[2J\\n\\x9b\\u202e,',
    ]);
    expect(JSON.parse(json).map(({ value, hex }) => value ?? hex)).toEqual([...texts, 'ff00']);
    expect([csv, json, trace, ...others].join('').replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it('gives a Counter64 exactly in JSON, and closes the array after a fault', async () => {
    expect(JSON.parse(await output('get', '-v2c', '--json', host, 'ifHCInOctets.2'))).toMatchObject([
      { type: 'Counter64', value: '9007199254740993' },
    ]);
    const stuck = await scripted(({ answer, oid }) => answer(['020101'], { names: [oid('1.3.9.1')] }));
    const { status, stdout } = await qtome(['walk', '--json', stuck.host, '1.3.9']);
    expect(status).toEqual(1);
    expect(JSON.parse(stdout).length).toEqual(1);
  });

  it('makes -r more attempts', async () => {
    const silent = await scripted();
    const { stderr } = await qtome(['get', '-t', '0.25', '-r', '2', silent.host, 'sysName.0']);
    expect(stderr).toContain('within 0.75 s');
    expect((await silent.requests()).length).toEqual(3);
  });

  describeWith(['bash'], 'in a pipeline', () => {
    it('is quiet on a closed pipe', async () => {
      const script = 'set -o pipefail; "$0" "$1" walk -v1 "$2" 1.3.9 | head -1';
      expect(await run('bash', ['-c', script, process.execPath, QTOME, (await endless()).host])).toEqual({
        status: 0,
        stdout: 'SNMPv2-SMI::org.9.1 = INTEGER: 1\n',
        stderr: '',
      });
    });
  });
});

describeWith(['script'], 'on a terminal', () => {
  it('a long walk that is redirected shows a running count, and one that is not shows none', async () => {
    const onTerminal = async (redirect) =>
      (
        await run('script', [
          '-qec',
          `"${process.execPath}" "${QTOME}" walk -v1 ${(await endless()).host} 1.3.9 ${redirect}`,
          '/dev/null',
        ])
      ).stdout;
    expect(await onTerminal('> /dev/null')).toMatch(/^(\r\d+ values)+\r59 values\r\n$/);
    expect(await onTerminal('')).not.toContain('values');
  });

  it('so does a table', async () => {
    const line = `"${process.execPath}" "${QTOME}" table --deadline 1.5 ${(await endlessTable()).host} 1.3.9`;
    expect((await run('script', ['-qec', line, '/dev/null'])).stdout).toMatch(/^(\r\d+ values)+\r\n/);
  });
});

it.each([
  [1, ['get', '-t.1', '-chunter22', host, 'sysName.0'], /^qtome: API_RC_TIMEOUT \(-18\): No response/],
  [1, ['get', host, 'sysNme.0'], /API_RC_INVALID_OID.*did you mean sysName/],
  [1, ['get', '-uops', '-Ahunter', host, 'sysName.0'], /too short/],
  [2, ['get', host, 'sysName.1'], /^qtome: API_SNMP_ERROR_noSuchName/],
  [64, [], /No command/],
  [64, ['-chunter22', 'get'], /must come before/],
  [64, ['get', host], /Usage: qtome get .* HOST OID/],
  [64, ['get', '-v4', host, 'sysName.0'], /-v takes/],
  [64, ['get', '-v3', host, 'sysName.0'], /-v3 needs a user/],
  [64, ['get', '--comunity=hunter22', host, 'sysName.0'], /Unknown option "--comunity"/],
  [64, ['get', host, 'sysName.0', '-c'], /-c needs a value/],
  [64, ['get', '-Oz', host, 'sysName.0'], /-O has no letter/],
  [64, ['get', '-tsoon', host, 'sysName.0'], /needs a number/],
  [64, ['get', '-uops', host, 'sysName.0'], /no passphrase/],
  [64, ['get', '--ccsid=37', '-chunter€', host, 'sysName.0'], /CCSID lacks/],
  [64, ['set', host, 'sysName.0', 'x', 'hunter22'], /hex bytes/],
  [64, ['rc', '77'], /not a return code/],
  [64, ['decode', 'xyz'], /not hex/],
])('exits with %i for %j, says why on stderr, and shows no secret', async (status, args, why) => {
  const result = await qtome(args);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(why) });
  expect(result.stderr).not.toMatch(/hunter|€/);
});

describe('explaining', () => {
  const MESSAGE = '302602010004067075626c6963a019020101020100020100300e300c06082b060102010101000500';

  it('translate goes arc by arc, through the index', async () => {
    expect(await output('translate', '1.3.6.1.2.1.4.35.1.4.12.1.4.192.168.1.114')).toMatch(
      /35 +ipNetToPhysicalTable: a table.*4 +the length of .*192.168.1.114 +index ipNetToPhysicalNetAddress/s,
    );
    expect(await output('translate', '-On', 'sysName.0', 'iso')).toBe('.1.3.6.1.2.1.1.5.0\n.1\n');
  });

  it('decode annotates a message, and shows how far a cut one goes', async () => {
    expect(await output('decode', '--reveal', MESSAGE)).toMatch(
      /community: "public".*Get PDU.*SNMPv2-MIB::sysDescr.0/s,
    );
    expect((await qtome(['decode'], { input: `\ufeff${MESSAGE.replace(/../g, '$&:')}\r\n` })).stdout).toMatch(
      /community: 6 bytes, hidden/,
    );
    expect(await qtome(['decode', MESSAGE.replace('0608', '0640')])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('request-id: 1'),
      stderr: expect.stringContaining('API_RC_DECODE_ERROR'),
    });
  });

  it('rc takes numbers and names', async () => {
    expect(await output('rc', '-18', 'invalid_oid')).toMatch(/^ -18 API_RC_TIMEOUT: .*\n-112 API_RC_INVALID_OID: /);
  });

  it('every command has help with an example', async () => {
    const names = [...(await output('--help')).matchAll(/^ {2}(\w+) {2}/gm)].map(([, name]) => name);
    expect(names).toHaveLength(15);
    for (const name of names)
      expect(await output(name, '--help')).toMatch(
        new RegExp(`^Usage: qtome ${name} .*Examples:\\n.*qtome ${name}`, 's'),
      );
  });
});

describeWith(['snmpd', 'snmpset'], 'beside Net-SNMP', () => {
  const snmpd = useSnmpd(() => 'createUser ops SHA "auth secret" AES "priv secret"\nrouser ops auth');

  it('sends for each type letter what snmpset sends', async () => {
    const peer = await echoing();
    const values = [
      ['i', '-7'],
      ['u', '7'],
      ['t', '7'],
      ['a', '10.0.0.1'],
      ['o', '.1.3.6'],
      ['s', 'a b'],
      ['x', '00 1A ff'],
      ['d', '0 26 255'],
      ['b', '0,3,9'],
      ['F', '13.7'],
      ['D', '-0.5'],
      ['I', '-129'],
      ['U', '18446744073709551615'],
    ];
    const args = ['-v2c', '-cx', '-r0', peer.host, ...values.flatMap((pair) => ['1.3.9.1', ...pair])];
    await run('snmpset', args);
    await output('set', ...args);
    const [theirs, ours] = await peer.requests();
    expect(ours.values).toEqual(theirs.values);
  });

  it('takes a v3 user from options, the environment or the file, and traces it without secrets', async () => {
    writeFileSync(join(folder, 'users'), 'createUser ops SHA "auth secret" AES "priv secret"');
    const env = { QTOMEAPI_AUTH_PASSWORD: 'auth secret', QTOMEAPI_PRIV_PASSWORD: 'priv secret' };
    for (const [options, settings, flags] of [
      [
        ['-v3', '-l', 'authPriv', '-a', 'SHA', '-A', 'auth secret', '-x', 'AES', '-X', 'priv secret', '-n', ''],
        {},
        'auth, priv',
      ],
      [['-aSHA', '-xAES'], { env }, 'auth, priv'],
      [['--users', join(folder, 'users'), '-lauthNoPriv'], {}, 'auth, reportable'],
    ]) {
      const { stdout, stderr } = await qtome(
        ['get', '-uops', '-Oqv', '--trace', ...options, snmpd.host, 'sysDescr.0'],
        settings,
      );
      expect(stdout).toBe('Test snmpd\n');
      expect(stderr).toMatch(new RegExp(`Report PDU.*flags: ${flags}.*OctetString "Test snmpd"`, 's'));
      expect(stderr).not.toContain('secret');
    }
  });
});

it('a walk outlives a datagram that is lost while its reader pauses', async () => {
  // One page fills the pipe, so the request for the second is under way while the command waits to write.
  const agent = await scripted(({ answer, count, oid, tlv, request }) => {
    if (count === 1) answer([tlv('04', '01'.repeat(60_000))], { names: [oid('1.3.9.1')] });
    else if (count > 2) answer(['8200'], { names: request.names });
  });
  const line = 'set -o pipefail; "$0" "$1" walk -v2c -t1 "$2" 1.3.9 | (sleep 2.5; wc -l)';
  expect(await run('bash', ['-c', line, process.execPath, QTOME, agent.host])).toEqual({
    status: 0,
    stdout: '3750\n',
    stderr: '',
  });
});

it('a v1 trap with a Counter64 is refused, and nothing is sent', async () => {
  const received = [];
  const socket = await udpSocket((bytes) => received.push(bytes));
  const host = `127.0.0.1:${socket.address().port}`;
  const { status, stderr } = await qtome(['trap', '-v1', host, '', '', '6', '1', '', '1.3.9.0', 'C', '5']);
  socket.close();
  expect(status).toEqual(1);
  expect(stderr).toContain('SNMPv1 has no Counter64');
  expect(received).toEqual([]);
});

it("snmptable's layout warns of the columns that the MIB lacks", async () => {
  writeFileSync(join(folder, 'wide'), '1.3.6.1.2.1.2.2.1.1.1|2|1\n1.3.6.1.2.1.2.2.1.99.1|2|7');
  const wide = startAgent({ snmprec: join(folder, 'wide') });
  const { status, stderr } = await qtome(['table', '-Cf', ',', wide.host, 'ifTable']);
  wide.close();
  expect(status).toEqual(0);
  expect(stderr).toMatch(/more columns than the MIB.*: 99;/);
});

it('a get prints the other values when one fails, unless -Cf is given', async () => {
  const get = (...options) => qtome(['get', '-v1', '-Oqv', ...options, host, 'ifMtu.2', 'ifHCInOctets.1', 'ifDescr.1']);
  const stderr = expect.stringMatching(
    /^qtome: API_SNMP_ERROR_noSuchName .*varbind 2.*SNMPv1 cannot carry a Counter64[^\n]*\n$/,
  );
  expect(await get()).toEqual({ status: 2, stdout: '1500\nlo\n', stderr });
  expect(await get('--max-oids', '1')).toEqual({ status: 2, stdout: '1500\nlo\n', stderr });
  expect(await get('-Cf')).toEqual({ status: 2, stdout: '', stderr });
  expect((await qtome(['walk', '-v1', host, 'ifHCInOctets'])).stderr).toContain('SNMPv1 cannot carry');
});

describe.each(['walk', 'table'])('%s --json keeps what it has read', (command) => {
  it.each(['SIGINT', 'SIGTERM'])('on %s', async (signal) => {
    const peer = await endlessTable();
    const running = launch(process.execPath, [QTOME, command, '--json', peer.host, '1.3.9']);
    await vi.waitFor(async () => expect((await peer.requests()).length).toBeGreaterThan(5), 20_000);
    running.child.kill(signal);
    expect((await running.closed)[1]).toEqual(signal);
    expect(JSON.parse(running.stdout).length).toBeGreaterThan(0);
  });

  it('at its deadline', async () => {
    const { status, stdout, stderr } = await qtome([
      command,
      '--json',
      '--deadline',
      '1',
      (await endlessTable()).host,
      '1.3.9',
    ]);
    expect(status).toEqual(1);
    expect(JSON.parse(stdout).length).toBeGreaterThan(0);
    expect(stderr).toMatch(/-18.*deadline of 1 s/);
  });
});

describe('--hosts', () => {
  it.each(['utf8', 'utf16le'])(
    'asks all in a file in %s, and a bad or dead host costs only its line',
    async (encoding) => {
      const [dead, slow] = [await scripted(), await scripted(({ send, response }) => send(response(['020107']), 300))];
      const text = `\ufeff# devices\r\n${slow.host}\r\n\r\n${dead.host} # old\r\n1.2.3\r\n${host} hunter22\r\n  "${host}",,\r\n`;
      writeFileSync(join(folder, 'hosts'), Buffer.from(text, encoding));
      const { status, stdout, stderr } = await qtome([
        'get',
        '-t2',
        '-Oqv',
        '--hosts',
        join(folder, 'hosts'),
        'ifMtu.2',
      ]);
      expect(status).toEqual(1);
      expect(stdout).toEqual(`${slow.host} 7\n${host} 1500\n`);
      expect(linesOf(stderr).map((line) => line.split(' (')[0])).toEqual([
        `${dead.host} API_RC_TIMEOUT`,
        '1.2.3 API_RC_INVALID_IP_ADDRESS',
        `${host} API_RC_INVALID_IP_ADDRESS`,
      ]);
      expect(stderr).not.toContain('hunter');
    },
  );

  it('gives each value and each failure as an element of JSON', async () => {
    const get = (input) => qtome(['get', '--json', '--hosts', '-', 'ifMtu.2', 'ifMtu.9'], { input });
    const { status, stdout } = await get(`::\n${host}`);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      [
        { host: '::', rc: -103 },
        { host, value: 1500 },
        { host, oid: '1.3.6.1.2.1.2.2.1.4.9', error_status: 2 },
      ],
    ]);
    expect((await get(host)).status).toEqual(2);
    expect((await get('# none')).status).toEqual(64);
  });
});

it('--clientaddr is the source of requests and of traps', async () => {
  const peer = await scripted(({ answer }) => answer(['020107']));
  await output('get', '--clientaddr=127.0.0.5', peer.host, 'sysName.0');
  await output('trap', '-v2c', '--clientaddr', '127.0.0.6', peer.host, '1', 'linkUp');
  await vi.waitFor(async () =>
    expect([...new Set((await peer.requests()).map(({ from }) => from))]).toEqual(['127.0.0.5', '127.0.0.6']),
  );
});
