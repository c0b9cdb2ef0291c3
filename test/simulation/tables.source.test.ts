// Whole tables that go by GETNEXT.
import { describe, expect, it } from 'vitest';
import { compareOids } from '../../src/protocol/oid.ts';
import { Agent, cells, cellsOf, ENTRY, FORMS, q, simulate, upTo } from './index.ts';

const IF_TABLE = cells(upTo(22), upTo(20));
const widthsOf = ({ requests }) => requests.map(({ varbinds }) => varbinds.length);

describe.each(FORMS)('%s', (_form, api) => {
  it.each([
    ['1', {}],
    ['2c', { bulk: false }],
  ])('a table in v%s with %j takes a request for each row', (version, options) =>
    simulate(async (net) => {
      const agent = new Agent(net, { oids: [...IF_TABLE, '1.3.6.1.2.1.4.1.0'] });
      expect(cellsOf(await api.table(agent.target(version), 'ifTable', options))).toEqual(IF_TABLE.toSorted());
      expect(widthsOf(agent)).toEqual([1, ...Array(20).fill(22), 21]);
    }),
  );
});

it('columns that the MIB lacks, and cells without an index, are read too', () =>
  simulate(async (net) => {
    const oids = [...cells([0, 2, 22, 23, 300], upTo(3)), `${ENTRY}.5`].sort(compareOids);
    const rows = await q.table(new Agent(net, { oids }).target('1'), 'ifTable');
    expect(cellsOf(rows)).toEqual(oids.toSorted());
  }));

it('a table with any cells missing is the same as by GETBULK, down to the order of its keys', async () => {
  for (const seed of upTo(30))
    await simulate(async (net) => {
      const agent = new Agent(net, { oids: cells(upTo(25), upTo(6)).filter(() => net.chance(seed / 30)) });
      const [byGetNext, byBulk] = await Promise.all(['1', '2c'].map((each) => q.table(agent.target(each), 'ifTable')));
      expect(JSON.stringify([...byGetNext])).toEqual(JSON.stringify([...byBulk]));
    }, seed);
});

it('stopAt and maxOids hold', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { oids: IF_TABLE });
    const rows = await q.table(agent.target('1', { maxOids: 2 }), 'ifTable', { stopAt: 'ifType.3' });
    expect(cellsOf(rows)).toEqual([...cells([1, 2], upTo(20)), ...cells([3], upTo(2))].sort());
    expect(Math.max(...widthsOf(agent))).toEqual(2);
    expect(agent.requests.flatMap(({ varbinds }) => varbinds).filter(({ oid }) => oid === `${ENTRY}.4`)).toEqual([]);
  }));

it('no request names more than 25 columns', () =>
  simulate(async (net) => {
    const oids = upTo(40).flatMap((column) => [1, 2].map((row) => `1.3.6.1.2.1.4.31.1.1.${column + 2}.${row}`));
    const agent = new Agent(net, { oids });
    expect(cellsOf(await q.table(agent.target('2c'), 'ipSystemStatsTable', { bulk: false }))).toEqual(oids.toSorted());
    expect(Math.max(...widthsOf(agent))).toEqual(25);
  }));

it.each([
  ['with retries: 0', IF_TABLE, { retries: 0 }, {}],
  ['with allowUnsorted', cells([3, 1, 2], upTo(2)), {}, { allowUnsorted: true }],
  ['that is empty', [], {}, {}],
])('a table %s goes by single GETNEXTs', (_title, oids, target, options) =>
  simulate(async (net) => {
    const agent = new Agent(net, { oids });
    expect(cellsOf(await q.table(agent.target('1', target), 'ifTable', options))).toEqual(oids.toSorted());
    expect(widthsOf(agent)).toEqual(Array(oids.length + 1).fill(1));
  }),
);

it('columns that the agent lacks at the end of its MIB cost one request together', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { oids: cells([1, 2], upTo(3)) });
    expect(cellsOf(await q.table(agent.target('1'), 'ifTable'))).toEqual(agent.oids);
    expect(widthsOf(agent)).toEqual([1, 22, 2, 2, 2, 1]);
  }));

it.each([1, 2, 22])(
  'an agent that says noSuchName to a column that it lacks loses nothing with maxOids %i',
  (maxOids) =>
    simulate(async (net) => {
      const oids = cells([1, 2, 5, 7], upTo(3));
      const edit = (response, { varbinds }) => {
        const errorIndex = varbinds.findIndex(({ oid }) => !oids.some((each) => `${each}.`.startsWith(`${oid}.`))) + 1;
        return errorIndex ? { ...response, errorStatus: 2, errorIndex } : response;
      };
      expect(cellsOf(await q.table(new Agent(net, { oids, edit }).target('1', { maxOids }), 'ifTable'))).toEqual(oids);
    }),
);

describe.each(['1', undefined])('with the version %s', (version) => {
  it.each([
    [250, {}],
    [900, {}],
    [2000, {}],
    [150, { timeout: 1 }],
    [100, { timeout: 1, retries: 1 }],
  ])(
    'an agent that takes %i ms for each value is read with %j, as it would be by single GETNEXTs',
    (perValue, options) =>
      simulate(async (net) => {
        const agent = new Agent(net, { perValue, oids: [...cells(upTo(8), upTo(6)), '1.3.6.1.2.1.4.1.0'] });
        expect(cellsOf(await q.table({ host: agent.host, version, ...options }, 'ifTable'))).toHaveLength(48);
      }),
  );

  it('an agent that is far away is soon asked for whole rows again', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { latency: 300, oids: IF_TABLE });
      await q.table({ host: agent.host, version }, 'ifTable');
      expect(agent.requests.length).toBeLessThan(30);
    }));
});
