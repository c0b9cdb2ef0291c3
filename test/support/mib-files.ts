// MIB files for the tests of loading.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './tools.ts';

export const object = (name, syntax, value, more = '') =>
  `${name} OBJECT-TYPE SYNTAX ${syntax} MAX-ACCESS read-write STATUS current DESCRIPTION "Text." ${more} ::= { ${value} }\n`;

/** A scratch folder that holds ROOM-MIB with its imports, and a function that writes another module there. */
export function mibFolder() {
  const folder = scratch();
  function write(name, body, file = name) {
    writeFileSync(join(folder, file), `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`, 'latin1');
    return join(folder, file);
  }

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
  return { folder, write };
}
