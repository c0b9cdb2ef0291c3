import { startAgent } from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import * as W from 'qtomeapi/winsnmp';
import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { SYS_NAME } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';
import { freePort, sleep, udpSocket } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);

const cells = (count) => Array.from({ length: count }, () => ({ value: 0 }));
const oid = (text) => ({ len: text ? text.split('.').length : 0, ptr: text ? text.split('.').map(Number) : null });
const octets = (text) => ({ len: text.length, ptr: Buffer.from(text) });
const errorOf = (result) => (result === 0 ? W.SnmpGetLastError(null) : `it gave ${result}`);

let session;
let context;
let notices;

beforeEach(() => {
  notices = [];
  W.SnmpStartup();
  W.SnmpSetTranslateMode(W.SNMPAPI_UNTRANSLATED_V2);
  session = W.SnmpCreateSession(0, 0, (...args) => void notices.push(args), 'data');
  context = W.SnmpStrToContext(session, octets('public'));
});
afterEach(() => void W.SnmpCleanup());

const entity = (text = agent.host) => W.SnmpStrToEntity(session, text);
const pduOf = (type, id = 1, name = SYS_NAME, value = null, counts = [0, 0]) =>
  W.SnmpCreatePdu(session, type, id, ...counts, W.SnmpCreateVbl(session, oid(name), value));

async function next() {
  const [src, dst, ctx, pdu, type, id, status, vbl] = cells(8);
  await W.SnmpWaitMsg(session, 5000);
  const result = W.SnmpRecvMsg(session, src, dst, ctx, pdu) || W.SnmpGetLastError(session);
  W.SnmpGetPduData(pdu.value, type, id, status, null, vbl);
  const values = Array.from({ length: W.SnmpCountVbl(vbl.value) }, (_, i) => {
    const value = {};
    W.SnmpGetVb(vbl.value, i + 1, null, value);
    return value;
  });
  const handles = { src: src.value, dst: dst.value, ctx: ctx.value, pdu: pdu.value, vbl: vbl.value };
  return { result, ...handles, type: type.value, id: id.value, status: status.value, values };
}

