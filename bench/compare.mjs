// `npm run bench [-- PATTERN]`: us beside the peers, in interleaved rounds, by medians.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { helpers, here, median, runInTurns, startHelper } from './harness.mjs';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 9);
const IF_TABLE = '1.3.6.1.2.1.2.2';
/** Net-SNMP's tools need IF-MIB as a file, which Debian does not ship. */
const MIB_FOLDER = process.env.BENCH_MIBS ?? here('../../shared/data/mibs/standard');
const CALLS = 20_000;
const STARTS = 5;
const OID = '1.3.6.1.2.1.1.1.0';
const CLI = here('../dist/cli.cjs');
const pattern = new RegExp(process.argv[2] ?? '');
const folder = mkdtempSync(join(tmpdir(), 'qtomeapi-bench-'));
const env = { ...process.env, MIBS: '', SNMP_PERSISTENT_DIR: folder, PATH: `${process.env.PATH}:/usr/sbin` };
// These can add tens of milliseconds to every start of Node, which would flatter the ratios.
delete env.NODE_OPTIONS;
delete env.NODE_EXTRA_CA_CERTS;
const has = (program) => spawnSync('sh', ['-c', `command -v ${program}`], { env }).status === 0;
const output = (program, ...args) =>
  execFileSync(program, args.map(String), { env, encoding: 'utf8', maxBuffer: 1 << 26 });
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

/** Confines this process, and so its children and the helpers, to one core or to two. */
function pin(cores) {
  const list = `${Math.max(0, cpus().length - cores)}-${cpus().length - 1}`;
  const pids = [process.pid, ...helpers].map(String);
  return has('taskset') && pids.every((pid) => spawnSync('taskset', ['-apc', list, pid]).status === 0);
}

const [port] = await startHelper('responder.mjs', 1, 0, 5000);
const [largePort] = await startHelper('responder.mjs', 1, 0, 25_000);
const [smallPort] = await startHelper('responder.mjs', 1, 0, 8);
const [slowPort] = await startHelper('relay.mjs', ...(await startHelper('device.mjs', folder)), 20);
const [serialPort] = await startHelper('serial.mjs', port, 10);
const [nearPort] = await startHelper('relay.mjs', port, 6);
const [farTablePort] = await startHelper('relay.mjs', ...(await startHelper('responder.mjs', 1, 0, 250)), 20);
const host = `127.0.0.1:${port}`;
const hostsFile = join(folder, 'hosts');
// In the order of their ports, the dead hosts are scattered among the others.
const manyPorts = (await startHelper('responder.mjs', 900, 100, 1)).sort((a, b) => a - b);
writeFileSync(hostsFile, manyPorts.map((each) => `127.0.0.1:${each}\n`).join(''));

async function startSnmpd() {
  const probe = createSocket('udp4').bind(0, '127.0.0.1');
  await once(probe, 'listening');
  const free = probe.address().port;
  probe.close();
  const config = `agentaddress udp:127.0.0.1:${free}\nsysDescr bench\ncreateUser bench SHA "auth secret" AES "priv secret"\nrouser bench priv\n`;
  writeFileSync(join(folder, 'bench.conf'), config);
  const daemon = spawn('snmpd', ['-f', '-Lf', '/dev/null', '-C', '-I', '-smux', '-c', join(folder, 'bench.conf')], {
    env,
    stdio: 'ignore',
  });
  daemon.unref();
  helpers.push(daemon.pid);
  process.prependListener('exit', () => daemon.kill('SIGKILL'));
  await new Promise((done) => setTimeout(done, 1500));
  return free;
}

const v3Port = has('snmpd') && (await startSnmpd());
if (has('cc'))
  output('sh', '-c', 'cc -O2 "$0" $(node "$1" cflags) -o "$2"', here('client.c'), CLI, join(folder, 'client'));

