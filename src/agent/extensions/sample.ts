// The sample MIB: a made-up machine with the system group, three interfaces and a neighbour table.
import { parseIpv4, parseIpv6 } from '../../protocol/address.ts';
import { Status, Tag } from '../../protocol/numbers.ts';
import type { Value } from '../../protocol/varbind.ts';
import type { Extension } from '../microsoft/structures.ts';
import type { Uptime } from '../microsoft/uptime.ts';
import { type Row, RowsExtension, rowList } from './rows.ts';

const SYSTEM = '1.3.6.1.2.1.1';
const INTERFACES = '1.3.6.1.2.1.2';
const NEIGHBOURS = '1.3.6.1.2.1.4.35';
const IF_X_TABLE = '1.3.6.1.2.1.31.1.1';

function text(oid: string, value: string): Row {
  return { oid, type: Tag.OctetString, value: Buffer.from(value) };
}

function writableText(oid: string, value: string): Row {
  return {
    ...text(oid, value),
    accepts: (fresh: Value) => ((fresh as Buffer).length <= 255 ? Status.noError : Status.wrongLength),
  };
}

function systemRows(uptime: Uptime): Row[] {
  return [
    text(`${SYSTEM}.1.0`, 'qtomeapi sample agent'),
    // Enterprise 32473 is reserved for documentation (RFC 5612).
    { oid: `${SYSTEM}.2.0`, type: Tag.Oid, value: '1.3.6.1.4.1.32473.1' },
    { oid: `${SYSTEM}.3.0`, type: Tag.TimeTicks, value: 0, live: () => uptime.ticks },
    writableText(`${SYSTEM}.4.0`, 'ops@example.com'),
    writableText(`${SYSTEM}.5.0`, 'sample'),
    writableText(`${SYSTEM}.6.0`, 'Machine room'),
    { oid: `${SYSTEM}.7.0`, type: Tag.Integer, value: 72 },
  ];
}

function interfaceRows(index: number, name: string, mac: string, octets: bigint): Row[] {
  const cell = (column: number): string => `${INTERFACES}.2.1.${column}.${index}`;
  const isLoopback = mac === '';
  return [
    { oid: cell(1), type: Tag.Integer, value: index },
    text(cell(2), name),
    { oid: cell(3), type: Tag.Integer, value: isLoopback ? 24 : 6 },
    { oid: cell(4), type: Tag.Integer, value: isLoopback ? 65_536 : 1500 },
    { oid: cell(5), type: Tag.Gauge, value: isLoopback ? 10_000_000 : 1_000_000_000 },
    { oid: cell(6), type: Tag.OctetString, value: Buffer.from(mac, 'hex') },
    {
      oid: cell(7),
      type: Tag.Integer,
      value: 1,
      accepts: (fresh) => (fresh === 1 || fresh === 2 || fresh === 3 ? Status.noError : Status.wrongValue),
    },
    { oid: cell(8), type: Tag.Integer, value: 1 },
    { oid: cell(10), type: Tag.Counter, value: Number(BigInt.asUintN(32, octets)) },
    text(`${IF_X_TABLE}.1.1.${index}`, name),
    { oid: `${IF_X_TABLE}.1.6.${index}`, type: Tag.Counter64, value: octets },
  ];
}

function neighbourRows(ifIndex: number, address: string, mac: string): Row[] {
  const bytes = (parseIpv4(address) ?? parseIpv6(address)) as Buffer;
  const cell = (column: number): string =>
    `${NEIGHBOURS}.1.${column}.${ifIndex}.${bytes.length === 4 ? 1 : 2}.${bytes.length}.${bytes.join('.')}`;
  return [
    { oid: cell(4), type: Tag.OctetString, value: Buffer.from(mac, 'hex') },
    { oid: cell(6), type: Tag.Integer, value: 3 },
    { oid: cell(7), type: Tag.Integer, value: 1 },
  ];
}

/** A fresh copy of the sample MIB. sysContact, sysName, sysLocation and ifAdminStatus can be set. */
export function sampleExtension(uptime: Uptime): Extension {
  const rows = [
    ...systemRows(uptime),
    { oid: `${INTERFACES}.1.0`, type: Tag.Integer, value: 3 },
    ...interfaceRows(1, 'lo', '', 48_213n),
    ...interfaceRows(2, 'eth0', '00005e005302', 9_007_199_254_740_993n),
    ...interfaceRows(12, 'eth1', '00005e00530c', 7_340_032_118n),
    ...neighbourRows(2, '192.0.2.1', '00005e005321'),
    ...neighbourRows(2, '2001:db8::1', '00005e005321'),
    ...neighbourRows(12, '192.168.1.114', '00053bb34c4a'),
    ...neighbourRows(12, 'fe80::205:3bff:feb3:4c4a', '00053bb34c4a'),
  ];
  return new RowsExtension(rowList(rows), [SYSTEM, INTERFACES, NEIGHBOURS, IF_X_TABLE]);
}