describe('lifetime', () => {
  it('Startup is not counted, and StartupEx is', () => {
    const outs = cells(5);
    expect([W.SnmpStartup(...outs), ...outs.map(({ value }) => value)]).toEqual([1, 2, 0, 2, 2, 1]);
    expect(errorOf(W.SnmpCleanupEx())).toBe(W.SNMPAPI_OTHER_ERROR);
    expect(W.SnmpStartupEx()).toEqual(1);
    expect(W.SnmpStartupEx()).toEqual(1);
    expect(W.SnmpCleanup()).toEqual(1);
    expect(W.SnmpCleanupEx()).toEqual(1);
    expect(entity()).not.toBe(0);
    W.SnmpCleanupEx();
    expect(errorOf(entity())).toBe(W.SNMPAPI_NOT_INITIALIZED);
    W.SnmpStartup();
    expect(errorOf(W.SnmpFreeContext(context))).toBe(W.SNMPAPI_CONTEXT_INVALID);
  });

  it('each failure has its code', () => {
    const [vbl, pdu, host, out] = [W.SnmpCreateVbl(session), pduOf(W.SNMP_PDU_GET), entity(), { value: '' }];
    const sendPdu = (sent, to = host) => W.SnmpSendMsg(session, 0, to, context, sent);
    for (const [name, call] of [
      ['HWND_INVALID', () => W.SnmpOpen(1, 1)],
      ['HWND_INVALID', () => W.SnmpCreateSession(1, 1, null)],
      ['SESSION_INVALID', () => W.SnmpClose(vbl)],
      ['ENTITY_INVALID', () => W.SnmpFreeEntity(context)],
      ['PDU_INVALID', () => W.SnmpFreePdu(vbl)],
      ['VBL_INVALID', () => W.SnmpCountVbl(pdu)],
      ['ENTITY_UNKNOWN', () => entity('localhost')],
      ['CONTEXT_INVALID', () => W.SnmpStrToContext(session, { len: 0, ptr: null })],
      ['MODE_INVALID', () => W.SnmpSetTranslateMode(3)],
      ['MODE_INVALID', () => W.SnmpSetRetransmitMode(2)],
      ['MODE_INVALID', () => W.SnmpListen(host, 2)],
      ['NOOP', () => W.SnmpCountVbl(vbl)],
      ['NOOP', () => W.SnmpRecvMsg(session)],
      ['NOOP', () => W.SnmpGetPduData(pdu)],
      ['NOOP', () => W.SnmpSetPduData(pdu)],
      ['NOOP', () => W.SnmpGetTimeout(host, null, 0)],
      ['NOOP', () => W.SnmpGetVendorInfo(null)],
      ['INDEX_INVALID', () => W.SnmpDeleteVb(vbl, 1)],
      ['OID_INVALID', () => W.SnmpSetVb(vbl, 0, null)],
      ['OID_INVALID', () => W.SnmpStrToOid('1', {})],
      ['SYNTAX_INVALID', () => W.SnmpSetVb(vbl, 0, oid('1.3'), { syntax: 0x30, value: {} })],
      ['SYNTAX_INVALID', () => W.SnmpSetVb(vbl, 0, oid('1.3'), { syntax: 0x40, value: { string: octets('abc') } })],
      ['SYNTAX_INVALID', () => W.SnmpFreeDescriptor(W.SNMP_SYNTAX_INT, oid('1.3'))],
      ['OPERATION_INVALID', () => W.SnmpFreeDescriptor(W.SNMP_SYNTAX_OID, oid('1.3'))],
      ['SIZE_INVALID', () => W.SnmpOidToStr(oid('1.3'), 0, out)],
      ['SIZE_INVALID', () => W.SnmpOidCompare(oid('1.3'), oid('1.3'), 129, out)],
      ['OUTPUT_TRUNCATED', () => W.SnmpOidToStr(oid('1.3'), 3, out)],
      ['OUTPUT_TRUNCATED', () => W.SnmpEntityToStr(host, 9, out)],
      ['PDU_INVALID', () => pduOf(W.SNMP_PDU_V1TRAP)],
      ['PDU_INVALID', () => sendPdu(pduOf(W.SNMP_PDU_GET, 1, SYS_NAME, null, [1, 0]))],
      ['PDU_INVALID', () => W.SnmpCancelMsg(session, 1)],
      ['TL_INVALID_PARAM', () => sendPdu(pdu, entity('0.0.0.0'))],
      [
        'TL_PDU_TOO_BIG',
        () => sendPdu(pduOf(W.SNMP_PDU_SET, 1, SYS_NAME, { syntax: 4, value: { string: octets('x'.repeat(65_500)) } })),
      ],
      ['MESSAGE_INVALID', () => W.SnmpDecodeMsg(session, 0, 0, 0, { value: 0 }, octets('junk'))],
    ]) {
      expect(errorOf(call()), String(call)).toBe(Reflect.get(W, `SNMPAPI_${name}`));
    }
  });

  it('no function throws, whatever it is passed', () => {
    const junk = [undefined, -1, 1e9, 'text', {}, Object.freeze({ value: 0 }), Symbol.iterator];
    const calls = Object.entries(W).filter(
      ([name, value]) => typeof value === 'function' && !/Cleanup|Startup|Close|Wait/.test(name),
    );
    for (const [name, call] of calls) {
      for (const value of junk)
        for (const first of [value, session])
          expect(call(first, value, value, value, value, value), name).toBeTypeOf('number');
    }
  });

  it("keeps each session's last error apart", () => {
    const other = W.SnmpCreateSession(0, 0, () => {});
    W.SnmpStrToEntity(other, '?');
    W.SnmpCountVbl(W.SnmpCreateVbl(session));
    W.SnmpFreePdu(0);
    expect([other, session, null].map(W.SnmpGetLastError)).toEqual([
      W.SNMPAPI_ENTITY_UNKNOWN,
      W.SNMPAPI_NOOP,
      W.SNMPAPI_PDU_INVALID,
    ]);
  });
});

