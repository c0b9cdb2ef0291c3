import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { node, qtome, scratch } from '../support/tools.ts';

const folder = scratch();
const object = (name, syntax, value, more = '') =>
  `${name} OBJECT-TYPE SYNTAX ${syntax} MAX-ACCESS read-write STATUS current DESCRIPTION "Text." ${more} ::= { ${value} }\n`;

function write(name, body, file = name) {
  writeFileSync(join(folder, file), `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`, 'latin1');
  return join(folder, file);
}

describe('a module with its imports', () => {
  mkdirSync(join(folder, 'deep'));
  write(
    'TC-BASE',
    'Tenths ::= TEXTUAL-CONVENTION DISPLAY-HINT "d-1" STATUS current DESCRIPTION "" SYNTAX Integer32',
    'deep/other-name.my',
  );
  write('TC-MORE', 'IMPORTS Tenths FROM TC-BASE; Heat ::= Tenths (0..999)', 'TC-MORE.txt');
  write(
    'ROOM-MIB',
    `IMPORTS Heat FROM TC-MORE InetAddressType, InetAddress FROM INET-ADDRESS-MIB SnmpAdminString FROM SNMP-FRAMEWORK-MIB ifEntry FROM IF-MIB;
    ${object('roomTable', 'SEQUENCE OF RoomEntry', 'room 1')}
    ${object('roomEntry', 'RoomEntry', 'roomTable 1', 'INDEX { roomType, roomAddress, IMPLIED roomName }')}
    RoomEntry ::= SEQUENCE { roomName SnmpAdminString, roomId OBJECT IDENTIFIER }
    ${object('roomType', 'InetAddressType', 'roomEntry 1')} ${object('roomAddress', 'InetAddress', 'roomEntry 2')}
    ${object('roomName', 'SnmpAdminString', 'roomEntry 3')} ${object('roomHeat', 'Heat UNITS "C"', 'roomEntry 4')}
    ${object('roomLights', 'BITS { desk(0), door(9) }', 'room 2')}
    ${object('portEntry', 'PortEntry', 'room 3 1', 'AUGMENTS { ifEntry }')} ${object('portOpen', 'TruthValue', 'portEntry 1')}
    room OBJECT IDENTIFIER ::= { enterprises 32473 20 } twin OBJECT IDENTIFIER ::= { room 8 }
    sysName OBJECT IDENTIFIER ::= { room 9 } inside OBJECT IDENTIFIER ::= { ifDescr 1 }
    roomHot TRAP-TYPE ENTERPRISE room VARIABLES { roomHeat } ::= 7`,
  );
  write('OTHER-MIB', 'twin OBJECT IDENTIFIER ::= { enterprises 32473 21 }');

  it('is found through MIBDIRS and -m, and described by -Td', async () => {
    expect((await qtome(['translate', '-Td', 'ROOM-MIB::roomHeat'], { env: { MIBDIRS: folder } })).stdout).toMatch(
      /UNITS\t\t"C".*DESCRIPTION\t"Text."/s,
    );
    expect((await qtome(['translate', '-M', `+${folder}`, '-m', '+ROOM-MIB', '-On', 'roomhot'])).stdout).toBe(
      '.1.3.6.1.4.1.32473.20.0.7\n',
    );
  });
});

it('a module loads for a user without a home folder', async () => {
  const script = `os.homedir = () => { throw new Error('uv_os_homedir returned ENOENT'); };
    const q = require('qtomeapi'); q.loadMibs('SNMPv2-TC'); console.log('loaded');`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: 'loaded\n', stderr: '' });
});

it.each([
  ['snmp', 2, '.1.3.6.1.6.3.1.1.5.3'],
  ['{ mib-2 11 }', 0, '.1.3.6.1.6.3.1.1.5.1'],
  ['snmp', 6, '.1.3.6.1.2.1.11.0.6'],
  ['system', 2, '.1.3.6.1.2.1.1.0.2'],
])('a TRAP-TYPE of the enterprise %s with the number %i is %s', async (enterprise, number, oid) => {
  const body = `IMPORTS snmp, system, mib-2 FROM RFC1213-MIB; ownTrap TRAP-TYPE ENTERPRISE ${enterprise} ::= ${number}`;
  const { stdout } = await qtome(['translate', '-m', write('OWN-TRAPS', body), '-On', 'ownTrap']);
  expect(stdout.trim()).toBe(oid);
});
