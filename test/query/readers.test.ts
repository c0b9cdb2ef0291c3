// Every reader and formatter takes both shapes of a varbind.
import * as q from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { readPdu } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);
const target = { host: agent.host, version: '2c' };
const NAMES = ['ifMtu.2', 'sysName.0', 'sysObjectID.0', 'ifHCInOctets.2', 'ifPhysAddress.2', 'sysName.1'];
const read = (name) => q.get(target, name)[0];

const { varbindValue, varbindText, varbindJson, formatValue, formatVarbind } = q;

it.each(Object.entries({ varbindValue, varbindText, varbindJson, formatValue, formatVarbind }))(
  '%s',
  (_name, reader) => {
    const pdu = readPdu(NAMES.map((name) => q.nameToOid(name)));
    q.snmpGet(pdu, agent.host, 5, 'public', 6, { version: '2c' });
    const [ibm, script] = [q.listVarbinds(pdu), q.get(target, NAMES)].map((list) => list.map((each) => reader(each)));
    expect(ibm).toEqual(script);
    expect(JSON.stringify(ibm[0])).toContain('1500');
    for (const wrong of [pdu, q.get(target, NAMES), 'text']) expect(() => reader(wrong)).toThrow(/pass one varbind/);
  },
);

it('the end of a list has no value and no text', () => {
  expect(q.varbindValue(null)).toEqual(null);
  expect(q.varbindText(undefined)).toEqual('');
});

it('varbindValue gives a copy', () => {
  const pdu = readPdu([q.nameToOid('sysName.0')]);
  q.snmpGet(pdu, agent.host, 5, 'public', 6);
  for (const varbind of [read('sysName.0'), pdu.varbind]) {
    q.varbindValue(varbind).fill(0);
    expect(q.varbindText(varbind)).toBe('sample');
  }
});

it('a value outlasts the next blocking call', () => {
  const [name, description] = ['sysName.0', 'sysDescr.0'].map(read);
  expect([name, description].map((varbind) => q.varbindText(varbind))).toEqual(['sample', 'qtomeapi sample agent']);
});

it.each([
  ['c3a9', 'é'],
  ['e9', 'é'],
  ['61efbfbd', 'a\ufffd'],
  ['efbfbdff', 'ï¿½ÿ'],
])('the bytes %s are the text %s', (hex, text) => {
  expect(q.varbindText({ oid: '1.3', type: q.API_ASN_OCTET_STRING, value: Buffer.from(hex, 'hex') })).toBe(text);
});

it.each([
  [undefined, '610062'],
  ['utf8', '610062'],
  ['gbk', '610062'],
  [37, '810082'],
])('varbindText with the charset %s leaves out the NULs at the end, and no others', (charset, hex) => {
  const value = Buffer.from(`${hex}0000`, 'hex');
  expect(q.varbindText({ oid: '1.3', type: q.API_ASN_OCTET_STRING, value }, charset)).toBe('a\0b');
});

it('varbindNumber gives a number, or says why it cannot', async () => {
  const float = { oid: '1.3', type: q.API_ASN_Opaque, value: Buffer.from('9f7804415b3333', 'hex') };
  const ibm = q.AddVarbind(null, '1.3', -5, q.SET_PDU_TYPE).varbind;
  expect([read('ifMtu.2'), read('ifHCInOctets.1'), float, ibm].map(q.varbindNumber)).toEqual([1500, 48_213, 13.7, -5]);
  for (const [varbind, why] of [
    [read('ifHCInOctets.2'), /too large.*bigint/],
    [read('ifMtu.9'), /missing \(NoSuchInstance\)/],
    [read('sysObjectID.0'), /Oid, which is no number/],
    [q.get({ host: agent.host }, 'ifMtu.9', { partial: true })[0], /noSuchName/],
    [null, /is null/],
  ])
    expect((await failure(() => q.varbindNumber(varbind))).message).toMatch(why);
});

describe('a reader', () => {
  it('a failed OID still shows its error after it has crossed to another thread', () => {
    const [, failed] = q.get({ host: agent.host }, ['ifMtu.2', 'ifMtu.99'], { partial: true });
    expect(q.formatValue(structuredClone(failed))).toMatch(/noSuchName/);
  });
});
