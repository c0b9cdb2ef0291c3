// Warnings that a script's author must get to see. Each is given once in a process.
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { node } from '../support/tools.ts';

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

  it('two tables in SNMPv1 warn once of a Counter64', async () => {
    expect(await warningsOf("for (const i of [1, 2]) await q.table({ host }, 'ifXTable');")).toEqual([
      expect.stringContaining('2c'),
    ]);
  });
});
