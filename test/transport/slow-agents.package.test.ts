// Agents that are slow or overloaded: on real sockets, with default options, and each program in a process of its own.
import { describe, expect, it } from 'vitest';
import { scripted } from '../support/scripted.ts';
import { node } from '../support/tools.ts';

/** Runs the body of an async function, which has `q`, `target`, `answers` and `rows`, and gives what that returns. */
async function inProcess(entry, { host }, body) {
  const script = `const q = require('${entry}'), target = { host: '${host}', version: '2c' };
    async function answers(count, more, oid = '1.3.9.0') {
      const ends = await Promise.allSettled(Array.from({ length: count }, () => q.get({ ...target, ...more }, oid)));
      return ends.filter(({ value }) => value).length;
    }
    async function rows(more) {
      let count = 0;
      for await (const row of q.walk({ ...target, ...more }, '1.3.9')) count++;
      return count;
    }
    (async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`;
  const { status, stdout, stderr } = await node(['-e', script]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** Has `rows` rows below 1.3.9, and gives one in each answer. The other fields of `data` are its faults. */
function device({ request, requests, count, response, send, oid, data }) {
  const { rows, awayMs = 0, delayMs = 0, firstDelayMs = delayMs, ignoresBulk } = data;
  if (ignoresBulk && request.type === 0xa5) return;
  if (count > 1 && request.at < requests[1].at + awayMs) return;
  const all = [...Array.from({ length: rows }, (_, i) => oid(`1.3.9.${i + 1}`)), oid('1.3.10')];
  const names = request.type === 0xa0 ? request.names : [all[all.indexOf(request.names[0]) + 1]];
  send(response(['020101'], { names }), request.type === 0xa0 ? firstDelayMs : delayMs);
}

describe.each(['qtomeapi', 'qtomeapi/promises'])('%s', (entry) => {
  it('a walk outlasts a device that is away for 3.8 s', async () => {
    expect(await inProcess(entry, await scripted(device, { rows: 5, awayMs: 3800 }), 'return rows()')).toBe(5);
  });

  it('an agent that ignores GETBULK is walked after a first answer that took 0.6 s of 1 s', async () => {
    const agent = await scripted(device, { rows: 2, ignoresBulk: true, firstDelayMs: 600 });
    const body =
      "await q.get({ ...target, timeout: 1 }, '1.3.9.1'); return [await rows({ timeout: 1 }), await rows({ timeout: 1 })]";
    expect(await inProcess(entry, agent, body)).toEqual([2, 2]);
  });

  it('an agent that takes 1.6 s and ignores GETBULK is walked after a get', async () => {
    const agent = await scripted(device, { rows: 1, ignoresBulk: true, delayMs: 1600 });
    expect(await inProcess(entry, agent, "await q.get(target, '1.3.9.1'); return rows()")).toBe(1);
  });
});

describe('promise calls', () => {
  const run = (agent, body) => inProcess('qtomeapi/promises', agent, body);

  it('100 gets to an agent that takes 2.6 s and works in parallel, three times over', async () => {
    const agent = await scripted(({ send, response }) => send(response(['020101']), 2600));
    const body = 'return [await answers(100), await answers(100), await answers(100)]';
    expect(await run(agent, body)).toEqual([100, 100, 100]);
  });

  it('100 gets with a time-out of 2 s, after a set that took 2.5 s', async () => {
    const agent = await scripted(({ send, response, count }) => send(response(['020101']), count === 1 ? 2500 : 0));
    const body = "await q.set(target, { oid: '1.3.9.0', value: 1 }); return answers(100, { timeout: 2 })";
    expect(await run(agent, body)).toBe(100);
  });

  it('50 gets to a proxy, behind 700 for dead devices', async () => {
    const proxy = await scripted(
      ({ answer, request, oid }) => request.names[0] === oid('1.3.9.0') && answer(['020101']),
    );
    expect(await run(proxy, "return Promise.all([answers(700, {}, '1.3.8.0'), answers(50)])")).toEqual([0, 50]);
  });

  it('48 gets to a device that queues 8, at 10 ms each', async () => {
    const agent = await scripted(
      ({ send, response, request, data }) => {
        const busyMs = Math.max(0, data.freeAt - request.at) + 10;
        if (busyMs > 80) return;
        data.freeAt = request.at + busyMs;
        send(response(['020101']), busyMs);
      },
      { freeAt: 0 },
    );
    expect(await run(agent, 'return answers(48)')).toBe(48);
  });

  it('200 live hosts behind 1,000 dead ones, while the program computes in pieces of 80 ms', async () => {
    const body = `const sockets = Array.from({ length: 1200 }, () => dgram.createSocket('udp4'));
      await Promise.all(sockets.map((socket) => new Promise((done) => socket.bind(0, '127.0.0.1', done))));
      for (const socket of sockets.slice(1000))
        socket.on('message', (bytes, from) => socket.send(bytes.with(bytes.indexOf('public') + 6, 0xa2), from.port, from.address));
      const work = setInterval(() => { for (const end = Date.now() + 80; Date.now() < end;); });
      const counts = await Promise.all(sockets.map((socket) => answers(1, { host: '127.0.0.1:' + socket.address().port })));
      clearInterval(work);
      for (const socket of sockets) socket.close();
      return counts.filter(Boolean).length;`;
    expect(await run({}, body)).toBe(200);
  });
});
