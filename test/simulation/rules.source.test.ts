// The rules of time for one call, in both drivers.
import { describe, expect, it } from 'vitest';
import { Agent, blocking, FORMS, NAME, q, settled, simulate, USER, upTo } from './index.ts';

describe.each(FORMS)('%s', (_form, api) => {
  const get = (net, target) => settled(net, () => api.get(target, NAME));

  it('a stream of replies under a wrong id does not delay the time-out', () =>
    simulate(async (net) => {
      const host = `${net.newAddress()}:161`;
      const agent = new Agent(net, { edit: (response) => ({ ...response, requestId: 5 }) });
      let isFlooding = false;
      net.listeners.set(host, (bytes, reply) => {
        if (!isFlooding)
          agent.receive(bytes, (answer) => upTo(3000).map((at) => net.after(at / 2, () => reply(answer))));
        isFlooding = true;
      });
      const { error, ms } = await get(net, { host, timeout: 1 });
      expect(error.message).toMatch(/another request id/);
      expect(ms).toBeLessThan(1100);
    }));

  it('a walk outlasts a device that is away for 3.8 s of its time-out of 5 s', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { edit: (response) => (net.time < 3 || net.time > 3803 ? response : undefined) });
      expect(await api.table(agent.target(), 'ifTable')).toHaveLength(3);
      expect(net.time).toBeGreaterThan(3800);
    }));

  it.each([
    ['a read has a new id', (target) => api.get(target, NAME), {}, 3],
    ['a read with shortIds keeps its id', (target) => api.get(target, NAME), { shortIds: true }, 1],
    ['a set keeps its id', (target) => api.set(target, { oid: NAME, value: 'x' }), {}, 1],
    ['an inform keeps its id', (target) => api.sendInform(target, 'linkUp'), {}, 1],
  ])('in each attempt, %s', (_title, call, options, count) =>
    simulate(async (net) => {
      const agent = new Agent(net, { loss: 1 });
      await settled(net, () => call(agent.target('2c', { retries: 2, ...options })));
      expect(agent.requests).toHaveLength(3);
      expect(new Set(agent.requests.map(({ requestId }) => requestId)).size).toBe(count);
    }),
  );

  it('an agent that needs most of the time-out is not asked twice', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { latency: 1500 });
      await get(net, agent.target('1', { retries: 0 }));
      await get(net, agent.target());
      expect(agent.requests).toHaveLength(2);
    }));

  it('nothing is sent if a trace function takes until after the deadline', () =>
    simulate(async (net) => {
      const agent = new Agent(net);
      const { error } = await get(net, agent.target('1', { deadline: 1, trace: () => net.block(1001) }));
      expect({ rc: error.rc, sent: agent.requests }).toEqual({ rc: -18, sent: [] });
    }));

  describe('over a link with a round trip of 700 ms, and a time-out of 1 s', () => {
    const once = { timeout: 1, retries: 0 };

    it.each([
      ['a get', (agent) => api.get(agent.target('3', once), NAME)],
      ['a get with the engine ID', (agent) => api.get(agent.target('3', { ...once, engineId: agent.engine.id }), NAME)],
      ['a set', (agent) => api.set(agent.target('3', once), { oid: NAME, value: 'x' })],
    ])("%s in a script works each time, as SNMPv3's discovery has its own time-out", (_title, call) =>
      simulate(async (net) => {
        const agent = new Agent(net, { latency: 350 });
        for (const _ of upTo(2)) expect(await call(agent)).toHaveLength(1);
      }),
    );

    it("IBM's time_out bounds the whole call", () =>
      simulate(async (net) => {
        const [agent, cb] = [new Agent(net, { latency: 350 }), {}];
        await api.snmpDiscover_v3(agent.host, 1, cb, { engineId: agent.engine.id });
        const pdu = api.AddVarbind(null, NAME, null, api.GET_PDU_TYPE);
        const end = await settled(net, () => api.snmpGet_v3(pdu, agent.host, 1, USER.name, cb));
        expect(end).toEqual({ value: -18, ms: expect.closeTo(1000, -1) });
      }));

    it('a deadline that discovery has mostly used does not blame the passphrase', () =>
      simulate(async (net) => {
        const { error } = await get(net, new Agent(net, { latency: 350 }).target('3', { deadline: 1.05 }));
        expect(error.message).toMatch(/not done before the deadline of 1.05 s; raise it/);
      }));
  });

  it('a poller whose flow a firewall drops soon sends from a new port', () =>
    simulate(async (net) => {
      const agent = new Agent(net, {
        edit: (response, { sourcePort }) => (sourcePort === agent.requests[0].sourcePort ? undefined : response),
      });
      const codes = [];
      for (const _ of upTo(4)) codes.push((await get(net, agent.target())).error?.rc ?? 0);
      expect(codes.slice(2)).toEqual([0, 0]);
    }));

  it('a name is looked up again after one second, and not before', () =>
    simulate(async (net) => {
      const name = 'a.test';
      net.names.set(name, { addresses: [new Agent(net, { latency: 3 }).address], delay: 40 });
      for (const _ of upTo(100)) await api.get({ host: name }, NAME);
      expect(net.lookups).toBe(1);
      await net.sleep(500);
      await api.get({ host: name }, NAME);
      expect(net.lookups).toBe(2);
    }));
});

