// `npm run load [-- SCENARIO] [--quick]`: load and faults, each in a process of its own. It fails if a promise is broken.
// --quick is for CI: a tenth of the work or less, and no verdict on speed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import * as blocking from 'qtomeapi';
import * as promises from 'qtomeapi/promises';
import { here, median, startHelper } from './harness.mjs';

const isQuick = process.argv.includes('--quick');
const size = (full, quick) => (isQuick ? quick : full);
const descriptors = () => (existsSync('/dev/fd') ? readdirSync('/dev/fd').length : 0);

/** One get of an OID that ends in `n`. Gives the code and the time, and fails on a wrong answer. */
function get(api, port, n, seconds, { room = 32, options = {}, answeredBy = port } = {}) {
  const pdu = api.AddVarbind(null, `1.3.9.${n}`, null, api.GET_PDU_TYPE, api.API_ASN_OCTET_STRING, room);
  const start = performance.now();
  const check = (rc) => {
    const { val, val_len } = pdu.varbind;
    if (rc === 0) assert.equal(val.str_val.toString('utf8', 0, val_len), `${answeredBy}:${n}`);
    else assert.equal(rc, api.API_RC_TIMEOUT, pdu.diagnostic);
    api.FreePdu(pdu);
    return { rc, ms: performance.now() - start };
  };
  const result = api.snmpGet(pdu, `127.0.0.1:${port}`, seconds, 'public', 6, options);
  return typeof result === 'number' ? check(result) : result.then(check);
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Many calls at once, each sent only once, so that a lost datagram is a failed call. */
async function burst(ports, count) {
  const results = await Promise.all(
    Array.from({ length: count }, (_, n) => get(promises, ports[n % ports.length], n, 30, { options: { retries: 0 } })),
  );
  assert.equal(results.filter(({ rc }) => rc !== 0).length, 0, 'calls were lost');
}

/**
 * Watches memory over `total` units of work. Resident size steps up whenever V8 enlarges its young generation, so
 * growth is judged by what survives a collection, halfway and at the end.
 */
function memoryWatch(total) {
  const retained = [];
  return {
    tick(done) {
      if (done % (total / 2) !== 0) return;
      // The second collection waits for the first to free its buffers.
      globalThis.gc();
      globalThis.gc();
      const { heapUsed, external } = process.memoryUsage();
      retained.push((heapUsed + external) / 1e6);
    },
    report(what) {
      const [halfway, end, peak] = [...retained, (process.resourceUsage().maxRSS * 1024) / 1e6];
      console.log(
        `${what}: ${halfway.toFixed(1)} MB retained halfway, ${end.toFixed(1)} MB at the end, peak ${peak.toFixed(0)} MB resident`,
      );
      assert.ok(peak < 150, 'over 150 MB');
      assert.ok(end < halfway + 1, 'memory grew');
    },
  };
}

async function manyCalls(room, label) {
  const [port] = await startHelper('responder.mjs', 1, 0, 1);
  const total = size(1_000_000, 20_000);
  const memory = memoryWatch(total);
  for (let n = 1; n <= total; n++) {
    assert.equal(get(blocking, port, n % 1000, 5, { room }).rc, 0);
    memory.tick(n);
  }
  memory.report(`${total} blocking calls with ${label}`);
}

async function walkRows(api, port, tick = () => {}) {
  let count = 0;
  for await (const _row of api.walk({ host: `127.0.0.1:${port}`, version: '2c' }, '1.3.6.1.2.1.2.2')) tick(++count);
  return count;
}

async function longWalk(api, label) {
  const total = size(1_000_000, 40_000);
  const [port] = await startHelper('responder.mjs', 1, 0, total / 4);
  const memory = memoryWatch(total);
  assert.equal(await walkRows(api, port, memory.tick), total);
  memory.report(`A ${label} walk of ${total} values`);
}

const SCENARIOS = {
  async concurrent() {
    const [agents, calls] = [size(1000, 100), size(10_000, 1000)];
    const ports = await startHelper('responder.mjs', agents, agents, 1);
    const [live, dead] = [ports.slice(0, agents), ports.slice(agents)];
    const before = descriptors();
    const running = burst(live, calls);
    const added = descriptors() - before;
    await running;
    const alone = await timed(() => burst(live, calls));
    const doomed = Array.from({ length: calls / 5 }, (_, n) => get(promises, dead[n % agents], n, 3));
    const amongDead = await timed(() => burst(live, calls));
    assert.ok((await Promise.all(doomed)).every(({ rc }) => rc === promises.API_RC_TIMEOUT));
    console.log(`${calls} calls at once over ${agents} agents: all right, none resent, ${added} more descriptor(s)`);
    console.log(
      `They take ${alone.toFixed(0)} ms alone, and ${amongDead.toFixed(0)} ms behind ${doomed.length} calls to dead agents`,
    );
    assert.ok(added <= 2, 'too many descriptors');
    assert.ok(isQuick || amongDead < alone * 2, 'dead agents delayed live ones');
  },
  calls: () => manyCalls(255, 'a buffer of 255 bytes'),
  'calls-32k': () => manyCalls(blocking.API_MAX_VALUE_SIZE, 'the default buffer'),
  walk: () => longWalk(blocking, 'blocking'),
  'walk-async': () => longWalk(promises, 'promise'),

  async relay() {
    const [answeredBy] = await startHelper('responder.mjs', 1, 0, 1);
    const [port] = await startHelper('relay.mjs', answeredBy);
    for (const [label, api, lanes, each] of [
      ['promise', promises, 50, size(100, 10)],
      ['blocking', blocking, 1, size(200, 15)],
    ]) {
      const results = [];
      const lane = async (_, first) => {
        for (let n = first * each; n < (first + 1) * each; n++)
          results.push(await get(api, port, n, 1, { answeredBy }));
      };
      await Promise.all(Array.from({ length: lanes }, lane));
      const [answered, longest] = [
        results.filter(({ rc }) => rc === 0).length,
        Math.max(...results.map(({ ms }) => ms)),
      ];
      console.log(
        `${results.length} ${label} calls of 1 s through the relay: ${answered} right, none wrong, the longest ${longest.toFixed(0)} ms`,
      );
      assert.ok(answered > results.length / 2, 'too few answers');
      assert.ok(longest < size(1030, 1500), 'a call ran past its time-out');
    }
  },

  async scaling() {
    const ports = await startHelper('responder.mjs', 100, 0, 1);
    const tables = {
      1: await startHelper('responder.mjs', 1, 0, 500),
      10: await startHelper('responder.mjs', 1, 0, 5000),
    };
    const build = (count, room) => {
      let pdu = null;
      for (let n = 0; n < count; n++)
        pdu = blocking.AddVarbind(pdu, '1.3.9.1', null, blocking.GET_PDU_TYPE, undefined, room);
      blocking.FreePdu(pdu);
    };
    const buildOften = (room) => (factor) => {
      for (let round = 0; round < 100; round++) build(20 * factor, room);
    };
    for (const [what, work] of Object.entries({
      'AddVarbind, 20 to 200 varbinds of 4 bytes': buildOften(4),
      'AddVarbind, 20 to 200 default buffers': buildOften(undefined),
      'walk, 2,000 to 20,000 values': (factor) => walkRows(promises, tables[factor][0]),
      'table, 2,000 to 20,000 cells': (factor) =>
        promises.table({ host: `127.0.0.1:${tables[factor][0]}`, version: '2c' }, 'ifTable'),
      'calls at once, 1,000 to 10,000': (factor) => burst(ports, 1000 * factor),
    })) {
      const ratios = [];
      for (let round = 0; round < size(11, 1); round++) {
        // Ten small runs, so that both sides leave the same garbage to collect.
        const small = await timed(async () => {
          for (let i = 0; i < 10; i++) await work(1);
        });
        ratios.push((await timed(() => work(10))) / (small / 10));
      }
      console.log(`${what}: ${median(ratios).toFixed(1)} times the time`);
      // AddVarbind walks its list, as C does, so it is not linear.
      assert.ok(isQuick || median(ratios) < (what.startsWith('AddVarbind') ? 50 : 20), 'it scales badly');
    }
    console.log(`AddVarbind up to its limit of 2,048: ${(await timed(() => build(2048, 4))).toFixed(1)} ms`);
  },
};

const chosen = process.argv.slice(2).filter((word) => word !== '--quick');
assert.ok(
  chosen.every((name) => Object.hasOwn(SCENARIOS, name)),
  `The scenarios are ${Object.keys(SCENARIOS).join(', ')}.`,
);

if (globalThis.gc) {
  await SCENARIOS[chosen[0]]();
} else {
  for (const name of chosen.length > 0 ? chosen : Object.keys(SCENARIOS)) {
    const args = ['--expose-gc', here('load.mjs'), name, ...(isQuick ? ['--quick'] : [])];
    if (spawnSync(process.execPath, args, { stdio: 'inherit', timeout: 600_000 }).status !== 0) process.exitCode = 1;
  }
}
