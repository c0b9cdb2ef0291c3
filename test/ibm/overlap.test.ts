// Promise calls that overlap, in a port that has kept its one static PDU.
import * as blocking from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import { afterAll, expect, it } from 'vitest';
import { readPdu, SYS_LOCATION, SYS_NAME, setPdu } from '../support/forms.ts';

const [first, second] = ['first', 'second'].map((value) => startAgent({ values: { oid: SYS_NAME, value } }));
afterAll(() => [first, second].map(({ close }) => close()));
const get = (pdu, { host }, options) => q.snmpGet(pdu, host, 5, 'public', 6, options);
const set = (pdu, { host }) => q.snmpSet(pdu, host, 5, 'private', 7);
const getbulk = (bulk, { host }, response) => q.snmpGetbulk(bulk, host, 5, 'public', 6, response);

it.each([
  ['the same PDU', (pdu) => pdu],
  ['the same PDU with a new list', (pdu) => Object.assign(pdu, { varbind: { ...pdu.varbind, val: {} } })],
  ['another PDU with the same list', (pdu) => ({ ...pdu })],
  ['copies of its varbinds', (pdu) => ({ ...pdu, varbind: { ...pdu.varbind } })],
])('a get with %s is refused, and the first keeps its answer', async (_title, reuse) => {
  const pdu = readPdu([SYS_NAME]);
  const { varbind } = pdu;
  const underWay = get(pdu, first);
  const other = reuse(pdu);
  expect([await get(other, second), other.diagnostic]).toEqual([-202, expect.stringMatching(/under way; await/)]);
  expect([await underWay, q.varbindText(varbind), pdu.diagnostic]).toEqual([0, 'first', '']);
});

it('so is a getnext, and a blocking call', async () => {
  const pdu = readPdu([SYS_NAME], q.GETNEXT_PDU_TYPE);
  const underWay = q.snmpGetnext(pdu, first.host, 5, 'public', 6);
  expect(blocking.snmpGetnext(pdu, second.host, 5, 'public', 6)).toBe(-202);
  expect(await Promise.all([q.snmpGetnext(pdu, second.host, 5, 'public', 6), underWay])).toEqual([-202, 0]);
});

it('a PDU is free again however its call has ended', async () => {
  const [pdu, controller] = [readPdu([SYS_NAME]), new AbortController()];
  const aborted = get(pdu, first, { signal: controller.signal });
  controller.abort();
  expect([await aborted, await get(pdu, first), await get(pdu, first)]).toEqual([-310, 0, 0]);
});

it('one bulk_pdu may go to many hosts, but each needs its own response_pdu', async () => {
  const [bulk, one, another] = [readPdu([SYS_NAME], q.GETBULK_PDU_TYPE), readPdu(), readPdu()];
  const calls = [
    getbulk(bulk, first, one),
    getbulk(bulk, second, another),
    getbulk(bulk, second, one),
    get(one, second),
  ];
  expect(await Promise.all(calls)).toEqual([0, 0, -202, -202]);
});

it('one set PDU may go to many hosts, and is read into only when all have ended', async () => {
  const [pdu, bulk] = [setPdu([SYS_LOCATION, 'here']), readPdu([SYS_NAME], q.GETBULK_PDU_TYPE)];
  second.configure({ delay: 0.2 });
  const [quick, slow] = [set(pdu, first), set(pdu, second)];
  expect([await quick, await getbulk(bulk, first, pdu), await slow]).toEqual([0, -202, 0]);
  second.configure({ delay: 0 });
  expect(await Promise.all([getbulk(bulk, first, pdu), set(pdu, second)])).toEqual([0, -202]);
});
