// A module with an object for each way in which a MIB says how to show a value.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMibs } from 'qtomeapi/promises';
import { scratch } from './tools.ts';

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

/** Loads it from a new folder, and gives that. */
export function loadValuesMib() {
  const folder = scratch();
  writeFileSync(join(folder, 'VALUES-MIB'), MODULE);
  loadMibs('VALUES-MIB', { path: folder });
  return folder;
}

/** An object, text to set, and the bytes that it stands for. */
export const WRITTEN = [
  ['vMac', '0:0:5e:0:53:b0', '00005e0053b0'],
  ['vMac', '00:00:5E:00:53:B0', '00005e0053b0'],
  ['vDate', '2024-3-15,10:30:45.0', '07e8030f0a1e2d00'],
  ['vDate', '2024-03-15,10:30:45.0,-4:0', '07e8030f0a1e2d002d0400'],
  ['vFour', '192.0.2.1', 'c0000201'],
  ['vZone', '192.0.2.1%7', 'c000020100000007'],
  ['vText', '0:0', '303a30'],
  ['vBits', 'a', '8000'],
  ['vBits', 'a c', '8040'],
  ['vBits', '1,20', '400008'],
];
