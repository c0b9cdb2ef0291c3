// What the values of a test become: their types, and how they pass for a device's own.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AGENTS, verdict } from '../support/agents.ts';
import { ROOT, scratch } from '../support/tools.ts';

const BASE = '1.3.6.1.4.1.32473';
const [COUNTER, TICKS, BIG, ADDRESS, POINTER] = [1, 2, 3, 4, 5].map((arc) => `${BASE}.${arc}.0`);
const folder = scratch();
const snmprec = join(folder, 'device.snmprec');
writeFileSync(
  snmprec,
  `1.3.6.1.2.1.2.2.1.10.1|66|5
1.3.6.1.2.1.4.20.1.2.192.0.2.1|2|1
${COUNTER}|65|5
${TICKS}|67|5
${BIG}|70|5
${ADDRESS}|64|192.0.2.1
${POINTER}|6|1.3.9`,
);

async function served(target, oid) {
  const [{ type, value }] = await q.get(target, oid);
  return [type, value];
}

describe('a value under a name that is no instance', () => {
  async function warningsFor(...oids) {
    const listener = vi.fn();
    process.on('warning', listener);
    onTestFinished(() => process.off('warning', listener));
    const [[, started]] = AGENTS;
    const [agent, target] = await started();
    agent.set(oids.map((oid) => ({ oid, value: '1' })));
    for (const oid of oids) expect((await served(target, oid))[1]).not.toBe(null);
    return listener.mock.calls.map(([{ message }]) => message);
  }

  it.each([
    ['sysLocation', 'write sysLocation.0'],
    ['sysName.1', 'write sysName.0'],
    ['ifDescr', 'add the index of a row (ifIndex)'],
    ['ipAdEntIfIndex.1', 'add the index of a row (ipAdEntAddr)'],
    ['ifTable', 'name a scalar or a cell below it'],
  ])('such as %s is served, with a warning', async (oid, remedy) => {
    expect(await warningsFor(oid)).toEqual([expect.stringContaining(remedy)]);
  });

  it('in a column whose index is unknown gets a warning only without any index', async () => {
    const mib = join(folder, 'loose.txt');
    writeFileSync(
      mib,
      `LOOSE-MIB DEFINITIONS ::= BEGIN
      looseEntry OBJECT-TYPE SYNTAX LooseEntry INDEX { lostIndex } ::= { enterprises 32473 40 1 }
      looseCell OBJECT-TYPE SYNTAX INTEGER ::= { looseEntry 1 } END`,
    );
    q.loadMibs(mib);
    expect(await warningsFor('looseCell.7.7', 'looseCell')).toEqual([
      expect.stringMatching(/add the index of a row\.$/),
    ]);
  });

  it('gets no warning where the MIB allows the name, or does not know it', async () => {
    expect(await warningsFor('sysContact.0', 'ifMtu.9', 'ipAdEntBcastAddr.192.0.2.1', `${BASE}.1`)).toEqual([]);
  });
});