describe('data', () => {
  it.each([
    ['1.3.6', '1.3.6.1', 3, 0],
    ['1.3.6', '1.3.6.1', 4, -1],
    ['1.3.6', '1.3.6', 9, 0],
    ['1.3.10', '1.3.9.1', 0, 1],
    ['1.3.6.1', '1.3.6', 0, 1],
    ['1.3.4294967295', '1.3.1', 128, 1],
    ['', '1', 1, -1],
    ['', '', 5, 0],
  ])('SnmpOidCompare of "%s" and "%s" up to %i is %i', (x, y, maxlen, order) => {
    const [result] = cells(1);
    expect(W.SnmpOidCompare(oid(x), oid(y), maxlen, result)).toEqual(1);
    expect(result.value).toEqual(order);
  });

  it('OIDs are parsed, copied, printed, and freed once', () => {
    const [parsed, copy, text] = [{}, {}, { value: '' }];
    expect(W.SnmpStrToOid('.1.3.6', parsed)).toEqual(3);
    expect(W.SnmpOidCopy(parsed, copy)).toEqual(3);
    expect(W.SnmpFreeDescriptor(6, parsed)).toEqual(1);
    expect(W.SnmpFreeDescriptor(6, parsed)).toEqual(0);
    expect(W.SnmpOidToStr(copy, 6, text)).toEqual(6);
    expect(text.value).toEqual('1.3.6');
    expect(parsed).toEqual({ len: 0, ptr: null });
  });

  it('every syntax survives a list, a PDU, and encoding and decoding', () => {
    const values = [
      { syntax: 2, value: { sNumber: -1 } },
      ...[3, 4, 0x40, 0x44, 0x45].map((syntax) => ({ syntax, value: { string: octets('abcd') } })),
      ...[0x41, 0x42, 0x43, 0x47].map((syntax) => ({ syntax, value: { uNumber: 2 ** 32 - 1 } })),
      { syntax: 6, value: { oid: oid('1.3.6') } },
      { syntax: 0x46, value: { hNumber: { hipart: 2 ** 31, lopart: 1 } } },
      ...[5, 0x80].map((syntax) => ({ syntax, value: { empty: 0 } })),
    ];
    const vbl = W.SnmpCreateVbl(session, oid('2.1'));
    for (const value of values) W.SnmpSetVb(vbl, 0, oid('1.3'), value);
    W.SnmpDeleteVb(vbl, 1);
    const [message, community, [src, ctx, pdu, id, list]] = [{}, {}, cells(5)];
    const size = W.SnmpEncodeMsg(
      session,
      0,
      entity(),
      context,
      W.SnmpDuplicatePdu(
        session,
        W.SnmpCreatePdu(session, W.SNMP_PDU_RESPONSE, -5, 0, 0, W.SnmpDuplicateVbl(session, vbl)),
      ),
      message,
    );
    expect(
      W.SnmpDecodeMsg(session, src, null, ctx, pdu, { len: size + 2, ptr: Buffer.concat([message.ptr], size + 2) }),
    ).toBe(size);
    W.SnmpGetPduData(pdu.value, null, id, null, null, list);
    W.SnmpContextToStr(ctx.value, community);
    const read = values.map(() => ({}));
    for (const [i, value] of read.entries()) W.SnmpGetVb(list.value, i + 1, null, value);
    expect(src.value).toEqual(0);
    expect(id.value).toEqual(-5);
    expect(community).toEqual(octets('public'));
    expect(read).toEqual(values);
  });

  it('a PDU defaults to GETNEXT with a fresh id, and SetPduData keeps what is NULL', () => {
    const pdu = pduOf(0, 0);
    const fields = () => {
      const outs = cells(4);
      W.SnmpGetPduData(pdu, ...outs);
      return outs.map(({ value }) => value);
    };
    expect(fields()).toEqual([W.SNMP_PDU_GETNEXT, expect.toSatisfy((id) => id > 0), 0, 0]);
    W.SnmpSetPduData(pdu, null, { value: 0 }, { value: 1 }, { value: 2 });
    expect(fields()).toEqual([W.SNMP_PDU_GETNEXT, 0, 0, 0]);
    W.SnmpSetPduData(pdu, { value: W.SNMP_PDU_GETBULK }, null, { value: 1 }, { value: 2 });
    expect(fields()).toEqual([W.SNMP_PDU_GETBULK, 0, 1, 2]);
  });

  it('TRANSLATED mode goes by the database', async () => {
    W.SnmpSetDatabase({ entities: { lab: { address: agent.host } }, contexts: { reader: 'public' } });
    W.SnmpSetTranslateMode(W.SNMPAPI_TRANSLATED);
    const [name, contextName, lab] = [{ value: '' }, {}, entity('lab')];
    W.SnmpContextToStr(context, contextName);
    expect(W.SnmpEntityToStr(lab, 99, name)).toEqual(4);
    expect(name.value).toEqual('lab');
    expect(contextName).toEqual(octets('reader'));
    expect(errorOf(entity('other'))).toEqual(6);
    expect(errorOf(W.SnmpStrToContext(session, octets('public')))).toEqual(4);
    W.SnmpSendMsg(session, 0, lab, W.SnmpStrToContext(session, octets('reader')), pduOf(W.SNMP_PDU_GET));
    expect((await next()).values).toEqual([{ syntax: 4, value: { string: octets('sample') } }]);
  });
});

