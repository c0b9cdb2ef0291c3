// Arguments of the wrong type or range are refused by name, before anything is sent.
import * as q from 'qtomeapi/promises';
import { expect, it, vi } from 'vitest';
import { FORMS, readPdu, SYS_DESCR, setPdu } from '../support/forms.ts';
import { answering, echoing, scripted } from '../support/scripted.ts';

const { GET_PDU_TYPE: GET, SET_PDU_TYPE: SET } = q;

it.each([
  [[null, SYS_DESCR, 5, GET], /A read takes no value/],
  [[7, SYS_DESCR, null, GET], /pdu is .*number/],
  [[null, 1.3, null, GET], /oid is .*number/],
  [[null, SYS_DESCR, null, 0xa2], /pdu_type is unknown/],
  [[null, SYS_DESCR, 'abc', SET, 4, 4], /val_len .* 0 to 3/],
])('AddVarbind refuses %j', (args, message) => {
  expect(() => q.AddVarbind(...args)).toThrow(message);
});

it("a set's val_len shortens a string, and leaves a number alone", () => {
  const lengths = ['abc', 7].map((value) => q.AddVarbind(null, SYS_DESCR, value, SET, undefined, 2).varbind.val_len);
  expect(lengths).toEqual([2, 4]);
});

const changed = (pdu, change) => {
  change(pdu, pdu.varbind);
  return pdu;
};

it.each([
  [/pdu_type is .*string/, changed(readPdu(), (pdu) => Object.assign(pdu, { pdu_type: '160' }))],
  [/val of varbind 1/, changed(readPdu(), (_, node) => Object.assign(node, { val: 'text' }))],
  [/val of varbind 1/, changed(readPdu(), (_, node) => Object.assign(node, { val: Buffer.alloc(64) }))],
  [
    /Varbind 1 .*frozen/,
    changed(readPdu(), (_, { val }) => Object.defineProperty(val, 'int_val', { value: 0, writable: false })),
  ],
  [/asn_type of varbind 1/, changed(setPdu([SYS_DESCR, 1]), (_, node) => Object.assign(node, { asn_type: '2' }))],
])('a call says %s', async (diagnostic, pdu) => {
  const agent = await answering('020101');
  expect(await (pdu.pdu_type === SET ? q.snmpSet : q.snmpGet)(pdu, agent.host, 1, 'public', 6)).not.toBe(0);
  expect(pdu.diagnostic).toMatch(diagnostic);
  expect(await agent.requests()).toEqual([]);
});

it('snmpGetbulk names a count that is no number', async () => {
  const bulk = { ...readPdu([SYS_DESCR], q.GETBULK_PDU_TYPE), max_repetitions: '3' };
  const response = readPdu();
  await q.snmpGetbulk(bulk, (await answering('020101')).host, 1, 'public', 6, response);
  expect(response.diagnostic).toMatch(/max_repetitions is .*string/);
});

it.each([null, {}, true])('%j is no signal', async (signal) => {
  const { host } = await answering('020101');
  await expect(q.get({ host }, SYS_DESCR, { signal })).rejects.toThrow(/signal .*AbortSignal/);
});

it.each([
  ['', /is empty/],
  ['[::1]/x]', /malformed/],
])('the host %j is refused', async (host, message) => {
  await expect(q.get({ host }, SYS_DESCR)).rejects.toMatchObject({
    rc: q.API_RC_INVALID_IP_ADDRESS,
    message: expect.stringMatching(message),
  });
});

it.each([
  [1, '020100'],
  ['V1', '020100'],
  [2, '020101'],
  ['v2C', '020101'],
])('the version may be spelt %j', async (version, sent) => {
  const agent = await answering('020101');
  expect(await q.snmpGet(readPdu(), agent.host, 5, 'public', 6, { version })).toBe(0);
  expect((await agent.requests())[0].version).toBe(sent);
});

it('QTOMEAPI_VERSION=2c makes an error of an exception alone, and of no other error', async () => {
  vi.stubEnv('QTOMEAPI_VERSION', '2c');
  const agents = [answering('020101'), answering('8100'), scripted(({ answer }) => answer(['8100'], { status: 5 }))];
  const statuses = agents.map(async (agent) => {
    const pdu = readPdu();
    await q.snmpGet(pdu, (await agent).host, 5, 'public', 6);
    return pdu.error_status;
  });
  expect(await Promise.all(statuses)).toEqual([0, 2, 5]);
});

const arcs = (count) => `1.3${'.1'.repeat(count - 2)}`;
const community = (length) => ({ comm: 'x'.repeat(length) });

it.each([
  ['2,048 varbinds', (more) => ({ oids: Array(2048 + more).fill('1.3') }), -6],
  ['an OID of 128 arcs', (more) => ({ oids: [arcs(128 + more)] }), -112],
  ['an OID of 2 arcs', (more) => ({ oids: [more ? '1' : '1.3'] }), -112],
  ['an arc of 32 bits', (more) => ({ oids: [`1.3.${2 ** 32 - 1 + more}.${2 ** 32 - 1}`] }), -112],
  ['a community of 255 bytes', (more) => community(255 + more), -104],
  ['a community of 1 byte', (more) => community(1 - more), -104],
  ['a time-out of 100 s', (more) => ({ seconds: 100 + more }), -108],
  ['100 retries', (more) => ({ options: { retries: 100 + more } }), -202],
])('a call takes %s, and nothing past that', async (_title, argumentsWith, rc) => {
  const { host } = await echoing();
  const get = ({ oids = [SYS_DESCR], seconds = 5, comm = 'public', options }) => {
    const varbind = oids.reduce((next, oid) => ({ next, oid, asn_type: 0, val_len: 0, val: {} }), null);
    const pdu = { pdu_type: GET, error_status: 0, error_index: 0, varbind };
    return q.snmpGet(pdu, host, seconds, comm, comm.length, options).then((code) => [code, varbind.asn_type]);
  };
  expect(await get(argumentsWith(0))).toEqual([0, q.API_ASN_NULL]);
  expect(await get(argumentsWith(1))).toEqual([rc, 0]);
});

it.each(FORMS)('%s: a datagram may have 65,507 bytes, and no more', async (_form, form) => {
  const { host } = await scripted(({ answer }) => answer([]));
  async function set(length) {
    let size;
    const trace = (text) => {
      size ??= Number(/^Sent (\d+) bytes/.exec(text)[1]);
    };
    return {
      rc: await form.snmpSet(setPdu([SYS_DESCR, Buffer.alloc(length)]), host, 5, 'private', 7, { trace }),
      size,
    };
  }
  const room = 65_507 - ((await set(1000)).size - 1000);
  expect(await set(room)).toEqual({ rc: 0, size: 65_507 });
  expect(await set(room + 1)).toEqual({ rc: -5, size: undefined });
});
