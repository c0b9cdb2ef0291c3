// Walks and tables against agents that bend the rules.
import { describe, expect, it } from 'vitest';
import { Agent, cells, cellsOf, ENTRY, FORMS, q, settled, simulate, upTo } from './index.ts';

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
    expect(await walked(agent, '1.3.9.1', { stopAt: '1.3.9' })).toEqual([]);
  }));

it('a walk of an instance with that instance as stopAt is empty', () =>
  simulate(async (net) => {
    expect(await walked(new Agent(net, { oids: ['1.3.9.1'] }), '1.3.9.1', { stopAt: '1.3.9.1' })).toEqual([]);
  }));

it('a walk of a root that the agent lacks is empty', () =>
  simulate(async (net) => {
    expect(await walked(new Agent(net, { oids: ['1.3.9.1'] }), '1.3.8')).toEqual([]);
  }));

it('genErr for a GETNEXT is not the end of a walk', () =>
  simulate(async (net) => {
    const edit = (response, { type }) => (type === 0xa1 ? { ...response, errorStatus: 5, errorIndex: 1 } : response);
    await expect(walked(new Agent(net, { edit }), ENTRY, { bulk: false })).rejects.toMatchObject({ error_status: 5 });
  }));

const inBulk = (change) => (response, request, agent) =>
  request.type === 0xa5 ? { ...response, varbinds: change(response.varbinds, request.varbinds, agent) } : response;
const byColumn = (all, asked) => asked.flatMap((_, column) => all.filter((_, i) => i % asked.length === column));
const ODD_REPLIES = [
  ['column by column', inBulk(byColumn)],
  ['column by column, and cut short', inBulk((all, asked) => byColumn(all, asked).slice(0, 2))],
  ['starting with the OID that was asked', inBulk((all, asked, agent) => [agent.read(asked[0].oid), ...all])],
  ['with only the OID that was asked', inBulk((_all, asked, agent) => [agent.read(asked[0].oid)])],
  ['with a row twice', inBulk((all) => all.toSpliced(1, 0, all[0]))],
  ['with a row twice, further on', inBulk((all) => all.toSpliced(2, 0, all[0]))],
  ['with every row twice', inBulk((all) => all.flatMap((row) => [row, row]))],
];

describe.each([false, true])('with allowUnsorted %s', (allowUnsorted) => {
  it.each(ODD_REPLIES)('a GETBULK answered %s costs no value', (_title, edit) =>
    simulate(async (net) => {
      const agent = new Agent(net, { edit });
      expect(await walked(agent, ENTRY, { allowUnsorted })).toEqual(cells(upTo(6), upTo(3)));
      for (const columns of [[1, 2, 3], [2, 4, 6], [5, 2], [6]]) {
        const rows = await q.table(agent.target(), 'ifTable', { columns, allowUnsorted });
        expect(cellsOf(rows)).toEqual(cells(columns, upTo(3)).sort());
      }
    }),
  );
});

it.each([
  ['leaves the first varbind out', (varbinds) => varbinds.slice(1)],
  ['turns the varbinds round', (varbinds) => varbinds.toReversed()],
])('an agent that %s in a GETNEXT for several columns costs no value', (_title, change) =>
  simulate(async (net) => {
    const edit = (response, { varbinds }) =>
      varbinds.length > 1 ? { ...response, varbinds: change(response.varbinds) } : response;
    const rows = await q.table(new Agent(net, { edit }).target(), 'ifTable', { columns: [2, 4], bulk: false });
    expect(cellsOf(rows)).toEqual(cells([2, 4], upTo(3)));
  }),
);

it('a sound agent gives columns in one request, and an unsorted one gives them if that is allowed', () =>
  simulate(async (net) => {
    const [sound, unsorted] = [new Agent(net), new Agent(net, { oids: cells([2, 4], [1, 3, 2]) })];
    await q.table(sound.target(), 'ifTable', { columns: [5, 2, 3] });
    expect(sound.requests).toHaveLength(1);
    await expect(q.table(unsorted.target(), 'ifTable', { columns: [2, 4] })).rejects.toThrow(/allowUnsorted/);
    const rows = await q.table(unsorted.target(), 'ifTable', { columns: [2, 4], allowUnsorted: true });
    expect(cellsOf(rows)).toEqual(cells([2, 4], upTo(3)));
  }));

