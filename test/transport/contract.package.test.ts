// What both drivers must do on real sockets. Each program runs in a process of its own, and says what it saw.
import { describe, expect, it } from 'vitest';
import { echoing, scripted } from '../support/scripted.ts';
import { node } from '../support/tools.ts';

/** How late a call may end here. The simulation holds the real bound; this one allows for a busy machine. */
const SLACK_MS = 600;

/** Runs the body of an async function, which has `q`, `host`, `sleep` and `get`, and gives what that returns. */
async function inProcess(entry, { host }, body) {
  const script = `const q = require('${entry}'), host = '${host}', sleep = require('timers/promises').setTimeout;
    async function get(options) {
      const [pdu, start] = [q.AddVarbind(null, '1.3.9.0', null, q.GET_PDU_TYPE), Date.now()];
      return { rc: await q.snmpGet(pdu, host, 1, 'public', 6, options), ms: Date.now() - start, value: pdu.varbind.val.int_val };
    }
    (async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`;
  const { status, stdout, stderr } = await node(['-e', script]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** Answers the first request. After the second it sends `data`, or replies under a wrong id, for three seconds. */
function flood({ count, answer, response, send, int, data, isOpen }) {
  if (count === 1) return answer(['020101']);
  const [reply, end] = [data ?? response(['020101'], { id: int(5) }), Date.now() + 3000];
  const burst = () => {
    for (let i = 0; i < 200; i++) send(reply);
    if (isOpen() && Date.now() < end) setImmediate(burst);
  };
  if (count === 2) burst();
}

describe.each(['qtomeapi', 'qtomeapi/promises'])('%s', (entry) => {
  it.each([
    ['replies under a wrong id', undefined, -18],
    ['garbage', 'deadbeef', -12],
    ['large garbage', 'ff'.repeat(60_000), -12],
  ])('a flood of %s does not hold a call past its time-out', async (_title, data, rc) => {
    const result = await inProcess(entry, await scripted(flood, data), 'await get(); return get()');
    expect(result.rc).toBe(rc);
    expect(result.ms).toBeLessThan(1000 + SLACK_MS);
  });

  it('an answer counts although 150 strays come just before it and just after it', async () => {
    const agent = await scripted(({ answer, send }) => {
      for (let i = 0; i < 300; i++) i === 150 ? answer(['020107']) : send('00');
    });
    expect(await inProcess(entry, agent, 'return get({ retries: 0 })')).toMatchObject({ rc: 0, value: 7 });
  });

  it('a late answer is not taken for the next one', async () => {
    const agent = await scripted(({ count, response, send }) =>
      count === 1 ? send(response(['020101']), 1200) : send(response(['020102']), 500),
    );
    const results = await inProcess(entry, agent, 'return [await get({ retries: 0 }), await get({ retries: 0 })]');
    expect(results).toMatchObject([{ rc: -18 }, { rc: 0, value: 2 }]);
  });

  it('garbage between two calls is not blamed for the next time-out', async () => {
    const agent = await scripted(
      ({ count, answer, send }) => count === 1 && [answer(['020101']), send('deadbeef', 100)],
    );
    expect(await inProcess(entry, agent, 'await get(); await sleep(700); return get()')).toMatchObject({ rc: -18 });
  });

  it('a poller whose flow is dropped recovers on its third call', async () => {
    const agent = await scripted(
      ({ request, requests, answer }) => request.port !== requests[0].port && answer(['020101']),
    );
    const results = await inProcess(entry, agent, 'return [await get(), await get(), await get()]');
    expect(results.map(({ rc }) => rc)).toEqual([-18, -18, 0]);
  });

  it('many time-outs leave no sockets behind', async () => {
    const body = `const open = () => fs.readdirSync('/dev/fd').length;
      const poll = async (count) => { while (count--) try { await q.get({ host, timeout: 0.02 }, '1.3.9.0'); } catch {} };
      await get(); await poll(4); const before = open(); await poll(40); return open() - before;`;
    expect(await inProcess(entry, await scripted(), body)).toBeLessThanOrEqual(1);
  });

  it('a call made inside a trace function harms neither call', async () => {
    const agent = await scripted(({ answer }) => answer(['020107']));
    const body = `const inner = []; const outer = await get({ trace: () => inner.push(get()) });
      return [outer, ...await Promise.all(inner)].map(({ value }) => value)`;
    expect(await inProcess(entry, agent, body)).toEqual([7, 7, 7]);
  });
});

describe('promise calls', () => {
  it('a get to a dead host is resent, and ends on time, beside 60 walks that never let the socket empty', async () => {
    const dead = await scripted();
    const endless = await scripted(({ answer, count, oid }) => answer(['020101'], { names: [oid(`1.3.9.${count}`)] }));
    const body = `const signal = AbortSignal.timeout(4000), start = Date.now();
      for (let i = 0; i < 60; i++) (async () => { for await (const row of q.walk({ host }, '1.3.9', { signal })) for (const end = performance.now() + 0.2; performance.now() < end;); })().catch(() => {});
      return q.get({ host: '${dead.host}', timeout: 1, deadline: 1 }, '1.3.9.0').catch(() => Date.now() - start);`;
    expect(await inProcess('qtomeapi/promises', endless, body)).toBeLessThan(1000 + SLACK_MS);
    expect((await dead.requests()).length).toBeGreaterThan(1);
  });

  it('answers in the socket count, however long the program takes over each', async () => {
    const agent = await scripted(({ answer }) => answer(['020107']));
    const body = `const hold = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      const calls = Array.from({ length: 64 }, () => get({ retries: 0 }).finally(() => hold(20)));
      hold(1100);
      return (await Promise.all(calls)).filter(({ rc }) => rc !== 0);`;
    expect(await inProcess('qtomeapi/promises', agent, body)).toEqual([]);
  });

  it('no set reaches the agent after its deadline while the program computes in each turn', async () => {
    const agent = await echoing();
    const body = `let lateTurns = 0;
      const work = setInterval(() => { if (Date.now() - start > 1000) lateTurns++; for (const end = Date.now() + 100; Date.now() < end;); });
      const calls = Array.from({ length: 1000 }, () => q.set({ host, deadline: 1 }, { oid: '1.3.9.0', value: 1 }));
      const start = Date.now();
      await Promise.allSettled(calls);
      clearInterval(work);
      return lateTurns;`;
    // It usually takes four turns, and now and then five.
    expect(await inProcess('qtomeapi/promises', agent, body)).toBeLessThanOrEqual(SLACK_MS / 100);
    const times = (await agent.requests()).map(({ at }) => at);
    expect(times.at(-1) - times[0]).toBeLessThan(1000 + SLACK_MS / 2);
  });
});

it.each(['qtomeapi', 'qtomeapi/promises'])('%s: a flood of garbage does not hold up a trap queue', async (entry) => {
  const source = `const socket = require('dgram').createSocket('udp4'), end = Date.now() + 3000;
    (function burst() {
      for (let i = 0; i < 200; i++) socket.send('garbage', require('worker_threads').workerData, '127.0.0.1');
      if (Date.now() < end) setImmediate(burst);
    })();`;
  const body = `const queue = q.openTrapQueue({ listen: '127.0.0.1:0' });
    new worker_threads.Worker(${JSON.stringify(source)}, { eval: true, workerData: +queue.host.split(':')[1] }).unref();
    const start = Date.now();
    await queue.receive(1);
    const result = { ms: Date.now() - start, refused: queue.refused };
    if ('listening' in queue) queue.close();
    return result;`;
  const { ms, refused } = await inProcess(entry, {}, body);
  expect(refused).toBeGreaterThan(100);
  expect(ms).toBeLessThan(1000 + SLACK_MS);
});
