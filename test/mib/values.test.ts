// Values as their MIB says: shown, and set again.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { expect, it } from 'vitest';
import { scratch } from '../support/tools.ts';

const folder = scratch();
const MODULE = `VALUES-MIB DEFINITIONS ::= BEGIN
IMPORTS enterprises FROM SNMPv2-SMI MacAddress, DateAndTime, DisplayString FROM SNMPv2-TC
  InetAddressIPv4, InetAddressIPv6, InetAddressIPv4z FROM INET-ADDRESS-MIB;
Transport ::= TEXTUAL-CONVENTION DISPLAY-HINT "0a[2x:2x:2x:2x:2x:2x:2x:2x]0a:2d" STATUS current DESCRIPTION "" SYNTAX OCTET STRING (SIZE (18))
${Object.entries({
  vMac: 'MacAddress',
  vDate: 'DateAndTime',
  vFour: 'InetAddressIPv4',
  vSix: 'InetAddressIPv6',
  vZone: 'InetAddressIPv4z',
  vTransport: 'Transport',
  vText: 'DisplayString',
  vBits: 'BITS { a(0), b(1), c(9) }',
  vSpare: 'BITS { spare(0), on(1), spare(2) }',
  vEnum: "INTEGER { reserved(1), reserved(3), card('1F'H), bin('101'B), ok(7) }",
})
  .map(
    ([name, syntax], i) =>
      `${name} OBJECT-TYPE SYNTAX ${syntax} MAX-ACCESS read-write STATUS current DESCRIPTION "" ::= { enterprises 32473 23 ${i} }`,
  )
  .join('\n')}
END`;
writeFileSync(join(folder, 'VALUES-MIB'), MODULE);
q.loadMibs('VALUES-MIB', { path: folder });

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
  const [name, oid] = [`L${labels.length}`, `1.3.9.24.${labels.length}`];
  const text = `${name} DEFINITIONS ::= BEGIN l${name} OBJECT-TYPE SYNTAX INTEGER { ${labels} } ::= { ${oid.replaceAll('.', ' ')} } END`;
  writeFileSync(join(folder, name), text);
  expect(q.loadMibs(name).warnings.map(({ message }) => message)).toEqual(
    warnings.map((each) => expect.stringMatching(each)),
  );
  const shown = [1, 2, 3, -4].map((value) => q.formatValue({ oid, type: 2, value }));
  expect(shown.filter((label) => /[a-z]/.test(label)).join(' ')).toBe(expected);
});
