// The standard modules of printers, UPSes and switches. What a process has loaded stays, so each case has its own.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, launch, linesOf, node, OUTSIDE_DATA, QTOME, qtome, scratch } from '../support/tools.ts';

const CHARGE = '1.3.6.1.2.1.33.1.2.4';
const folder = scratch();

function mib(path, name, body) {
  mkdirSync(join(folder, path, '..'), { recursive: true });
  writeFileSync(join(folder, path), `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`);
  return JSON.stringify(join(folder, path));
}

const own = mib(
  'own/UPS-MIB',
  'UPS-MIB',
  'upsBatteryStatus OBJECT IDENTIFIER ::= { mib-2 33 9 } upsMIB OBJECT IDENTIFIER ::= { mib-2 33 }',
);
const vendor = mib(
  'vendor/acme.txt',
  'ACME-MIB',
  `IMPORTS upsBattery FROM UPS-MIB;
  upsBatteryStatus OBJECT IDENTIFIER ::= { enterprises 32473 1 } UpsSecondsOnBattery OBJECT IDENTIFIER ::= { enterprises 32473 2 }
  acmeCharge OBJECT IDENTIFIER ::= { upsBattery 4 }`,
);

/** The values of these expressions, or the messages of their errors, in a new process. */
async function evaluate(expressions, env = {}) {
  const calls = expressions.map((text) => `() => ${text}`).join();
  const script = `const { loadMibs, nameToOid, oidToName } = require('qtomeapi');
    console.log(JSON.stringify([${calls}].map((call) => { try { return call(); } catch ({ message }) { return message; } })));`;
  const { stdout, stderr } = await node(['-e', script], { env });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

it.each(['Printer', 'UPS', 'BRIDGE', 'Q-BRIDGE', 'LLDP', 'ENTITY', 'ENTITY-SENSOR'])(
  '%s-MIB loads without a file or a warning',
  async (name) => {
    const [{ modules, warnings }] = await evaluate([`loadMibs('${name}-MIB')`]);
    expect(modules[0]).toEqual({ name: `${name}-MIB`, file: '', objects: expect.toSatisfy((count) => count > 15) });
    expect(warnings).toEqual([]);
  },
);

it("a module's name may be in any letter case, as a file's may", async () => {
  expect(await evaluate(["loadMibs('PRINTER-MIB').modules[0].name"])).toEqual(['Printer-MIB']);
  const file = mib('renamed/mine.txt', 'UPS-MIB', '');
  expect(await evaluate(["loadMibs('ups-mib').modules[0].file"], { MIBDIRS: join(folder, 'renamed') })).toEqual([
    JSON.parse(file),
  ]);
});

it('a bare name loads its module, in a script and in any letter case in the command', async () => {
  const names = [
    'prtMarkerLifeCount',
    'upsEstimatedChargeRemaining',
    'dot1dTpFdbPort',
    'dot1qTpFdbPort',
    'lldpRemSysName',
    'entPhySensorValue',
  ];
  const oids = [
    '1.3.6.1.2.1.43.10.2.1.4',
    CHARGE,
    '1.3.6.1.2.1.17.4.3.1.2',
    '1.3.6.1.2.1.17.7.1.2.2.1.2',
    '1.0.8802.1.1.2.1.4.1.1.9',
    '1.3.6.1.2.1.99.1.1.1.4',
  ];
  expect(await evaluate(names.map((name) => `nameToOid('${name}')`))).toEqual(oids);
  const { host, close } = startAgent({ values: [{ oid: '1.3.6.1.2.1.43.11.1.1.5.1.2', value: 3 }] });
  onTestFinished(close);
  expect(await qtome(['table', '-v2c', host, 'prtmarkersuppliestable'])).toEqual({
    status: 0,
    stdout: 'index  prtMarkerSuppliesType\n1.2    toner\n',
    stderr: '',
  });
});

it("a bare name takes the user's file, and even then makes no name ambiguous", async () => {
  const other = mib('vendor/other.txt', 'OTHER-MIB', 'upsMIB OBJECT IDENTIFIER ::= { enterprises 32473 3 }');
  const calls = [`!loadMibs(${other})`, "nameToOid('upsBatteryStatus')", "nameToOid('upsMIB')"];
  expect(await evaluate(calls, { MIBDIRS: join(folder, 'own') })).toEqual([
    false,
    '1.3.6.1.2.1.33.9',
    '1.3.6.1.4.1.32473.3',
  ]);
});

it('the error for an unknown name suggests from them, and says how to load a file', async () => {
  const names = [
    'lldpRemSysNam',
    'IF-MIB::prtMarkerLifeCount',
    'zzqqzzqq',
    'upsEstimatedChargeRemaining',
    'upsEstimatedChargeRemaining',
  ];
  expect(
    await evaluate(
      names.map((name) => `nameToOid('${name}')`),
      { MIBDIRS: join(folder, 'own') },
    ),
  ).toEqual([
    expect.stringContaining(
      "did you mean lldpRemSysName? If not, load the vendor's MIB file, with loadMibs('FILE') or -m FILE",
    ),
    expect.stringContaining('did you mean Printer-MIB::prtMarkerLifeCount?'),
    expect.stringContaining("is not known; load the vendor's MIB file"),
    expect.stringContaining('your file of UPS-MIB lacks it'),
    expect.stringContaining('your file of UPS-MIB lacks it'),
  ]);
});

it('changes nothing until it is named, not even after ALL or an unknown name', async () => {
  const shown = `oidToName('${CHARGE}.0')`;
  const results = await evaluate([
    `loadMibs('ALL') && ${shown}`,
    "nameToOid('upsEstimatedChargeRemainin')",
    shown,
    "nameToOid('UPS-MIB::upsEstimatedChargeRemaining')",
    shown,
  ]);
  expect(results.toSpliced(1, 1)).toEqual([
    'SNMPv2-SMI::mib-2.33.1.2.4.0',
    'SNMPv2-SMI::mib-2.33.1.2.4.0',
    CHARGE,
    'UPS-MIB::upsEstimatedChargeRemaining.0',
  ]);
});

it("serves a vendor's import, and yields to the vendor's names and OIDs", async () => {
  const results = await evaluate([
    `loadMibs('UPS-MIB') && loadMibs(${vendor}).warnings`,
    "nameToOid('upsBatteryStatus')",
    `oidToName('${CHARGE}')`,
    "nameToOid('UPS-MIB::upsBatteryStatus')",
  ]);
  expect(results).toEqual([[], '1.3.6.1.4.1.32473.1', 'ACME-MIB::acmeCharge', '1.3.6.1.2.1.33.1.2.1']);
  expect(await qtome(['translate', '-m', JSON.parse(vendor), '-On', 'upsSecondsOnBattery', 'acmeCharge'])).toEqual({
    status: 0,
    stdout: `.1.3.6.1.4.1.32473.2\n.${CHARGE}\n`,
    stderr: '',
  });
});

it('qtome traps and translate use them all, and a get by number does not', async () => {
  const listener = launch(process.execPath, [QTOME, 'traps', '--listen', '127.0.0.1:0', '--count', '1']);
  onTestFinished(() => listener.stop());
  const [, receiver] = await listener.until(/Listening on (\S+)/);
  await qtome(['trap', '-v2c', receiver, '', '1.3.6.1.2.1.33.2.1', `${CHARGE}.0`, 'i', '80']);
  await listener.until(/: UPS-MIB::upsTrapOnBattery\n.*upsEstimatedChargeRemaining.0 = INTEGER: 80 percent/s);
  const oids = ['1.3.6.1.2.1.43.10.2.1.4.1.1', '1.0.8802.1.1.2', CHARGE];
  expect(linesOf((await qtome(['translate', '-m', JSON.parse(vendor), '-OS', ...oids])).stdout)).toEqual([
    'Printer-MIB::prtMarkerLifeCount.1.1',
    'LLDP-MIB::lldpMIB',
    'ACME-MIB::acmeCharge',
  ]);
  const { host, close } = startAgent({ values: { oid: `${CHARGE}.0`, value: 80 } });
  onTestFinished(close);
  expect((await qtome(['get', host, `${CHARGE}.0`])).stdout).toBe('SNMPv2-SMI::mib-2.33.1.2.4.0 = INTEGER: 80\n');
});

it("yields to the user's own file, even one that comes later", async () => {
  const status = "nameToOid('UPS-MIB::upsBatteryStatus')";
  expect(await evaluate([status], { MIBDIRS: join(folder, 'own') })).toEqual(['1.3.6.1.2.1.33.9']);
  expect(await evaluate([status, `loadMibs(${own}).warnings`, status])).toEqual([
    '1.3.6.1.2.1.33.1.2.1',
    [],
    '1.3.6.1.2.1.33.9',
  ]);
});

it("moves what was built on a standard module when the user's own file comes", async () => {
  const moved = mib('moved/ups.txt', 'UPS-MIB', 'upsBattery OBJECT IDENTIFIER ::= { enterprises 32473 33 }');
  const child = mib(
    'vendor/child.txt',
    'CHILD-MIB',
    'IMPORTS acmeCharge FROM ACME-MIB; child OBJECT IDENTIFIER ::= { acmeCharge 1 }',
  );
  const calls = [
    `loadMibs(${child}) && nameToOid('child')`,
    `loadMibs(${moved}).warnings`,
    "nameToOid('child')",
    `oidToName('${CHARGE}.1')`,
  ];
  expect(await evaluate(calls)).toEqual([
    `${CHARGE}.1`,
    [],
    '1.3.6.1.4.1.32473.33.4.1',
    expect.stringMatching(/^UPS-MIB::/),
  ]);
});

it('leaves all as it is when a file with the same OIDs comes', async () => {
  const same = mib('same/ups.txt', 'UPS-MIB', 'upsBattery OBJECT IDENTIFIER ::= { mib-2 33 1 2 }');
  const twin = mib('same/twin.txt', 'TWIN-MIB', `twin OBJECT IDENTIFIER ::= { mib-2 33 1 2 4 }`);
  const calls = [
    `!loadMibs(${vendor})`,
    `loadMibs([${twin}, ${same}]).modules.map(({ name }) => name)`,
    `oidToName('${CHARGE}')`,
  ];
  expect(await evaluate(calls)).toEqual([false, ['TWIN-MIB', 'UPS-MIB'], 'ACME-MIB::acmeCharge']);
});

it.each(['RFC1271-MIB', 'LLDP-MIB'])("an import from %s brings in no file's names as rivals", async (source) => {
  mib('rmon/RMON-MIB', 'RMON-MIB', 'alarm OBJECT IDENTIFIER ::= { mib-2 16 3 }');
  const importer = mib(
    'alarm.txt',
    'ALARM-MIB',
    `IMPORTS Some FROM ${source}; alarm OBJECT IDENTIFIER ::= { enterprises 32473 5 }`,
  );
  expect(await evaluate([`loadMibs(${importer}) && nameToOid('alarm')`], { MIBDIRS: join(folder, 'rmon') })).toEqual([
    '1.3.6.1.4.1.32473.5',
  ]);
});

it("yields to a vendor's file that only has the module's name", async () => {
  mib('namesake/UPS-MIB.txt', 'XUPS-MIB', 'xups OBJECT IDENTIFIER ::= { enterprises 32473 4 }');
  const calls = ["loadMibs('UPS-MIB').modules[0].name", "nameToOid('upsMIB')"];
  expect(await evaluate(calls, { MIBDIRS: join(folder, 'namesake') })).toEqual(['XUPS-MIB', '1.3.6.1.2.1.33']);
});

describeWith(['data'], 'with and without the files', () => {
  it.each([
    ['eaton-93e-ups', 'UPS-MIB', ['upsInputTable']],
    [
      'cisco-c3560',
      'Q-BRIDGE-MIB:LLDP-MIB:ENTITY-SENSOR-MIB:Printer-MIB',
      ['LLDP-MIB::lldpLocPortTable', 'entPhysicalTable'],
    ],
  ])('the output for %s is the same', async (device, modules, tables) => {
    const { host, close } = startAgent({ snmprec: join(OUTSIDE_DATA, 'recordings', `${device}.snmprec`) });
    onTestFinished(close);
    const commands = [
      ['walk', '-v2c', host, '.1'],
      ['translate', '-Tp'],
      ...tables.map((name) => ['table', '--csv', '-v2c', host, name]),
    ];
    for (const command of commands) {
      const { stdout, stderr } = await qtome([...command, '-m', modules]);
      expect(stderr).toBe('');
      expect(linesOf(stdout).length).toBeGreaterThan(2);
      expect(stdout).toBe((await qtome([...command, '-m', modules, '-M', join(OUTSIDE_DATA, 'mibs/devices')])).stdout);
    }
  });
});
