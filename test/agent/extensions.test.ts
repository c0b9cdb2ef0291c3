// The host's rules, with extensions as objects in this thread.

import * as A from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readPdu } from '../support/forms.ts';
import { failure, udpSocket } from '../support/tools.ts';

const asnOid = (text) => ({ idLength: text.split('.').length, ids: text.split('.').map(Number) });
const PHASES = { 224: 'test', 163: 'commit', 225: 'undo', 226: 'cleanup' };

/** Owns 1.3.9.<arc>, with the integers .1 and .2. `fail` maps a phase to a status, or to false. */
function counters(arc, { journal = [], fail = {}, oneStep = false } = {}) {
  const values = { 1: arc * 10 + 1, 2: arc * 10 + 2 };
  const query = (type, list, status, index) => {
    if (PHASES[type]) journal.push(`${arc} ${PHASES[type]}`);
    if (fail[PHASES[type]] === false) return false;
    for (const [i, varbind] of list.list.entries()) {
      const leaf = type === 0xa1 ? (varbind.name.ids[4] ?? 0) + 1 : varbind.name.ids[4];
      if (type === 0xa1) varbind.name = asnOid(leaf in values ? `1.3.9.${arc}.${leaf}` : `1.3.9.${arc + 1}`);
      const refusal = fail[PHASES[type]] ?? (type !== 0xa1 && !(leaf in values) ? 2 : 0);
      if (refusal) [status.value, index.value] = [refusal, fail[PHASES[type]] ? list.len : i + 1];
      else if (type === 0xa3) values[leaf] = varbind.value.asnValue.number;
      else if (type < 0xa3) varbind.value = { asnType: A.ASN_INTEGER, asnValue: { number: values[leaf] } };
    }
    return true;
  };
  return {
    values,
    SnmpExtensionInit: (_uptime, _event, region) => A.SnmpUtilOidCpy(region, asnOid(`1.3.9.${arc}`)),
    SnmpExtensionQuery: oneStep ? query : () => journal.push('the older entry point'),
    SnmpExtensionQueryEx: oneStep
      ? undefined
      : (type, _id, list, _context, status, index) => query(type, list, status, index),
    SnmpExtensionClose: () => journal.push(`${arc} close`),
  };
}

async function serve(extensions, options = {}) {
  const log = [];
  const agent = await A.serveAgent({ sample: false, extensions, log: (line) => log.push(line), ...options });
  onTestFinished(agent.close);
  const as = (version) => ({ host: `127.0.0.1:${agent.port}`, community: 'private', version });
  const walk = async (version = '2c') => {
    const values = [];
    for await (const { value } of q.walk(as(version), '1.3.9')) values.push(value);
    return values;
  };
  const set = (version, ...leaves) =>
    q.set(
      as(version),
      leaves.map((leaf) => ({ oid: `1.3.9.${leaf}`, value: 7 })),
    );
  return { agent, log, as, walk, set };
}

const verdict = async (work) => {
  const { error_status, error_index } = await failure(work);
  return [error_status, error_index];
};

