// Our retransmission beside a plain retry, over random links and devices. SIMULATION_RUNS sets their number, and
// prints the figures.
import { expect, it } from 'vitest';
import { randomBelow } from '../fuzz/mutate.ts';
import { q, simulate, upTo } from './index.ts';

const { SIMULATION_RUNS } = process.env;
const HOST = '127.0.0.1:161';

/** A device that serves one request after another, and drops what its queue cannot hold. */
function inOrder(net, msFor, limit = 256) {
  let [waiting, freeAt] = [0, 0];
  return (number, answer) => {
    if (waiting >= limit) return;
    waiting++;
    freeAt = Math.max(freeAt, net.time) + msFor(number);
    net.after(freeAt - net.time, () => {
      waiting--;
      answer();
    });
  };
}

/** Each makes a function that takes a request's number, and calls `answer` if and when the device would. */
const DEVICES = {
  quick: (net) => inOrder(net, () => 0.5),
  'slow, in order': (net, { timeout, count, isBurst, level }) =>
    inOrder(net, () => (isBurst ? ((0.3 + 0.3 * level) * timeout) / count : (0.1 + 0.15 * level) * timeout)),
  'slow, in parallel':
    (net, { slowMs }) =>
    (_number, answer) =>
      net.after(slowMs, answer),
  'one slow object': (net, { slowMs }) => inOrder(net, (number) => (number === 4 ? slowMs : 0.5)),
  'slow at first': (net, { slowMs }) => {
    let isFirst = true;
    return inOrder(net, () => {
      const ms = isFirst ? slowMs : 0.5;
      isFirst = false;
      return ms;
    });
  },
  'a proxy, some slow':
    (net, { slowMs }) =>
    (number, answer) =>
      net.after(number % 3 === 0 ? slowMs : 10, answer),
  'a proxy, some dead': (net, run) => (number, answer) => isDead(run, number) || net.after(10, answer),
  'a short queue': (net, { level }) => inOrder(net, () => 5, 8 << level),
  'a rate limit': (net, { level }) => {
    let creditUntil = 0;
    return (_number, answer) => {
      const next = Math.max(creditUntil, net.time) + (5 << level);
      if (next > net.time + 20 * (5 << level)) return;
      creditUntil = next;
      answer();
    };
  },
  'a restart': (net, { timeout, level }) => {
    let backAt;
    return (number, answer) => {
      if (number > 5) backAt ??= net.time + (0.3 + 0.2 * level) * timeout;
      if (!(net.time < backAt)) answer();
    };
  },
};
const KINDS = Object.keys(DEVICES);

const isDead = ({ kind, count, level }, number) =>
  kind === 'a proxy, some dead' && number <= count * (0.1 + 0.2 * level);

function randomRun(seed, isBurst) {
  const below = randomBelow(Math.imul(seed, 0x85ebca6b) | 1);
  const pick = (...choices) => choices[below(choices.length)];
  const [timeout, level] = [pick(1, 2, 3, 5, 5, 5, 10) * 1000, below(3)];
  return {
    kind: KINDS[seed % KINDS.length],
    timeout,
    isBurst,
    level,
    count: isBurst ? pick(10, 30, 100, 300) : 30,
    slowMs: (0.15 + 0.15 * level) * timeout,
    link: {
      loss: pick(0, 0, 0.01, 0.05, 0.1, 0.2),
      oneWayMs: pick(0.5, 0.5, 10, 40, 125, 325),
      jitter: pick(0, 0.2, 1),
    },
  };
}

/** Each makes a function that gets one value through `send`, and says whether it came in time. */
const MANAGERS = {
  // Six copies at even intervals, as Net-SNMP's tools send them.
  plain: (net, timeout, send) => async (number) => {
    let isOver = false;
    const isAnswered = await new Promise((done) => {
      const end = (result) => net.after(0, () => done(result), true);
      for (const copy of upTo(6)) net.after(((copy - 1) * timeout) / 6, () => isOver || send(number, () => end(true)));
      net.after(timeout, () => isOver || end(false));
    });
    isOver = true;
    return isAnswered;
  },
  ours(net, timeout, send) {
    // The answer is the request with the tag of a response. The request's number is in the last two arcs of its OID.
    net.listeners.set(HOST, (bytes, reply) =>
      send(bytes.at(-4) * 100 + bytes.at(-3), () => reply(bytes.with(bytes.indexOf('public') + 6, 0xa2))),
    );
    return (number) =>
      q.get({ host: HOST, timeout: timeout / 1000 }, `1.3.${Math.floor(number / 100)}.${number % 100}`).then(
        () => true,
        (error) => (error.rc === -18 ? false : Promise.reject(error)),
      );
  },
};

/** A loop is 30 gets in turn. A burst is `count` gets at once, three times over. */
async function measure(net, run, manager) {
  const { kind, timeout, count, isBurst, link } = run;
  const serve = DEVICES[kind](net, run);
  const cross = (arrive) =>
    net.chance(link.loss) || net.after(link.oneWayMs * (1 + (link.jitter * net.below(100)) / 100), arrive);
  let datagrams = 0;
  const get = manager(net, timeout, (number, onAnswer) => {
    datagrams++;
    cross(() => serve(number, () => cross(onAnswer)));
  });
  const results = [];
  const ask = async (number) => results.push({ isAnswered: await get(number), isLive: !isDead(run, number) });
  if (!isBurst) for (const number of upTo(count)) await ask(number);
  else for (const _ of upTo(3)) await Promise.all(upTo(count).map(ask)).then(() => net.sleep(2 * timeout));
  const live = results.filter(({ isLive }) => isLive);
  return {
    answered: (100 * live.filter(({ isAnswered }) => isAnswered).length) / live.length,
    datagrams: datagrams / results.length,
  };
}

function summary(runs) {
  const mean = (who, figure) => Number((runs.reduce((sum, run) => sum + run[who][figure], 0) / runs.length).toFixed(2));
  return {
    plainAnswered: mean('plain', 'answered'),
    answered: mean('ours', 'answered'),
    plainDatagrams: mean('plain', 'datagrams'),
    datagrams: mean('ours', 'datagrams'),
  };
}

it.each([
  ['bursts', true, 120, 1.9],
  ['loops', false, 500, 1.5],
])(
  'in %s, more gets are answered than with a plain retry, by fewer datagrams',
  { timeout: 900_000 },
  async (title, isBurst, count, most) => {
    const runs = [];
    for (const seed of upTo(Number(SIMULATION_RUNS ?? count))) {
      const run = randomRun(seed, isBurst);
      const by = (manager) => simulate((net) => measure(net, run, manager), seed);
      runs.push({ kind: run.kind, plain: await by(MANAGERS.plain), ours: await by(MANAGERS.ours) });
    }
    const all = summary(runs);
    const byKind = Object.fromEntries(KINDS.map((kind) => [kind, summary(runs.filter((run) => run.kind === kind))]));
    if (SIMULATION_RUNS) console.table({ [title]: all, ...byKind });
    expect(all.answered).toBeGreaterThan(all.plainAnswered + 1);
    expect(all.datagrams).toBeLessThan(most);
    expect(KINDS.filter((kind) => byKind[kind].answered < byKind[kind].plainAnswered - 5)).toEqual([]);
  },
);
