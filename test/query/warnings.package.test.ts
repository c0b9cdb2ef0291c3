// Warnings that a script's author must get to see, and how often a process gives each.

import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { listingMtus, scripted } from '../support/scripted.ts';
import { launch, node } from '../support/tools.ts';

const { host, close } = startAgent();
afterAll(close);

describe.each(['qtomeapi', 'qtomeapi/promises'])('%s', (entry) => {
  const args = (code) => [
    '--input-type=module',
    '-e',
    `import * as q from '${entry}'; const host = '${host}'; ${code}`,
  ];
  const warningsOf = async (code) => (await node(args(code))).stderr.match(/SnmpWarning: .*/g) ?? [];

  it.each([
    ["'secret  '", /drop this trap.*ends in blanks/],
    ["'secret\\n'", /includes a line end/],
    ["q.toEbcdic('secret  ')", /silence: the community ends in blanks/],
    ["q.toEbcdic('secret').toString('latin1')", /read as text/],
    ["q.toEbcdic('secret')", undefined],
    ["'secret'", undefined],
  ])('two traps with the community %s warn of %s', async (community, warning) => {
    const warnings = await warningsOf(
      `for (const i of [1, 2]) await q.sendTrap({ host, community: ${community} }, 'coldStart');`,
    );
    expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
    expect(warnings.join()).not.toContain('secret');
  });

  it('a time-out from 1,000 up warns once of its unit', async () => {
    const gets = (timeouts) =>
      warningsOf(`for (const timeout of [${timeouts}]) await q.get({ host, timeout }, 'sysName.0');`);
    expect(await gets([999])).toEqual([]);
    expect(await gets([1000, 5000])).toEqual([expect.stringContaining('unit is seconds')]);
  });

  it('and does so before it waits', async () => {
    const script = launch(process.execPath, args("await q.get({ host, community: 'x', timeout: 5000 }, 'sysName.0');"));
    onTestFinished(() => script.stop('SIGKILL'));
    await script.until(/unit is seconds/);
    expect(script.child.exitCode).toBe(null);
  });

  it.each([
    "await q.table({ host, version: '1' }, 'ifXTable')",
    "for await (const _ of q.walk({ host, version: '1' }, 'ifHCInOctets'));",
    "await q.sendTrap({ host, community: 'padded ' }, 'coldStart')",
  ])('the warning of %s is printed though process.exit follows', async (code) => {
    expect(await warningsOf(`${code}; process.exit(0);`)).toHaveLength(1);
  });

  it('two tables in SNMPv1 warn once of a Counter64', async () => {
    expect(await warningsOf("for (const i of [1, 2]) await q.table({ host, version: '1' }, 'ifXTable');")).toEqual([
      expect.stringContaining('2c'),
    ]);
  });
});

it.each(['qtomeapi', 'qtomeapi/promises'])('table in %s warns of malformed values, and names ten', async (entry) => {
  const { host } = await listingMtus(...Array.from({ length: 11 }, (_, i) => [i + 1, '0200']));
  const { stderr } = await node(['-e', `require('${entry}').table({ host: '${host}', version: '2c' }, 'ifTable')`]);
  expect(stderr).toMatch(/SnmpWarning: .*malformed value for .*ifMtu.10 and 1 more;/);
});

it('each table warns of its malformed values, even one that fails later', async () => {
  const { host } = await scripted(({ request, answer, oid }) => {
    if (request.names[0] === oid('1.3.6.1.2.1.2.2.1')) answer(['0200'], { names: [oid('1.3.6.1.2.1.2.2.1.4.1')] });
    else answer(['0500'], { status: 5, index: 1 });
  });
  const script = `for (const i of [1, 2]) try { require('qtomeapi').table({ host: '${host}', version: '1' }, 'ifTable'); } catch {}`;
  expect((await node(['-e', script])).stderr.match(/malformed value for/g)).toHaveLength(2);
});

it('each walk warns of the row that it leaves out', async () => {
  const { host } = await listingMtus([1, '02014d'], [null, '020107'], [3, '020163']);
  const script = `for (const i of [1, 2]) [...require('qtomeapi').walk({ host: '${host}', version: '2c' }, 'ifTable')];`;
  expect((await node(['-e', script])).stderr.match(/left out one row/g)).toHaveLength(2);
});