describe('reads', () => {
  it('are split by subtree, and errors point into the whole request', async () => {
    const { as } = await serve([counters(1), counters(2, { oneStep: true })]);
    const oids = ['1.3.9.2.1', '1.3.9.1.2', '1.3.9.2.9', '1.3.9.5.1', '1.3.9.2.2'];
    expect((await q.get(as('2c'), oids)).map(({ type, value }) => value ?? type)).toEqual([21, 12, 0x80, 0x80, 22]);
    expect(await verdict(() => q.get(as('1'), oids))).toEqual([2, 3]);
  });

  it.each(['1', '2c'])('hand over from one extension to the next in v%s', async (version) => {
    const { walk, log } = await serve([counters(5), counters(1, { oneStep: true }), counters(2)]);
    expect(await walk(version)).toEqual([11, 12, 21, 22, 51, 52]);
    expect(log).toEqual([]);
  });

  it('reach every subtree of InitEx', async () => {
    const [first, second, more] = [counters(1), counters(3), ['1.3.9.3']];
    const both = {
      ...first,
      SnmpExtensionInitEx: (region) => more.length > 0 && A.SnmpUtilOidCpy(region, asnOid(more.pop())),
      SnmpExtensionQueryEx: (...args) =>
        (args[2].list[0].name.ids[3] === 1 ? first : second).SnmpExtensionQueryEx(...args),
    };
    expect(await (await serve([both, counters(2)])).walk()).toEqual([11, 12, 21, 22, 31, 32]);
  });

  it('are capped: a getbulk is cut short, and a get is tooBig', async () => {
    const { as } = await serve([], { sample: true, maxMessageSize: 484 });
    const sizes = [];
    const trace = (text) => sizes.push(Number(/Received (\d+)/.exec(text)?.[1] ?? 0));
    const response = readPdu();
    await q.snmpGetbulk(
      { ...readPdu(['1.3'], 0xa5), max_repetitions: 2 ** 31 - 1 },
      as().host,
      5,
      'public',
      6,
      response,
      { trace },
    );
    expect(Math.max(...sizes)).toSatisfy((size) => size > 440 && size <= 484);
    for (const version of ['1', '2c']) {
      const pdu = readPdu(Array(20).fill('1.3.6.1.2.1.1.1.0'));
      await q.snmpGet(pdu, as().host, 5, 'public', 6, { version });
      expect(pdu.error_status).toEqual(1);
      expect(pdu.error_index).toEqual(0);
    }
    expect(
      await verdict(() =>
        q.set(
          as('2c'),
          ['sysName.0', 'sysContact.0'].map((oid) => ({ oid, value: 'x'.repeat(250) })),
        ),
      ),
    ).toEqual([1, 0]);
    expect(String((await q.get(as('2c'), 'sysName.0'))[0].value)).toBe('sample');
  });
});

describe('a set across two extensions', () => {
  it.each([
    [{}, {}, undefined, '1 test,2 test,1 commit,2 commit,1 cleanup,2 cleanup'],
    [{}, { test: 10 }, [10, 2], '1 test,2 test,1 cleanup,2 cleanup'],
    [{}, { commit: 14 }, [14, 2], '1 test,2 test,1 commit,2 commit,2 undo,1 undo,1 cleanup,2 cleanup'],
    [{}, { commit: false }, [5, 2], '1 test,2 test,1 commit,2 commit,1 undo,1 cleanup,2 cleanup'],
    [{ undo: false }, { commit: 14 }, [15, 0], '1 test,2 test,1 commit,2 commit,2 undo,1 undo,1 cleanup,2 cleanup'],
    [{ test: 3 }, {}, [10, 3], '1 test,2 test,1 cleanup,2 cleanup'],
    [{ test: 3 }, { test: 12 }, [12, 2], '1 test,2 test,1 cleanup,2 cleanup'],
    [{ test: false }, {}, [5, 1], '1 test'],
  ])('that fail as %j and %j gives %j', async (first, second, expected, phases) => {
    const journal = [];
    const { set } = await serve([counters(1, { journal, fail: first }), counters(2, { journal, fail: second })]);
    const result = await set('2c', '1.1', '2.1', '1.2').then(
      () => undefined,
      (error) => [error.error_status, error.error_index],
    );
    expect(result).toEqual(expected);
    expect(journal.join()).toEqual(phases);
  });

  it('keeps the transaction id and the context from phase to phase', async () => {
    const seen = [];
    const SnmpExtensionQueryEx = (_type, id, _list, context) => {
      seen.push([id, context.length]);
      return A.SnmpUtilOctetsCpy(context, { stream: Buffer.from('kept'), length: 4 });
    };
    await (await serve([{ ...counters(1), SnmpExtensionQueryEx }])).set('1', '1.1');
    expect(seen).toEqual([0, 4, 4].map((length) => [seen[0][0], length]));
  });

  it('undoes a one-step extension by writing its old values back, and maps the error for v1', async () => {
    const older = counters(1, { oneStep: true });
    const { set } = await serve([older, counters(2, { fail: { commit: 12 } })]);
    expect(await verdict(() => set('1', '1.1', '2.1'))).toEqual([3, 2]);
    expect(older.values[1]).toEqual(11);
  });

  it.each([
    [{}, '1.3.9.1.1', '1 test,1 cleanup'],
    [{}, '1.3.9.1.9', ''],
    [{ oneStep: true }, '1.3.9.1.1', ''],
  ])('only tests a removed instance, if the extension %j can test %s', async (kind, oid, phases) => {
    const journal = [];
    const { agent, as } = await serve([counters(1, { journal, ...kind })]);
    agent.remove(oid);
    expect(await verdict(() => q.set(as('2c'), { oid, value: 7 }))).toEqual([11, 1]);
    expect(journal.join()).toBe(phases);
  });

  it('needs the write community, and a name that someone owns', async () => {
    const { as, set } = await serve([counters(1)]);
    expect(await verdict(() => q.set({ ...as('2c'), community: 'public' }, { oid: '1.3.9.1.1', value: 1 }))).toEqual([
      6, 1,
    ]);
    expect(await verdict(() => set('2c', '1.1', '8.1'))).toEqual([17, 2]);
  });
});