describe('messages', () => {
  it("a response brings the request's own id and handles, counted", async () => {
    const [manager, host, pdu] = [entity('127.0.0.1'), entity(), pduOf(W.SNMP_PDU_GET, 77)];
    expect(W.SnmpSendMsg(session, manager, host, context, pdu)).toEqual(1);
    expect(W.SnmpFreePdu(pdu)).toEqual(1);
    expect(await next()).toMatchObject({
      result: 1,
      src: host,
      dst: manager,
      ctx: context,
      type: W.SNMP_PDU_RESPONSE,
      id: 77,
    });
    expect(notices).toEqual([[session, 0, 0, 0, 77, 'data']]);
    expect([host, host, host].map(W.SnmpFreeEntity)).toEqual([1, 1, 0]);
  });

  it.each([
    [W.SNMPAPI_ON, 3],
    [W.SNMPAPI_OFF, 1],
  ])('with retransmission %i a silent agent gets %i attempts, and the session a time-out', async (mode, attempts) => {
    const silent = await scripted();
    const [host, [policy, actual]] = [entity(silent.host), cells(2)];
    expect(W.SnmpSetRetransmitMode(mode)).toEqual(1);
    expect(W.SnmpSetTimeout(host, 20)).toEqual(1);
    expect(W.SnmpSetRetry(host, 2)).toEqual(1);
    expect(W.SnmpGetRetry(host, policy, actual)).toEqual(1);
    expect(policy.value).toEqual(2);
    W.SnmpSendMsg(session, 0, host, context, pduOf(W.SNMP_PDU_GET, 5));
    expect(await W.SnmpWaitMsg(session)).toEqual({ wParam: W.SNMPAPI_TL_TIMEOUT, lParam: 5 });
    expect(await next()).toMatchObject({ result: W.SNMPAPI_TL_TIMEOUT, src: host, id: 5 });
    const ids = (await silent.requests()).map(({ id }) => id);
    expect(ids.length).toEqual(attempts);
    expect(new Set(ids).size).toEqual(attempts);
  });

  it('takes 1,000 retries, and no more', () => {
    expect(W.SnmpSetRetry(entity(), 1000)).toBe(1);
    expect(errorOf(W.SnmpSetRetry(entity(), 1001))).toBe(W.SNMPAPI_OTHER_ERROR);
  });

  it('takes a community of 255 bytes, and no more', () => {
    const contextOf = (length) => W.SnmpStrToContext(session, octets('x'.repeat(length)));
    expect(contextOf(255)).toBeGreaterThan(0);
    expect(errorOf(contextOf(256))).toBe(W.SNMPAPI_CONTEXT_INVALID);
  });

  it('a cancelled request is never heard of again', async () => {
    W.SnmpSendMsg(session, 0, entity(), context, pduOf(W.SNMP_PDU_GET, 5));
    expect(W.SnmpCancelMsg(session, 5)).toEqual(1);
    expect(await W.SnmpWaitMsg(session, 200)).toEqual(null);
    expect(notices).toEqual([]);
  });

  it('a callback that returns failure closes its session', async () => {
    const doomed = W.SnmpCreateSession(0, 0, () => W.SNMPAPI_FAILURE);
    W.SnmpSendMsg(doomed, 0, entity(), context, pduOf(W.SNMP_PDU_GET));
    await W.SnmpWaitMsg(doomed);
    expect(errorOf(W.SnmpRecvMsg(doomed))).toBe(W.SNMPAPI_SESSION_INVALID);
  });

  it('for a v1 entity a getbulk becomes a getnext, and an inform is refused', async () => {
    W.SnmpSetTranslateMode(W.SNMPAPI_UNTRANSLATED_V1);
    W.SnmpSendMsg(session, 0, entity(), context, pduOf(W.SNMP_PDU_GETBULK, 1, SYS_NAME, null, [0, 9]));
    expect((await next()).values).toHaveLength(1);
    expect(errorOf(W.SnmpSendMsg(session, 0, entity(), context, pduOf(W.SNMP_PDU_INFORM)))).toBe(
      W.SNMPAPI_OPERATION_INVALID,
    );
  });

  it('a listening entity answers a manager', async () => {
    const [own, port] = [entity('127.0.0.1'), await freePort()];
    expect(W.SnmpSetPort(own, port)).toEqual(1);
    expect(W.SnmpListen(own, 1)).toEqual(1);
    expect(errorOf(W.SnmpListen(own, 1))).toEqual(8);
    expect(errorOf(W.SnmpSetPort(own, 1))).toEqual(10);
    expect(errorOf(W.SnmpListen(entity(`127.0.0.1:${port}`), 1))).toBe(W.SNMPAPI_TL_OTHER);
    const answer = q.get({ host: '127.0.0.1', port, strictSource: true }, SYS_NAME);
    const { src, dst, ctx, pdu, vbl } = await next();
    W.SnmpSetVb(vbl, 1, null, { syntax: 2, value: { sNumber: 42 } });
    W.SnmpSetPduData(pdu, { value: W.SNMP_PDU_RESPONSE }, null, null, null, { value: vbl });
    W.SnmpSendMsg(session, dst, src, ctx, pdu);
    expect(dst).toEqual(own);
    expect(await answer).toEqual([{ oid: SYS_NAME, type: 2, value: 42 }]);
  });

  it('2,000 exchanges that free what they should leave no handle behind', { timeout: 170_000 }, async () => {
    const [host, [before, after]] = [entity(), cells(2)];
    W.SnmpGetUsage(session, before);
    let answered = 0;
    for (let round = 0; round < 40; round++) {
      for (let id = 1; id <= 50; id++) {
        const vbl = W.SnmpCreateVbl(session, oid(SYS_NAME));
        const pdu = W.SnmpCreatePdu(session, W.SNMP_PDU_GET, id, 0, 0, vbl);
        [W.SnmpSendMsg(session, host, host, context, pdu), W.SnmpFreePdu(pdu), W.SnmpFreeVbl(vbl)].includes(0) &&
          expect.unreachable();
      }
      for (let left = 50; left > 0; left--) {
        const { result, src, dst, ctx, pdu, vbl } = await next();
        answered +=
          result *
          W.SnmpFreeEntity(src) *
          W.SnmpFreeEntity(dst) *
          W.SnmpFreeContext(ctx) *
          W.SnmpFreePdu(pdu) *
          W.SnmpFreeVbl(vbl);
      }
    }
    W.SnmpGetUsage(session, after);
    expect(answered).toEqual(2000);
    expect(before.value).toEqual(2);
    expect(after.value).toEqual(2);
  });
});

