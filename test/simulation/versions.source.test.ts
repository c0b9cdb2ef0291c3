// What the calls do when no version is named.
import { describe, expect, it, vi } from 'vitest';
import { Agent, blocking, cells, ENTRY, FORMS, NAME, q, settled, simulate, upTo } from './index.ts';

const V1_WAS_USED = /SNMPv1 was used; for SNMPv2c/;

describe('an error says that SNMPv1 was used', () => {
  it.each([
    ['a time-out', { loss: 1 }, NAME, true],
    ['noSuchName for an OID that no MIB knows', {}, '1.3.6.1.4.1.32473.1.0', true],
    ['noSuchName for one that is known', {}, 'ifDescr.99', false],
    ['noSuchName for a table', {}, 'ifTable', false],
  ])('or not, in %s, and never if the version was named', (_title, options, oid, expected) =>
    simulate(async (net) => {
      const { host } = new Agent(net, options);
      const says = async (version) =>
        V1_WAS_USED.test((await settled(net, q.get({ host, version }, oid))).error.message);
      expect([await says(undefined), await says('1')]).toEqual([expected, false]);
      vi.stubEnv('QTOMEAPI_VERSION', '1');
      expect(await says(undefined)).toBe(false);
    }),
  );

  it('in the time-out of an IBM call, which names no maxOids', () =>
    simulate(async (net) => {
      const pdu = [NAME, NAME].reduce((list, oid) => q.AddVarbind(list, oid, null, q.GET_PDU_TYPE), null);
      await q.snmpGet(pdu, new Agent(net, { loss: 1 }).host, 1, 'public', 6);
      expect(pdu.diagnostic).toMatch(V1_WAS_USED);
      expect(pdu.diagnostic).not.toMatch(/maxOids/);
    }));
});

it('the time-out of a get names maxOids if it had several OIDs', () =>
  simulate(async (net) => {
    const target = new Agent(net, { loss: 1 }).target();
    await expect(q.get(target, [NAME, NAME])).rejects.toThrow(/maxOids/);
    await expect(q.get(target, NAME)).rejects.not.toThrow(/maxOids/);
  }));

const [V1, V2C, GETNEXT, GETBULK] = [0, 1, 0xa1, 0xa5];
const ALL = cells(upTo(6), upTo(3));
/** What v1 sees of an agent whose other columns are Counter64s. */
const NARROW = cells(upTo(4), upTo(3));
const device = (net, options) => new Agent(net, { oids: ALL, v1Oids: NARROW, latency: 10, ...options });
const sentIn = ({ requests }, wanted) => requests.filter(({ version }) => version === wanted);
const inV2c = (change) => (response, request) => (request.version === V2C ? change(response, request) : response);

/** Makes the answers to some requests take 150 ms longer than those around them. */
function holdingBack(agent, isHeld) {
  const { receive } = agent;
  agent.receive = (bytes, reply) => {
    const place = agent.requests.length;
    receive.call(agent, bytes, (answer) =>
      agent.net.after(isHeld(agent.requests[place]) ? 150 : 0, () => reply(answer)),
    );
  };
  return agent;
}

async function walked(api, { host }, target = {}, root = ENTRY) {
  const [oids, warnings] = [[], []];
  for await (const { oid } of api.walk({ host, ...target }, root, { onWarning: (text) => warnings.push(text) }))
    oids.push(oid);
  return warnings.length > 0 ? { oids, warnings } : oids;
}

