// Indexes, as names and `encodeIndex` take them.
import * as q from 'qtomeapi';
import { describe, expect, it } from 'vitest';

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
]);

describe('an index that has one object twice', () => {
  it('keeps both values, and is encoded to the same OID', () => {
    const { object, index } = q.decodeIndex(`${BASE}.1.1.2.4.5.6`);
    expect(index).toEqual({ twiceKind: 4, twiceHost: 5, 'twiceKind#2': 6 });
    expect(q.encodeIndex(object, index)).toBe(`${BASE}.1.1.2.4.5.6`);
  });

  it('needs a value for each place', () => {
    expect(() => q.encodeIndex('twiceHost', { twiceKind: 4, twiceHost: 5 })).toThrow(/twiceKind#2 is missing/);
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
