// What a time-out says about a community in the wrong code page, or with its padding.
import { describe, expect, it } from 'vitest';
import { Agent, FORMS, NAME, q, settled, simulate } from './index.ts';

const hex = (digits) => Buffer.from(digits, 'hex');
const UNCONVERTED = /s; the community looks like EBCDIC/;
const TWICE = /s; the community looks converted from EBCDIC once too often/;

it.each([
  ['public in 37', hex('97a482938983'), UNCONVERTED],
  ['public in 290', hex('78b463747164'), UNCONVERTED],
  ['public with its NUL', hex('97a48293898300'), UNCONVERTED],
  ['a padded PUBLIC', hex('d7e4c2d3c9c34040404040404040'), UNCONVERTED],
  ['sound letters that are also EBCDIC', 'æøå', /s; the community looks like EBCDIC.*; if .* check the address/],
  ['Admin in 37', hex('c184948995'), UNCONVERTED],
  ['a word with an umlaut in 273', q.toEbcdic('zürich_1', 273), UNCONVERTED],
  ...['public', 'PUBLIC', 'Secret-12   '].flatMap((text) =>
    [819, 1208, 1252].map((ccsid) => [
      `${text} in 37, read in ${ccsid}`,
      ccsid === 1208 ? q.toEbcdic(text).toString() : q.fromEbcdic(q.toEbcdic(text), ccsid),
      /s; the community looks like EBCDIC that was read as text/,
    ]),
  ),
  ...['public', 'private\0', 'SECRET-1'].flatMap((text) => [
    [`${text} converted from 37 to 819`.replace('\0', ' with a NUL'), q.ebcdicToAscii(Buffer.from(text)), TWICE],
    [`${text} converted from 37 to 1208`.replace('\0', ' with a NUL'), q.fromEbcdic(Buffer.from(text)), TWICE],
  ]),
  ...[
    'public',
    '()+',
    'é',
    'zürich',
    'größe',
    'été',
    'äöü',
    'café-été',
    'пароль',
    '公共社区',
    Buffer.from('zürich', 'latin1'),
    hex('01ff02'),
  ].map((community) => [
    `the sound community ${Buffer.from(community).toString('hex')}`,
    community,
    /s; check the address/,
  ]),
])('%s', (_title, community, advice) =>
  simulate((net) =>
    expect(q.get(new Agent(net, { loss: 1 }).target('1', { community }), NAME)).rejects.toThrow(advice),
  ),
);

describe.each(FORMS)('%s', (_form, api) => {
  it.each([
    ['monitoring', /comm_len is 6, which cuts the community short/],
    ['public@12', /comm_len is 6/],
    [q.toEbcdic('monitoring'), /comm_len is 6.*; also, the community looks like EBCDIC/],
    [q.toEbcdic('public    '), /s; the community looks like EBCDIC/],
    ['public    ', /check the address/],
    ['public\0old', /check the address/],
    ['pub\0\0\0old', /s; the community includes a NUL/],
    ['public', /check the address/],
  ])('the time-out for %j with a comm_len of 6 says %s', (comm, advice) =>
    simulate(async (net) => {
      const pdu = q.AddVarbind(null, NAME, null, q.GET_PDU_TYPE);
      await settled(net, () => api.snmpGet(pdu, new Agent(net, { loss: 1 }).target('1').host, 5, comm, 6));
      expect(pdu.diagnostic).toMatch(advice);
      expect(pdu.diagnostic).not.toMatch(/monito|pub/);
    }),
  );

  it.each([
    ['blanks', 'secret    ', /ends in blanks/],
    ['a NUL', 'secret\0', /includes a NUL/],
    ['EBCDIC blanks', q.toEbcdic('secret    '), /looks like EBCDIC.*also, the community ends in blanks/],
    ['a line feed', 'secret\n', /includes a line end/],
    ['a CR', 'secret\r', /includes a line end/],
    ['a new line in EBCDIC', hex('a285839985a315'), /looks like EBCDIC.*also, the community includes a line end/],
    ['a tab', 'secret\t', /ends in blanks/],
    ['a blank before it', ' secret', /starts with blanks/],
    ['a percent sign', 'secret%', /check the address/],
    ['no padding', 'secret@', /check the address/],
  ])('the time-out for a community with %s says so', (_title, community, advice) =>
    simulate(async (net) => {
      const { error } = await settled(net, () => api.get(new Agent(net, { loss: 1 }).target('1', { community }), NAME));
      expect(error.message).toMatch(advice);
      expect(error.message).not.toMatch(/secret/);
    }),
  );
});