describe('a faulty extension', () => {
  it.each([
    ['throws', () => JSON.parse('\x1b')],
    ['returns false', () => false],
    ['is asynchronous', () => Promise.reject(new Error('late'))],
    [
      'gives a bad value',
      (_type, _id, { list }) => Object.assign(list[0], { value: { asnType: 2, asnValue: { number: 'x' } } }),
    ],
    ['empties the list', (_type, _id, list) => [A.SnmpUtilVarBindListFree(list)]],
  ])('that %s gives genErr and a log line, and the agent goes on', async (_title, SnmpExtensionQueryEx) => {
    const { as, log } = await serve([counters(1), { ...counters(2), SnmpExtensionQueryEx }]);
    expect(await verdict(() => q.get({ ...as('2c'), retries: 0 }, ['1.3.9.1.1', '1.3.9.2.1']))).toEqual([5, 2]);
    expect(log).toEqual([expect.stringMatching(/^extensions\[1\]: \P{Cc}*$/u)]);
    expect((await q.get(as('2c'), '1.3.9.1.1'))[0].value).toBe(11);
  });

  it('that does not advance is passed over, with a log line', async () => {
    const { walk, log } = await serve([counters(1), { ...counters(2), SnmpExtensionQueryEx: () => true }, counters(3)]);
    expect(await walk()).toEqual([11, 12, 31, 32]);
    expect(log[0]).toContain('did not advance');
  });

  it.each([
    [
      { SnmpExtensionInit: (_uptime, _event, region) => A.SnmpUtilOidCpy(region, asnOid('1.3.9.1.5')) },
      /1.3.9.1.5 of extensions\[1\] overlaps 1.3.9.1 of extensions\[0\]/,
    ],
    [{ SnmpExtensionInit: () => false }, /returned false/],
    [{ SnmpExtensionInit: () => true }, /not an OID/],
    [{ SnmpExtensionInit: undefined }, /export SnmpExtensionInit/],
    [{ SnmpExtensionInitEx: (region) => A.SnmpUtilOidCpy(region, asnOid('1.3.8')) }, /never returns false/],
  ])('is refused at start, and the others are closed (%#)', async (change, why) => {
    const journal = [];
    await expect(serve([counters(1, { journal }), { ...counters(2), ...change }])).rejects.toThrow(why);
    expect(journal).toEqual(['1 close']);
  });
});

it('has no write community of its own beyond loopback', async () => {
  const { as } = await serve([counters(1)], { listen: '0.0.0.0:0' });
  expect((await failure(() => q.get({ ...as('1'), timeout: 0.3 }, '1.3.9.1.1'))).rc).toBe(-18);
  expect((await q.get({ ...as('1'), community: 'public' }, '1.3.9.1.1'))[0].value).toBe(11);
});

