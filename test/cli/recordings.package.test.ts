// Recorded devices: our walk beside Net-SNMP's, and our agent beside snmpsim.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { useSnmpsim } from '../support/snmpsim.ts';
import { describeWith, launch, linesOf, OUTSIDE_DATA, QTOME, qtome, run, scratch } from '../support/tools.ts';

const RECORDINGS = join(OUTSIDE_DATA, 'recordings');
const DEVICES = ['ibm-i', 'cisco-c3560', 'linux-el7', 'eaton-93e-ups', 'nsfocus-ads'];

/** Net-SNMP adds a line at the end of the MIB, and pads floats to six places. */
function comparable(stdout) {
  return linesOf(stdout)
    .filter((line) => !/No more variables|^End of MIB/.test(line))
    .map((line) => line.replace(/(?<=Float: ).*/, (text) => Number(text).toFixed(6)).trimEnd());
}

describeWith(['data', 'snmpsimd', 'snmpwalk'], 'recordings', () => {
  const folder = scratch();
  const simulator = useSnmpsim((data) => cpSync(RECORDINGS, data, { recursive: true }));

  describe.each(DEVICES)('%s', (device) => {
    it.each(['1', '2c'])(
      'walks in v%s to what snmpwalk gives, and is served as snmpsim serves it',
      { timeout: 170_000 },
      async (version) => {
        const args = (where, letters) => [`-v${version}`, '-c', device, '-t', '10', `-O${letters}`, where, '.1'];
        const theirs = await run('snmpwalk', args(simulator.host, 'nxt'));
        const expected = comparable(theirs.stdout);
        expect(expected.length).toBeGreaterThan(400);

        // Names and units would need the MIBs on both sides; the values are compared without them.
        const ours = await qtome(['walk', ...args(simulator.host, 'nxte')]);
        const withoutUnits = comparable(ours.stdout).map((line) =>
          line.replace(/^(.* = (?:INTEGER|Gauge32|Counter\d+): -?\d+) .*/, '$1'),
        );
        const repeatsItself = /not increasing/.test(theirs.stderr);
        const distinct = repeatsItself ? expected.slice(0, -1) : expected;
        expect(withoutUnits).toEqual(distinct);
        expect([ours.status, /successor/.test(ours.stderr)]).toEqual(repeatsItself ? [1, true] : [0, false]);

        const agent = launch(process.execPath, [
          QTOME,
          'agent',
          '--listen',
          '127.0.0.1:0',
          '-c',
          device,
          '--snmprec',
          join(RECORDINGS, `${device}.snmprec`),
        ]);
        try {
          const [, served] = await agent.until(/Listening on (\S+)/);
          expect(comparable((await run('snmpwalk', args(served, 'nxt'))).stdout)).toEqual(distinct);
        } finally {
          await agent.stop();
        }
      },
    );
  });

  it.each(['ibm-i', 'linux-el7'])('a plain snmpwalk of %s is served as the device was', async (device) => {
    const mibs = ['-M', join(OUTSIDE_DATA, 'mibs/standard')];
    const walk = async (where, ...options) =>
      (await run('snmpbulkwalk', ['-v2c', '-c', device, '-t', '10', ...options, where, '.1'])).stdout;
    const file = join(folder, `${device}.txt`);
    const named = await walk(simulator.host, ...mibs, '-m', 'ALL');
    writeFileSync(file, named);
    const agent = launch(process.execPath, [
      QTOME,
      'agent',
      '--listen=127.0.0.1:0',
      '-c',
      device,
      ...mibs,
      '--snmprec',
      file,
    ]);
    onTestFinished(() => agent.stop());
    const [, served] = await agent.until(/Listening on (\S+)/);
    expect(named).toMatch(/^IF-MIB::ifDescr\.1 = /m);
    expect(comparable(await walk(served, '-Onxt'))).toEqual(comparable(await walk(simulator.host, '-Onxt')));
    expect(agent.stderr).toBe('');
  });

  it('a table whose index does not fit its MIB keeps its rows', async () => {
    const { stdout } = await qtome([
      'table',
      '--json',
      '-v2c',
      '-c',
      'eaton-93e-ups',
      simulator.host,
      'ipNetToPhysicalTable',
    ]);
    expect(JSON.parse(stdout).map(({ key, index }) => [key, index])).toEqual([
      ['1', null],
      ['2', null],
    ]);
  });
});

it('a second recording is refused', async () => {
  expect(await qtome(['agent', '--listen', '127.0.0.1:0', '--snmprec', 'a', '--snmprec', 'b'])).toMatchObject({
    status: 64,
    stderr: expect.stringContaining('--snmprec is given twice'),
  });
});
