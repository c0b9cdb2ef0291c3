// Tables without a MIB, without readable columns, and with columns that SNMPv1 cannot carry.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { device } from '../support/agents.ts';
import { FORMS } from '../support/forms.ts';
import { failure, scratch } from '../support/tools.ts';

const VENDOR = '1.3.6.1.4.1.32473';
const ROWS = [
  ...['1.1.1.1', '1.1.1.2', '1.1.2.1', '1.1.2.2'],
  ...['2.1.2.7.1', '2.1.3.7.1'],
  ...['3.1.1.2.1', '3.1.1.2.2', '3.1.2.2.1', '3.1.2.2.2'],
  ...['4.1.1.1', '4.2.0'],
  '5.1.1.1',
];
const snmprec = join(scratch(), 'device.snmprec');
const lines = [
  ...ROWS.map((row) => `${VENDOR}.${row}|2|1`),
  '2.999.1.0|2|1',
  '1.3.6.1.2.1.6.20.1.4.1.4.0.0.0.0.22|66|7',
];
writeFileSync(snmprec, lines.join('\n'));
const agent = startAgent({ snmprec });
afterAll(agent.close);
const target = { host: agent.host, version: '2c' };
const { host, close } = startAgent();
afterAll(close);

describe.each(FORMS)('%s', (_form, q) => {
  describe('a table without a MIB', () => {
    it.each([
      ['a readable index column', 1],
      ['no readable index column', 2],
      ['an index of two arcs', 3],
    ])("that has %s is refused by its entry's OID, and the error names the table's", async (_title, arc) => {
      for (const columns of [undefined, [2]]) {
        const error = await failure(() => q.table(target, `${VENDOR}.${arc}.1`, { columns }));
        expect(error).toMatchObject({ rc: -112, message: expect.stringContaining(`table's OID, ${VENDOR}.${arc}.`) });
      }
      expect((await q.table(target, `${VENDOR}.${arc}`)).size).toBeGreaterThan(0);
    });

    it('that has one column is refused by its entry', async () => {
      expect(await failure(() => q.table(target, `${VENDOR}.5.1`))).toMatchObject({ rc: -112 });
    });

    it.each(['1', '2c'])(
      'is read in v%s although a scalar lies beside its entry, and may be empty',
      async (version) => {
        expect([...(await q.table({ ...target, version }, `${VENDOR}.4`)).keys()]).toEqual(['1']);
        expect((await q.table({ ...target, version }, '2.999.9')).size).toBe(0);
      },
    );
  });

  it('a table of index objects alone has its rows', async () => {
    const rows = await q.table(target, 'tcpListenerTable', { columns: ['tcpListenerLocalPort'] });
    expect([...rows.values()]).toMatchObject([{ index: { tcpListenerLocalPort: 22 }, columns: {} }]);
    expect((await q.table(target, 'tcpListenerTable', { columns: [99] })).size).toBe(0);
  });

  it.each([
    ['1', 'ifXTable', undefined, 1],
    ['2c', 'ifXTable', undefined, 0],
    ['1', 'ifXTable', ['ifName'], 0],
    ['1', 'ifTable', undefined, 0],
  ])('in v%s, %s with the columns %j gives %i warnings of a Counter64', async (version, name, columns, count) => {
    const warnings = [];
    const rows = await q.table({ host, version }, name, { columns, onWarning: (text) => warnings.push(text) });
    expect(rows.size).toBe(3);
    expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/ifHCInOctets, so use version '2c'/)));
  });

  it('a v1 table has no warning if the agent does serve its 64-bit column, in a smaller type', async () => {
    const entry = `${VENDOR}.9.1`;
    q.registerMib('TEST-MIB', [
      { name: 'testEntry', oid: entry, index: ['ifIndex'] },
      { name: 'testOctets', oid: `${entry}.1`, type: q.API_ASN_Counter64 },
    ]);
    const agent = device({ values: { oid: 'testOctets.1', type: q.API_ASN_Counter, value: 1 } });
    expect(
      (await q.table({ host: agent.host, version: '1' }, 'testEntry', { onWarning: expect.unreachable })).size,
    ).toBe(1);
  });
});
