// What scripts need: a deadline, many OIDs, and results that are not lost.
import { describe, expect, it } from 'vitest';
import { Agent, cells, ENTRY, NAME, q, settled, simulate, upTo } from './index.ts';

describe('a deadline', () => {
  const slow = (net) => new Agent(net, { latency: 200, oids: cells(upTo(2), upTo(50)) });

  it.each(['1', '2c', '3'])('ends a table in v%s on time, with the rows that were read', (version) =>
    simulate(async (net) => {
      const target = slow(net).target(version, { timeout: 2, deadline: 1.5 });
      const { error, ms } = await settled(net, q.table(target, ENTRY, { maxRepetitions: 2 }));
      expect([error.rc, ms, error.rows.has('2'), error.message]).toEqual([
        -18,
        1500,
        true,
        expect.stringContaining('deadline of 1.5 s'),
      ]);
    }),
  );

  it('counts the time of a slow reader, and sends nothing once it has passed', () =>
    simulate(async (net) => {
      const agent = slow(net);
      const rows = q.walk(agent.target('1', { deadline: 1 }), ENTRY);
      await rows.next();
      await net.sleep(700);
      await expect(rows.next()).rejects.toThrow(/not done before the deadline/);
      expect(agent.requests).toHaveLength(1);
    }));

  it('holds for a name that does not resolve and for a thread that was held, and changes no shorter time-out', () =>
    simulate(async (net) => {
      net.names.set('a.test', { addresses: [], delay: 9000 });
      const dead = new Agent(net, { loss: 1 });
      const targets = [{ host: 'a.test' }, dead.target(), dead.target('1', { timeout: 0.1 })];
      const calls = targets.map((target) => settled(net, q.get({ ...target, deadline: 1 }, NAME)));
      net.after(200, () => net.hold(700));
      expect((await Promise.all(calls)).map(({ ms }) => ms)).toEqual([1000, 1000, 100]);
      await expect(q.get(dead.target('1', { deadline: 0 }), NAME)).rejects.toMatchObject({ rc: -108 });
    }));

  it('that is short leaves a set its time', () =>
    simulate(async (net) => {
      expect(await q.set(new Agent(net).target('1', { deadline: 0.05 }), { oid: NAME, value: 'x' })).toHaveLength(1);
    }));
});