describe.each(['1', '2c', '3'])('in v%s', (version) => {
  it.each([
    ['ignores more than four OIDs', { maxOids: 4 }],
    ['ignores more than one OID', { maxOids: 1 }],
    ['says tooBig to more than two', { maxOids: 2, saysTooBig: true }],
  ])('a table gets six columns of an agent that %s', (_title, options) =>
    simulate(async (net) => {
      const agent = new Agent(net, { ...options, oids: cells(upTo(6), upTo(50)) });
      const { value, ms } = await settled(
        net,
        q.table(agent.target(version, { timeout: 1 }), ENTRY, { columns: upTo(6) }),
      );
      expect(cellsOf(value)).toEqual(agent.oids.toSorted());
      expect(ms).toBeLessThan(4000);
    }),
  );
});

it('a table returns to its full width after a chance loss', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { lose: [1], oids: cells(upTo(3), upTo(60)) });
    await q.table(agent.target('1'), ENTRY, { columns: upTo(3) });
    expect(agent.requests[20].varbinds).toHaveLength(3);
  }));

const LONG = cells([1], upTo(400));
const repetitionsOf = ({ requests }) => requests.map(({ errorIndex }) => errorIndex);

it.each([
  ['is silent when a reply would be large', { maxSize: 700 }],
  ['can send only one row at a time', { maxSize: 110 }],
  ['ignores GETBULK', { edit: (response, { type }) => (type === 0xa5 ? undefined : response) }],
])('a walk gets every row of an agent that %s, and seldom waits', (_title, options) =>
  simulate(async (net) => {
    const agent = new Agent(net, { ...options, oids: LONG });
    const { value, ms } = await settled(net, walked(agent, ENTRY, { maxRepetitions: 25 }));
    expect(value).toEqual(LONG);
    expect(Math.max(...repetitionsOf(agent))).toEqual(25);
    expect(ms).toBeLessThan(9000);
    const byDefault = await settled(net, walked(agent));
    expect(byDefault.value).toEqual(LONG);
    expect(byDefault.ms).toBeLessThan(9000);
  }),
);

it('a walk returns to full speed after chance losses, and never passes its bound', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { lose: [1, 5, 6], oids: LONG });
    expect(await walked(agent, ENTRY, { maxRepetitions: 10 })).toEqual(LONG);
    expect(Math.max(...repetitionsOf(agent))).toEqual(10);
    expect(repetitionsOf(agent).at(-1)).toEqual(10);
  }));

it('one loss at a size that has worked changes nothing, and two in a row do', () =>
  simulate(async (net) => {
    const [once, twice] = [[2], [2, 4]].map((lose) => new Agent(net, { lose, oids: LONG }));
    await Promise.all([once, twice].map((agent) => walked(agent, ENTRY, { maxRepetitions: 25 })));
    expect([once, twice].map((agent) => repetitionsOf(agent).slice(0, 6))).toEqual([
      [25, 25, 6, 25, 25, 25],
      [25, 25, 6, 25, 6, 6],
    ]);
  }));

it('a walk of a dead host fails in one time-out, after a last try by GETNEXT', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { loss: 1 });
    const { error, ms } = await settled(net, walked(agent));
    expect(error.rc).toEqual(-18);
    expect(ms).toEqual(expect.closeTo(5000, -1));
    expect(repetitionsOf(agent)).toEqual([10, 2, 0, 0, 0, 0, 0]);
  }));

it('a walk that times out after an answer does not blame the community', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { lose: upTo(99).slice(1) });
    await expect(walked(agent, ENTRY, { maxRepetitions: 2 })).rejects.toThrow(/the agent answered earlier requests/);
  }));

it('a row that a GETBULK repeats does not make the walk step down to GETNEXT', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { edit: inBulk((all) => all.toSpliced(1, 0, all[0])) });
    await walked(agent, ENTRY, { maxRepetitions: 4 });
    expect(new Set(agent.requests.map(({ type }) => type))).toEqual(new Set([0xa5]));
  }));

it('endOfMibView ends a walk, whatever name it has', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { edit: inBulk((all) => all.with(2, { ...all[2], type: 0x82, value: null })) });
    expect(await walked(agent)).toEqual(cells([1], upTo(2)));
  }));