describe.each(FORMS)('%s: a walk that names no version', (_form, api) => {
  it('uses v2c if the agent answers it, and the next one does so at once', () =>
    simulate(async (net) => {
      const agent = device(net);
      expect(await walked(api, agent)).toEqual(ALL);
      await net.sleep(3_600_000);
      expect(await walked(api, agent)).toEqual(ALL);
      const bulks = Array(4).fill([V2C, GETBULK]);
      expect(agent.requests.map(({ version, type }) => [version, type])).toEqual([
        [V1, GETNEXT],
        [V2C, GETNEXT],
        ...bulks,
      ]);
    }));

  it('uses v1 after three probes, and probes again after ten minutes, or under another community', () =>
    simulate(async (net) => {
      const agent = device(net, { versions: [V1] });
      const probesAfter = async (ms, target) => {
        await net.sleep(ms);
        expect(await walked(api, agent, target)).toEqual(NARROW);
        return sentIn(agent, V2C).length;
      };
      expect([await probesAfter(0), await probesAfter(599_000), await probesAfter(1000)]).toEqual([3, 3, 6]);
      expect(await probesAfter(0, { community: 'other' })).toEqual(9);
    }));

  it.each([
    [[V2C], []],
    [[V2C], [2]],
    [[V1, V2C], [1]],
    [
      [V1, V2C],
      [2, 4],
    ],
    [
      [V1, V2C],
      [1, 2, 3, 4, 5],
    ],
    [
      [V1, V2C],
      [2, 3, 4, 5, 6],
    ],
  ])('is whole at an agent with the versions %j that loses the requests %j', (versions, lose) =>
    simulate(async (net) => expect(await walked(api, device(net, { versions, lose }))).toEqual(ALL)),
  );

  it.each([10, 0.1])('counts an answer to a probe that later requests have overtaken, %d ms away', (latency) =>
    simulate(async (net) => {
      const agent = holdingBack(device(net, { latency }), ({ version }) => version === V2C);
      expect(await walked(api, agent)).toEqual(ALL);
    }),
  );

  it('counts such an answer to a GETBULK too', () =>
    simulate(async (net) => {
      const agent = holdingBack(device(net, { oids: cells([1], upTo(200)) }), ({ type }) => type === GETBULK);
      await walked(api, agent);
      expect(agent.requests.at(-1).type).toEqual(GETBULK);
    }));

  it('finds an agent that speaks only v2c, though it was down at the last walk', () =>
    simulate(async (net) => {
      const agent = device(net, { versions: [V2C], loss: 1 });
      await expect(walked(api, agent)).rejects.toThrow(/No response/);
      agent.loss = 0;
      expect(await walked(api, agent)).toEqual(ALL);
    }));

  it.each([
    ['pauses at the probe', { service: ({ version, type }) => (version === V2C && type === GETNEXT ? 2000 : 0) }],
    ['takes 1.9 s for each request', { service: 1900 }],
    ['takes 400 ms for each value', { perValue: 400 }],
    ['is 600 ms away', { latency: 300 }],
  ])('is whole at an agent that %s, and goes by GETBULK', (_title, options) =>
    simulate(async (net) => {
      const agent = device(net, options);
      expect(await walked(api, agent)).toEqual(ALL);
      const { length } = agent.requests;
      await walked(api, agent);
      expect(agent.requests[length].type).toEqual(GETBULK);
    }),
  );

  it('waits little for an agent that ignores GETBULK', () =>
    simulate(async (net) => {
      const edit = (response, { type }) => (type === GETBULK ? undefined : response);
      const agent = device(net, { edit, oids: cells([1], upTo(100)) });
      const { value, ms } = await settled(net, () => walked(api, agent));
      expect([value, agent.requests.filter(({ type }) => type === GETBULK).length]).toEqual([agent.oids, 3]);
      expect(ms).toBeLessThan(103 * 20 + 250);
    }));

  it('keeps to GETBULK at an agent that is slow at each first one', () =>
    simulate(async (net) => {
      const agent = device(net, { service: ({ type }) => (type === GETBULK ? 2000 : 0), oids: cells([1], upTo(100)) });
      await walked(api, agent);
      expect(agent.requests.filter(({ type }) => type === GETNEXT).length).toBeLessThan(15);
    }));

  it.each([
    ['a dead host', { loss: 1 }, {}, 5000],
    ['a dead host whose name is slow', { loss: 1 }, { host: 'slow.test' }, 5000],
    ['a deadline among the probes', { versions: [V1] }, { deadline: 0.04 }, 40],
  ])('fails on time at %s', (_title, options, target, ms) =>
    simulate(async (net) => {
      const agent = device(net, options);
      net.names.set('slow.test', { addresses: [agent.address], delay: 2000 });
      const end = await settled(net, () => walked(api, agent, target));
      expect([end.error.rc, end.ms]).toEqual([-18, expect.closeTo(ms, -1)]);
      expect(sentIn(agent, V2C).length).toBeLessThanOrEqual(3);
    }),
  );

  it.each([
    [[V1], [V2C], ALL, /SNMPv1 was used/],
    [[V1, V2C], [V1], NARROW, /SNMPv2c was used/],
  ])('forgets the versions %j after a time-out', (before, after, expected, message) =>
    simulate(async (net) => {
      const agent = device(net, { versions: before });
      await walked(api, agent);
      agent.versions = after;
      await expect(walked(api, agent)).rejects.toThrow(message);
      expect(await walked(api, agent)).toEqual(expected);
    }),
  );

  it.each([[[V1]], [[V1, V2C]]])(
    'keeps within a tight deadline at the versions %j, with three probes at most',
    (versions) =>
      simulate(async (net) => {
        const agent = device(net, { versions, latency: 50, oids: ALL.slice(0, 3), v1Oids: ALL.slice(0, 2) });
        for (const _ of upTo(5)) expect(await walked(api, agent, { deadline: 0.7 })).toHaveLength(1 + versions.length);
        expect(
          sentIn(agent, V2C).filter(({ varbinds, type }) => type === GETNEXT && varbinds[0].oid === ENTRY),
        ).toSatisfy(({ length }) => length <= 3);
      }),
  );

  it.each([[[2]], [[2, 3]], [[1, 2]]])('is whole under a deadline though the requests %j are lost', (lose) =>
    simulate(async (net) => {
      expect(await walked(api, device(net, { latency: 150, lose }), { deadline: 3.5 })).toEqual(ALL);
    }),
  );

  it('probes anew after a time-out among the probes', () =>
    simulate(async (net) => {
      const agent = device(net, { versions: [V1], lose: upTo(99).slice(6) });
      await expect(walked(api, agent)).rejects.toThrow(/No response/);
      agent.lose = [];
      await walked(api, agent);
      expect(sentIn(agent, V2C)).toHaveLength(6);
    }));

  it('forgets the version if nothing is answered before its deadline', () =>
    simulate(async (net) => {
      const agent = device(net);
      await walked(api, agent);
      agent.versions = [V1];
      await expect(walked(api, agent, { deadline: 1 })).rejects.toMatchObject({ rc: -18 });
      expect(await walked(api, agent)).toEqual(NARROW);
    }));

  it('does not forget the version when its deadline ends it', () =>
    simulate(async (net) => {
      const agent = device(net, { versions: [V1] });
      await walked(api, agent);
      for (const deadline of [0.1, 0.2]) await expect(walked(api, agent, { deadline })).rejects.toThrow(/deadline/);
      expect(sentIn(agent, V2C)).toHaveLength(3);
    }));

  it.each([
    ['has nothing in v2c', { oids: [] }],
    ['refuses v2c', { edit: inV2c((response) => ({ ...response, errorStatus: 16 })) }],
    ['has nothing in v2c, and loses the first request', { oids: [], lose: [1] }],
    [
      'has nothing in v2c, loses two requests and is slow in v1',
      { oids: [], lose: [1, 5], service: ({ version }) => (version === V1 ? 200 : 0) },
    ],
  ])('goes by v1 if the agent %s', (_title, options) =>
    simulate(async (net) => {
      const agent = device(net, options);
      for (const _ of upTo(2)) expect(await walked(api, agent)).toEqual(NARROW);
      expect(await walked(api, agent, {}, NARROW[1])).toEqual([NARROW[1]]);
      expect((await api.table({ host: agent.host }, ENTRY)).size).toEqual(3);
    }),
  );

  it.each([
    [5, true],
    [16, false],
  ])('that gets the status %i in v2c, and nothing in v1, warns of the error: %s', (errorStatus, expected) =>
    simulate(async (net) => {
      const agent = device(net, { edit: inV2c((response) => ({ ...response, errorStatus })) });
      const { oids, warnings } = await walked(api, agent, {}, `${ENTRY}.6`);
      expect([oids, /after an error in SNMPv2c/.test(warnings.join())]).toEqual([[], expected]);
    }),
  );

  it('goes on in v1, with a warning, after an error that only v2c has', () =>
    simulate(async (net) => {
      const edit = inV2c((response) =>
        response.varbinds.some(({ oid }) => oid === ALL[7]) ? { ...response, errorStatus: 5, errorIndex: 1 } : response,
      );
      expect(await walked(api, device(net, { edit }))).toEqual({
        oids: NARROW,
        warnings: [expect.stringMatching(/SNMPv1.*genErr/)],
      });
      await expect(walked(api, device(net, { edit, versions: [V2C] }))).rejects.toMatchObject({ error_status: 5 });
    }));

  it.each([
    [[V1], { oids: [], warnings: [expect.stringMatching(V1_WAS_USED)] }],
    [[V1, V2C], []],
    [[V2C], []],
  ])('that finds nothing at an agent with the versions %j warns only if v2c had no answer', (versions, expected) =>
    simulate(async (net) => {
      const agent = device(net, { versions });
      const read = () => settled(net, () => walked(api, agent, {}, '1.3.6.1.4.1.32473'));
      const [first, second] = [await read(), await read()];
      expect([first.value, first.ms < 1500, second.value, second.ms < 100]).toEqual([expected, true, expected, true]);
    }),
  );

  it.each([
    [[V1], NARROW, 1],
    [[V1, V2C], ALL, 1 + ALL.length + 1],
  ])('with retries: 0, at the versions %j, sends one probe and single GETNEXTs', (versions, expected, inV2c) =>
    simulate(async (net) => {
      const agent = device(net, { versions });
      expect(await walked(api, agent, { retries: 0 })).toEqual(expected);
      expect(sentIn(agent, V2C)).toHaveLength(inV2c);
      expect(agent.requests.filter(({ type, varbinds }) => type !== GETNEXT || varbinds.length > 1)).toEqual([]);
    }),
  );

  it('with retries: 1, sends its one copy in v1', () =>
    simulate(async (net) => {
      expect(await walked(api, device(net, { versions: [V1], lose: [1] }), { retries: 1 })).toEqual(NARROW);
    }));
});

