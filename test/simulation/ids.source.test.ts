// Request ids: none is reused while an answer to it may still come.
import { expect, it } from 'vitest';
import { Agent, NAME, q, settled, simulate, upTo } from './index.ts';

const { ShortIds } = await import('../../src/engine/exchange/short-ids.ts');

it('with shortIds, 400 calls at once to slow agents each get their own value', () =>
  simulate(async (net) => {
    const poll = async (agent) => {
      const [{ value }] = await q.get(agent.target('1', { shortIds: true, retries: 9 }), NAME);
      expect(String(value)).toBe(agent.valueAt(NAME));
    };
    await Promise.all(
      upTo(400).map(async () => {
        const agent = new Agent(net, { latency: 325 });
        for (const _ of upTo(8)) await poll(agent);
      }),
    );
  }));

it('short ids go round, and a call waits rather than reuse one within two seconds', () =>
  simulate(async (net) => {
    const agent = new Agent(net, { latency: 0 });
    for (const _ of upTo(33_000)) await q.get(agent.target('1', { shortIds: true }), NAME);
    const [first, again] = agent.requests.filter(({ requestId }) => requestId === agent.requests[0].requestId);
    expect(again.at - first.at).toBeGreaterThanOrEqual(2000);
    expect(agent.requests.every(({ requestId: id }) => id > 0 && id < 32_768)).toEqual(true);
  }));

it('a call for which no short id is left says so, and unanswered ones rest for a minute', () =>
  simulate(async (net) => {
    const ask = (count) =>
      Promise.all(
        upTo(count).map((port) =>
          q.get({ host: '127.255.0.1', port, shortIds: true, retries: 0, timeout: 1 }, NAME).catch((error) => error),
        ),
      );
    expect((await ask(20_000)).at(-1).message).toMatch(/^No response/);
    await net.sleep(5000);
    expect((await ask(12_768)).at(-1).message).toMatch(/Nothing was sent.*short request ids/);
    await net.sleep(60_000);
    expect((await ask(1))[0].message).toMatch(/^No response/);
  }));

it.each([
  ['was answered', true, 2000],
  ['is owed an answer', false, 60_000],
])('of the 32,767 short ids, one that %s is free again after just its rest', (_title, isAnswered, restMs) =>
  simulate(async (net) => {
    const ids = new ShortIds();
    expect(upTo(32_768).filter(() => ids.take())).toHaveLength(32_767);
    ids.giveBack(7, isAnswered);
    await net.sleep(restMs - 1);
    expect(ids.take()).toBeUndefined();
    await net.sleep(1);
    expect(ids.take()).toBe(7);
  }),
);

it('a late answer to an earlier request is named as such', () =>
  simulate(async (net) => {
    const target = new Agent(net, { latency: 600 }).target('1', { timeout: 1, retries: 0 });
    await settled(net, q.get(target, NAME));
    await expect(q.get(target, NAME)).rejects.toThrow(/late answer to an earlier request/);
  }));
