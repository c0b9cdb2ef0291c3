// `qtome agent` with extension files, under Net-SNMP's tools.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith, freePort, launch, linesOf, PACKAGE, QTOME, run, scratch, which } from '../support/tools.ts';

const BASE = '.1.3.6.1.4.1.32473';
const TARGET = `${BASE}.10.2.0`;

/** One integer at <arc>.1.0, whose commit always fails. */
const stubborn = (arc, exported) => `const root = [1, 3, 6, 1, 4, 1, 32473, ${arc}];
${exported} {
  SnmpExtensionInit: (_uptime, _event, region) => Object.assign(region, { idLength: 8, ids: root }),
  SnmpExtensionQueryEx(type, _id, { list }, _context, status, index) {
    if (type === 0xa3) [status.value, index.value] = [14, 1];
    for (const varbind of type < 0xa3 ? list : []) {
      const ids = type === 0xa1 && varbind.name.idLength > 8 ? [...root.slice(0, 7), ${arc + 1}] : [...root, 1, 0];
      Object.assign(varbind, { name: { idLength: ids.length, ids }, value: { asnType: 2, asnValue: { number: ${arc} } } });
    }
    return true;
  },
};`;

describeWith(['snmpwalk', 'snmptrapd'], 'three extensions', () => {
  const folder = scratch();
  let agent;
  let receiver;
  let host;
  const tool = (name, version, ...args) => run(name, [`-v${version}`, '-c', 'private', '-Onq', host, ...args]);

  beforeAll(async () => {
    writeFileSync(join(folder, 'b.mjs'), stubborn(11, 'export const { SnmpExtensionInit, SnmpExtensionQueryEx } ='));
    writeFileSync(join(folder, 'c.cjs'), stubborn(20, 'module.exports ='));
    writeFileSync(join(folder, 'trapd.conf'), 'authCommunity log public\n');
    const trapHost = `127.0.0.1:${await freePort()}`;
    receiver = launch(
      which('snmptrapd'),
      ['-f', '-Lo', '-On', '-n', '-X', '-C', '-c', join(folder, 'trapd.conf'), `udp:${trapHost}`],
      { SNMP_PERSISTENT_DIR: folder },
    );
    const files = [join(folder, 'c.cjs'), join(PACKAGE, 'examples/extension.mjs'), join(folder, 'b.mjs')].flatMap(
      (file) => ['--extension', file],
    );
    agent = launch(process.execPath, [QTOME, 'agent', '--listen', '127.0.0.1:0', '--trap', trapHost, ...files]);
    await receiver.until(/NET-SNMP version/);
    [, host] = await agent.until(/Listening on (\S+)/);
  });
  afterAll(async () => {
    await receiver.stop();
    expect(await agent.stop()).toBe(0);
  });

  it.each([
    ['snmpwalk', '1'],
    ['snmpwalk', '2c'],
    ['snmpbulkwalk', '2c'],
  ])('%s -v%s crosses them all', async (name, version) => {
    const lines = linesOf((await tool(name, version, BASE)).stdout);
    expect(lines.slice(0, 4)).toEqual([
      `${BASE}.10.1.0 "K-1"`,
      `${TARGET} 80`,
      `${BASE}.11.1.0 11`,
      `${BASE}.20.1.0 20`,
    ]);
    expect(lines[4]).toMatch(/End of MIB|No more variables/);
  });

  it('a set whose second commit fails has its first undone', async () => {
    const { stderr } = await tool('snmpset', '2c', TARGET, 'i', '60', `${BASE}.11.1.0`, 'i', '1');
    expect(stderr).toMatch(new RegExp(`commitFailed\nFailed object: ${BASE}.11.1.0`));
    expect((await tool('snmpget', '2c', TARGET)).stdout).toBe(`${TARGET} 80\n`);
  });

  it('a trap reaches snmptrapd', async () => {
    await tool('snmpset', '1', TARGET, 'i', '100');
    const [trap] = await receiver.until(/TRAP, SNMP v1.*INTEGER: \d+\s*\n/s);
    expect(trap).toMatch(new RegExp(`${BASE}.10 Enterprise Specific Trap \\(1\\).*\n\t${TARGET} = INTEGER: 100`));
  });
});
