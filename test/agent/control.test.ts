// The agent that a test can steer, in its own thread and in the caller's.
import * as q from 'qtomeapi/promises';
import { describe, expect, it } from 'vitest';
import { AGENTS } from '../support/agents.ts';
import { failure } from '../support/tools.ts';

const BASE = '1.3.6.1.4.1.32473';
const MAINS = `${BASE}.1.0`;

async function walked(target, root, options) {
  const lines = [];
  for await (const { oid, value } of q.walk(target, root, options))
    lines.push(`${q.oidToName(oid).replace(/.*::/, '')}=${value}`);
  return lines;
}

describe.each(AGENTS)('%s', (_name, started) => {
  it('takes a type from the entry, else from the MIB, else from the value', async () => {
    const values = [
      { oid: MAINS, value: 230 },
      { oid: `${BASE}.2.0`, value: 'text' },
      { oid: `${BASE}.3.0`, value: Buffer.of(0, 255) },
      { oid: `${BASE}.4.0`, type: q.API_ASN_Gauge, value: 7 },
      { oid: 'ifOperStatus.2', value: 'down' },
      { oid: 'ifInOctets.2', value: 9 },
    ];
    const [, target] = await started({ values });
    const read = await q.get(
      target,
      values.map(({ oid }) => oid),
    );
    expect(read.map(({ type, value }) => [type, value])).toEqual([
      [q.API_ASN_INTEGER, 230],
      [q.API_ASN_OCTET_STRING, Buffer.from('text')],
      [q.API_ASN_OCTET_STRING, Buffer.of(0, 255)],
      [q.API_ASN_Gauge, 7],
      [q.API_ASN_INTEGER, 2],
      [q.API_ASN_Counter, 9],
    ]);
  });

  it.each([
    ['GETBULK', {}],
    ['getnext', { bulk: false }],
  ])('merges values and removals into a walk by %s', async (_kind, options) => {
    const [agent, target] = await started();
    agent.set([
      { oid: 'ifDescr.12', value: 'wan' },
      { oid: 'ifDescr.3', value: 'new' },
      { oid: 'ifDescr.13', value: 'last' },
    ]);
    agent.remove('ifDescr.2');
    expect(await walked(target, 'ifDescr', options)).toEqual([
      'ifDescr.1=lo',
      'ifDescr.3=new',
      'ifDescr.12=wan',
      'ifDescr.13=last',
    ]);
  });

  it('serves only the latest value of an OID', async () => {
    const [agent, target] = await started({ values: { oid: MAINS, value: 230 } });
    agent.set({ oid: MAINS, value: 0 });
    expect(await walked(target, BASE)).toEqual(['enterprises.32473.1.0=0']);
  });

  it('hides a subtree, and shows what is set in it afterwards', async () => {
    const [agent, target] = await started({ values: { oid: 'ifDescr.7', value: 'gone' } });
    agent.remove(['interfaces', 'system', 'ifXTable', '1.3.6.1.2.1.4']);
    agent.set({ oid: 'ifDescr.2', value: 'back' });
    expect(await walked(target, '1.3')).toEqual(['ifDescr.2=back']);
  });

  it('goes on after a hidden column with the next column', async () => {
    const [agent, target] = await started();
    agent.remove('ifDescr');
    expect((await q.getNext(target, 'ifIndex.12'))[0].oid).toBe(q.nameToOid('ifType.1'));
  });

  it('answers a get of what was removed with an exception, and refuses a set', async () => {
    const [agent, target] = await started();
    agent.remove(['sysName.0', 'ifDescr']);
    const [instance, object] = await q.get(target, ['sysName.0', 'ifDescr.1']);
    expect(instance.type).toBe(q.API_ASN_noSuchInstance);
    expect(object.type).toBe(q.API_ASN_noSuchObject);
    expect((await failure(() => q.set(target, { oid: 'sysName.0', value: 'x' }))).message).toMatch(/noCreation/);
  });

  // If a call took quadratic time, the agent's thread would count as dead, or the test would time out.
  it.each([4000, 1])('sets 20,000 values, and removes 4,000 of them, %i at a time', async (batch) => {
    const [agent, target] = await started();
    const numbers = Array.from({ length: 20_000 }, (_, i) => 20_000 - i);
    const inBatches = (list, call) => {
      for (let at = 0; at < list.length; at += batch) call(list.slice(at, at + batch));
    };
    inBatches(
      numbers.map((value) => ({ oid: `${BASE}.1.${value}.0`, value })),
      agent.set,
    );
    inBatches(
      numbers.filter((n) => n % 5 === 0).map((n) => `${BASE}.1.${n}${n % 2 ? '.0' : ''}`),
      agent.remove,
    );
    const left = numbers.filter((n) => n % 5 !== 0).reverse();
    expect(await walked(target, BASE, { maxRepetitions: 200 })).toEqual(
      left.map((n) => `enterprises.32473.1.${n}.0=${n}`),
    );
  });

  it('passes over a Counter64 in SNMPv1, and over the value beneath it', async () => {
    const [, target] = await started({ values: { oid: 'ifDescr.2', type: q.API_ASN_Counter64, value: 1n } });
    expect(await walked({ ...target, version: '1' }, 'ifDescr')).toEqual(['ifDescr.1=lo', 'ifDescr.12=eth1']);
  });

  it('lets a manager write a value, with the write community and its type', async () => {
    const [, target] = await started({ values: { oid: MAINS, value: 230 } });
    await q.set(target, { oid: MAINS, value: 110 });
    await expect(q.set({ ...target, community: 'public' }, { oid: MAINS, value: 1 })).rejects.toThrow(/noAccess/);
    await expect(q.set(target, { oid: MAINS, value: 'text' })).rejects.toThrow(/wrongType/);
    await expect(
      q.set(target, [
        { oid: MAINS, value: 2 },
        { oid: 'sysDescr.0', value: 'x' },
      ]),
    ).rejects.toThrow(/notWritable/);
    expect((await q.get(target, MAINS))[0].value).toBe(110);
  });

  it('changes nothing if one entry is bad', async () => {
    const [agent, target] = await started({ values: { oid: MAINS, value: 230 } });
    expect(() =>
      agent.set([
        { oid: MAINS, value: 0 },
        { oid: 'ifOperStatus.2', value: 'sideways' },
      ]),
    ).toThrow(/no such label/);
    expect(() => agent.remove([MAINS, 'noSuchThing'])).toThrow(/noSuchThing/);
    expect((await q.get(target, MAINS))[0].value).toBe(230);
  });

  it('gives each request once, without its community', async () => {
    const [agent, target] = await started({ keepRequests: true });
    await q.get({ host: agent.host }, 'sysName.0');
    await q.set(target, { oid: 'sysName.0', value: 'new' });
    await walked(target, 'ifDescr', { maxRepetitions: 7 });
    const [oid, column] = ['sysName.0', 'ifDescr'].map((name) => q.nameToOid(name));
    const requests = agent.takeRequests();
    expect(requests).toEqual([
      { version: '1', pdu_type: q.GET_PDU_TYPE, varbinds: [{ oid, type: 5, value: null }] },
      { version: '2c', pdu_type: q.SET_PDU_TYPE, varbinds: [{ oid, type: 4, value: Buffer.from('new') }] },
      {
        version: '2c',
        pdu_type: q.GETBULK_PDU_TYPE,
        varbinds: [{ oid: column, type: 5, value: null }],
        non_repeaters: 0,
        max_repetitions: 7,
      },
    ]);
    expect(Buffer.from(requests[1].varbinds[0].value.buffer).includes('private')).toBe(false);
    expect(agent.takeRequests()).toEqual([]);
  });

  it('keeps no request unless asked to', async () => {
    const [agent, target] = await started();
    await q.get(target, 'sysName.0');
    expect(agent.takeRequests()).toEqual([]);
  });

  it('when closed, still gives its requests and takes no change', async () => {
    const [agent, target] = await started({ keepRequests: true });
    await q.get(target, 'sysName.0');
    await agent.close();
    expect(agent.takeRequests()).toHaveLength(1);
    expect(() => agent.set([])).toThrow(/closed/);
    expect(() => agent.remove('sysName')).toThrow(/closed/);
  });
});
