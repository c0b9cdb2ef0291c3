import { formatValue, formatVarbind } from 'qtomeapi';
import { expect, it } from 'vitest';

it.each([
  [Buffer.from('07e8010203040500', 'hex'), 'STRING: 2024-1-2,3:4:5.0', '2024-1-2,3:4:5.0'],
  [Buffer.from('07e80102030405002b0100', 'hex'), 'STRING: 2024-1-2,3:4:5.0,+1:0', '2024-1-2,3:4:5.0,+1:0'],
  [Buffer.from('2018-12-18,17:44:42.0'), 'STRING: "2018-12-18,17:44:42.0"', '2018-12-18,17:44:42.0'],
  [Buffer.from('07e80102030405', 'hex'), 'Hex-STRING: 07 E8 01 02 03 04 05 ', '07 E8 01 02 03 04 05'],
  [Buffer.alloc(0), '""', ''],
])('only a DateAndTime of 8 or 11 bytes is shown as a date (%#)', (value, line, plain) => {
  const varbind = { oid: 'hrSystemDate.0', type: 4, value };
  expect([formatVarbind(varbind, { valueOnly: true }), formatValue(varbind)]).toEqual([line, plain]);
});
