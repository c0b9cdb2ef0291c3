// A result is whole and right, or something says why it is not.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';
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
  '0.7.0|2|1',
  '2.999.1.0|2|1',
  '1.3.6.1.2.1.6.20.1.4.1.4.0.0.0.0.22|66|7',
  '1.3.6.1.2.1.31.1.1.1.6.1|70|5',
];
writeFileSync(snmprec, lines.join('\n'));
const agent = startAgent({ snmprec });
afterAll(agent.close);
const target = { host: agent.host, version: '2c' };

async function all(rows) {
  const list = [];
  for await (const row of rows) list.push(row);
  return list;
}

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
    ['ifHCInOctets', '1', 1],
    ['ifHCInOctets.1', '1', 1],
    ['ifHCInOctets', '2c', 0],
    ['ifHCOutOctets', '2c', 0],
    ['ifName', '1', 0],
  ])('a walk of %s in v%s gives %i warnings that name v2c', async (root, version, count) => {
    const onWarning = vi.fn();
    await all(q.walk({ ...target, version }, root, { onWarning }));
    expect(onWarning.mock.calls).toEqual(Array(count).fill([expect.stringMatching(/Counter64.*'2c'/)]));
  });

  describe('if nothing lies below its root, and the get of that fails', () => {
    const failing = (status) =>
      scripted(
        ({ request, answer, oid, data }) =>
          request.type === 0xa0
            ? answer(['0500'], { status: data, index: 1 })
            : answer(['020101'], { names: [oid('2.9')] }),
        status,
      );

    it.each([`${VENDOR}.9`, 'ipNetToPhysicalPhysAddress.12'])(
      'a walk of %s, which may be no instance, warns',
      async (root) => {
        const onWarning = vi.fn();
        expect(await all(q.walk({ host: (await failing(5)).host }, root, { onWarning }))).toEqual([]);
        expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/^Nothing lies below .*genErr/)]]);
      },
    );

    it.each(['sysDescr.0', 'ifDescr.1'])("a walk of the instance %s throws the agent's error", async (root) => {
      const { host } = await failing(5);
      expect(await failure(() => all(q.walk({ host }, root)))).toMatchObject({ rc: 0, error_status: 5 });
    });

    it.each([
      ['sysDescr.0', 2],
      ['ifTable', 5],
    ])('a walk of %s is empty after the status %i', async (root, status) => {
      expect(await all(q.walk({ host: (await failing(status)).host }, root))).toEqual([]);
    });
  });

  it.each(['1', '2c'])('a walk of a lone dot reads the whole tree in v%s', async (version) => {
    const oids = (await all(q.walk({ ...target, version }, '.'))).map(({ oid }) => oid);
    expect({ first: oids[0], last: oids.at(-1) }).toEqual({ first: '0.7.0', last: '2.999.1.0' });
    expect(await all(q.walk({ ...target, version }, '.', { stopAt: '1' }))).toHaveLength(1);
    const upToThird = await all(q.walk({ ...target, version }, '.', { stopAt: oids[2] }));
    expect(upToThird.map(({ oid }) => oid)).toEqual(oids.slice(0, 2));
  });

  it("an agent's error names the object beside its number", async () => {
    const named = expect.stringContaining('1.3.6.1.2.1.2.2.1.2.9 (IF-MIB::ifDescr.9)');
    expect((await failure(() => q.get({ host: agent.host }, 'ifDescr.9'))).message).toEqual(named);
    expect((await failure(() => q.set(target, { oid: 'ifDescr.9', value: 'x' }))).message).toEqual(named);
  });
});
