// Indexes, names and text as people and devices write them.

import * as q from 'qtomeapi';
import { describe, expect, it } from 'vitest';
import { scripted } from '../support/scripted.ts';

const BASE = '1.3.6.1.4.1.32473.77';
const [INTEGER, STRING] = [q.API_ASN_INTEGER, q.API_ASN_OCTET_STRING];
q.registerMib('TYPED-MIB', [
  { name: 'twiceEntry', oid: `${BASE}.1.1`, index: ['twiceKind', 'twiceHost', 'twiceKind'] },
  { name: 'twiceKind', oid: `${BASE}.1.1.1`, type: INTEGER },
  { name: 'twiceHost', oid: `${BASE}.1.1.2`, type: INTEGER },
  ...[
    ['mac', { size: 6, hint: '1x:' }],
    ['bareMac', { size: 6 }],
    ['phys', { hint: '1x:' }],
  ].flatMap(([name, traits], i) => [
    { name: `${name}Entry`, oid: `${BASE}.${i + 2}.1`, index: [name] },
    { name, oid: `${BASE}.${i + 2}.1.1`, type: STRING, ...traits },
  ]),
  { name: 'utf8Text', oid: `${BASE}.8`, type: STRING, hint: '255t' },
  { name: 'asciiText', oid: `${BASE}.9`, type: STRING, hint: '255a' },
]);

describe('an index that has one object twice', () => {
  it('keeps both values, and is encoded to the same OID', () => {
    const { object, index } = q.decodeIndex(`${BASE}.1.1.2.4.5.6`);
    expect(index).toEqual({ twiceKind: 4, twiceHost: 5, 'twiceKind#2': 6 });
    expect(q.encodeIndex(object, index)).toBe(`${BASE}.1.1.2.4.5.6`);
  });

  it('takes one value for both places', () => {
    expect(q.encodeIndex('twiceHost', { twiceKind: 4, twiceHost: 5 })).toBe(`${BASE}.1.1.2.4.5.4`);
  });
});

describe('text that the agent cut inside its last character', () => {
  const cut = (text, count = 1) => Buffer.from(text).subarray(0, -count);
  const varbind = (object, value) => ({ oid: `${object}.0`, type: STRING, value });

  it.each([
    ['utf8Text', cut('Zürich Café'), 'Zürich Caf'],
    ['utf8Text', Buffer.from('Salle café', 'latin1'), 'Salle café'],
    ['utf8Text', Buffer.from('Nestlé®', 'latin1'), 'Nestlé®'],
    ['asciiText', Buffer.from('Nestlé®', 'latin1'), 'Nestlé®'],
    ['utf8Text', Buffer.from('é', 'latin1'), 'é'],
    ['utf8Text', cut('日本', 2), '日'],
    ['utf8Text', cut('é😀'), 'é'],
    ['asciiText', cut('Zürich Café'), 'Zürich Caf'],
    ['asciiText', Buffer.from('Café', 'latin1'), 'Café'],
    ['utf8Text', Buffer.from('Zürich Café', 'latin1'), 'Zürich Café'],
    ['utf8Text', Buffer.from('Café'), 'Café'],
  ])('%s with %o is shown as %s', (object, bytes, expected) => {
    expect(q.formatValue(varbind(object, bytes))).toBe(expected);
  });

  it('is not assumed after plain ASCII by any reader, so no byte is hidden', () => {
    const given = varbind('1.3.9', Buffer.from('Nestlé®', 'latin1'));
    expect(q.varbindText(given)).toBe('Nestlé®');
    expect(q.varbindText(given, 'utf8')).toBe('Nestl\ufffd');
    expect(q.formatValue(given, { encoding: 'utf8' })).toBe('4E 65 73 74 6C E9 AE');
    expect(q.varbindJson(given, { encoding: 'utf8' }).value).toBe(null);
  });

  it('is read the same by every reader', () => {
    const given = varbind('1.3.9', cut('Zürich Café'));
    expect(q.varbindText(given)).toBe('Zürich Caf');
    expect(q.varbindText(given, 'utf8')).toBe('Zürich Caf');
    expect(q.formatValue(given, { encoding: 'utf8' })).toBe('Zürich Caf');
    expect(q.varbindJson(given, { encoding: 'UTF-8' })).toMatchObject({
      value: 'Zürich Caf',
      hex: expect.stringMatching(/c3$/),
    });
  });
});

describe('a number to set, given as text', () => {
  q.registerMib('TYPED-MIB', [
    { name: 'tenths', oid: `${BASE}.10`, type: INTEGER, hint: 'd-1' },
    { name: 'hundredths', oid: `${BASE}.11`, type: q.API_ASN_Gauge, hint: 'd-2' },
  ]);
  const set = async (oid, value) => {
    const { host } = await scripted(({ answer, request }) => answer(request.values));
    return q.set({ host, version: '2c' }, { oid, value })[0].value;
  };

  it.each([
    ['ipDefaultTTL.0', '64', 64],
    ['ifAdminStatus.1', '2', 2],
    ['ifSpeed.1', ' +7 ', 7],
    ['ifHCInOctets.1', '18446744073709551615', 2n ** 64n - 1n],
    ['tenths.0', '21.5', 215],
    ['tenths.0', '-0.50', -5],
    ['tenths.0', '21', 21],
    ['hundredths.0', '.5', 50],
  ])('%s takes %j as %s', async (oid, text, expected) => {
    expect(await set(oid, text)).toBe(expected);
  });

  it.each([
    ['tenths.0', '21.55', -11],
    ['tenths.0', 21.5, -10],
    ['ipDefaultTTL.0', '6.4', -11],
    ['ipDefaultTTL.0', '', -11],
    ['ifSpeed.1', '-1', -10],
  ])('%s refuses %j with %i', async (oid, text, rc) => {
    await expect(set(oid, text)).rejects.toMatchObject({ rc });
  });
});

it.each([
  ['mac', '00:00:5e:00:53:01', '2.1.1.0.0.94.0.83.1'],
  ['mac', '0:0:5E:0:53:1', '2.1.1.0.0.94.0.83.1'],
  ['mac', '1:2:34', '2.1.1.49.58.50.58.51.52'],
  ['bareMac', '00:00:5e:00:53:01', '3.1.1.0.0.94.0.83.1'],
  ['phys', '00:00:5e:00:53:01', '4.1.1.6.0.0.94.0.83.1'],
  ['phys', 'ab', '4.1.1.2.97.98'],
])('the index %s takes %s, in encodeIndex and in a name', (name, text, arcs) => {
  expect(q.encodeIndex(name, { [name]: text })).toBe(`${BASE}.${arcs}`);
  expect(q.nameToOid(`${name}.${text}`)).toBe(`${BASE}.${arcs}`);
  expect(q.nameToOid(`TYPED-MIB::${name}."${text}"`)).toBe(`${BASE}.${arcs}`);
});

it.each([
  ['.1.3.6.1.4.1.32473.3."udp"', '3.3.117.100.112'],
  ["enterprises.32473.3.'udp'", '3.117.100.112'],
  ['1.3.6.1.4.1.32473.3.7."".5."é"', '3.7.0.5.2.195.169'],
])('without a MIB, %s has the bytes of its quoted index', (name, arcs) => {
  expect(q.nameToOid(name)).toBe(`1.3.6.1.4.1.32473.${arcs}`);
});

it('without a MIB, a bare word is no index', () => {
  expect(() => q.nameToOid('1.3.6.1.4.1.32473.3."udp".tcp')).toThrow(/put quotes around text/);
});