describe.each(FORMS)('%s', (_form, api) => {
  it.each([
    [800, {}],
    [1600, {}],
    [2200, {}],
    [2400, { retries: 0 }],
  ])('an agent that takes %i ms and ignores GETBULK is walked after a get with %j', (ms, options) =>
    simulate(async (net) => {
      const edit = (response, { type }) => (type === 0xa5 ? undefined : response);
      const agent = new Agent(net, { latency: ms / 2, edit });
      await api.get(agent.target('2c', options), agent.oids[0]);
      expect(cellsOf(await api.table(agent.target(), ENTRY))).toHaveLength(18);
    }),
  );

  it('so is one whose first answer took 0.6 s of a time-out of 1 s', () =>
    simulate(async (net) => {
      const edit = (response, { type }) => (type === 0xa5 ? undefined : response);
      const agent = new Agent(net, { latency: 300, edit });
      const target = agent.target('2c', { timeout: 1 });
      await api.get(target, agent.oids[0]);
      agent.latency = 1;
      for (const _ of upTo(3)) expect(cellsOf(await api.table(target, ENTRY))).toHaveLength(18);
    }));
});

describe('the repetitions of a walk', () => {
  it.each([
    ['start at 10, and grow to 25 while replies are quick', { latency: 1 }, {}, [10, 20, 25, 25]],
    ['grow on a long link too', { latency: 200 }, {}, [10, 20, 25, 25]],
    [
      'stay at 10 if more would take over half of the time-out',
      { perValue: 45 },
      { timeout: 0.9, retries: 0 },
      [10, 10, 10, 10],
    ],
    ['are what the caller gives, from the start', { latency: 1 }, { maxRepetitions: 40 }, [40, 40, 40, 40]],
  ])('%s', (_title, behaviour, { maxRepetitions, ...target }, expected) =>
    simulate(async (net) => {
      const agent = new Agent(net, { ...behaviour, oids: LONG });
      await q.table(agent.target('2c', target), ENTRY, { maxRepetitions });
      expect(repetitionsOf(agent).slice(0, 4)).toEqual(expected);
    }),
  );

  it.each([
    [250, undefined],
    [400, undefined],
    [250, [1, 2, 3]],
  ])('suit an agent that takes %i ms for each value, with the columns %j', (perValue, columns) =>
    simulate(async (net) => {
      const agent = new Agent(net, { perValue, oids: cells(columns ?? [1], upTo(30)) });
      expect(cellsOf(await q.table(agent.target(), ENTRY, { columns }))).toEqual(agent.oids.toSorted());
    }),
  );
});

describe('an agent that is silent to a request that the caller did not ask for', () => {
  const PRIVATE = '1.3.6.1.4.1.32473.5';
  const answersOnce = (net) => new Agent(net, { lose: upTo(99).slice(1), oids: [`${PRIVATE}9.0`] });

  it.each([
    ['an empty subtree', (agent, options) => walked(agent, PRIVATE, options)],
    ['an empty table without a MIB', async (agent, options) => [...(await q.table(agent.target(), PRIVATE, options))]],
  ])('costs %s only a warning, but an abort still ends it', (_title, read) =>
    simulate(async (net) => {
      const warnings = [];
      expect(await read(answersOnce(net), { onWarning: (text) => warnings.push(text) })).toEqual([]);
      expect(warnings).toEqual([expect.stringMatching(/No response/)]);
      const controller = new AbortController();
      net.after(100, () => controller.abort(), true);
      await expect(read(answersOnce(net), { signal: controller.signal })).rejects.toMatchObject({ rc: -310 });
    }),
  );
});

it.each([
  ['is silent', () => undefined, [10, 20, 25, 6, 20, 20]],
  ['says tooBig', (response) => ({ ...response, errorStatus: 1 }), [10, 20, 25, 20, 20, 20]],
])('a walk of an agent that %s past 22 values goes back to the largest size that was answered', (_title, how, sizes) =>
  simulate(async (net) => {
    const edit = (response) => (response.varbinds.length > 22 ? how(response) : response);
    const agent = new Agent(net, { edit, oids: LONG });
    expect(await walked(agent)).toEqual(LONG);
    expect(repetitionsOf(agent).slice(0, 6)).toEqual(sizes);
  }),
);