it('a read whose short time-out the start of the worker has used up is still sent', () =>
  simulate(async (net) => {
    const target = new Agent(net).target('1', { timeout: 0.05 });
    net.workerReadyAt = 70;
    expect(await settled(net, () => blocking.get(target, NAME))).toMatchObject({ value: [{}] });
  }));

describe('a worker that takes 2 s to start', () => {
  const afterSlowStart = (limit, call) =>
    simulate(async (net) => {
      const agent = new Agent(net);
      net.workerReadyAt = 2000;
      return { ...(await settled(net, () => call(agent.target('1', limit)))), sent: agent.requests.length };
    });

  it('costs a read nothing', async () => {
    expect(await afterSlowStart({ timeout: 1 }, (target) => blocking.get(target, NAME))).toMatchObject({ value: [{}] });
  });

  it('does not let a set leave after its time-out', async () => {
    const end = await afterSlowStart({ timeout: 1 }, (target) => blocking.set(target, { oid: NAME, value: 'x' }));
    expect(end).toMatchObject({
      sent: 0,
      error: { message: expect.stringMatching(/^Nothing was sent.*slow to start/) },
    });
  });

  it('does not outlast a deadline', async () => {
    const end = await afterSlowStart({ deadline: 1 }, (target) => blocking.get(target, NAME));
    expect(end).toMatchObject({ sent: 0, ms: 1000, error: { rc: -18 } });
  });
});

it('a hold that ends before anything falls due is not taken for a round trip', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { lose: [2] });
    const call = q.get(agent.target(), NAME);
    net.hold(400);
    await call;
    expect((await settled(net, q.get(agent.target(), NAME))).ms).toBeLessThan(510);
  }));

it('the source port changes after every second time-out', () =>
  simulate(async (net) => {
    const dead = new Agent(net, { loss: 1 });
    for (const _ of upTo(6)) await settled(net, q.get(dead.target('1', { timeout: 0.1, retries: 0 }), NAME));
    const ports = dead.requests.map(({ sourcePort }) => sourcePort);
    // An earlier test may have left one time-out on the first port.
    const [, second] = new Set(ports);
    expect(ports.filter((port) => port === second)).toHaveLength(2);
  }));

it('a call under way gets its answer although the source port changes many times meanwhile', () =>
  simulate(async (net) => {
    const [slow, dead] = [new Agent(net, { latency: 4000 }), new Agent(net, { loss: 1 })];
    const call = q.get(slow.target('1', { timeout: 9, retries: 0 }), NAME);
    for (const _ of upTo(8)) await settled(net, q.get(dead.target('1', { timeout: 0.5 }), NAME));
    expect(new Set(dead.requests.map(({ sourcePort }) => sourcePort)).size).toBeGreaterThan(3);
    expect(await call).toHaveLength(1);
    expect(net.openSockets()).toBeLessThanOrEqual(3);
  }));

