// When a request is sent again, and when a call gives up.
import { describe, expect, it } from 'vitest';
import { Agent, cells, ENTRY, NAME, q, settled, simulate, upTo } from './index.ts';

const timesOf = ({ requests }, from = 0) => requests.slice(from).map(({ at }) => at - requests[from].at);
/** When a read is sent with the default time-out. */
const TIMES = [0, 500, 1500, 2500, 3333, 4167, 4750];

it.each([
  [{ timeout: 1 }, [0, 250, 500, 667, 833, 950]],
  [{ timeout: 3.6 }, [0, 500, 1500, 2100, 2700, 3300]],
  [{ timeout: 5 }, TIMES],
  [{ timeout: 32 }, [0, 500, 1500, 3500, 7500, 15_500, 20_833, 26_167, 30_400]],
  [{ timeout: 60 }, [0, 500, 1500, 3500, 7500, 15_500, 23_500, 31_500, 39_500, 47_500, 55_500]],
  [{ timeout: 5, deadline: 0.3 }, [0, 150, 200, 250, 285]],
  [{ timeout: 5, deadline: 1.2 }, [0, 500, 700, 900, 1100]],
  [{ timeout: 3, retries: 2 }, [0, 1000, 2000]],
  [{ timeout: 3, retries: 0 }, [0]],
])('a read of a dead host with %j is sent at %j, and fails in one time-out', (options, times) =>
  simulate(async (net) => {
    const agent = new Agent(net, { loss: 1 });
    const { error, ms } = await settled(net, q.get(agent.target('1', options), NAME));
    expect(timesOf(agent)).toEqual(times.map((time) => expect.closeTo(time, -1.2)));
    expect(error.rc).toEqual(-18);
    expect(ms).toEqual(expect.closeTo((options.deadline ?? options.timeout) * 1000, -1));
  }),
);

describe.each(['1', '2c', '3'])('in v%s', (version) => {
  it.each([
    [1400, 5],
    [700, 2],
    [550, 5],
    [3000, 10],
  ])('a getnext loop gets all from an agent that takes %i ms for each request, within %i s', (service, timeout) =>
    simulate(async (net) => {
      const agent = new Agent(net);
      const target = agent.target(version, { timeout });
      if (version === '3') await q.get(target, NAME);
      Object.assign(agent, { service, requests: [] });
      let oid = ENTRY;
      for (const _ of upTo(8)) [{ oid }] = await q.getNext(target, oid);
      expect(oid).toEqual(`${ENTRY}.3.2`);
      expect(agent.requests.length).toEqual(expect.toSatisfy((count) => count <= 14));
    }),
  );
});

it.each([
  ['a quick agent', {}],
  ['a quick agent that lost a request', { lose: [2] }],
])('what is learnt from %s changes no pause', (_title, options) =>
  simulate(async (net) => {
    const agent = new Agent(net, options);
    for (const _ of upTo(2)) await q.get(agent.target(), NAME);
    Object.assign(agent, { loss: 1, requests: [] });
    await settled(net, q.get(agent.target(), NAME));
    expect(timesOf(agent)).toEqual(TIMES.map((time) => expect.closeTo(time, -1)));
  }),
);

it.each([
  [1000, {}, 1250],
  [2400, {}, 2500],
  [3000, {}, 3750],
  [900, { deadline: 2 }, 1000],
  [1900, { timeout: 2 }, 1500],
  [2400, { timeout: 2 }, 1000],
  [2400, { retries: 4 }, 1000],
])('after a round trip of %i ms, the first retransmission with %j comes at %i ms', (rtt, options, pause) =>
  simulate(async (net) => {
    const agent = new Agent(net, { latency: rtt / 2 });
    await q.get(agent.target(), NAME);
    await net.sleep(5000);
    Object.assign(agent, { loss: 1, requests: [] });
    await settled(net, q.get(agent.target('2c', options), NAME));
    expect(timesOf(agent)[1]).toBeCloseTo(pause, -1);
  }),
);

describe.each([false, true])('with shortIds %s', (shortIds) => {
  it.each([
    [1, 480],
    [2, 950],
    [3, 1400],
  ])('a loop with a time-out of %i s loses nothing to its own copies, at %i ms for each', (timeout, service) =>
    simulate(async (net) => {
      const agent = new Agent(net, { service });
      for (const _ of upTo(8)) await q.get(agent.target('1', { timeout, shortIds }), NAME);
      expect(agent.requests.length).toBeLessThanOrEqual(10);
    }),
  );
});

it('a loop recovers from the copies of its first request, since late answers restart a pause', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { service: 2600 });
    const codes = [];
    for (const _ of upTo(12)) codes.push((await settled(net, q.get(agent.target(), NAME))).error?.rc ?? 0);
    expect(codes.slice(-6)).toEqual([0, 0, 0, 0, 0, 0]);
  }));

/** How many of 12 gets in turn fail at an agent that serves in order, if the program computes once for 300 ms. */
async function failuresAfterStall(net, service, stallAt) {
  const agent = new Agent(net, { service });
  net.after(stallAt, () => net.hold(300));
  let count = 0;
  for (const _ of upTo(12)) if ((await settled(net, q.get(agent.target(), NAME))).error) count++;
  return count;
}

it('a stall that is over before the first answer comes does not hide the round trip from a loop', () =>
  simulate(async (net) => expect(await failuresAfterStall(net, 1600, 100)).toBe(0)));

it('a loop whose only timely answer came in a stall recovers by the pace of the late ones', () =>
  simulate(async (net) => expect(await failuresAfterStall(net, 2000, 1900)).toBeLessThan(5)));

