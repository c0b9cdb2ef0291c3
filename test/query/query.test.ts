import { startAgent } from 'qtomeapi/agent';
import * as promises from 'qtomeapi/promises';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';
import { useSnmpd } from '../support/snmpd.ts';
import { describeWith, failure } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);
const ROOT = '1.3.9';

/** Answers its nth request with the nth page: an error status, or names, with `end` for endOfMibView. */
const paging = (...pages) =>
  scripted(({ answer, oid, requests, request, data }) => {
    const page = data[[...new Set(requests.map(({ id }) => id))].indexOf(request.id)] ?? 2;
    if (typeof page === 'number') return answer(['0500'], { status: page, index: 1 });
    const names = page.map((name) => (name === 'end' ? request.names[0] : oid(name)));
    return answer(
      page.map((name) => (name === 'end' ? '8200' : '020101')),
      { names },
    );
  }, pages);

describe.each(FORMS)('%s', (_form, q) => {
  const target = { host: agent.host, community: 'private', version: '2c' };

  async function walked(where, root, options = undefined) {
    const oids = [];
    try {
      for await (const { oid } of q.walk(where, root, options)) oids.push(oid);
      return { oids };
    } catch (error) {
      return { oids, error };
    }
  }
  const walkOf = async (peer, options = undefined) => walked({ host: (await peer).host, version: '2c' }, ROOT, options);

  it('gets, steps and sets by name', async () => {
    expect(await q.get(target, ['sysObjectID.0', 'IF-MIB::ifHCInOctets.2', 'sysName.1'])).toEqual([
      { oid: '1.3.6.1.2.1.1.2.0', type: 6, value: '1.3.6.1.4.1.32473.1' },
      { oid: '1.3.6.1.2.1.31.1.1.1.6.2', type: 0x46, value: 9007199254740993n },
      { oid: '1.3.6.1.2.1.1.5.1', type: q.API_ASN_noSuchInstance, value: null },
    ]);
    await q.set(target, [
      { oid: 'ifAdminStatus.2', value: 'testing' },
      { oid: 'sysName.0', type: 4, value: 'é' },
    ]);
    expect((await q.getNext(target, ['ifAdminStatus.1', 'sysName'])).map(({ value }) => value)).toEqual([
      3,
      Buffer.from('é'),
    ]);
  });

  it('steps from a single arc', async () => {
    expect((await q.getNext(target, '.1'))[0].oid).toBe('1.3.6.1.2.1.1.1.0');
  });

  it.each([
    [() => q.get({ host: agent.host }, ['sysName.0', 'sysName.1']), { rc: 0, error_status: 2, error_index: 2 }],
    [() => q.set(target, { oid: 'sysDescr.0', value: 'x' }), { rc: 0, error_status: 17, error_index: 1 }],
    [() => q.set(target, { oid: 'ifAdminStatus.1', value: 'off' }), { rc: -11 }],
    [() => q.get({ ...target, community: 'wrong', timeout: 0.1 }, 'sysName.0'), { rc: -18 }],
    [() => q.get({ ...target, timeout: 0 }, 'sysName.0'), { rc: -108 }],
    [() => q.get({ ...target, comunity: 'x' }, 'sysName.0'), { rc: -202 }],
    [() => q.get({ ...target, user: 'ops' }, 'sysName.0'), { rc: -202 }],
    [() => q.get(target, []), { rc: 242 }],
    [() => q.get(agent.host, 'sysName.0'), { rc: 243 }],
    [() => q.table(target, 'ifDescr'), { rc: -112, message: expect.stringContaining('ask for ifTable') }],
  ])('throws an SnmpError (%#)', async (work, fields) => {
    const error = await failure(work);
    expect(error).toBeInstanceOf(q.SnmpError);
    expect(error).toMatchObject(fields);
  });

  describe('a walk', () => {
    it.each(['1', '2c'])('in v%s stays in its subtree, and takes an instance or the whole tree', async (version) => {
      const where = { ...target, version };
      expect(await walked(where, 'ifIndex')).toEqual({ oids: [1, 2, 12].map((row) => `1.3.6.1.2.1.2.2.1.1.${row}`) });
      expect(await walked(where, 'sysName.0')).toEqual({ oids: ['1.3.6.1.2.1.1.5.0'] });
      expect(await walked(where, 'enterprises')).toEqual({ oids: [] });
      expect((await walked(where, '.1')).oids).toHaveLength(version === '1' ? 50 : 53);
    });

    it('ends at its deadline, after the rows that were read', async () => {
      const peer = await scripted(({ send, response, oid, count }) =>
        send(response(['020101'], { names: [oid(`1.3.9.${count}`)] }), 50),
      );
      const { oids, error } = await walked({ host: peer.host, version: '1', deadline: 0.8 }, ROOT);
      expect(oids[0]).toEqual('1.3.9.1');
      expect(error.rc).toEqual(-18);
      expect(error.message).toContain('deadline');
    });

    it('asks only as it is read', async () => {
      const peer = await paging(['1.3.9.1'], ['1.3.9.2']);
      for await (const _row of q.walk({ host: peer.host, version: '2c', retries: 0 }, ROOT)) break;
      expect((await peer.requests()).map(({ type, repetitions }) => [type, repetitions])).toEqual([[0xa5, 10]]);
    });

    it.each([
      ['endOfMibView', [['1.3.9.1', 'end', '1.3.9.2']]],
      ['noSuchName', [['1.3.9.1'], 2]],
      ['a sibling with a longer arc', [['1.3.9.1', '1.3.90.1']]],
    ])('ends normally at %s', async (_title, pages) => {
      expect(await walkOf(paging(...pages))).toEqual({ oids: ['1.3.9.1'] });
    });

    it.each([
      [
        'a repeat',
        [['1.3.9.1', '1.3.9.2', '1.3.9.2'], ['1.3.9.2'], ['1.3.9.2']],
        /1.3.9.2 as the successor of 1.3.9.2/,
      ],
      ['a cycle', [['1.3.9.1', '1.3.9.2'], ['1.3.9.1'], ['1.3.9.1']], /1.3.9.1 as the successor of 1.3.9.2/],
      ['no varbinds', [['1.3.9.1', '1.3.9.2'], [], []], /no varbind/],
      ['genErr', [['1.3.9.1', '1.3.9.2'], 5, 5], /genErr/],
    ])('fails at %s, after the rows read', async (_title, pages, why) => {
      const { oids, error } = await walkOf(paging(...pages));
      expect(oids).toEqual(['1.3.9.1', '1.3.9.2']);
      expect(error.message).toMatch(why);
    });

    it('takes an unsorted table on request, and still stops at a repeat', async () => {
      const { oids, error } = await walkOf(paging(['1.3.9.5', '1.3.9.2'], ['1.3.9.7', '1.3.9.5'], ['1.3.9.5']), {
        allowUnsorted: true,
      });
      expect(oids).toEqual(['1.3.9.5', '1.3.9.2', '1.3.9.7']);
      expect(error.rc).toEqual(-12);
    });

    it('orders arcs past 2^31 unsigned', async () => {
      const oids = ['1.3.9.5', '1.3.9.2147483648', '1.3.9.4294967295'];
      expect(await walkOf(paging([...oids, 'end']))).toEqual({ oids });
    });

    it('halves its repetitions at tooBig, down to GETNEXT, and then gives up', async () => {
      const peer = await paging(1, 1, ['1.3.9.1'], 1, 1);
      const { oids, error } = await walked({ host: peer.host, version: '2c', retries: 0 }, ROOT, { maxRepetitions: 5 });
      expect(oids).toEqual(['1.3.9.1']);
      expect(error.error_status).toEqual(1);
      expect((await peer.requests()).map(({ repetitions }) => repetitions)).toEqual([5, 2, 1, 1, 0]);
    });

    it('goes by GETNEXT on request', async () => {
      const peer = await paging(['1.3.9.1'], ['end']);
      expect(await walkOf(peer, { bulk: false })).toEqual({ oids: ['1.3.9.1'] });
      expect(new Set((await peer.requests()).map(({ type }) => type))).toEqual(new Set([0xa1]));
    });
  });

  describe('a table', () => {
    it('has its rows under their decoded index', async () => {
      const rows = await q.table(target, 'ipNetToPhysicalEntry');
      expect(rows.size).toBe(4);
      expect(rows.get('12.ipv4."192.168.1.114"')).toMatchObject({
        instance: '12.1.4.192.168.1.114',
        index: { ipNetToPhysicalIfIndex: 12, ipNetToPhysicalNetAddress: '192.168.1.114' },
        columns: { ipNetToPhysicalType: { value: 3 } },
      });
    });

    it('takes columns of a table that augments it, and of no other', async () => {
      const columns = ['ifHCInOctets', 'ifDescr'];
      const row = (await q.table(target, 'ifTable', { columns })).get('2');
      expect(columns.map((name) => String(row.columns[name].value))).toEqual(['9007199254740993', 'eth0']);
      expect((await failure(() => q.table(target, 'ifTable', { columns: ['ipNetToPhysicalType'] }))).rc).toBe(-112);
      const { rc, message, rows } = await failure(() => q.table({ ...target, version: '1' }, 'ifTable', { columns }));
      expect(rc).toEqual(-13);
      expect(message).toContain('SNMPv1 cannot carry a Counter64');
      expect(rows.size).toEqual(3);
    });

    it('may be sparse, cut anywhere, and hold indexes and columns that the MIB lacks', async () => {
      const cells = (...names) => names.map((name) => `1.3.6.1.2.1.2.2.1.${name}`);
      const peer = await paging(cells('1.2', '1.10', '2.1'), cells('2.10'), [...cells('3.2.7', '99.2'), 'end']);
      const rows = await q.table({ host: peer.host, version: '2c' }, 'ifTable');
      expect([...rows].map(([key, { index, columns }]) => [key, index, Object.keys(columns).sort()])).toEqual([
        ['1', { ifIndex: 1 }, ['ifDescr']],
        ['2', { ifIndex: 2 }, ['99', 'ifIndex']],
        ['2.7', null, ['ifType']],
        ['10', { ifIndex: 10 }, ['ifDescr', 'ifIndex']],
      ]);
    });
  });
});

it('an aborted walk ends with -310 at its next row', async () => {
  const controller = new AbortController();
  const rows = promises.walk({ host: agent.host, version: '2c' }, 'system', { signal: controller.signal });
  await rows.next();
  controller.abort();
  await expect(rows.next()).rejects.toMatchObject({ rc: -310 });
});

describeWith(['snmpd'], 'scripts in SNMPv3', () => {
  const snmpd = useSnmpd(() => 'createUser ops SHA-256 "auth secret" AES "priv secret"\nrwuser ops priv');

  it.each(FORMS)('%s: discover by themselves, and outlive a restart', async (_form, q) => {
    q.snmpAddUser_v3({
      name: 'ops',
      authProtocol: 'sha-256',
      authPassword: 'auth secret',
      privProtocol: 'aes',
      privPassword: 'priv secret',
    });
    const target = { host: snmpd.host, user: 'ops' };
    expect((await q.table(target, 'ifTable')).get('1').columns.ifDescr.value.toString()).toBe('lo');
    await snmpd.restart({ forget: true });
    expect(String((await q.get(target, 'sysDescr.0'))[0].value)).toBe('Test snmpd');
  });
});