describe.each(FORMS)('%s: a page that times out behind our own earlier copies', (_form, api) => {
  it.each(['1', '2c', '3'])('is asked for again in v%s', (version) =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 1900 });
      expect(cellsOf(await api.table(agent.target(version), ENTRY))).toHaveLength(18);
    }),
  );

  it.each([
    ['three times at most', {}, 20_000],
    ['only within the deadline', { deadline: 12 }, 12_000],
    ['not at all with retries', { retries: 20 }, 5000],
  ])('is asked for again %s', (_title, options, endsAt) =>
    simulate(async (net) => {
      // It answers the first request, and from then on only sends that answer again, every second.
      const agent = new Agent(net, { lose: upTo(999).slice(1), oids: LONG });
      const { receive } = agent;
      agent.receive = (bytes, reply) =>
        receive.call(agent, bytes, (answer) => upTo(60).map((i) => net.after((i - 1) * 1000, () => reply(answer))));
      const { error, ms } = await settled(net, () => api.table(agent.target('2c', options), ENTRY));
      expect([error.rc, ms]).toEqual([-18, expect.closeTo(endsAt, -2)]);
    }),
  );
});

it('an agent that blames the wrong column for the end of its MIB costs no value', () =>
  simulate(async (net) => {
    const edit = (response) => (response.errorStatus === 2 ? { ...response, errorIndex: 1 } : response);
    const agent = new Agent(net, { edit, oids: [...cells([1], upTo(5)), ...cells([2], [1])] });
    expect(cellsOf(await q.table(agent.target('1'), ENTRY, { columns: [1, 2] }))).toEqual(agent.oids);
  }));

describe('what an agent does not answer', () => {
  const ignoresBulk = (response, { type }) => (type === 0xa5 ? undefined : response);
  const waitsOf = async (net, count, call) => {
    const waits = [];
    for (const _ of upTo(count)) waits.push((await settled(net, call())).ms > 400);
    return waits;
  };

  it.each([
    ['GETBULK', { edit: ignoresBulk }, (agent) => walked(agent, `${ENTRY}.1`)],
    ['a wide GETNEXT', { maxOids: 1 }, (agent) => q.table(agent.target('1'), ENTRY, { columns: [1, 2] })],
  ])('holds up three short walks if it is %s, and then none for ten minutes', (_title, options, read) =>
    simulate(async (net) => {
      const agent = new Agent(net, { ...options, oids: cells(upTo(3), [1]) });
      expect(await waitsOf(net, 5, () => read(agent))).toEqual([true, true, true, false, false]);
      await net.sleep(599_000);
      expect(await waitsOf(net, 1, () => read(agent))).toEqual([false]);
      await net.sleep(1000);
      expect(await waitsOf(net, 1, () => read(agent))).toEqual([true]);
    }),
  );

  it('is not given up if the agent has answered it before', () =>
    simulate(async (net) => {
      const agent = new Agent(net);
      await walked(agent);
      agent.edit = ignoresBulk;
      expect(await waitsOf(net, 5, () => walked(agent, `${ENTRY}.1`))).toEqual(Array(5).fill(true));
    }));

  it('does not count losses at a width that is answered later', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { oids: cells(upTo(7), [1]) });
      for (const [width, isLost] of [
        [2, true],
        [2, true],
        [2, false],
        [6, true],
        [6, false],
      ]) {
        const { length } = agent.requests;
        agent.lose = isLost ? [length + 1] : [];
        await q.table(agent.target('1'), ENTRY, { columns: upTo(width) });
        expect(agent.requests[length].varbinds).toHaveLength(width);
      }
    }));

  it('does not cost a table its width if it is GETBULK', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { edit: ignoresBulk, oids: cells(upTo(7), [1]) });
      await waitsOf(net, 4, () => q.table(agent.target(), ENTRY, { columns: [1, 2] }));
      expect(agent.requests.at(-1).varbinds).toHaveLength(2);
    }));

  it.each([
    ['ignores', ignoresBulk],
    ['refuses', (response, { type }) => (type === 0xa5 ? { ...response, errorStatus: 5 } : response)],
  ])('a table goes on side by side if the agent %s GETBULK', (_title, edit) =>
    simulate(async (net) => {
      const agent = new Agent(net, { edit, oids: cells(upTo(22), upTo(30)) });
      expect(cellsOf(await q.table(agent.target(), ENTRY))).toEqual(agent.oids.toSorted());
      expect(agent.requests.length).toBeLessThan(70);
    }),
  );
});
