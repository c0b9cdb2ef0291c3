// Walks and tables against agents that bend the rules.
import { expect, it } from 'vitest';
import { Agent, cells, ENTRY, q, simulate, upTo } from './index.ts';

const cellsOf = (rows) =>
  [...rows.values()].flatMap(({ columns }) => Object.values(columns).map(({ oid }) => oid)).sort();

async function walked(agent, root = ENTRY, options = {}) {
  const oids = [];
  for await (const { oid } of q.walk(agent.target(), root, options)) oids.push(oid);
  return oids;
}

it.each([
  [{ stopAt: 'icmp' }, cells(upTo(6), upTo(3))],
  [{ stopAt: 'icmp', columns: [2, 4] }, cells([2, 4], upTo(3))],
  [{ stopAt: 'icmp', columns: [6], allowUnsorted: true }, cells([6], upTo(3))],
  [{ stopAt: 'ifDescr.3' }, [...cells([1], upTo(3)), ...cells([2], upTo(2))]],
  [{ stopAt: 'ifDescr.3', columns: [2, 4] }, cells([2], upTo(2))],
])('a table with %j has only the cells that were asked for', (options, expected) =>
  simulate(async (net) => {
    expect(cellsOf(await q.table(new Agent(net).target(), 'ifTable', options))).toEqual(expected);
  }),
);

it('a walk with stopAt gives nothing before its root, nor a root past stopAt', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { oids: ['1.3.9.1', '1.3.9.2', '1.3.8.1'] });
    expect(await walked(agent, '1.3.9', { stopAt: '1.3.10', allowUnsorted: true })).toEqual(['1.3.9.1', '1.3.9.2']);
    expect(await walked(agent, '1.3.9.2', { stopAt: '1.3.9.1' })).toEqual([]);
  }));
