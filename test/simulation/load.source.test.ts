// Many calls at once: how much an agent is sent, and that no call is late.
import { describe, expect, it } from 'vitest';
import { Agent, cells, ENTRY, NAME, q, settled, simulate, upTo } from './index.ts';

const burst = (net, count, call) => Promise.all(upTo(count).map((number) => settled(net, call(number))));
const failures = (ends) => ends.filter(({ error }) => error);
const latest = (ends) => Math.max(...ends.map(({ ms }) => ms));

describe('an agent that works through its requests in order, and loses none', () => {
  it.each([
    [450, 10, '2c', {}],
    [450, 10, '2c', { retries: 9 }],
    [400, 10, '3', {}],
    [4500, 1, '1', {}],
    [45, 100, '1', {}],
    [14, 340, '1', {}],
    [90, 10, '1', { timeout: 1 }],
  ])('answers %i gets at %i ms each in v%s with %j, and none is sent twice', (count, service, version, options) =>
    simulate(async (net) => {
      const agent = new Agent(net, { service });
      const ends = await burst(net, count, () => q.get(agent.target(version, options), NAME));
      const gets = agent.requests.filter(({ varbinds }) => varbinds.length > 0);
      expect({ failed: failures(ends).length, gets: gets.length }).toEqual({ failed: 0, gets: count });
      // Those that wait do not repeat a discovery that has been answered.
      expect(agent.requests.length - gets.length).toBeLessThanOrEqual(64);
    }),
  );

  it('answers 12 gets at 400 ms each', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 400 });
      expect(failures(await burst(net, 12, () => q.get(agent.target(), NAME)))).toEqual([]);
    }));

  it('is left with no more than a window that it cannot answer in time, and is not blamed for the rest', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 10 });
      const ends = await burst(net, 2000, () => q.get(agent.target(), NAME));
      expect(ends.length - failures(ends).length).toBeGreaterThan(490);
      expect(agent.busyUntil).toBeLessThan(5000 + 65 * 10);
      expect(latest(ends)).toBeLessThan(5010);
      for (const { error } of failures(ends)) expect(error.message).toMatch(/make fewer calls at once/);
    }));

  it('is said to be busy if a request that was sent at once waits behind our others', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 100 });
      const ends = await burst(net, 20, () => q.get(agent.target('1', { timeout: 1 }), NAME));
      expect(ends.at(-1).error.message).toMatch(/still answering this program's earlier requests/);
    }));
});

it.each([
  [{}, 50],
  [{ retries: 1 }, 500],
])('with %j, a dead agent is sent one window every %i ms, and its calls all end on time', (options, interval) =>
  simulate(async (net) => {
    const agent = new Agent(net, { loss: 1 });
    const ends = await burst(net, 7000, () => q.get(agent.target('2c', options), NAME));
    expect(agent.requests.length).toBe((64 * 5000) / interval);
    expect(new Set(ends.map(({ ms }) => Math.round(ms / 20) * 20))).toEqual(new Set([5000]));
    expect(ends[0].error.message).toMatch(/^No response/);
    expect(ends[agent.requests.length - 1].error.message).toMatch(
      /was not answered within 5 s, because too many other/,
    );
    expect(ends.at(-1).error.message).toMatch(/^Nothing was sent/);
  }),
);

describe.each([false, true])('a device that can answer is heard, with shortIds %s:', (shortIds) => {
  const gets = (net, agent, count, options) =>
    burst(net, count, () => q.get(agent.target('2c', { shortIds, ...options }), NAME));

  it('100 gets to one that takes 2.6 s and works in parallel, three times over', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { latency: 1300 });
      for (const _ of upTo(3)) expect(failures(await gets(net, agent, 100))).toEqual([]);
    }));

  it('100 gets with a time-out of 2 s, after a set that took 2.5 s', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 2500 });
      await q.set(agent.target(), { oid: NAME, value: 'x' });
      agent.service = 0;
      expect(failures(await gets(net, agent, 100, { timeout: 2 }))).toEqual([]);
    }));

  it('50 gets to a proxy, behind 700 for dead devices', () =>
    simulate(async (net) => {
      const proxy = new Agent(net, {
        edit: (response, { varbinds }) => (varbinds[0].oid === NAME ? response : undefined),
      });
      const dead = burst(net, 700, () => q.get(proxy.target('2c', { shortIds }), '1.3.9'));
      expect(failures(await gets(net, proxy, 50))).toEqual([]);
      await dead;
    }));

  it('48 gets to one that queues 8, at 10 ms each', () =>
    simulate(async (net) => {
      expect(failures(await gets(net, new Agent(net, { service: 10, queueLimit: 8 }), 48))).toEqual([]);
    }));

  it('the same with two retries', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 10, queueLimit: 8 });
      expect(failures(await gets(net, agent, 48, { retries: 2 }))).toEqual([]);
    }));

  it('300 gets that overflow a queue of 256, at 90 ms each', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 90, queueLimit: 256 });
      expect(failures(await gets(net, agent, 300, { timeout: 30 }))).toEqual([]);
    }));
});

