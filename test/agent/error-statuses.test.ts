// Requests that fail on cue.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { describe, expect, it } from 'vitest';
import { AGENTS, STATUSES, verdict } from '../support/agents.ts';
import { readPdu } from '../support/forms.ts';
import { scratch } from '../support/tools.ts';

const PAGES = '1.3.6.1.2.1.43.10.2.1.4.1.1';
const MAINS = '1.3.6.1.4.1.32473.1.0';
const KETTLE = '1.3.9.1.0';
const folder = scratch();
const snmprec = join(folder, 'printer.snmprec');
const extension = join(folder, 'kettle.cjs');
writeFileSync(snmprec, `${PAGES}|65|1200`);
writeFileSync(
  extension,
  `exports.SnmpExtensionInit = (_time, _event, region) => Object.assign(region, { idLength: 3, ids: [1, 3, 9] });
  exports.SnmpExtensionQuery = (type, { list }) => {
    for (const varbind of list) {
      const ids = type === 0xa1 && varbind.name.idLength > 4 ? [1, 3, 10] : [1, 3, 9, 1, 0];
      Object.assign(varbind, { name: { idLength: ids.length, ids }, value: { asnType: 2, asnValue: { number: 80 } } });
    }
    return true;
  };`,
);
const failing = join(folder, 'failing.snmprec');
writeFileSync(
  failing,
  `1.3.9.0|2|0
1.3.9.0|2:error|status=genError,value=0
1.3.9.1|2:error|status=genError
1.3.9.2|2:error|op=get,status=authorizationError,value=1
1.3.9.3|4:error|op=set,status=commitfailed,hexvalue=0012
1.3.9.4|2:error|vlist=gt:2:wrongvalue:lt:1:wrongvalue:eq:9:noaccess,value=1
1.3.9.5|4:error|vlist=eq:no:inconsistentValue
1.3.9.6|2:error|status=noSuchInstance
1.3.9.9|2:error|op=set,status=noSuchInstance
1.3.9.10|2:writecache|value=1,op=get,status=noSuchInstance
1.3.9.7|6:error|status=tooBig
1.3.9.8|:error|status=noSuchName`,
);
const everything = { snmprec, sample: true, extensions: [extension], values: { oid: MAINS, value: 230 } };

async function bulk({ host }, names, non_repeaters, max_repetitions) {
  const response = readPdu();
  const request = { ...readPdu(names.map(q.nameToOid), q.GETBULK_PDU_TYPE), non_repeaters, max_repetitions };
  await q.snmpGetbulk(request, host, 5, 'public', 6, response);
  return `${STATUSES[response.error_status]} ${response.error_index}`;
}

