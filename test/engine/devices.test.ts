// Agents rebuilt from reports about real devices. None of them may cost a row, or hide why a call failed.

import { startAgent } from 'qtomeapi/agent';
import * as promises from 'qtomeapi/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FORMS, readPdu, SYS_DESCR, setPdu, valuesOf } from '../support/forms.ts';
import { answering, scripted } from '../support/scripted.ts';
import { failure } from '../support/tools.ts';

/** Serves 1.3.9.1 and so on, with the faults that `data` names. */
const device = (faults) =>
  scripted(
    ({ request, oid, str, tlv, answer, data }) => {
      const { rows, errorPastEnd, badValue, badName } = data;
      const isBulk = request.type === 0xa5;
      const all = Array.from({ length: rows }, (_, i) => oid(`1.3.9.${i + 1}`));
      const first = all.indexOf(request.names[0]) + 1;
      const wanted = isBulk ? request.repetitions : 1;
      const names = all.slice(first, first + wanted);
      if (names.length < wanted && errorPastEnd)
        return answer(['0500'], { status: isBulk ? errorPastEnd : 2, index: 1 });
      const values = names.map((_, i) => (first + i + 1 === badValue ? '0407616263646566' : str('x'.repeat(55))));
      if (badName > first && badName <= first + names.length) names[badName - first - 1] = tlv('06', '2b0986');
      if (names.length < wanted) values.push('8200') && names.push(all.at(-1));
      answer(values, { names });
    },
    { rows: 30, ...faults },
  );

describe.each(FORMS)('%s', (_form, q) => {
  async function walked(faults, options = {}) {
    const agent = await device(faults);
    const [rows, warnings] = [[], []];
    const onWarning = (text) => warnings.push(text);
    for await (const row of q.walk({ host: agent.host, version: '2c' }, '1.3.9', { onWarning, ...options }))
      rows.push(row);
    return { rows, warnings, asked: (await agent.requests()).map(({ repetitions }) => repetitions) };
  }

  it.each([
    ['answers noSuchName to a GETBULK that passes the end', { errorPastEnd: 2 }],
    ['answers genErr there', { errorPastEnd: 5 }],
  ])('a walk gets every row of an agent that %s', async (_title, faults) => {
    const { rows, asked } = await walked(faults, { maxRepetitions: 25 });
    expect(rows.map(({ oid }) => oid)).toEqual(Array.from({ length: 30 }, (_, i) => `1.3.9.${i + 1}`));
    expect(Math.max(...asked)).toBe(25);
  });

  it('a spoilt value or name costs no other row, and is reported', async () => {
    const { rows, warnings } = await walked({ badValue: 3, badName: 7 });
    expect(rows.length).toEqual(29);
    expect(rows[2].type).toEqual(q.API_ASN_UNKNOWN);
    expect(rows[3].type).toEqual(4);
    expect(warnings).toEqual([expect.stringMatching(/one row after 1\.3\.9\.6/)]);
  });

  const ask = async (agent, options = {}, pdu = readPdu()) => {
    const rc = await q.snmpGet(pdu, (await agent).host, 1, 'public', 6, options);
    return [rc, rc === 0 ? valuesOf(pdu) : pdu.diagnostic];
  };

  it('a get keeps the neighbours of a spoilt varbind', async () => {
    const pdu = readPdu([SYS_DESCR, SYS_DESCR]);
    expect((await ask(answering('0407616263646566', '020107'), {}, pdu))[1][1]).toBe(7);
    expect(pdu.diagnostic).toMatch(/Varbind 1.*API_ASN_UNKNOWN/);
  });

  it.each(['8000', '8100', '8200'])(
    'a set that is answered with no error and the value %s has failed',
    async (exception) => {
      const { host } = await answering('020101', exception);
      const values = [SYS_DESCR, '1.3.9.0'].map((oid) => ({ oid, type: 2, value: 1 }));
      const failed = { error_status: 2, error_index: 2 };
      expect(await failure(() => q.set({ host, version: '2c' }, values))).toMatchObject({ rc: 0, ...failed });
      const pdu = setPdu([SYS_DESCR, 1], ['1.3.9.0', 1]);
      expect(await q.snmpSet(pdu, host, 5, 'private', 7, { version: '2c' })).toBe(0);
      expect(pdu).toMatchObject({ ...failed, diagnostic: expect.stringMatching(/varbind 2.*writable/) });
    },
  );

  it('an empty community is accepted from the asked address only', async () => {
    expect(await ask(scripted(({ answer }) => answer(['020107'], { community: '0400' })))).toEqual([0, [7]]);
    const elsewhere = scripted(({ sendElsewhere, response }) =>
      sendElsewhere(response(['020107'], { community: '0400' })),
    );
    expect(await ask(elsewhere)).toEqual([-18, expect.stringMatching(/another address and under another community/)]);
  });

  it('an agent that echoes 16 bits of the id is named as such, and works with shortIds', async () => {
    const agent = scripted(({ answer, int, request }) => answer(['020107'], { id: int(request.idValue & 0xffff) }));
    expect(await ask(agent)).toEqual([-18, expect.stringMatching(/another request id.*shortIds/)]);
    expect(await ask(agent, { shortIds: true })).toEqual([0, [7]]);
  });

  it('a reply in another version is named in place of "No response"', async () => {
    const agent = scripted(({ answer }) => answer(['020107'], { version: '020101' }));
    expect(await ask(agent)).toEqual([-18, expect.stringMatching(/is in SNMPv2c, but the request was in SNMPv1/)]);
  });
});