it('a loop over an agent that answers every call too late is not told to make fewer calls at once', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { latency: 600 });
    for (const expected of [/^No response/, /late answer to an earlier request; try a longer time-out/]) {
      const { error } = await settled(net, q.get(agent.target('2c', { timeout: 1, retries: 0 }), NAME));
      expect(error.message).toMatch(expected);
    }
  }));

it('1,000 sets at 100 ms each do not overflow a socket buffer of 256, as none could be sent again', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { service: 100, queueLimit: 256 });
    const ends = await burst(net, 1000, () => q.set(agent.target('1', { timeout: 120 }), { oid: NAME, value: 'x' }));
    expect(failures(ends)).toEqual([]);
  }));

it.each([
  ['among', (number) => number % 4 === 1],
  ['behind', (number) => number > 300],
])('no set %s 300 gets is lost while an agent with a socket buffer of 256 pauses for 300 ms', (_title, isSet) =>
  simulate(async (net) => {
    const agent = new Agent(net, { service: 0.1, queueLimit: 256, busyUntil: 300 });
    const call = (number) =>
      isSet(number) ? q.set(agent.target(), { oid: NAME, value: 'x' }) : q.get(agent.target(), NAME);
    expect(failures(await burst(net, 400, call))).toEqual([]);
  }),
);

it.each([
  ['sets with three retries', (agent) => q.set(agent.target('1', { retries: 3 }), { oid: NAME, value: 'x' }), 30],
  ['gets with short ids', (agent) => q.get(agent.target('1', { shortIds: true }), NAME), 5],
  ['informs', (agent) => q.sendInform(agent.target(), 'linkUp'), 5],
])('of 1,000 %s, few fail if a fifth is lost each way, although their copies share an id', (_title, call, most) =>
  simulate(async (net) => {
    const agent = new Agent(net, { loss: 0.2, service: 1, latency: 20 });
    for (const _ of upTo(2)) expect(failures(await burst(net, 1000, () => call(agent))).length).toBeLessThan(most);
  }),
);

it.each([
  [30, 400],
  [100, 150],
])('%i informs, three times over, to four workers that take about %i ms and so answer out of order', (count, ms) =>
  simulate(async (net) => {
    const receiver = new Agent(net);
    const freeAt = [0, 0, 0, 0];
    net.listeners.set(receiver.host, (bytes, reply) => {
      freeAt.sort((a, b) => a - b);
      const doneAt = Math.max(freeAt[0], net.time) + net.below(2 * ms);
      freeAt[0] = doneAt;
      receiver.receive(bytes, (answer) => net.after(Math.max(0, doneAt - net.time), () => reply(answer)));
    });
    const inform = () => q.sendInform(receiver.target(), 'linkUp');
    for (const _ of upTo(3)) expect(failures(await burst(net, count, inform))).toEqual([]);
    expect(receiver.requests.length).toBeLessThan(3 * count * 1.2);
  }),
);

it('a receiver that pauses for 1.2 s is given few of 300 informs twice', () =>
  simulate(async (net) => {
    const receiver = new Agent(net, { service: 5, busyUntil: 1200 });
    expect(failures(await burst(net, 300, () => q.sendInform(receiver.target(), 'linkUp')))).toEqual([]);
    expect(receiver.requests.length).toBeLessThan(320);
  }));

it('an agent that pauses now and then is not flooded', () =>
  simulate(async (net) => {
    let served = 0;
    const agent = new Agent(net, { queueLimit: 128, service: () => (++served % 20 === 0 ? 80 : 5) });
    const ends = await burst(net, 1000, () => q.get(agent.target('2c', { timeout: 10 }), NAME));
    expect({ failed: failures(ends).length, dropped: agent.requests.length - served }).toEqual({
      failed: 0,
      dropped: 0,
    });
  }));

it('an agent that falls silent is sent a window after the first pause, and then one every 50 ms', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { lose: upTo(9999).slice(1) });
    await burst(net, 1000, () => q.get(agent.target(), NAME));
    const [, , ...openings] = new Set(agent.requests.map(({ at }) => at));
    expect(openings.slice(0, 3).map((at) => at - (at % 50))).toEqual([500, 550, 600]);
  }));

it('the window of a silent agent opens quickly again once its last set has ended', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { loss: 1 });
    const set = settled(net, q.set(agent.target('1', { timeout: 0.2 }), { oid: NAME, value: 'x' }));
    await Promise.all([set, burst(net, 3000, () => q.get(agent.target(), NAME))]);
    expect(agent.requests.length).toBeGreaterThan(3000);
  }));

