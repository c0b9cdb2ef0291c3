// Walks and tables that name no version, beside a model of Net-SNMP's tools, on kinds of device. SIMULATION_RUNS sets
// the number of seeds, and prints the figures.
import { expect, it } from 'vitest';
import { decodeMessage, encodeMessage } from '../../src/protocol/message.ts';
import { makeBulkPdu, makePdu } from '../../src/protocol/pdu.ts';
import { nullVarbind } from '../../src/protocol/varbind.ts';
import { Agent, cells, cellsOf, ENTRY, q, settled, simulate, upTo } from './index.ts';

const { SIMULATION_RUNS } = process.env;
const X_ENTRY = '1.3.6.1.2.1.31.1.1.1';
const xCells = (columns) => columns.flatMap((column) => upTo(24).map((row) => `${X_ENTRY}.${column}.${row}`));
const LAST = '1.3.6.1.4.1.32473.1.0';
/** A switch with 24 ports. SNMPv1 does not see its Counter64 columns. */
const SWITCH = {
  oids: [...cells(upTo(22), upTo(24)), ...xCells(upTo(19)), LAST],
  v1Oids: [...cells(upTo(22), upTo(24)), ...xCells(upTo(19).filter((column) => column < 6 || column > 13)), LAST],
  latency: 10,
  perValue: 0.1,
};
const silentIf = (test) => ({ edit: (response, request) => (test(response, request) ? undefined : response) });

/** Each kind of device, and the most seconds that a walk and the two tables may take. */
const DEVICES = [
  ['ordinary', {}, 1, 1.1],
  ['only v1', { versions: [0] }, 16.5, 1.4],
  ['only v2c', { versions: [1] }, 1.5, 1.6],
  ['ignores GETBULK', silentIf((_response, { type }) => type === 0xa5), 20.2, 1.9],
  ['silent past 22 values', silentIf(({ varbinds }) => varbinds.length > 22), 2.8, 4.3],
  ['only v1, silent past 10 names', { versions: [0], maxOids: 10 }, 16.5, 5],
  ['tooBig past 484 bytes', { maxSize: 484, saysTooBig: true }, 4.3, 4.4],
  ['1.9 s for each request', { service: 1900 }, 105, 110],
  ['2% loss', { loss: 0.02 }, 3, 3],
];

/** One request as the tools make it: six copies, a second apart. */
function toolRequest(net, agent, version, pdu) {
  return new Promise((resolve, reject) => {
    let isOver = false;
    const end = (settle, result) => {
      isOver = true;
      net.after(0, () => settle(result), true);
    };
    const send = () =>
      agent.receive(encodeMessage(version, Buffer.from('public'), pdu), (bytes) =>
        end(resolve, decodeMessage(bytes).pdu),
      );
    for (const copy of upTo(6)) net.after((copy - 1) * 1000, () => isOver || send());
    net.after(6000, () => end(reject, new Error('Timeout')));
  });
}

/** Reads subtrees side by side by GETNEXT in v1, or one subtree by ten repetitions in v2c. */
async function toolWalk(net, agent, version, roots) {
  const oids = [];
  for (let open = roots.map((root) => ({ root, last: root })); open.length > 0; ) {
    const names = open.map(({ last }) => nullVarbind(last));
    const pdu = version ? makeBulkPdu(names, { nonRepeaters: 0, maxRepetitions: 10 }) : makePdu(0xa1, names);
    const { errorStatus, varbinds } = await toolRequest(net, agent, version, pdu);
    if (errorStatus) throw new Error('Error in packet');
    for (const [i, { oid }] of varbinds.entries()) {
      const subtree = open[i % open.length];
      subtree.hasEnded ||= !oid.startsWith(`${subtree.root}.`);
      if (!subtree.hasEnded) oids.push(oid);
      subtree.last = oid;
    }
    open = open.filter(({ hasEnded }) => !hasEnded);
  }
  return oids;
}

/** The tools are given the best version that the device speaks. */
const JOBS = {
  toolWalk: (net, agent, version) => toolWalk(net, agent, version, ['1.3.6.1.2.1']),
  async walk(_net, { host }) {
    const oids = [];
    for await (const { oid } of q.walk({ host }, 'mib-2')) oids.push(oid);
    return oids;
  },
  async toolTables(net, agent, version) {
    const read = (entry, count) =>
      toolWalk(net, agent, version, version ? [entry] : upTo(count).map((column) => `${entry}.${column}`));
    return [...(await read(ENTRY, 22)), ...(await read(X_ENTRY, 19))];
  },
  async tables(_net, { host }) {
    const read = async (name) => cellsOf(await q.table({ host }, name, { onWarning() {} }));
    return [...(await read('ifTable')), ...(await read('ifXTable'))];
  },
};

/** The mean seconds of a job; NaN if it fails, or misses a value that the device could give. */
async function secondsFor(job, options) {
  const isV1 = options.versions?.includes(1) === false;
  const wanted = (isV1 ? SWITCH.v1Oids : SWITCH.oids).slice(0, -1).sort().join();
  const seeds = upTo(options.loss ? Number(SIMULATION_RUNS ?? 5) : 1);
  let seconds = 0;
  for (const seed of seeds) {
    const { value, ms } = await simulate(
      (net) => settled(net, job(net, new Agent(net, { ...SWITCH, ...options }), isV1 ? 0 : 1)),
      seed,
    );
    seconds += value?.sort().join() === wanted ? ms / 1000 : Number.NaN;
  }
  return Number((seconds / seeds.length).toFixed(2));
}

it.each(DEVICES)(
  'a walk and a table are whole and quick on a device: %s',
  async (kind, options, forWalk, forTables) => {
    const seconds = {};
    for (const [name, job] of Object.entries(JOBS)) seconds[name] = await secondsFor(job, options);
    if (SIMULATION_RUNS) console.log(kind, JSON.stringify(seconds));
    expect(seconds.walk).toBeLessThan(forWalk);
    expect(seconds.tables).toBeLessThan(forTables);
    if (kind === 'ordinary')
      expect(seconds.walk + seconds.tables).toBeLessThan((seconds.toolWalk + seconds.toolTables) / 2);
  },
);
