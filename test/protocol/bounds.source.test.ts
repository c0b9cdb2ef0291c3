// Each check of the decoder, with the smallest input that needs it.
import { expect, it } from 'vitest';
import { BerReader, Malformed } from '../../src/protocol/ber-reader.ts';
import { decodeMessage } from '../../src/protocol/message.ts';
import { int, oid, str, tlv } from '../support/ber.mjs';

const decode = (hex) => decodeMessage(Buffer.from(hex, 'hex'));
const pdu = (list = '', tag = 'a2') => tlv(tag, int(1), int(0), int(0), tlv('30', list));
const v1 = (...parts) => tlv('30', '020100', str('c'), ...parts);
const v3 = ({ flags = '00', model = 3, data = tlv('30', str(''), str(''), pdu()) }) =>
  tlv(
    '30',
    '020103',
    tlv('30', int(1), int(484), tlv('04', flags), int(model)),
    tlv('04', tlv('30', str('e'), int(0), int(0), str(''), str(''), str(''))),
    data,
  );

it('the frames of these tests are sound', () => {
  expect(decode(v1(pdu())).version).toEqual(0);
  expect(decode(v3({})).version).toEqual(3);
});

it.each([
  ['an element that runs past its parent, though not past the datagram', `3005020100040163${pdu()}`, /runs past/],
  ['a header that lies past its parent', `3003020100040163${pdu()}`, /cut short/],
  ['an indefinite length', `3080020100${'00'.repeat(130)}`, /indefinite/],
  ['an element of another type', tlv('30', '020100', int(1), pdu()), /has the tag 02, not 04/],
  ['an empty version', tlv('30', '0200', str('c'), pdu()), /INTEGER/],
  ['an unknown version', tlv('30', '020102', str('c'), pdu()), /version/],
  ['a tag before those of the PDUs', v1(pdu('', '30')), /PDU/],
  ['a tag after them', v1(pdu('', 'a9')), /PDU/],
  ['a response without its list', v1(tlv('a2', int(1), int(0), int(0))), /cut short/],
  ['a trap without its time stamp', v1(tlv('a4', oid('1.3'), '400400000000', int(0), int(0), '3000')), /time stamp/],
  ['a trap with a broken enterprise', v1(tlv('a4', '060181', '400400000000', int(0), int(0), int(0))), /OID/],
  ['no msgFlags', v3({ flags: '' }), /msgFlags/],
  ['privacy without authentication', v3({ flags: '02', data: str('x') }), /msgFlags/],
  ['another security model', v3({ model: 2 }), /security model/],
])('refuses %s', (_title, hex, why) => {
  const result = decode(hex);
  expect(result instanceof Malformed).toEqual(true);
  expect(result.message).toMatch(why);
});

it.each([
  ['a value that runs into the next varbind', tlv('30', oid('1.3'), '040261')],
  ['bytes after the value', tlv('30', oid('1.3'), '04016162')],
  ['no value', tlv('30', oid('1.3'))],
  ['a name that is no OID', tlv('30', str('+'), '0500')],
  ['no SEQUENCE', tlv('31', oid('1.3'), '0500')],
])('a varbind with %s is damaged, and its neighbour is not', (_title, varbind) => {
  const { varbinds, damaged } = decode(v1(pdu(varbind + tlv('30', oid('1.3'), int(7))))).pdu;
  expect(varbinds[0].type).toEqual(0);
  expect(varbinds[1].value).toEqual(7);
  expect([...damaged]).toEqual([0]);
});

it.each([
  ['oid', `2b${'01'.repeat(126)}`, `1.3${'.1'.repeat(126)}`],
  ['oid', `2b${'01'.repeat(127)}`, undefined],
  ['oid', '2b8fffffff7f', '1.3.4294967295'],
  ['oid', '2b9080808000', undefined],
  ['unsigned64', `01${'00'.repeat(8)}`, 2n ** 64n],
  ['unsigned64', `01${'00'.repeat(9)}`, undefined],
  ['signed', '1fffffffffffff', 2 ** 53 - 1],
  ['signed', '20000000000000', undefined],
  ['signed', 'e0000000000001', 1 - 2 ** 53],
  ['signed', 'e0000000000000', undefined],
])('%s reads case %# within its bound', (method, contents, expected) => {
  expect(new BerReader(Buffer.from(tlv('04', contents), 'hex')).expect(4)[method]()).toBe(expected);
});
