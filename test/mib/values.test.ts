// Values as their MIB says: shown, and set again.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as q from 'qtomeapi/promises';
import { expect, it } from 'vitest';
import { echoing } from '../support/scripted.ts';
import { failure } from '../support/tools.ts';
import { loadValuesMib, WRITTEN } from '../support/values-mib.ts';

const folder = loadValuesMib();

const varbind = (name, hex) => ({ oid: `${name}.0`, type: 4, value: Buffer.from(hex, 'hex') });

it('a hint may have rules that take no bytes, but not end with one', () => {
  q.registerMib('ENDLESS-MIB', [{ name: 'endless', oid: '1.3.9.23', type: 4, hint: '1d.0a-' }]);
  expect(q.formatValue(varbind('vTransport', `20010db8${'00'.repeat(11)}0100a1`))).toBe('[2001:db8:0:0:0:0:0:1]:161');
  expect(q.formatValue(varbind('endless', '0102'))).toBe('01 02');
});

it.each([
  [1, 'reserved(1)'],
  [3, 'reserved(3)'],
  [31, 'card(31)'],
  [5, 'bin(5)'],
])('the number %i keeps its label, %s', (value, shown) => {
  expect(q.formatVarbind({ oid: 'vEnum.0', type: 2, value }, { valueOnly: true })).toBe(`INTEGER: ${shown}`);
});

it.each([
  ['a(1) b(0x02),, c(+3), d(- 4)', 'a b c d', []],
  ['ieee802.3(1), not present(2)', 'ieee802.3 not-present', [/read as "ieee802.3"/, /read as "not-present"/]],
  ['a, b(two), "c"(3), d(1), e(99999999999999999999)', 'd', [/"a" is left out/, /"b\(two\)"/, /left out/, /"e\(9+\)"/]],
])('the labels %s are read whole, or get a warning', (labels, expected, warnings) => {
  const [name, oid] = [`L${warnings.length}`, `1.3.9.24.${warnings.length}`];
  const text = `${name} DEFINITIONS ::= BEGIN l${name} OBJECT-TYPE SYNTAX INTEGER { ${labels} } ::= { ${oid.replaceAll('.', ' ')} } END`;
  writeFileSync(join(folder, name), text);
  expect(q.loadMibs(name).warnings.map(({ message }) => message)).toEqual(
    warnings.map((each) => expect.stringMatching(each)),
  );
  const shown = [1, 2, 3, -4].map((value) => q.formatValue({ oid, type: 2, value }));
  expect(shown.filter((label) => /[a-z]/.test(label)).join(' ')).toBe(expected);
});

const sent = async ({ host }, name, value) =>
  (await q.set({ host }, { oid: `${name}.0`, value }))[0].value.toString('hex');

it.each([
  ...WRITTEN,
  ['vSix', '2001:db8:0:0:0:0:0:1', `20010db8${'00'.repeat(11)}01`],
  ['vTransport', '[2001:db8:0:0:0:0:0:1]:161', `20010db8${'00'.repeat(11)}0100a1`],
  ['vMac', '', ''],
  ['vMac', Buffer.from('0:0'), '303a30'],
  ['vBits', '', '0000'],
  ['vBits', 'a(0), c(9)', '8040'],
  ['vBits', '10 3', '1020'],
  ['vBits', '"80 40 "', '8040'],
])('%s = %s is sent as %s', async (name, value, hex) => {
  expect(await sent(await echoing(), name, value)).toBe(hex);
});