it.each([
  [1500, 2],
  [2000, 3],
  [2500, 2],
  [3000, 2],
])('a loop keeps getting answers from an agent that takes %i ms for one object in %i', (slow, period) =>
  simulate(async (net) => {
    const agent = new Agent(net, { service: ({ varbinds }) => (varbinds[0].oid === NAME ? slow : 1) });
    const codes = [];
    for (const i of upTo(30)) {
      const call = q.get(agent.target(), i % period === 1 ? NAME : `${ENTRY}.1.1`);
      codes.push((await settled(net, call)).error?.rc ?? 0);
    }
    expect(codes.slice(6)).toEqual(Array(24).fill(0));
  }),
);

it('an agent that keeps repeating a late answer does not keep a request from being retransmitted', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { lose: [2] });
    net.listeners.set(agent.host, (bytes, reply) => {
      const repeat = (answer) => upTo(60).map((i) => net.after(100 * i + 100, () => reply(answer)));
      agent.receive(bytes, agent.requests.length === 0 ? repeat : reply);
    });
    await settled(net, q.get(agent.target('1', { timeout: 0.1, retries: 0 }), NAME));
    expect((await settled(net, q.get(agent.target(), NAME))).ms).toBeCloseTo(605, -1);
  }));

it('a read gets time back once only, however many stalls follow', () =>
  simulate(async (net) => {
    const call = settled(net, q.get(new Agent(net, { loss: 1 }).target('1', { timeout: 1 }), NAME));
    net.hold(1000);
    net.after(1100, () => net.hold(300));
    expect((await call).ms).toBeCloseTo(1500, -1);
  }));

it.each([
  [1, [1, 3, 5, 7]],
  [3, [1, 2, 4, 5, 7, 8, 10, 11]],
])('a set with retries: %i is always sent that often, whatever the round trip seems to be', (retries, lose) =>
  simulate(async (net) => {
    const agent = new Agent(net, { lose });
    for (const value of 'abcd') await q.set(agent.target('1', { retries }), { oid: NAME, value });
    expect(agent.written).toEqual([...'abcd']);
  }),
);

it("a set is not sent if less of its time-out is left than the agent's round trip", () =>
  simulate(async (net) => {
    const agent = new Agent(net, { latency: 1000 });
    await q.get(agent.target(), NAME);
    net.names.set('a.test', { addresses: [agent.address], delay: 3500 });
    const { error } = await settled(net, q.set({ host: 'a.test' }, { oid: NAME, value: 'x' }));
    expect(error.message).toMatch(/Nothing was sent/);
    expect(agent.written).toEqual([]);
  }));

it('a set gets no time back, even for the lookup of its name', () =>
  simulate(async (net) => {
    net.names.set('a.test', { addresses: [], delay: 9000 });
    const call = settled(net, q.set({ host: 'a.test', timeout: 1 }, { oid: NAME, value: 'x' }));
    net.hold(900);
    expect((await call).ms).toBeCloseTo(1000, -1);
  }));

it('the pauses get short again when a slow agent gets quick', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { latency: 700 });
    for (const _ of upTo(3)) await q.get(agent.target(), NAME);
    agent.latency = 1;
    for (const _ of upTo(10)) await q.get(agent.target(), NAME);
    agent.lose = [agent.requests.length + 1];
    expect((await settled(net, q.get(agent.target(), NAME))).ms).toBeLessThan(510);
  }));

describe('time in which our own thread was held', () => {
  it.each([1300, 950, 60_000])('for %i ms does not use up the resends', (held) =>
    simulate(async (net) => {
      const agent = new Agent(net, { lose: [1], latency: 100 });
      const call = q.get(agent.target('1', { timeout: 1 }), NAME);
      net.hold(held);
      expect(await call).toHaveLength(1);
    }),
  );

  it('does not use up the time of a read that had a name to resolve, or an engine to discover', () =>
    simulate(async (net) => {
      const agent = new Agent(net, { latency: 20 });
      net.names.set('a.test', { addresses: [agent.address] });
      const calls = [{ host: 'a.test' }, agent.target('3')].map((target) => q.get({ ...target, timeout: 1 }, NAME));
      net.hold(1300);
      expect(await Promise.all(calls)).toHaveLength(2);
    }));

  it('adds nothing while half of the time-out is left, and is not taken for a round trip', () =>
    simulate(async (net) => {
      const [dead, live] = [new Agent(net, { loss: 1 }), new Agent(net, { lose: [2] })];
      const calls = [dead, live].map((agent) => settled(net, q.get(agent.target(), NAME)));
      net.hold(2000);
      expect((await calls[0]).ms).toBeCloseTo(5000, -1);
      expect((await settled(net, q.get(live.target(), NAME))).ms).toBeLessThan(510);
    }));
});

it.each([
  [(target) => q.get(target, cells([2], upTo(4))), /wrong one\. Some devices answer only one OID/],
  [(target) => q.get(target, cells([2], upTo(5))), /large, with 5 varbinds in \d+ bytes/],
  [(target) => q.set(target, { oid: NAME, value: 'x'.repeat(500) }), /large, with 1 varbind in 5\d\d bytes/],
])('a time-out says if the request was large (%#)', (call, message) =>
  simulate((net) => expect(call(new Agent(net, { loss: 1 }).target())).rejects.toThrow(message)),
);

it('a time-out that holds more than a thousand attempts still ends', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { loss: 1 });
    const { error, ms } = await settled(net, q.get(agent.target('1', { timeout: 10_000 }), NAME));
    expect(error.rc).toEqual(-18);
    expect(Math.round(ms / 1000)).toEqual(10_000);
    const pauses = timesOf(agent).map((time, i, times) => Math.round((time - times[i - 1]) / 1000));
    expect(new Set(pauses.slice(5, -1))).toEqual(new Set([8]));
  }));