it.each([
  ['1.3.6.1.2.1.2.2.1.2.1', 4, '6c616e3000', {}, 'STRING: lan0'],
  ['1.3.9', 4, '3c5a374f6200', {}, 'Hex-STRING: 3C 5A 37 4F 62 00 '],
  ['1.3.9', 4, '6c616e3000', { encoding: 'utf8' }, 'STRING: "lan0"'],
  ['1.3.9', 4, '6c616e3000', { ascii: true }, 'STRING: "lan0."'],
  ['1.3.9', 4, '4100', {}, 'Hex-STRING: 41 00 '],
  ['1.3.9', 4, 'b0ecb9abcad200', { encoding: 'gbk' }, 'STRING: "办公室"'],
  ['1.3.9', 4, 'c3a9', { encoding: 'utf8' }, 'STRING: "é"'],
  ['1.3.9', 4, 'ff01', { encoding: 'utf8' }, 'Hex-STRING: FF 01 '],
  ['1.3.9', 0x44, '9f7a01fb', {}, 'Opaque: Int64: -5'],
  ['1.3.9', 0x44, '9f7b0900ffffffffffffffff', {}, 'Opaque: UInt64: 18446744073709551615'],
  ['1.3.9', 0x44, '9f760107', {}, 'Opaque: Counter64: 7'],
])('%s of type %i with the bytes %s and %j is shown as %s', (oid, type, hex, options, shown) => {
  const varbind = { oid, type, value: Buffer.from(hex, 'hex') };
  expect(promises.formatVarbind(varbind, { valueOnly: true, ...options })).toBe(shown);
});

it("leaves no secret in Node's shared pool, or behind a result", async () => {
  const secret = ['pool', 'secret'].join('-');
  const before = Buffer.allocUnsafe(1);
  promises.snmpAddUser_v3({ name: 'pool', authProtocol: 'SHA', authPassword: secret });
  const [{ value }] = await promises.get({ host: (await answering('040141')).host, community: secret }, '1.3.9.0');
  for (const { buffer } of [before, Buffer.allocUnsafe(1), value])
    expect(Buffer.from(buffer).toString('latin1').includes(secret)).toBe(false);
});

it('leaves no value of a signed message in that pool', async () => {
  const user = { name: 'signed', authProtocol: 'SHA', authPassword: 'auth-secret' };
  const agent = startAgent({ users: [user] });
  onTestFinished(agent.close);
  const before = Buffer.allocUnsafe(1);
  await promises.get({ host: agent.host, user }, 'sysLocation.0');
  for (const { buffer } of [before, Buffer.allocUnsafe(1)])
    expect(Buffer.from(buffer).toString('latin1').includes('Machine room')).toBe(false);
});