it('ignores what is not a request', async () => {
  const { agent, walk, log } = await serve([counters(1)]);
  const replies = [];
  const socket = await udpSocket((bytes) => replies.push(bytes));
  for (const hex of ['', '30', '3084ffffffff', '301802010104067075626c6963a20b0201010201000201003000'])
    socket.send(Buffer.from(hex, 'hex'), agent.port, agent.address);
  expect(await walk()).toEqual([11, 12]);
  expect(replies).toEqual([]);
  expect(log).toEqual([]);
  socket.close();
});

it('startAgent says why it cannot start, and frees its port when closed', () => {
  const first = A.startAgent();
  expect(() => A.startAgent({ listen: first.host })).toThrow(/EADDRINUSE/);
  expect(() => A.startAgent({ extensions: ['nowhere.mjs'] })).toThrow(/"nowhere.mjs" does not exist/);
  expect(() => A.startAgent({ extensions: [counters(1)] })).toThrow(/serveAgent/);
  first.close();
  first.close();
  A.startAgent({ listen: first.host }).close();
});

describe('the helpers', () => {
  const octets = (text) => ({ stream: Buffer.from(text), length: text.length });
  const varbind = () => ({
    name: { idLength: 2, ids: [1, 3, 99] },
    value: { asnType: 4, asnValue: { string: { stream: Buffer.from('abc'), length: 2 } } },
  });

  it('copy a varbind deeply, as far as its lengths say', () => {
    const [source, copy] = [varbind(), {}];
    expect(A.SnmpUtilVarBindCpy(copy, source)).toEqual(1);
    A.SnmpUtilMemFree(source.value.asnValue.string.stream);
    expect(String(copy.value.asnValue.string.stream)).toEqual('ab');
    expect(A.SnmpUtilOidToA(copy.name)).toEqual('1.3');
  });

  it('copy nothing to null', () => {
    expect(A.SnmpUtilVarBindCpy(null, varbind())).toEqual(0);
  });

  it('order strings', () => {
    expect(A.SnmpUtilOctetsCmp(octets('ab'), octets('\0\0'))).toEqual(1);
    expect(A.SnmpUtilOctetsNCmp(octets('ab'), null, 0)).toEqual(0);
  });

  it('order OIDs', () => {
    expect(A.SnmpUtilOidCmp(varbind().name, asnOid('1.3.6'))).toEqual(-1);
    expect(A.SnmpUtilOidNCmp(varbind().name, asnOid('1.3.6'), 2)).toEqual(0);
  });

  it('append to an OID, up to 128 arcs', () => {
    const oid = asnOid('1.3');
    expect(A.SnmpUtilOidAppend(oid, asnOid('6'))).toEqual(1);
    expect(A.SnmpUtilOidAppend(oid, asnOid(`1${'.1'.repeat(126)}`))).toEqual(0);
    expect(A.SnmpUtilOidToA(oid)).toEqual('1.3.6');
  });

  it('keep the contents of memory that grows', () => {
    expect(A.SnmpUtilMemReAlloc(A.SnmpUtilMemAlloc(1).fill(7), 2)).toEqual(Buffer.of(7, 0));
  });

  it('empty each part that they free', () => {
    const { name, value } = varbind();
    A.SnmpUtilOctetsFree(value.asnValue.string);
    A.SnmpUtilOidFree(name);
    expect(value.asnValue.string.length).toEqual(0);
    expect(A.SnmpUtilOidToA(name)).toEqual('<null oid>');
    A.SnmpUtilAsnAnyFree(value);
    expect(value.asnType).toEqual(A.ASN_NULL);
  });

  it('empty a whole varbind that they free', () => {
    const freed = varbind();
    A.SnmpUtilVarBindFree(freed);
    expect(freed).toMatchObject({ name: { idLength: 0 }, value: { asnType: A.ASN_NULL } });
  });
});