describe('walks at once', () => {
  it.each([
    [100, { service: 5 }],
    [100, { latency: 1, jitter: 40 }],
    [100, { versions: [V2C] }],
  ])('%i of them all use v2c at an agent with %j', async (count, options) => {
    for (const seed of upTo(5))
      await simulate(async (net) => {
        const agent = device(net, options);
        expect(await Promise.all(upTo(count).map(() => walked(q, agent)))).toEqual(Array(count).fill(ALL));
      }, seed);
  });

  it('that overflow the queue of an agent may time out, but do not fall back', () =>
    simulate(async (net) => {
      const agent = device(net, { service: 5, queueLimit: 16 });
      const ends = await Promise.all(upTo(300).map(() => settled(net, walked(q, agent))));
      expect(new Set(ends.map(({ value, error }) => value?.length ?? error.rc))).toEqual(new Set([ALL.length, -18]));
    }));

  it.each([0, 25, 90])(
    'a blocking one hardly waits for a promise one that began %i ms before, which it holds up',
    (lead) =>
      simulate(async (net) => {
        const agent = device(net, { versions: [V1] });
        const held = walked(q, agent);
        await net.sleep(lead);
        const { value, ms } = await settled(net, () => walked(blocking, agent));
        expect([value, ms < 800, await held]).toEqual([NARROW, true, NARROW]);
      }),
  );

  it.each([1, 3])('end in one time-out if the agent dies after %i answers', (answers) =>
    simulate(async (net) => {
      const agent = device(net, { lose: upTo(99).slice(answers) });
      const ends = await Promise.all(upTo(3).map(() => settled(net, walked(q, agent))));
      expect(ends.map(({ error, ms }) => [error.rc, ms < 5300])).toEqual(Array(3).fill([-18, true]));
    }),
  );

  it('count the probe of one that is aborted while another can hear its answer', () =>
    simulate(async (net) => {
      const [agent, controller] = [device(net, { versions: [V1], lose: [4] }), new AbortController()];
      net.after(155, () => controller.abort(), true);
      await Promise.all([
        settled(net, q.table({ host: agent.host }, ENTRY, { signal: controller.signal })),
        walked(q, agent),
      ]);
      expect(sentIn(agent, V2C)).toHaveLength(3);
    }));

  it('share three probes, and send little while they wait for them', () =>
    simulate(async (net) => {
      const agent = device(net, { versions: [V1], latency: 0.1 });
      net.names.set('a.test', { addresses: [agent.address] });
      const walks = upTo(100).map((i) => walked(q, i % 2 ? agent : { host: 'a.test' }));
      expect(await Promise.all(walks)).toEqual(Array(100).fill(NARROW));
      expect(sentIn(agent, V2C)).toHaveLength(3);
      expect(sentIn(agent, V1).length).toBeLessThanOrEqual(100 * (NARROW.length + 2) + 3);
    }));

  it('a blocking one does not wait for the probe of a promise one, which it holds up', () =>
    simulate(async (net) => {
      const agent = device(net);
      const held = walked(q, agent);
      await net.sleep(25);
      expect([await walked(blocking, agent), await held]).toEqual([ALL, ALL]);
    }));
});

