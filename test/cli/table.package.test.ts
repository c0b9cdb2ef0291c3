import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { linesOf, qtome } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);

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