describe.each(AGENTS)('%s', (_name, started) => {
  it('a missing row of a column that has others is noSuchInstance', async () => {
    q.registerMib('TEST-MIB', [
      { name: 'testEntry', oid: `${BASE}.8.1`, index: ['ipAdEntAddr'] },
      { name: 'testCell', oid: `${BASE}.8.1.1`, type: q.API_ASN_INTEGER },
    ]);
    const values = [`${BASE}.7.1.2.1`, 'ifSpeed.1', 'testCell.192.0.2.1'].map((oid) => ({ oid, value: 1 }));
    const [, target] = await started({ snmprec, values });
    const typesOf = async (...oids) => new Set((await q.get(target, oids)).map(({ type }) => type));
    expect(await typesOf(`${BASE}.7.1.2.2`, 'ifSpeed.2', 'testCell.10.0.0.1', 'ipAdEntIfIndex.10.0.0.1')).toEqual(
      new Set([q.API_ASN_noSuchInstance]),
    );
    expect(await typesOf(`${BASE}.7.1.3.1`, 'ifMtu.1', `${BASE}.8.1.2.192.0.2.1`)).toEqual(
      new Set([q.API_ASN_noSuchObject]),
    );
  });

  it('serves a plain walk by the names that the program has loaded or registered', async () => {
    const mib = join(folder, 'toaster.txt');
    writeFileSync(mib, 'TOASTER-MIB DEFINITIONS ::= BEGIN toaster OBJECT IDENTIFIER ::= { enterprises 32473 30 } END');
    q.loadMibs(mib, { path: join(ROOT, 'examples/mibs') });
    const gone = join(folder, 'gone.txt');
    writeFileSync(gone, 'GONE-MIB DEFINITIONS ::= BEGIN gone OBJECT IDENTIFIER ::= { enterprises 32473 32 } END');
    q.loadMibs(gone);
    rmSync(gone);
    q.registerMib('OVEN-MIB', [{ name: 'oven', oid: `${BASE}.31` }]);
    const walk = join(folder, 'walk.txt');
    const names = ['TOASTER-MIB::toaster.0', 'OVEN-MIB::oven.0', 'KETTLE-MIB::kettleTarget.0'];
    writeFileSync(walk, names.map((name, i) => `${name} = INTEGER: ${i}\n`).join(''));
    const [, target] = await started({ snmprec: walk });
    expect((await q.get(target, names)).map(({ value }) => value)).toEqual([0, 1, 2]);
  });

  it('a read-only value refuses a set, until a later one says otherwise', async () => {
    const [agent, target] = await started({ values: { oid: COUNTER, value: 1, readOnly: true } });
    const write = (version = '2c') => verdict(q.set({ ...target, version }, { oid: COUNTER, value: 9 }));
    expect(await write()).toBe('notWritable 1');
    agent.set({ oid: COUNTER, value: 2 });
    expect(await write('1')).toBe('noSuchName 1');
    expect(await served(target, COUNTER)).toEqual([q.API_ASN_INTEGER, 2]);
    agent.set({ oid: COUNTER, value: 3, readOnly: false });
    expect(await write()).toBe('noError');
    expect(() => agent.set({ oid: COUNTER, value: 3, readOnly: 'yes' })).toThrow(/readOnly is not valid/);
  });

  describe('a value without a type', () => {
    it.each([
      [COUNTER, 1200, q.API_ASN_Counter, 1200],
      [COUNTER, 4_294_967_290, q.API_ASN_Counter, 4_294_967_290],
      [COUNTER, 7n, q.API_ASN_Counter, 7],
      [TICKS, 0, q.API_ASN_TimeTicks, 0],
      [BIG, 7, q.API_ASN_Counter64, 7n],
      [ADDRESS, '192.0.2.9', q.API_ASN_IpAddress, '192.0.2.9'],
      [POINTER, '1.3.8', q.API_ASN_OBJECT_IDENTIFIER, '1.3.8'],
      ['ifInOctets.1', 7, q.API_ASN_Gauge, 7],
      [COUNTER, -1, q.API_ASN_INTEGER, -1],
      [COUNTER, 2n ** 32n, q.API_ASN_Counter64, 2n ** 32n],
      [COUNTER, '12', q.API_ASN_Counter, 12],
      [POINTER, 'sysDescr', q.API_ASN_OBJECT_IDENTIFIER, '1.3.6.1.2.1.1.1'],
      [COUNTER, 'many', q.API_ASN_OCTET_STRING, Buffer.from('many')],
      [ADDRESS, 'none', q.API_ASN_OCTET_STRING, Buffer.from('none')],
    ])('keeps the recorded type of %s only if %o fits it', async (oid, value, ...expected) => {
      const [agent, target] = await started({ snmprec });
      agent.set({ oid, value });
      expect(await served(target, oid)).toEqual(expected);
    });

    it('keeps it in the option values, after a misfit, and after a removal', async () => {
      const [agent, target] = await started({ snmprec, values: { oid: COUNTER, value: 4_294_967_290 } });
      expect(await served(target, COUNTER)).toEqual([q.API_ASN_Counter, 4_294_967_290]);
      agent.set({ oid: COUNTER, value: -1 });
      agent.remove(TICKS);
      agent.set([COUNTER, TICKS].map((oid) => ({ oid, value: 1 })));
      expect(await served(target, COUNTER)).toEqual([q.API_ASN_Counter, 1]);
      expect(await served(target, TICKS)).toEqual([q.API_ASN_TimeTicks, 1]);
    });

    it("keeps the type of an earlier value, unless that went against the MIB's", async () => {
      const oids = [COUNTER, 'ifInOctets.7'];
      const [agent, target] = await started({ values: oids.map((oid) => ({ oid, type: q.API_ASN_Gauge, value: 1 })) });
      agent.set(oids.map((oid) => ({ oid, value: 2 })));
      expect((await q.get(target, oids)).map(({ type }) => type)).toEqual([q.API_ASN_Gauge, q.API_ASN_Counter]);
    });

    it('keeps the type and the access of an earlier value in the same call, and over a removal', async () => {
      const [agent, target] = await started();
      agent.set([
        { oid: COUNTER, type: q.API_ASN_Counter, value: 1, readOnly: true },
        { oid: COUNTER, value: 2 },
      ]);
      expect(await served(target, COUNTER)).toEqual([q.API_ASN_Counter, 2]);
      agent.remove(COUNTER);
      agent.set({ oid: COUNTER, value: 4_294_967_290 });
      expect(await verdict(q.set(target, { oid: COUNTER, type: q.API_ASN_Counter, value: 1 }))).toBe('notWritable 1');
    });

    it('gets the recorded type back after one that it does not fit', async () => {
      const [agent, target] = await started({
        snmprec,
        values: { oid: COUNTER, type: q.API_ASN_OCTET_STRING, value: 'x' },
      });
      agent.set({ oid: COUNTER, value: 4_294_967_290 });
      expect(await served(target, COUNTER)).toEqual([q.API_ASN_Counter, 4_294_967_290]);
    });

    it('that fits nothing names the served type, and changes nothing', async () => {
      const [agent, target] = await started({ snmprec });
      const first = { oid: TICKS, value: 1 };
      expect(() => agent.set([first, { oid: COUNTER, value: 2 ** 32 }])).toThrow(/Counter; give .* 0 to 4294967295/);
      expect(() => agent.set([first, { oid: COUNTER, value: () => 1 }])).toThrow(/is invalid for its type/);
      expect(await served(target, TICKS)).toEqual([q.API_ASN_TimeTicks, 5]);
    });
  });
});
