import { expect, it } from 'vitest';
import { remarksOn } from '../../src/protocol/remarks.ts';
import { oid, str, tlv } from '../support/ber.mjs';

const int = (value) => tlv('02', value.toString(16).padStart(2, '0'));
const list = (value) => tlv('30', tlv('30', oid('1.3.9'), value));
const pdu = (tag, value = '0500', status = '020100', index = '020100') => tlv(tag, int(1), status, index, list(value));
const v1 = (contents) => tlv('30', int(0), str('public'), contents);
const v2 = (contents) => tlv('30', int(1), str('public'), contents);
const v1Trap = (generic) => tlv('a4', oid('1.3.9'), '400400000000', int(generic), int(0), '430100', list('0500'));
const v3 = ({ size = '020205dc', flags = '04', engine = 'engine', user = 'ops' }) =>
  tlv(
    '30',
    int(3),
    tlv('30', int(1), size, tlv('04', flags), int(3)),
    tlv('04', tlv('30', str(engine), int(0), int(0), str(user), str(''), str(''))),
    tlv('30', str(''), str(''), pdu('a0')),
  );
const remarks = (hex) => remarksOn(Buffer.from(hex, 'hex'));

it.each([
  ['02020005', /Integer at 0000 is padded/],
  ['0202ff80', /is padded/],
  ['0200', /no contents/],
  ['410180', /Counter at 0000 reads as negative/],
  ['02050100000000', /fit in 32 bits/],
  ['06032b8001', /starts with 80/],
  ['0600', /is empty/],
  ['050100', /has contents/],
  ['40030a0000', /four bytes/],
  [v2(pdu('a2', '02020005')), /Integer at 0020 is padded/],
  [v1(pdu('a5')), /SNMPv1 has no GetBulk PDU/],
  [v2(v1Trap(6)), /only in SNMPv1/],
  [v1(v1Trap(7)), /generic-trap/],
  [v1(pdu('a2', '460101')), /no Counter64/],
  [v1(pdu('a2', '8000')), /no exceptions/],
  [v1(pdu('a2', '0500', int(6), int(1))), /0 to 5/],
  [v2(pdu('a2', '0500', int(6), int(2))), /error-index names no varbind/],
  [v1(pdu('a0', '0500', int(1))), /In an SNMPv1 request/],
  [v1(pdu('a3', int(1), int(0), int(1))), /In an SNMPv1 request/],
  [v2(pdu('a5', '0500', '0201ff')), /cannot be negative/],
  [v2(pdu('a7')), /starts with sysUpTime.0/],
  [v3({ size: int(100) }), /at least 484/],
  [v3({ flags: '00' }), /reportable/],
  [v3({ engine: 'abc' }), /5 to 32 bytes/],
  [v3({ user: 'x'.repeat(33) }), /user name/],
])('%s has the one remark %s', (hex, remark) => {
  expect(remarks(hex)).toEqual([expect.stringMatching(remark)]);
});

it.each([
  '02020080',
  '0202ff7f',
  '410500ffffffff',
  '06042b818000',
  '0481016f',
  v1(pdu('a0')),
  v1(v1Trap(6)),
  v2(pdu('a5', '0500', int(0), int(10))),
  v2(pdu('a2', '8000')),
  v2(pdu('a0', '0500', int(1), int(1))),
  v3({}),
])('%s is as the standards want it', (hex) => {
  expect(remarks(hex)).toEqual([]);
});