const clientArgs = (name, count = CALLS, at = port, size = 25) => [here('client.cjs'), name, at, count, size];
/** A row of CPU time is not a function like the others, but a client that takes turns with its peers. */
const cpu = (name, count, at) => ({ args: clientArgs(name, count, at), divisor: 1 });
const walkCpu = (name, repetitions) => ({ args: clientArgs(name, 14, port, repetitions), divisor: 1000 });
const besideNetSnmp = (name, count, at, size) => ({
  unit: 'µs',
  peers: { 'net-snmp': { args: clientArgs(`net-snmp-${name}`, count, at, size), divisor: 1 } },
  ours: { [name]: { args: clientArgs(name, count, at, size), divisor: 1 } },
});
const wallTime = (name) => () => Number(output(process.execPath, ...clientArgs(name)).split(' ')[1]);
const wholeProcess =
  (...command) =>
  () =>
    median(
      Array.from({ length: STARTS }, () => {
        const start = performance.now();
        if (!output(...command).includes(`${port}:0`)) throw new Error(`${command} gave a wrong answer.`);
        return performance.now() - start;
      }),
    );

/** The wall time of one run, whose output goes to a file and must pass `check`. */
const oneRun =
  (check, ...command) =>
  () => {
    const file = join(folder, 'output');
    const start = performance.now();
    output('sh', '-c', 'exec "$@" >"$0"', file, ...command);
    const time = performance.now() - start;
    if (!check.test(readFileSync(file, 'latin1').slice(-4000))) throw new Error(`${command} gave a wrong answer.`);
    return time;
  };
const withIfMib = ['-v2c', '-cpublic', '-M', MIB_FOLDER, '-m', 'IF-MIB'];
const hasNetSnmp = has('snmpbulkwalk') && existsSync(MIB_FOLDER);
const largeWalk = (...command) => oneRun(/\.25000\b/, ...command, `127.0.0.1:${largePort}`, IF_TABLE);
const ourWalk = (...options) => largeWalk(process.execPath, CLI, 'walk', '-v2c', ...options);
const columns = (name) => oneRun(/^200 rows/, process.execPath, here('once-columns.cjs'), name, slowPort);

const waitFor = (work, at) => oneRun(/^done/, process.execPath, here('waits.cjs'), work, at);

/** The milliseconds of wall time and of CPU for a shell line, and what it printed. */
function timeLine(line) {
  const file = join(folder, 'output');
  const script = `TIMEFORMAT='%3R %3U %3S'; { time ${line} >"$0" 2>/dev/null; } 2>&1; true`;
  const [wall, user, system] = output('bash', '-c', script, file)
    .split(' ')
    .map((seconds) => Number(seconds) * 1000);
  return { wall, cpu: user + system, printed: readFileSync(file, 'latin1') };
}

function bulkwalkCpu() {
  const { cpu, printed } = timeLine(`snmpbulkwalk -v2c -cpublic -Cr25 ${host} ${IF_TABLE}`);
  if (!/\.4\.5000 = /.test(printed)) throw new Error('snmpbulkwalk gave a wrong answer.');
  return cpu;
}

function manyHosts(figure) {
  const measure = (line) => () => {
    const result = timeLine(line);
    if (new Set(result.printed.match(/\b\d+:0\b/g)).size !== 900) throw new Error(`${line} gave a wrong answer.`);
    return result[figure];
  };
  return {
    unit: 'ms',
    cores: 2,
    peers: {
      'xargs -P100 snmpget': measure(`xargs -P100 -I{} snmpget -v1 -cpublic -t1 -r0 {} ${OID} <"${hostsFile}"`),
    },
    ours: { 'qtome get --hosts': measure(`"${process.execPath}" "${CLI}" get -On -t1 --hosts "${hostsFile}" ${OID}`) },
  };
}

