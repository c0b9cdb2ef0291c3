// Errors and warnings that lead a script's author to the mistake.
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

const { host, close } = startAgent();
afterAll(close);

describe.each(FORMS)('%s', (_form, q) => {
  it('a cell that the agent lacks is shown as nothing, and the readers that throw name that cause', async () => {
    const [{ columns }] = (await q.table({ host }, 'ifTable')).values();
    expect(q.formatValue(columns.ifOutErrors)).toBe('');
    for (const read of [q.varbindNumber, q.formatVarbind, q.varbindJson])
      expect(() => read(columns.ifOutErrors)).toThrow(/the agent lacks that cell/);
    expect(() => q.formatValue(5)).toThrow(/varbind is of type number; pass one varbind, such as .*\[0\]\.$/);
  });

  it('a v1 set under a community that may only read names the community', async () => {
    const { message } = await failure(() => q.set({ host }, { oid: 'sysName.0', value: 'x' }));
    expect(message).toMatch(/noSuchName.*check the OID.*the community may write/);
    expect((await failure(() => q.get({ host }, 'sysName.1'))).message).not.toMatch(/community|writable/);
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

  it("a reader throws a partial read's error even if that is frozen", async () => {
    const [varbind] = await q.get({ host, partial: true }, 'sysName.1');
    Object.freeze(varbind.error);
    expect(await failure(() => q.varbindNumber(varbind))).toBe(varbind.error);
  });

  it('a v1 table has no warning if the agent does serve its 64-bit column, in a smaller type', async () => {
    const entry = '1.3.6.1.4.1.32473.1.1';
    q.registerMib('TEST-MIB', [
      { name: 'testEntry', oid: entry, index: ['ifIndex'] },
      { name: 'testOctets', oid: `${entry}.1`, type: q.API_ASN_Counter64 },
    ]);
    const agent = startAgent({ values: { oid: 'testOctets.1', type: q.API_ASN_Counter, value: 1 } });
    onTestFinished(agent.close);
    expect((await q.table({ host: agent.host }, 'testEntry', { onWarning: expect.unreachable })).size).toBe(1);
  });

  it('a misspelt option gets a suggestion, and the whole list', async () => {
    const { message } = await failure(() => q.table({ host }, 'ifTable', { column: ['ifDescr'] }));
    expect(message).toMatch(/no field "column"; did you mean columns\? .*columns, maxRepetitions/);
    expect((await failure(() => q.get({ host, timeOut: 1 }, 'sysName.0'))).message).toContain('did you mean timeout?');
    expect((await failure(() => q.get({ host, zzqqzz: 1 }, 'sysName.0'))).message).not.toContain('did you mean');
  });
});
