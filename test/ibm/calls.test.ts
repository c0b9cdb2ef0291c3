// The contract of snmpGet, snmpGetnext, snmpSet and snmpGetbulk, in both forms.

import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it, vi } from 'vitest';
import * as ber from '../support/ber.mjs';
import { FORMS, readPdu, SYS_DESCR, SYS_LOCATION, SYS_NAME, setPdu, timed, valuesOf } from '../support/forms.ts';
import { answering, scripted } from '../support/scripted.ts';

const agent = startAgent();
afterAll(agent.close);

it('both forms export the same names', () => {
  expect(Object.keys(FORMS[1][1]).sort()).toEqual(Object.keys(FORMS[0][1]).sort());
});

describe.each(FORMS)('%s', (_form, q) => {
  const get = (pdu, host = agent.host, options = undefined) => q.snmpGet(pdu, host, 1, 'public', 6, options);
  const literal = (val_len, val, next = null) => ({ next, oid: SYS_DESCR, asn_type: 0, val_len, val });
  const pduOf = (varbind) => ({ pdu_type: 0xa0, error_status: 9, error_index: 9, varbind });

  describe('values', () => {
    it.each([
      ['0201fb', 0x02, 4, -5],
      ['0403610062', 0x04, 3, Buffer.from('a\0b')],
      ['0500', 0x05, 0, null],
      ['06032b0601', 0x06, 7, '1.3.6.1'],
      ['4004c0000201', 0x40, 4, '192.0.2.1'],
      ['410500ffffffff', 0x41, 4, 2 ** 32 - 1],
      ['420107', 0x42, 4, 7],
      ['430164', 0x43, 4, 100],
      ['44020102', 0x44, 2, Buffer.of(1, 2)],
      ['460900ffffffffffffffff', 0x46, 8, 2n ** 64n - 1n],
      ['8000', 0x80, 0, null],
      ['8100', 0x81, 0, null],
      ['8200', 0x82, 0, null],
    ])('stores %s', async (hex, asn_type, val_len, value) => {
      const pdu = readPdu();
      expect(await get(pdu, (await answering(hex)).host, { version: '2c' })).toBe(0);
      expect(pdu).toMatchObject({
        error_status: 0,
        diagnostic: '',
        varbind: { asn_type, val_len, returned_len: val_len },
      });
      expect(valuesOf(pdu)).toEqual([value]);
    });

    it("fills the caller's own buffer in a plain literal, and nothing past the room", async () => {
      const memory = new Uint8Array(12).fill(0x2a);
      const pdu = pduOf(literal(8, { str_val: memory.subarray(2) }, { ...literal(4, {}), oid: '1.3.6.1.2.1.1.7.0' }));
      expect(await get(pdu)).toBe(1);
      expect(Buffer.from(memory).toString()).toBe('**qtomeapi**');
      expect(pdu).toMatchObject({
        error_status: 0,
        error_index: 0,
        varbind: { val_len: 8, returned_len: 21, next: { val: { int_val: 72 } } },
      });
      expect(pdu.diagnostic).toMatch(/Varbind 1, .* needs 21 bytes/);
    });

    it('stores no integer in too little room, and no bytes without str_val', async () => {
      const pdu = pduOf(literal(3, {}, literal(7, {}, literal(50, {}))));
      expect(await get(pdu, (await answering('020105', '460105', '040141')).host)).toBe(1);
      expect(q.listVarbinds(pdu).map(({ val, val_len, returned_len }) => [val, val_len, returned_len])).toEqual([
        [{}, 0, 4],
        [{}, 0, 8],
        [{}, 0, 1],
      ]);
    });

    it("AddVarbind's default buffer acts like any other, whenever it is first looked at", async () => {
      const fresh = () => q.AddVarbind(null, SYS_DESCR, null, q.GET_PDU_TYPE);
      const textIn = ({ varbind }) => Buffer.from(varbind.val.str_val).toString().replace(/\0+$/, '');
      const [before, during, after, freed, replaced, deleted] = Array.from({ length: 6 }, fresh);
      const [held, own] = [before.varbind.val.str_val, Buffer.alloc(32767)];
      replaced.varbind.val.str_val = own;
      delete deleted.varbind.val.str_val;
      const calls = [before, during, after, freed, replaced, deleted].map((pdu) => get(pdu));
      expect(during.varbind.val.str_val).toHaveLength(32767);
      expect(await Promise.all(calls)).toEqual([0, 0, 0, 0, 0, 1]);

      after.varbind.oid = '1.3.6.1.2.1.2.2.1.2.1';
      await get(after);
      expect(q.varbindText(after.varbind)).toBe('lo');
      const remains = { varbind: freed.varbind };
      q.FreePdu(freed);
      const whole = 'qtomeapi sample agent';
      expect([before, during, replaced, structuredClone(after), remains].map(textIn)).toEqual([
        whole,
        whole,
        whole,
        'loomeapi sample agent',
        '',
      ]);
      expect(before.varbind.val.str_val === held).toEqual(true);
      expect(replaced.varbind.val.str_val === own).toEqual(true);
    });

    it('leaves no earlier number beside a string', async () => {
      const pdu = pduOf(literal(30, { int_val: 7, str_val: Buffer.alloc(30) }));
      expect(await get(pdu)).toEqual(0);
      expect(pdu.varbind.val.int_val).toEqual(undefined);
    });

    it('works on sealed structures', async () => {
      const pdu = Object.seal(pduOf(Object.seal(literal(30, { str_val: Buffer.alloc(30) }))));
      expect(await get(pdu)).toBe(0);
      expect(q.varbindText(pdu.varbind)).toBe('qtomeapi sample agent');
    });

    it('replaces oid in a getnext only', async () => {
      const padded = ' .1.3.6.1.2.1.1.1.0  \0junk';
      const [same, next] = [readPdu([padded]), readPdu([padded], q.GETNEXT_PDU_TYPE)];
      expect(await get(same)).toEqual(0);
      expect(await q.snmpGetnext(next, agent.host, 1, 'public', 6)).toEqual(0);
      expect(same.varbind.oid).toEqual(padded);
      expect(next.varbind.oid).toEqual('1.3.6.1.2.1.1.2.0');
    });

    it("reports an agent's error as 0 with a status, and leaves the varbinds alone", async () => {
      const pdu = readPdu([SYS_DESCR, '1.3.6.1.2.1.1.99.0']);
      const before = structuredClone(pdu.varbind);
      expect(await get(pdu)).toBe(0);
      expect(pdu).toMatchObject({ error_status: q.API_SNMP_ERROR_noSuchName, error_index: 2 });
      expect(pdu.diagnostic).toMatch(/noSuchName for varbind 2/);
      expect(structuredClone(pdu.varbind)).toEqual(before);
    });

    it('sets exactly val_len bytes, all or nothing', async () => {
      const pdu = setPdu([SYS_LOCATION, 'Rack 12 and more']);
      pdu.varbind.val_len = 7;
      expect(await q.snmpSet(pdu, agent.host, 1, 'private', 7)).toEqual(0);
      expect(pdu.error_status).toEqual(0);
      const bad = setPdu([SYS_LOCATION, 'lost'], [SYS_NAME, 5]);
      expect(await q.snmpSet(bad, agent.host, 1, 'private', 7)).toEqual(0);
      expect(bad.error_status).toEqual(3);
      expect(bad.error_index).toEqual(2);
      const check = readPdu([SYS_LOCATION]);
      await get(check);
      expect(q.varbindText(check.varbind)).toBe('Rack 12');
    });

    it('builds the response list of a getbulk', async () => {
      const bulk = Object.assign(readPdu(['1.3.6.1.2.1.1.1', '1.3.6.1.2.1.2.2.1.2'], q.GETBULK_PDU_TYPE), {
        non_repeaters: 1,
        max_repetitions: 2,
      });
      const response = pduOf(null);
      expect(await q.snmpGetbulk(bulk, agent.host, 1, 'public', 6, response)).toBe(0);
      expect(valuesOf(response).map(String)).toEqual(['qtomeapi sample agent', 'lo', 'eth0']);
      expect(await q.snmpGetbulk(bulk, agent.host, 1, 'public', 6, response, { version: '1' })).toBe(-13);
      expect(await q.snmpGetbulk(bulk, agent.host, 1, 'public', 6, null)).toBe(-113);
      expect(await q.snmpGetbulk({ ...bulk, max_repetitions: -1 }, agent.host, 1, 'public', 6, response)).toBe(-202);
    });
  });

  describe('addressing', () => {
    it('takes the port from the host, the option or the environment, in that order', async () => {
      vi.stubEnv('QTOMEAPI_PORT', String(agent.port));
      expect(await get(readPdu(), '127.0.0.1')).toBe(0);
      vi.stubEnv('QTOMEAPI_PORT', 'nonsense');
      expect(await get(readPdu(), '127.0.0.1')).toBe(-202);
      expect(await get(readPdu(), ' 127.000.000.001 \0x', { port: agent.port })).toBe(0);
      expect(await get(readPdu(), agent.host, { port: (await scripted()).port })).toBe(0);
    });

    it('sends from localAddress, else from QTOMEAPI_LOCAL_ADDRESS', async () => {
      const peer = await answering('0500');
      await get(readPdu(), peer.host, { retries: 0 });
      vi.stubEnv('QTOMEAPI_LOCAL_ADDRESS', '127.0.0.2');
      await get(readPdu(), peer.host, { retries: 0 });
      await q.get({ host: `localhost:${peer.port}`, localAddress: '127.0.0.3', retries: 0 }, SYS_DESCR);
      expect((await peer.requests()).map(({ from }) => from)).toEqual(['127.0.0.1', '127.0.0.2', '127.0.0.3']);
    });

    it.each([
      ['203.0.113.77', -201, /send from 203.0.113.77 \(EADDRNOTAVAIL\); give one of this machine's/],
      ['::1', -201, /IP version/],
      ...['localhost', '127.0.0.1:99', '', 5].map((address) => [address, -202, /localAddress is not valid/]),
    ])('refuses the localAddress %j', async (localAddress, rc, why) => {
      const pdu = readPdu();
      expect(await get(pdu, agent.host, { localAddress })).toEqual(rc);
      expect(pdu.diagnostic).toMatch(why);
    });

    it('reaches IPv6 addresses and names', async () => {
      const six = startAgent({ listen: '[::1]:0' });
      expect(await get(readPdu(), six.host, { strictSource: true })).toBe(0);
      expect(await get(readPdu(), '0:0:0:0:0:0:0:1', { port: six.port, strictSource: true })).toBe(0);
      expect(await get(readPdu(), `[::ffff:127.0.0.1]:${agent.port}`)).toBe(0);
      expect(await get(readPdu(), `localhost:${agent.port}`)).toBe(0);
      six.close();
    });

    it('sends v1 unless told otherwise, and exactly comm_len bytes', async () => {
      const peer = await answering('0500');
      await q.snmpGet(readPdu(), peer.host, 1, Uint8Array.of(0, 0xff, 1), 2, { retries: 0 });
      vi.stubEnv('QTOMEAPI_VERSION', '2c');
      await q.snmpGet(readPdu(), peer.host, 1, 'é', 2, { retries: 0 });
      await q.snmpGet(readPdu(), peer.host, 1, 'ab', 1, { version: '1', retries: 0 });
      expect((await peer.requests()).map(({ version, community }) => version + community)).toEqual([
        '020100040200ff',
        '0201010402c3a9',
        '020100040161',
      ]);
    });
  });

  describe('time-outs', () => {
    it('sends a read again with back-off, and gives -18 at the time-out', async () => {
      const silent = await scripted();
      const pdu = readPdu();
      const { result, ms } = await timed(() => q.snmpGet(pdu, silent.host, 1, 'hunter2', 7));
      expect(result).toEqual(-18);
      expect(pdu.varbind.val_len).toEqual(64);
      expect(ms).toBeGreaterThan(990);
      expect(ms).toBeLessThan(1800);
      expect((await silent.requests()).length).toBeOneOf([4, 5, 6]);
      expect(pdu.diagnostic).not.toMatch(/hunter2|EBCDIC/);
    });

    it('sends a set once, unless retries says otherwise', async () => {
      const silent = await scripted();
      expect(await q.snmpSet(setPdu([SYS_NAME, 'x']), silent.host, 1, 'private', 7)).toBe(-18);
      expect(await silent.requests()).toHaveLength(1);
      await q.snmpSet(setPdu([SYS_NAME, 'x']), silent.host, 1, 'private', 7, { retries: 2 });
      expect(await silent.requests()).toHaveLength(4);
    });

    it('says when the community looks like EBCDIC', async () => {
      const pdu = readPdu();
      expect(await q.snmpGet(pdu, agent.host, 1, q.toEbcdic('public'), 6)).toBe(-18);
      expect(pdu.diagnostic).toMatch(/looks like EBCDIC/);
    });

    it("never takes a late answer for the next call's", async () => {
      const peer = await scripted(({ send, response, str, request, requests }) =>
        request.names[0] === requests[0].names[0]
          ? send(response([str('late')]), 1150)
          : send(response([str('own')]), 400),
      );
      expect(await get(readPdu([SYS_NAME]), peer.host)).toBe(-18);
      const pdu = readPdu();
      expect(await q.snmpGet(pdu, peer.host, 3, 'public', 6)).toBe(0);
      expect(q.varbindText(pdu.varbind)).toBe('own');
    });
  });

  describe('bad arguments', () => {
    const edited = (edit, pdu = readPdu()) => {
      edit(pdu, pdu.varbind);
      return pdu;
    };
    const withVarbind = (fields, pdu = readPdu()) => edited((_pdu, first) => Object.assign(first, fields), pdu);
    const setting = (fields) => ({ call: q.snmpSet, pdu: withVarbind(fields, setPdu([SYS_NAME, 1])) });
    const chain = (count) => Array.from({ length: count }).reduce((next) => literal(0, {}, next), null);
    const hostile = new Proxy({}, { get: () => JSON.parse('!') });
    const CASES = [
      [-5, setting({ asn_type: 4, val_len: 65_500, val: { str_val: Buffer.alloc(65_500) } })],
      [-6, { pdu: pduOf(chain(2049)) }],
      [-6, { pdu: edited((_pdu, first) => Object.assign(first, { next: first })) }],
      [-10, setting({ val: { int_val: 2 ** 31 } })],
      [-10, setting({ asn_type: 0x77 })],
      [-11, setting({ asn_type: 0x40, val_len: 3, val: { str_val: Buffer.alloc(4) } })],
      [-11, setting({ asn_type: 6, val_len: 1, val: { str_val: Buffer.from('x') } })],
      [-13, setting({ asn_type: 0x46, val: { int_val: 1n } })],
      [-21, { call: q.snmpGetnext }],
      ...[
        '',
        '  ',
        'a\x01b',
        'a b',
        '127.0.0.256',
        '127.0.1',
        '0.0.0.0',
        '255.255.255.255',
        '::',
        ':::1',
        `::1%${'x'.repeat(256)}`,
        '[::1',
        '127.0.0.1:0',
        '127.0.0.1:65536',
        '127.0.0.1:x',
        '127.0.0.1:',
      ].map((host) => [-103, { host }]),
      ...[0, 7, -1, 1.5].map((length) => [-104, { length }]),
      [-104, { comm: 'x'.repeat(256), length: 256 }],
      ...[0, 101, 1.5, Number.NaN, '5', undefined].map((seconds) => [-108, { seconds }]),
      ...['', '1', '1..3', '1.3.', '3.1', '1.40', '1.3.4294967296', '1.3.-1', 'sysDescr.0', `1${'.1'.repeat(128)}`].map(
        (oid) => [-112, { pdu: withVarbind({ oid }) }],
      ),
      [-113, { pdu: null }],
      [-114, { host: undefined }],
      [-115, { comm: null }],
      ...[-1, 1.5, 65].map((val_len) => [-202, { pdu: withVarbind({ val_len }) }]),
      ...[{ version: '3' }, { port: 0 }, { retries: -1 }, { verison: '2c' }, { signal: 1 }, { trace: 'yes' }].map(
        (options) => [-202, { options }],
      ),
      [-202, { pdu: hostile }],
      [241, { pdu: Object.freeze(readPdu()) }],
      [241, { pdu: edited((_pdu, first) => Object.freeze(first)) }],
      [241, { pdu: edited((_pdu, first) => Object.freeze(first.val)) }],
      [242, { pdu: edited(q.FreePdu) }],
      [242, { pdu: withVarbind({ oid: null }) }],
      [242, { pdu: withVarbind({ val: undefined }) }],
      ...[{ pdu: 'pdu' }, { host: 5 }, { comm: 5 }, { length: '6' }, { options: 5 }].map((change) => [243, change]),
      ...[{ oid: [1, 3] }, { next: 1 }, { val_len: '4' }, { val: { str_val: 'text' } }].map((fields) => [
        243,
        { pdu: withVarbind(fields) },
      ]),
      [243, setting({ val: { int_val: '1' } })],
      [-310, { options: { signal: AbortSignal.abort() } }],
    ];

    it('each get their code and a diagnostic, and send nothing', async () => {
      const silent = await scripted();
      for (const [index, [rc, change]] of CASES.entries()) {
        const defaults = { call: q.snmpGet, pdu: readPdu(), host: silent.host, seconds: 1, comm: 'public', length: 6 };
        const { call, pdu, host, seconds, comm, length, options } = { ...defaults, ...change };
        expect(await call(pdu, host, seconds, comm, length, options), `case ${index}`).toBe(rc);
        if (pdu !== hostile && Object.isExtensible(pdu)) expect(pdu.diagnostic, `case ${index}`).toMatch(/\S; \w/);
      }
      expect(await silent.requests()).toEqual([]);
    });

    it.each([
      ['snmpGet', q.GET_PDU_TYPE, (pdu) => [pdu, pdu.varbind, pdu.varbind.val]],
      ['snmpGetnext', q.GETNEXT_PDU_TYPE, (pdu) => [pdu, pdu.varbind, pdu.varbind.val]],
      ['snmpSet', q.SET_PDU_TYPE, (pdu) => [pdu]],
    ])('%s gives 241 for each frozen part that it would write', async (name, type, partsOf) => {
      const fresh = () => q.AddVarbind(null, SYS_NAME, type === q.SET_PDU_TYPE ? 'x' : null, type);
      for (const index of partsOf(fresh()).keys()) {
        const pdu = fresh();
        Object.freeze(partsOf(pdu)[index]);
        expect(await q[name](pdu, agent.host, 1, 'public', 6)).toBe(241);
      }
    });

    it('give 241 for a frozen response_pdu, and for a frozen end of the list in AddVarbind', async () => {
      const bulk = readPdu([SYS_DESCR], q.GETBULK_PDU_TYPE);
      expect(await q.snmpGetbulk(bulk, agent.host, 1, 'public', 6, Object.freeze(pduOf(null)))).toBe(241);
      Object.freeze(bulk.varbind);
      expect(() => q.AddVarbind(bulk, SYS_NAME, null, q.GETBULK_PDU_TYPE)).toThrow(/frozen/);
    });

    it('give -4 when an allocation fails', async () => {
      const pdu = readPdu();
      vi.spyOn(Buffer, 'alloc').mockImplementationOnce(() => {
        throw new RangeError('Array buffer allocation failed');
      });
      expect(await get(pdu)).toBe(-4);
    });
  });

  it('traces both datagrams without the community', async () => {
    const blocks = [];
    const peer = await scripted(({ answer, response, send, str }) => {
      send(response([str('cut')]).slice(0, -4));
      answer([str('hi')]);
    });
    await q.snmpGet(readPdu(), peer.host, 1, 'hunter2', 7, { trace: (text) => blocks.push(text), retries: 0 });
    const trace = blocks.join('\n');
    expect(trace).toMatch(/^Sent .*Get PDU.*not decoded.*Received .*04 02 68 69 +value: OctetString "hi"/s);
    expect(trace.replaceAll(' ', '')).not.toMatch(new RegExp(`hunter2|${ber.str('hunter2').slice(4, 10)}`));
  });
});