describe.each(AGENTS)('%s', (_name, started) => {
  it.each([
    ['the sample MIB', 'sysName.0', 'sysName'],
    ['a recording', PAGES, '1.3.6.1.2.1.43'],
    ['values', MAINS, 'enterprises'],
    ['an extension', KETTLE, '1.3.9'],
  ])('an instance of %s fails every kind of request, until it is told not to', async (_source, oid, before) => {
    const [agent, target] = await started(everything);
    const [{ type, value }] = await q.get(target, oid);
    const reads = () =>
      Promise.all([
        verdict(q.get(target, ['sysDescr.0', oid])),
        verdict(q.getNext(target, ['sysDescr', before])),
        bulk(target, ['sysDescr', before], 1, 1),
      ]);
    agent.fail(oid, 'genErr');
    expect(await reads()).toEqual(Array(3).fill('genErr 2'));
    const entries = [
      { oid: 'sysContact.0', value: 'new' },
      { oid, type, value },
    ];
    expect(await verdict(q.set(target, entries))).toBe('genErr 2');
    expect(String((await q.get(target, 'sysContact.0'))[0].value)).toBe('ops@example.com');
    agent.fail(oid, null);
    expect(await reads()).toEqual(['noError', 'noError', 'noError 0']);
  });

  it('gives each status as it is in v2c, and as RFC 3584 maps it in v1, but to a read only if a read can get it', async () => {
    const [agent, target] = await started();
    const inV1 = [1, 2, 3, 4, 5, 2, 3, 3, 3, 3, 2, 3, 5, 5, 5, 2, 2, 2];
    for (const [i, name] of STATUSES.slice(1).entries()) {
      const index = name === 'tooBig' || name === 'undoFailed' ? 0 : 2;
      agent.fail('sysName.0', i % 2 ? name : i + 1);
      for (const [version, expected] of [
        ['2c', name],
        ['1', STATUSES[inV1[i]]],
      ]) {
        const pdu = readPdu(['sysDescr.0', 'sysName.0'].map(q.nameToOid));
        await q.snmpGet(pdu, target.host, 5, 'public', 6, { version });
        const failure = `${expected} ${index}`;
        const failsReads = /^(tooBig|noSuchName|genErr|noAccess|resourceUnavailable|authorizationError)$/.test(name);
        expect(`${STATUSES[pdu.error_status]} ${pdu.error_index}`).toBe(failsReads ? failure : 'noError 0');
        expect(await bulk(target, ['sysContact.0'], 0, 1)).toBe(failsReads ? `${name} ${index && 1}` : 'noError 0');
        const entries = ['sysContact.0', 'sysName.0'].map((oid) => ({ oid, value: 'x' }));
        expect(await verdict(q.set({ ...target, version }, entries))).toBe(failure);
      }
    }
  });

  it('fails a getnext or a GETBULK only where its answer lies', async () => {
    const [agent, target] = await started();
    agent.fail('ifDescr', 'genErr');
    expect(await verdict(q.getNext(target, 'ifDescr.12'))).toBe('noError');
    expect(await bulk(target, ['sysDescr', 'sysName', 'ifIndex'], 1, 3)).toBe('noError 0');
    expect(await bulk(target, ['sysDescr', 'sysName', 'ifIndex'], 1, 4)).toBe('genErr 3');
    agent.fail('1.3.9', 'genErr');
    expect((await q.getNext(target, '1.3.9.1'))[0].type).toBe(q.API_ASN_endOfMibView);
    expect(await verdict(q.get(target, '1.3.9.1'))).toBe('genErr 1');
  });

  it('does not fail a GETBULK for a row that its reply has no room for', async () => {
    const values = [1, 2, 3].map((row) => ({ oid: `1.3.9.${row}`, value: 'x'.repeat(200) }));
    const [agent, target] = await started({ values, maxMessageSize: 484 });
    agent.fail('1.3.9.3', 'genErr');
    expect(await bulk(target, ['1.3.9'], 0, 5)).toBe('noError 0');
    expect(await bulk(target, ['1.3.9.1'], 0, 5)).toBe('genErr 1');
  });

  it('goes by the latest call where subtrees overlap', async () => {
    const [agent, target] = await started();
    const states = () => Promise.all(['ifDescr.1', 'ifDescr.12', 'ifMtu.1'].map((oid) => verdict(q.get(target, oid))));
    agent.fail('ifDescr.1', 'noAccess');
    agent.fail('ifTable', 'genErr');
    expect(await states()).toEqual(['genErr 1', 'genErr 1', 'genErr 1']);
    agent.fail('ifDescr.1', null);
    agent.fail(['ifMtu'], 'noAccess');
    expect(await states()).toEqual(['noError', 'genErr 1', 'noAccess 1']);
    agent.fail('ifDescr', 'badValue');
    expect(await states()).toEqual(['noError', 'genErr 1', 'noAccess 1']);
    agent.fail('interfaces', null);
    expect(await states()).toEqual(['noError', 'noError', 'noError']);
  });

  it('still blames an earlier faulty varbind of a set', async () => {
    const [agent, target] = await started();
    agent.fail('sysName.0', 'commitFailed');
    const entries = ['sysDescr.0', 'sysName.0'].map((oid) => ({ oid, value: 'x' }));
    expect(await verdict(q.set(target, entries))).toBe('notWritable 1');
  });

  it("serves snmpsim's error rows, until a value or a removal hides them", async () => {
    const [agent, target] = await started({ snmprec: failing });
    const read = (arc) => verdict(q.get(target, ['1.3.9.0', `1.3.9.${arc}`]));
    const write = (arc, value) => verdict(q.set(target, { oid: `1.3.9.${arc}`, value }));
    expect([await read(1), await write(1, 5)]).toEqual(['genErr 2', 'genErr 1']);
    expect([await read(2), await write(2, 5)]).toEqual(['authorizationError 2', 'noError']);
    expect([await read(9), await write(9, 5)]).toEqual(['noError', 'noCreation 1']);
    expect([await read(3), await write(3, 'x')]).toEqual(['noError', 'commitFailed 1']);
    expect(await Promise.all([0, 1, 3, 9].map((value) => write(4, value)))).toEqual([
      'wrongValue 1',
      'noError',
      'wrongValue 1',
      'noAccess 1',
    ]);
    expect([await write(5, 'no'), await write(5, 'yes')]).toEqual(['inconsistentValue 1', 'noError']);
    expect([await write(6, 5), await write(10, 5)]).toEqual(['noCreation 1', 'noError']);
    for (const { type } of await q.get(target, ['1.3.9.6', '1.3.9.10'])) expect(type).toBe(q.API_ASN_noSuchInstance);
    expect([await read(7), await read(8), await read('8.1')]).toEqual(['tooBig 0', 'noSuchName 2', 'noError']);
    expect(await verdict(q.getNext(target, '1.3.9.0'))).toBe('genErr 1');
    expect(await verdict(q.getNext(target, '1.3.9.5'))).toBe('tooBig 0');
    expect((await q.get(target, '1.3.9.3'))[0].value).toEqual(Buffer.of(0, 18));
    agent.fail('1.3.9', null);
    agent.set({ oid: '1.3.9.1', value: 9 });
    agent.remove('1.3.9.2');
    expect([await read(1), await read(2), await read(7)]).toEqual(['noError', 'noError', 'tooBig 0']);
  });

  it('a set that is undone leaves a row without a value as it was', async () => {
    const refusing = join(folder, 'refusing.cjs');
    writeFileSync(
      refusing,
      `exports.SnmpExtensionInit = (_time, _event, region) => Object.assign(region, { idLength: 3, ids: [1, 3, 8] });
      exports.SnmpExtensionQuery = (_type, _list, status) => (status.value = 14);`,
    );
    const [, target] = await started({ snmprec: failing, extensions: [refusing] });
    const entries = ['1.3.9.5', '1.3.8.0'].map((oid) => ({ oid, value: 'yes' }));
    expect(await verdict(q.set(target, entries))).toBe('commitFailed 2');
    expect((await q.get(target, '1.3.9.5'))[0].type).toBe(q.API_ASN_noSuchInstance);
  });

  it('takes 20,000 names', async () => {
    const [agent, target] = await started();
    const oids = Array.from({ length: 20_000 }, (_, i) => `1.3.9.${i}`);
    agent.fail(oids, 'genErr');
    agent.fail(oids.slice(1), null);
    expect(await verdict(q.get(target, ['1.3.9.1', '1.3.9.0']))).toBe('genErr 2');
  });

  it('changes nothing for a bad argument', async () => {
    const [agent, target] = await started();
    for (const status of ['genError', 'noError', 'toString', '5', 0, 19, 1.5, undefined])
      expect(() => agent.fail('sysName.0', status)).toThrow(/The status is not valid; give null .* genErr/);
    expect(() => agent.fail(['sysName.0', 'noSuchThing'], 'genErr')).toThrow(/noSuchThing/);
    expect(await verdict(q.get(target, 'sysName.0'))).toBe('noError');
    await agent.close();
    expect(() => agent.fail('sysName.0', 5)).toThrow(/closed/);
  });
});