it('a retransmission leaves from the port of its first copy, although new requests have moved on', () =>
  simulate(async (net) => {
    const [waiting, dead] = [new Agent(net, { loss: 1 }), new Agent(net, { loss: 1 })];
    const call = settled(net, q.get(waiting.target(), NAME));
    for (const _ of upTo(8)) await settled(net, q.get(dead.target('1', { timeout: 0.1 }), NAME));
    await call;
    const ports = ({ requests }) => new Set(requests.map(({ sourcePort }) => sourcePort)).size;
    expect(ports(dead)).toBeGreaterThan(3);
    expect(waiting.requests.length).toBeGreaterThan(3);
    expect(ports(waiting)).toBe(1);
  }));

it('no more than 16 sockets are kept open for calls under way', () =>
  simulate(async (net) => {
    const dead = new Agent(net, { loss: 1 });
    const calls = [];
    for (const _ of upTo(60)) {
      calls.push(settled(net, q.get(new Agent(net, { loss: 1 }).target('1', { timeout: 10 }), NAME)));
      await settled(net, q.get(dead.target('1', { timeout: 0.1 }), NAME));
    }
    expect(net.openSockets()).toBe(16);
    await Promise.all(calls);
  }));

describe('lookups, of which two run at once', () => {
  const named = (net, name, delay) => {
    net.names.set(name, { addresses: [new Agent(net).address], delay });
    return settled(net, q.get({ host: name, timeout: 1 }, NAME));
  };

  it('a name behind two that hang says that the thread pool is the cause, and is then not looked up', () =>
    simulate(async (net) => {
      const [first, , third] = await Promise.all([
        named(net, 'a.test', 9000),
        named(net, 'b.test', 9000),
        named(net, 'c.test', 1),
      ]);
      expect(first.error.message).toMatch(/check the resolver/);
      expect(third.error.message).toMatch(/thread pool.*UV_THREADPOOL_SIZE/);
      await net.sleep(10_000);
      expect(net.lookups).toBe(2);
    }));

  it('beside other names, one that hangs takes one thread, however often it is asked', () =>
    simulate(async (net) => {
      for (const _ of upTo(3)) {
        await named(net, 'a.test', 9000);
        expect(await named(net, 'c.test', 1)).toMatchObject({ value: [{}] });
      }
    }));

  it('a name whose lookup hangs is looked up anew by the next call, and only by a call after one has given up', () =>
    simulate(async (net) => {
      await Promise.all(upTo(3).map(() => named(net, 'a.test', 9000)));
      expect(net.lookups).toBe(1);
      expect(await named(net, 'a.test', 1)).toMatchObject({ value: [{}] });
    }));

  it('the failure of the old lookup does not fail the new one', () =>
    simulate(async (net) => {
      net.names.set('a.test', { delay: 1200 });
      await settled(net, q.get({ host: 'a.test', timeout: 1 }, NAME));
      expect(await named(net, 'a.test', 500)).toMatchObject({ value: [{}] });
    }));

  it('the failure of the new lookup does not wait for the old one', () =>
    simulate(async (net) => {
      await named(net, 'a.test', 9000);
      net.names.delete('a.test');
      expect((await settled(net, q.get({ host: 'a.test' }, NAME))).error.rc).toBe(-110);
    }));

  it('a replacement for dns.lookup that needs no thread is given all names at once', () =>
    simulate(async (net) => {
      net.lookupsTakeThreads = false;
      const ends = await Promise.all(upTo(200).map((number) => named(net, `h${number}.test`, 100)));
      expect(ends.filter(({ error }) => error)).toEqual([]);
    }));
});