it('sets with retries are never repeated sooner than their share of the time-out', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { latency: 1200 });
    await burst(net, 20, () => q.set(agent.target('1', { retries: 1 }), { oid: NAME, value: 'x' }));
    expect(agent.written).toHaveLength(20);
  }));

it('on a long link the window grows, up to 1,024', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { latency: 150 });
    const ends = await burst(net, 8000, () => q.get(agent.target('1', { retries: 0 }), NAME));
    const perRoundTrip = [];
    for (const { at } of agent.requests)
      perRoundTrip[Math.floor(at / 300)] = (perRoundTrip[Math.floor(at / 300)] ?? 0) + 1;
    expect(failures(ends).length).toBe(0);
    expect(perRoundTrip.slice(0, 7)).toEqual([64, 128, 256, 512, 1024, 1024, 1024]);
  }));

it('lost datagrams do not clog the window', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { loss: 0.05, latency: 5 });
    const ends = await burst(net, 3000, () => q.get(agent.target(), NAME));
    expect(ends.filter(({ ms }) => ms < 500).length).toBeGreaterThan(2500);
  }));

it('time in our own queue is no part of a round trip', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { service: 1 });
    await burst(net, 3000, () => q.get(agent.target(), NAME));
    agent.lose = [agent.requests.length + 1];
    expect((await settled(net, q.get(agent.target(), NAME))).ms).toBeLessThan(520);
  }));

it('a trace says that a datagram was sent when it was', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { service: 10 });
    const traced = [];
    const trace = (text) => text.startsWith('Sent') && traced.push(Math.round(net.time));
    await burst(net, 100, () => q.get(agent.target('1', { trace }), NAME));
    expect(traced).toEqual(agent.requests.map(({ at }) => at));
  }));

it('no more than 128 datagrams leave in one turn of the event loop', () =>
  simulate(async (net) => {
    const agents = upTo(400).map(() => new Agent(net, { latency: 100 }));
    const sent = () => agents.filter(({ requests }) => requests.length > 0).length;
    const calls = agents.map((agent) => q.get(agent.target(), NAME));
    const counts = new Set([sent()]);
    while (sent() < 400) counts.add(await net.sleep(0.005).then(sent));
    expect([...counts].slice(0, 3)).toEqual([128, 256, 384]);
    await Promise.all(calls);
  }));

it('a get to a dead host is resent, and ends on time, beside 60 walks', () =>
  simulate(async (net) => {
    const [busy, dead] = [new Agent(net, { latency: 10, oids: cells([1], upTo(70)) }), new Agent(net, { loss: 1 })];
    const walks = burst(net, 60, () => q.table(busy.target('1'), ENTRY));
    const { ms } = await settled(net, q.get(dead.target('1', { timeout: 1, deadline: 1 }), NAME));
    expect({ sends: dead.requests.length, isOnTime: ms < 1100 }).toEqual({ sends: 6, isOnTime: true });
    expect(failures(await walks)).toEqual([]);
  }));

it('a program that computes in pieces of 80 ms hears 200 live hosts behind 1,000 dead ones', () =>
  simulate(async (net) => {
    const agents = upTo(1200).map((number) => new Agent(net, { loss: number <= 1000 ? 1 : 0 }));
    // Each piece begins just after one turn of the event loop.
    for (const piece of upTo(70)) net.after((piece - 1) * 80 + 0.005, () => net.hold(79.995));
    const ends = await burst(net, 1200, (number) => q.get(agents[number - 1].target(), NAME));
    expect(failures(ends.slice(1000))).toEqual([]);
  }));

describe('while the program computes for 100 ms in each turn', () => {
  const compute = (net) => {
    for (const turn of upTo(40)) net.after((turn - 1) * 105, () => net.hold(104));
  };

  it.each([{ deadline: 1 }, { timeout: 1 }])('no set is sent after %j', (limit) =>
    simulate(async (net) => {
      const agent = new Agent(net, { service: 2 });
      compute(net);
      const ends = await burst(net, 1000, () => q.set(agent.target('1', limit), { oid: NAME, value: 'x' }));
      expect(failures(ends).length).toBeGreaterThan(0);
      expect(agent.requests.at(-1).at).toBeLessThanOrEqual(900);
      expect(latest(ends)).toBeLessThan(1110);
    }),
  );

  it('a read is extended once at most', () =>
    simulate(async (net) => {
      compute(net);
      const { ms } = await settled(net, q.get(new Agent(net, { loss: 1 }).target('1', { timeout: 1 }), NAME));
      expect(ms).toBeLessThan(1610);
    }));
});
