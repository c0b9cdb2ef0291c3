// What scripts need: a deadline, many OIDs, and results that are not lost.
import { describe, expect, it } from 'vitest';
import { Agent, cells, ENTRY, NAME, q, settled, simulate, upTo } from './index.ts';

describe('a deadline', () => {
  const slow = (net) => new Agent(net, { latency: 200, oids: cells(upTo(2), upTo(50)) });

  it.each(['1', '2c', '3'])('ends a table in v%s on time, with the rows that were read', (version) =>
    simulate(async (net) => {
      const target = slow(net).target(version, { timeout: 2, deadline: 1.5 });
      const { error, ms } = await settled(net, q.table(target, ENTRY, { maxRepetitions: 2 }));
      expect(error.rc).toEqual(-18);
      expect(ms).toEqual(1500);
      expect(error.rows.has('2')).toEqual(true);
      expect(error.message).toContain('deadline of 1.5 s');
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

describe('many OIDs', () => {
  const OIDS = cells(upTo(3), upTo(3));
  const sizesAsked = ({ requests }) => requests.map(({ varbinds }) => varbinds.length);
  const failing =
    (how) =>
    (response, { varbinds }) => {
      const place = varbinds.findIndex(({ oid }) => oid === OIDS[4]);
      return place < 0 ? response : how(response, place);
    };

  it.each(['get', 'getNext'])('%s splits a request that is too big, and a set does not', (call) =>
    simulate(async (net) => {
      const agent = new Agent(net, { maxOids: 2, saysTooBig: true });
      const expected = call === 'get' ? OIDS : agent.oids.slice(2, 11);
      expect((await q[call](agent.target(), OIDS)).map(({ value }) => String(value))).toEqual(
        expected.map((oid) => agent.valueAt(oid)),
      );
      const assignments = OIDS.map((oid) => ({ oid, type: 2, value: 1 }));
      await expect(q.set(agent.target('2c', { maxOids: 1 }), assignments)).rejects.toMatchObject({ error_status: 1 });
      agent.maxOids = 0;
      await expect(q[call](agent.target(), OIDS)).rejects.toMatchObject({ error_status: 1 });
    }),
  );

  it('maxOids splits from the start, in a table too, and an error counts its index in all the OIDs', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { maxOids: 4 });
      const target = agent.target('1', { maxOids: 4 });
      await expect(q.get(target, [...OIDS, '1.3.9'])).rejects.toMatchObject({ error_index: 10 });
      await q.table(target, ENTRY, { columns: upTo(6) });
      expect(sizesAsked(agent).slice(0, 4)).toEqual([4, 4, 2, 4]);
      expect(Math.max(...sizesAsked(agent))).toEqual(4);
      for (const wrong of [{ maxOids: 0 }, { partial: 1 }]) {
        await expect(q.get(target, OIDS, wrong)).rejects.toMatchObject({ rc: -202 });
        await expect(q.table({ ...target, ...wrong }, ENTRY)).rejects.toMatchObject({ rc: -202 });
      }
    }));

  it.each([
    [
      'noSuchName',
      (response, place) => ({ ...response, errorStatus: 2, errorIndex: place + 1 }),
      /noSuchName for varbind 5/,
    ],
    ['genErr without an index', (response) => ({ ...response, errorStatus: 5 }), /genErr/],
    ['an index out of range', (response) => ({ ...response, errorStatus: 5, errorIndex: 99 }), /genErr/],
    ['tooBig', (response) => ({ ...response, errorStatus: 1, errorIndex: 1 }), /tooBig/],
    [
      'leaving it out',
      (response, place) => ({ ...response, varbinds: response.varbinds.toSpliced(place, 1) }),
      /1 varbinds with 0/,
    ],
    ['silence', () => undefined, /No response/, { maxOids: 1 }],
  ])('with partial, an OID that fails by %s keeps its place and costs no other', (_title, how, why, more = {}) =>
    simulate(async (net) => {
      const agent = new Agent(net, { edit: failing(how) });
      const results = await q.get(agent.target('3', more), OIDS, { partial: true });
      expect(results.map(({ value }) => value && String(value))).toEqual(
        OIDS.map((oid) => agent.valueAt(oid)).with(4, null),
      );
      expect(results[4].oid).toEqual(OIDS[4]);
      expect(q.formatValue(results[4])).toMatch(why);
      await expect(q.get(agent.target('3', more), OIDS)).rejects.toBeInstanceOf(q.SnmpError);
    }),
  );

  it('with partial, a dead host still fails in one time-out, and a deadline keeps what was read', () =>
    simulate(async (net) => {
      const options = { partial: true, maxOids: 2, deadline: 7 };
      const { error, ms } = await settled(net, q.get(new Agent(net, { loss: 1 }).target('1', options), OIDS));
      const results = await q.get(new Agent(net, { latency: 1500 }).target('1', options), OIDS);
      expect(error.rc).toEqual(-18);
      expect(ms).toEqual(5000);
      expect(results.map(({ error }) => error?.rc ?? 0)).toEqual([0, 0, 0, 0, -18, -18, -18, -18, -18]);
    }));
});

it("a walk's deadline counts from the call, and not from its first row", () =>
  simulate(async (net) => {
    const agent = new Agent(net);
    const rows = q.walk(agent.target('2c', { deadline: 1 }), ENTRY);
    await net.sleep(1000);
    await expect(rows.next()).rejects.toThrow(/not done before the deadline of 1 s, and its last request was not sent/);
    expect(agent.requests).toEqual([]);
  }));

it('a module that is loaded while a table is read gives all its rows the same keys', () =>
  simulate(async (net) => {
    const entry = '1.3.6.1.4.1.32473.77.1';
    const agent = new Agent(net, { oids: upTo(40).map((row) => `${entry}.2.${row}`) });
    net.after(3, () => q.registerMib('LATE-MIB', [{ name: 'lateName', oid: `${entry}.2`, type: 4 }]), true);
    const rows = await q.table(agent.target(), '1.3.6.1.4.1.32473.77');
    expect([...rows.values()].flatMap(({ columns }) => Object.keys(columns))).toEqual(Array(40).fill('lateName'));
  }));

it("a failed table's rows are built when they are read, and once", () =>
  simulate(async (net) => {
    const entry = '1.3.6.1.4.1.32473.78.1';
    const agent = new Agent(net, { lose: upTo(99).slice(1), oids: upTo(40).map((row) => `${entry}.2.${row}`) });
    const { error } = await settled(net, q.table(agent.target(), '1.3.6.1.4.1.32473.78'));
    q.registerMib('LATER-MIB', [{ name: 'laterName', oid: `${entry}.2`, type: 4 }]);
    expect(Object.keys(error.rows.get('1').columns)).toEqual(['laterName']);
    expect(error.rows).toBe(error.rows);
  }));