it('text that does not fit is refused with the form that was expected, and nothing is sent', async () => {
  const agent = await echoing();
  q.registerMib('DOUBT-MIB', [{ name: 'doubt', oid: '1.3.9.25', type: 4, hint: '1d1d' }]);
  for (const [name, value, form] of [
    ...['00-00-5e-00-53-b0', '0:0:5e', '0:0:5e:0:53:b0:', '0:0:5e:0:53:1b0', 'hunter22'].map((text) => [
      'vMac',
      text,
      /"1x:", such as "1:1:1:1:1:1"/,
    ]),
    ...['192.0.2', '192.0.2.256', '192.0.2.1.5', '192.0.2.1 '].map((text) => ['vFour', text, /"1.1.1.1"/]),
    ...['2024-3-15', '2024-3-15,10:30:45.0,€1:0'].map((text) => ['vDate', text, /"1-1-1,1:1:1.1,\+1:1"/]),
    ...['z', 'a(9)', '-1', '65536'].map((text) => ['vBits', text, /one of a, b, c/]),
    ['vSix', '2001:db8::1', /2x:2x/],
    ['doubt', '123', /1d1d/],
    ['vEnum', 'reserved', /several numbers/],
  ]) {
    const { rc, message } = await failure(() => sent(agent, name, value));
    expect(value).toEqual(value);
    expect(rc).toEqual(-11);
    expect(message).toMatch(form);
    expect(message).not.toContain('hunter');
  }
  expect(await agent.requests()).toEqual([]);
});

const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((array) => Buffer.from(array));
const counted = fc.tuple(bytes(1, 9), bytes(0, 9)).map(([some, more]) => Buffer.of(some.length, ...some, ...more));

it.each([
  ['1x:', bytes(0, 20)],
  ['2d-1d-1d,1d:1d:1d.1d,1a1d:1d', fc.oneof(bytes(8), bytes(11))],
  ['1d:1d:1d.1d,1a1d:1d', bytes(7)],
  ['1d.1d.1d.1d/2d', bytes(6)],
  [
    '*1x:/1x:',
    fc.oneof(
      counted,
      bytes(1, 9).map((more) => Buffer.of(0, ...more)),
    ),
  ],
  ['2x:2x:2x:2x:2x:2x:2x:2x%4d', bytes(20)],
  ['2x:2x:2x:2x:2x:2x:2x:2x', bytes(16)],
  ['0a[2x:2x:2x:2x:2x:2x:2x:2x%4d]0a:2d', bytes(22)],
  ['4x.1x:1x:1x:1x:1x:1x.2d', bytes(12)],
  ['1x', bytes(0, 20)],
  ['255x', bytes(0, 20)],
  ['1o 8d', bytes(9)],
])('what the hint %s shows can be set again', async (hint, values) => {
  q.registerMib('HINT-MIB', [{ name: 'hinted', oid: '1.3.9.26', type: 4, hint }]);
  const agent = await echoing();
  const property = fc.asyncProperty(values, fc.boolean(), async (value, padHex) => {
    const text = q.formatValue({ oid: 'hinted.0', type: 4, value }, { padHex });
    expect(await sent(agent, 'hinted', text)).toBe(value.toString('hex'));
  });
  await fc.assert(property);
});

it.each([
  ['vBits', 2],
  ['vSpare', 1],
])('what is shown for %s can be set again, in each form', async (name, size) => {
  const agent = await echoing();
  const property = fc.asyncProperty(bytes(size), fc.boolean(), async (value, enumNumbers) => {
    const shown = { oid: `${name}.0`, type: 4, value };
    const line = (quick) => q.formatVarbind(shown, { valueOnly: true, enumNumbers, quick }).replace('BITS: ', '');
    for (const text of [q.formatValue(shown, { enumNumbers }), line(false), line(true)])
      expect([text, await sent(agent, name, text)]).toEqual([text, value.toString('hex')]);
  });
  await fc.assert(property);
});

it('the address of a v1 trap has its name, and the rest of that module still loads on demand', () => {
  writeFileSync(
    join(folder, 'SNMP-COMMUNITY-MIB'),
    'SNMP-COMMUNITY-MIB DEFINITIONS ::= BEGIN more OBJECT IDENTIFIER ::= { 1 3 9 27 } END',
  );
  expect(q.oidToName('1.3.6.1.6.3.18.1.3.0')).toEqual('SNMP-COMMUNITY-MIB::snmpTrapAddress.0');
  expect(q.nameToOid('SNMP-COMMUNITY-MIB::more')).toEqual('1.3.9.27');
});
