// What real agents do wrong, through the public calls.
import { describe, expect, it } from 'vitest';
import * as ber from '../support/ber.mjs';
import { FORMS, readPdu, SYS_DESCR, SYS_NAME, timed, valuesOf } from '../support/forms.ts';
import { answering, scripted } from '../support/scripted.ts';

describe.each(FORMS)('%s: an agent that', (_form, q) => {
  const ask = async (agent, pdu = readPdu(), options = {}) => {
    const call = pdu.pdu_type === q.GET_PDU_TYPE ? q.snmpGet : q.snmpGetnext;
    const rc = await call(pdu, (await agent).host, 1, 'public', 6, { version: '2c', ...options });
    return { rc, pdu, values: rc === 0 ? valuesOf(pdu) : [] };
  };

  it('writes odd but readable values is understood', async () => {
    const cases = [
      ['02 81 01 05', 5],
      ['04 83 000001 41', Buffer.from('A')],
      ['41 04 f0212ad0', 4028705488],
      ['42 01 ff', 255],
      ['43 08 00000000f0212ad0', 4028705488],
      ['41 05 01f0212ad0', 4028705488],
      ['46 01 80', 128n],
      ['46 07 20000000000001', 2n ** 53n + 1n],
      ['46 08 ffffffffffffffff', 2n ** 64n - 1n],
      ['46 0c 000000000000000000000001', 1n],
      ['02 05 00bcf70048', 3170304072],
      ['02 09 fffffffffffffffffe', -2],
      ['06 00', '0.0'],
      ['06 01 7e', '2.46'],
      ['06 06 2b8fffffff7f', '1.3.4294967295'],
      ['06 03 2b8001', '1.3.1'],
      ['44 07 9f7804415b3333', Buffer.from('9f7804415b3333', 'hex')],
      ['04 04 e900ff1b', Buffer.of(0xe9, 0, 0xff, 0x1b)],
    ];
    const { pdu, values } = await ask(answering(...cases.map(([hex]) => hex)), readPdu(cases.map(() => SYS_DESCR)));
    expect(values).toEqual(cases.map(([, value]) => value));
    expect(pdu.diagnostic).toBe('');
  });

  it.each([
    ['0200', ''],
    ['4100', ''],
    ['4600', ''],
    ['4000', ''],
    ['40080102030405060708', '0102030405060708'],
    ['470105', '05'],
    ['9f7804415b3333', '415b3333'],
    ['06022b86', '2b86'],
    ['02087fffffffffffffff', '7fffffffffffffff'],
  ])('sends the senseless value %s loses no other varbind', async (hex, raw) => {
    const { pdu, values } = await ask(answering('020101', hex, '020103'), readPdu([SYS_DESCR, SYS_DESCR, SYS_DESCR]));
    expect(values).toEqual([1, Buffer.from(raw, 'hex'), 3]);
    expect(pdu.varbind.next.asn_type).toBe(q.API_ASN_UNKNOWN);
    expect(pdu.diagnostic).toMatch(/Varbind 2.*API_ASN_UNKNOWN/);
  });

  it.each([
    ['writes every length in long form', ({ answer, long }) => answer([long('02', '07')], { wrap: long })],
    ['leaves bytes after the message', ({ send, response }) => send(`${response(['020107'])}0000ff`)],
    ['sets error-index with noError', ({ answer }) => answer(['020107'], { index: 1 })],
    ['answers from another port', ({ sendElsewhere, response }) => sendElsewhere(response(['020107']))],
    ['pads the id', ({ answer, tlv, request }) => answer(['020107'], { id: tlv('02', '000000', request.id.slice(4)) })],
    [
      'answers only the first attempt, late',
      ({ send, response, count }) => count === 1 && send(response(['020107']), 400),
    ],
    ['loses the first attempt', ({ answer, count }) => count > 1 && answer(['020107'])],
    ['adds .0 to the name', ({ answer, oid }) => answer(['020107'], { names: [oid('1.3.6.1.2.1.1.1.0.0')] })],
    [
      'is not the only sender',
      ({ send, answer, response, int, request }) => {
        for (const noise of ['', '00', 'ff'.repeat(2000), response(['020101']).slice(0, 30)]) send(noise);
        const foreign = [{ id: int(request.idValue ^ 1) }, { version: '020100' }, { tag: 'a0' }, { tag: 'a7' }];
        for (const change of foreign) answer(['020101'], change);
        answer(['020107']);
      },
    ],
  ])('%s is accepted', async (_title, script) => {
    expect(await ask(scripted(script))).toMatchObject({
      rc: 0,
      values: [7],
      pdu: { error_index: 0, varbind: { oid: SYS_DESCR } },
    });
  });

  it.each([
    ['answers about another name', ({ answer, oid }) => answer(['020107'], { names: [oid('1.3.6.1.2.1.1.1.0.1')] })],
    ['sends more varbinds', ({ answer }) => answer(['020107', '020107'])],
    ['sends none', ({ answer }) => answer([])],
    [
      'uses the indefinite length',
      ({ answer }) => answer(['020107'], { wrap: (tag, ...parts) => `${tag}80${parts.join('')}0000` }),
    ],
    ['sends only garbage', ({ send }) => send('deadbeef')],
  ])('%s gives -12', async (_title, script) => {
    expect(await ask(scripted(script))).toMatchObject({ rc: -12, pdu: { varbind: { val_len: 64, asn_type: 5 } } });
  });

  it('answers a set with noError and an empty list has done it', async () => {
    const { host } = await answering();
    expect(await q.snmpSet(q.AddVarbind(null, SYS_NAME, 5, q.SET_PDU_TYPE), host, 5, 'private', 7)).toBe(0);
    expect(await q.set({ host }, { oid: '1.3.9.0', value: 5 })).toEqual([{ oid: '1.3.9.0', type: 2, value: 5 }]);
  });

  it("is silent gives -18, not -12, despite another sender's garbage", async () => {
    expect((await ask(scripted(({ sendElsewhere }) => sendElsewhere('deadbeef')))).rc).toBe(-18);
  });

  it('answers from another port is refused under strictSource', async () => {
    const { rc, pdu } = await ask(
      scripted(({ sendElsewhere, response }) => sendElsewhere(response(['020107']))),
      readPdu(),
      { strictSource: true },
    );
    expect(rc).toEqual(-18);
    expect(pdu.diagnostic).toMatch(/came from 127.0.0.1:\d+; .*strictSource/);
  });

  it('floods the socket cannot hold a call past its time-out', async () => {
    const agent = await scripted(({ send, response, int, count }) => {
      for (let ms = 1; count === 1 && ms < 2500; ms++) send(response(['020101'], { id: int(-ms) }), ms);
    });
    const { result, ms } = await timed(() => ask(agent));
    expect(result.rc).toEqual(-18);
    expect(ms).toBeLessThan(2000);
  });

  it('uses arcs past 2^31 is asked and heard unsigned', async () => {
    const agent = await scripted(({ answer, oid }) => answer(['020107'], { names: [oid('2.999.4294967295')] }));
    const { pdu } = await ask(agent, readPdu(['2.999.2147483648'], q.GETNEXT_PDU_TYPE));
    expect((await agent.requests())[0].names[0]).toEqual(ber.oid('2.999.2147483648'));
    expect(pdu.varbind.oid).toEqual('2.999.4294967295');
  });

  it('dislikes negative or recurring ids gets neither', async () => {
    const agent = await answering('020107');
    for (let i = 0; i < 200; i++) await ask(agent, readPdu([SYS_NAME]), { retries: 0 });
    const ids = (await agent.requests()).map(({ idValue }) => idValue);
    expect(Math.min(...ids)).toBeGreaterThan(0);
    expect(new Set(ids.map((id, i) => id - (ids[i - 1] ?? 0))).size).toBe(200);
  });
});
