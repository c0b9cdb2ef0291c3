// Random agents on a bad network, under many calls at once. SIMULATION_SEED repeats one run.
import assert from 'node:assert/strict';
import { describe, expect, it } from 'vitest';
import { Agent, blocking, cells, ENTRY, FORMS, NAME, q, settled, simulate, upTo } from './index.ts';

const RUNS = process.env.npm_lifecycle_event === 'test:full' ? 700 : 100;

function randomAgent(net) {
  const agent = new Agent(net, {
    latency: net.pick(1, 1, 40, 330),
    jitter: net.pick(0, 0, 50, 900),
    service: net.pick(0, 0, 30, 400),
    loss: net.pick(0, 0.05, 0.3),
    duplication: net.pick(0, 0.3),
    maxSize: net.pick(65_000, 65_000, 484, 200),
    maxOids: net.pick(99, 99, 2),
    saysTooBig: net.chance(0.5),
  });
  if (net.chance(0.3)) net.after(net.below(3000), () => agent.restart(net.pick(undefined, Buffer.from('another'))));
  return agent;
}

const pairs = (varbinds) => varbinds.map(({ oid, value }) => [oid, String(value)]);
const assertOwn = (agent, varbinds, oids) =>
  assert.deepEqual(
    pairs(varbinds),
    oids.map((oid) => [oid, agent.valueAt(oid)]),
  );

/** Each makes a call and checks its result. */
const CALLS = {
  async get(api, agent, target) {
    const oids = cells([2], upTo(1 + agent.net.below(3)));
    assertOwn(agent, await api.get(target, oids), oids);
  },
  async getNext(api, agent, target) {
    const place = agent.net.below(agent.oids.length - 1);
    assertOwn(agent, await api.getNext(target, agent.oids[place]), [agent.oids[place + 1]]);
  },
  async set(api, agent, target, token) {
    await api.set(target, { oid: NAME, value: token });
    assert.ok(agent.written.includes(token), 'A set that succeeded did not run.');
  },
  async walk(api, agent, target) {
    const [rows, all] = [[], cells(upTo(6), upTo(3))];
    try {
      for await (const row of api.walk(target, ENTRY, { maxRepetitions: agent.net.pick(3, 25) })) rows.push(row);
    } finally {
      assertOwn(agent, rows, all.slice(0, rows.length));
    }
    assert.equal(rows.length, all.length);
  },
  async table(api, agent, target) {
    const columns = agent.net.pick([2], [5, 2, 3], upTo(6));
    const rows = [...(await api.table(target, ENTRY, { columns })).values()];
    const found = rows.flatMap((row) => Object.values(row.columns)).sort((a, b) => a.oid.localeCompare(b.oid));
    assertOwn(agent, found, cells(columns.toSorted(), upTo(3)));
  },
};

/** The most time-outs that one request may take: in a script, each round trip of v3's discovery has its own. */
const timeOutsFor = (version, kind) => (version !== '3' ? 1 : kind === 'set' ? 4 : 3);

/** One random call, with the checks on how it ends. */
async function randomCall(api, agents, version, token, counts) {
  const { net } = agents[0];
  const [agent, kind, timeout] = [net.pick(...agents), net.pick(...Object.keys(CALLS)), net.pick(0.3, 1, 5)];
  const retries = kind === 'set' ? undefined : net.pick(undefined, undefined, 0, 3);
  const deadline = net.pick(undefined, 0.7, 4);
  const isOneRequest = kind === 'set' || kind === 'getNext';
  const limit = Math.min(deadline ?? Infinity, isOneRequest ? timeout * timeOutsFor(version, kind) : Infinity);
  const sentAt = [];
  const trace = net.chance(0.1) && ((text) => text.startsWith('Sent') && sentAt.push(net.time - start));
  const start = net.time;
  const target = agent.target(version, { timeout, deadline, retries, shortIds: net.chance(0.5), trace });
  const { error, ms } = await settled(net, () => CALLS[kind](api, agent, target, token));
  if (error && !(error instanceof q.SnmpError)) throw error;
  counts[error ? 'failed' : 'right']++;
  assert.ok(ms <= limit * 1000 + 10, `A ${kind} took ${ms} ms.`);
  assert.ok(
    sentAt.every((time) => time <= limit * 1000),
    `A ${kind} was sent at ${sentAt}.`,
  );
  if (isOneRequest && version !== '3') {
    const most = kind === 'set' ? 1 : (retries ?? 8) + 1;
    assert.ok(sentAt.length <= most, `A ${kind} was sent ${sentAt.length} times.`);
  }
  return { agent, token, error };
}

async function scenario(net, api, version, counts) {
  const agents = upTo(1 + net.below(3)).map(() => randomAgent(net));
  const calls = [];
  for (const number of upTo(api === q && net.chance(0.02) ? 100 : 1 + net.below(6))) {
    const pause = net.sleep(net.pick(0, net.below(3000)));
    calls.push(pause.then(() => randomCall(api, agents, version, `set ${number}`, counts)));
    if (api === blocking) await calls.at(-1);
  }
  const ends = await Promise.all(calls);
  await net.sleep(600_000);
  for (const { agent, token, error } of ends) {
    const runs = agent.written.filter((value) => value === token).length;
    assert.ok(runs <= 1, 'A set ran twice.');
    if (runs === 1 && error && error.rc !== 0) assert.match(error.message, /may have run/);
  }
}

describe.each(FORMS)('%s', (_form, api) => {
  it.each(['1', '2c', '3'])(
    'v%s: a result is whole and right or an error, a set runs once at most, and no call is late or sent too often',
    { timeout: 120_000 },
    async (version) => {
      const counts = { right: 0, failed: 0 };
      const { SIMULATION_SEED } = process.env;
      for (const seed of SIMULATION_SEED ? [Number(SIMULATION_SEED)] : upTo(RUNS))
        await simulate((net) => scenario(net, api, version, counts), seed);
      // Runs in which all calls failed, or none, would show little.
      if (!SIMULATION_SEED) expect(Math.min(counts.right, counts.failed)).toBeGreaterThan(RUNS / 2);
    },
  );
});