describe('notifications', () => {
  let address;
  beforeEach(async () => {
    address = `127.0.0.1:${await freePort()}`;
    vi.stubEnv('QTOMEAPI_TRAP_ADDRESS', address);
  });
  const notify = (trapOid, community = context) =>
    W.SnmpSendMsg(
      session,
      0,
      entity(address),
      community,
      pduOf(W.SNMP_PDU_TRAP, 1, '1.3.6.1.6.3.1.1.4.1.0', { syntax: 6, value: { oid: oid(trapOid) } }),
    );

  it('pass the filters arc by arc, once each, and a v1 trap ends with its enterprise', async () => {
    const register = (prefix, state = W.SNMPAPI_ON) =>
      W.SnmpRegister(session, null, entity('127.0.0.1'), context, oid(prefix), state);
    expect(register('1.3.9')).toEqual(1);
    expect(register('1.3.9')).toEqual(1);
    expect(register('1.3.9.1')).toEqual(1);
    expect(register('1.3.8')).toEqual(1);
    expect(register('1.3.8', W.SNMPAPI_OFF)).toEqual(1);
    for (const trapOid of ['1.3', '1.3.90', '1.3.8.1']) notify(trapOid);
    notify('1.3.9.1', W.SnmpStrToContext(session, octets('other')));
    W.SnmpSetTranslateMode(W.SNMPAPI_UNTRANSLATED_V1);
    notify('1.3.9.1.0.7');
    const { type, id, values } = await next();
    expect(type).toEqual(W.SNMP_PDU_TRAP);
    expect(id).toBeGreaterThan(0);
    expect(values[1].value.oid).toEqual(oid('1.3.9.1.0.7'));
    expect(values.at(-1).value.oid).toEqual(oid('1.3.9.1'));
    expect(await W.SnmpWaitMsg(session, 100)).toBeNull();
  });

  it('are dropped and counted past 1,024 unread', async () => {
    const [dropped] = cells(1);
    W.SnmpRegister(session, 0, 0, 0, 0, W.SNMPAPI_ON);
    for (let sent = 0; sent < 1030; sent++) if (notify('1.3.9') && sent % 10 === 0) await sleep(1);
    await vi.waitFor(
      () => expect([W.SnmpGetUsage(session, null, dropped), dropped.value, notices.length]).toEqual([1, 6, 1024]),
      5000,
    );
  });

  it('need the port', async () => {
    const socket = await udpSocket();
    vi.stubEnv('QTOMEAPI_TRAP_ADDRESS', `127.0.0.1:${socket.address().port}`);
    expect(errorOf(W.SnmpRegister(session, 0, 0, 0, 0, W.SNMPAPI_ON))).toBe(W.SNMPAPI_TL_IN_USE);
    socket.close();
  });
});