/** Each comparison: its unit, the peers (the fastest is the yardstick), our rows, and rows for reference. */
const COMPARISONS = {
  'Blocking GET, client CPU': {
    unit: 'µs',
    peers: { 'synckit + net-snmp': cpu('synckit') },
    ours: {
      snmpGet: cpu('blocking'),
      'snmpGet, default 32 KB buffer': cpu('blocking-32k'),
      'the same, reading str_val': cpu('blocking-32k-touched'),
    },
    others: { 'bare dgram in a bare worker': cpu('bare-worker') },
  },
  'Promise GET, client CPU': {
    unit: 'µs',
    peers: { 'net-snmp': cpu('net-snmp'), 'snmp-native': cpu('snmp-native') },
    ours: {
      snmpGet: cpu('promise'),
      'snmpGet, default 32 KB buffer': cpu('promise-32k'),
      'the same, reading str_val': cpu('promise-32k-touched'),
      get: cpu('promise-script'),
    },
    others: { 'bare dgram': cpu('dgram') },
  },
  'v3 authPriv GET, client CPU': v3Port && {
    unit: 'µs',
    peers: { 'net-snmp': cpu('net-snmp-v3', CALLS / 2, v3Port) },
    ours: { snmpGet_v3: cpu('v3', CALLS / 2, v3Port) },
  },
  'Bulk walk of 20,000 values, 25 at a time, client CPU': {
    unit: 'ms',
    peers: { 'net-snmp': walkCpu('net-snmp-walk') },
    ours: { walk: walkCpu('walk') },
    others: has('snmpbulkwalk') ? { 'snmpbulkwalk (C, whole process)': bulkwalkCpu } : {},
  },
  'The same walk, 100 at a time': {
    unit: 'ms',
    peers: { 'net-snmp': walkCpu('net-snmp-walk', 100) },
    ours: { walk: walkCpu('walk', 100) },
  },
  'Table of 8 rows and 4 columns, client CPU': besideNetSnmp('table', 4000, smallPort, 8),
  'Table of 5,000 rows and 4 columns, client CPU': besideNetSnmp('table', 14, port, 5000),
  'Set of 1 value, client CPU': besideNetSnmp('set', CALLS, port, 1),
  'Set of 40 values, client CPU': besideNetSnmp('set', 4000, port, 40),
  'Trap with 1 value, client CPU': besideNetSnmp('trap', CALLS, port, 1),
  'Trap with 40 values, client CPU': besideNetSnmp('trap', 4000, port, 40),
  'qtome walk of 100,000 values, whole process': hasNetSnmp && {
    unit: 'ms',
    peers: { 'snmpbulkwalk -Cr25': largeWalk('snmpbulkwalk', ...withIfMib, '-Cr25') },
    ours: { 'qtome walk': ourWalk(), 'with -On': ourWalk('-On'), 'with --json': ourWalk('--json') },
  },
  'The same beside plain snmpwalk': hasNetSnmp && {
    unit: 'ms',
    peers: { snmpwalk: largeWalk('snmpwalk', ...withIfMib) },
    ours: { 'qtome walk': ourWalk() },
  },
  '1,000 hosts, 100 of them dead, wall time': has('snmpget') && manyHosts('wall'),
  '1,000 hosts, 100 of them dead, CPU': has('snmpget') && manyHosts('cpu'),
  'Three columns of 200 rows with a round trip of 20 ms, whole process': {
    unit: 'ms',
    cores: 2,
    peers: { 'net-snmp tableColumns': columns('net-snmp') },
    ours: { 'table with columns': columns('ours') },
    others: hasNetSnmp && {
      'snmptable (all columns)': oneRun(
        /Gi0\/200/,
        'snmptable',
        ...withIfMib,
        '-Cr',
        25,
        `127.0.0.1:${slowPort}`,
        IF_TABLE,
      ),
    },
  },
  '450 gets at once of an agent that serves one every 10 ms, whole process': {
    unit: 'ms',
    cores: 2,
    peers: { 'net-snmp': waitFor('net-snmp-burst', serialPort) },
    ours: { get: waitFor('burst', serialPort) },
  },
  '100 gets in turn with a round trip of 6 ms, by a name that takes 40 ms to look up': {
    unit: 'ms',
    cores: 2,
    peers: { 'by address': waitFor('by-address', nearPort) },
    ours: { 'by name': waitFor('by-name', nearPort) },
  },
  'A walk of 1,000 values with a round trip of 20 ms, whole process': {
    unit: 'ms',
    cores: 2,
    peers: { 'net-snmp': waitFor('net-snmp-walk', farTablePort) },
    ours: { walk: waitFor('walk', farTablePort) },
    others: has('snmpbulkwalk') && {
      'snmpbulkwalk -Cr25': oneRun(
        /\.4\.250 = /,
        'snmpbulkwalk',
        '-v2c',
        '-cpublic',
        '-Cr25',
        `127.0.0.1:${farTablePort}`,
        IF_TABLE,
      ),
    },
  },
  'qtome get, whole process': {
    cores: 2,
    unit: 'ms',
    peers: { 'net-snmp script': wholeProcess(process.execPath, here('once-net-snmp.cjs'), port) },
    ours: { 'qtome get': wholeProcess(process.execPath, CLI, 'get', host, OID) },
    others: has('snmpget') ? { 'snmpget (C, no MIBs)': wholeProcess('snmpget', '-v1', '-cpublic', host, OID) } : {},
  },
  'One blocking call, whole process': {
    cores: 2,
    unit: 'ms',
    peers: { 'net-snmp script': wholeProcess(process.execPath, here('once-net-snmp.cjs'), port) },
    ours: { 'snmpGet script': wholeProcess(process.execPath, here('once-ours.cjs'), port) },
    others: {
      'synckit script': wholeProcess(process.execPath, here('once-synckit.cjs'), port),
      'an empty worker': wholeProcess(process.execPath, here('once-worker.cjs'), port),
    },
  },
  'Warm call from C, wall time': has('cc') && {
    unit: 'µs',
    peers: { 'blocking TypeScript': wallTime('blocking') },
    ours: { 'C through the shim': () => Number(output(join(folder, 'client'), host, CALLS)) },
  },
};