it('probes whose walks were aborted are not taken for unanswered', () =>
  simulate(async (net) => {
    const agent = device(net);
    for (const _ of upTo(3)) {
      const controller = new AbortController();
      net.after(25, () => controller.abort(), true);
      await settled(net, q.table({ host: agent.host }, ENTRY, { signal: controller.signal }));
      await net.sleep(1000);
    }
    expect(await walked(q, agent)).toEqual(ALL);
  }));

it('a Counter64 column that neither version has is empty, and is an error only if v2c had no answer', () =>
  simulate(async (net) => {
    const read = (versions) =>
      q.table({ host: device(net, { versions }).host }, 'ifXTable', { columns: ['ifHCInOctets'] });
    expect((await read([V1, V2C])).size).toEqual(0);
    await expect(read([V1])).rejects.toThrow(/SNMPv1 cannot carry/);
  }));

it('a root that gets no answer costs one time-out, and one warning', () =>
  simulate(async (net) => {
    const agent = device(net, { edit: (response, { type }) => (type === 0xa0 ? undefined : response) });
    const { value, ms } = await settled(net, walked(q, agent, {}, '1.3.6.1.4.1.32473'));
    expect([value, ms < 6000]).toEqual([{ oids: [], warnings: [expect.stringMatching(/No response/)] }, true]);
  }));