async function measureOnce(rows) {
  const clients = rows.filter(({ measure }) => measure.args);
  const printed = await runInTurns(
    clients.map(({ measure }) => measure.args),
    env,
  );
  for (const [i, { measure, samples }] of clients.entries())
    samples.push(Number.parseFloat(printed[i]) / measure.divisor);
  for (const row of rows) if (!clients.includes(row)) row.samples.push(row.measure());
}

console.log(`Node ${process.version}, ${cpus()[0].model}, medians of ${ROUNDS} rounds`);
for (const [title, comparison] of Object.entries(COMPARISONS).filter(([name]) => pattern.test(name))) {
  if (!comparison) {
    console.log(`\n${title}: skipped, as Net-SNMP, cc or the folder BENCH_MIBS is missing`);
    continue;
  }
  const { unit, cores = 1, peers, ours, others } = comparison;
  console.log(`\n${title} (${pin(cores) ? ['on one core', 'on two cores'][cores - 1] : 'not pinned'})`);
  const rows = Object.entries({ ...peers, ...ours, ...others }).map(([name, measure]) => ({
    name,
    measure,
    samples: [],
  }));
  for (let round = 0; round < ROUNDS; round++) await measureOnce(round % 2 ? rows.toReversed() : rows);
  const [yardstick] = rows.filter(({ name }) => name in peers).sort((a, b) => median(a.samples) - median(b.samples));
  for (const { name, samples } of rows) {
    // A shared machine changes pace between rounds, so the ratio is taken within each.
    const ratio = median(samples.map((sample, round) => sample / yardstick.samples[round]));
    const spread = `(${Math.min(...samples).toFixed(1)} to ${Math.max(...samples).toFixed(1)})`;
    console.log(
      `  ${name.padEnd(32)}${median(samples).toFixed(1).padStart(7)} ${unit} ${spread.padEnd(17)}${ratio.toFixed(2)} x`,
    );
  }
}
