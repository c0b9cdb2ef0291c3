// What Microsoft's pages and samples ask of the extension host.

import * as a from 'qtomeapi/agent';
import * as q from 'qtomeapi/promises';
import { expect, it, onTestFinished } from 'vitest';
import { failure } from '../support/tools.ts';

const OID = '1.3.9.1.0';

/** Serves 1.3.9 by `handle`, which gets the request's type and its first varbind, and returns a status. */
async function host(handle, version = '2c') {
  const log = [];
  const extension = {
    SnmpExtensionInit(uptime, _event, region) {
      extension.uptime = uptime;
      return a.SnmpUtilOidCpy(region, { idLength: 3, ids: [1, 3, 9] });
    },
    SnmpExtensionQueryEx(type, _id, { list }, _context, status) {
      status.value = handle(type, list[0]) ?? 0;
      return true;
    },
  };
  const agent = await a.serveAgent({ extensions: [extension], log: (line) => log.push(line) });
  onTestFinished(agent.close);
  return { target: { host: agent.host, community: 'private', version }, log, extension };
}

it.each([
  [0xe0, [0xe0, 0xe2]],
  [0xa3, [0xe0, 0xa3, 0xe1, 0xe2]],
])('an extension that refuses phase %i by a status gets the later phases', async (refused, expected) => {
  const phases = [];
  const { target } = await host((type) => (phases.push(type) && type === refused ? 14 : 0));
  expect((await failure(() => q.set(target, { oid: OID, value: 1 }))).error_status).toEqual(14);
  expect(phases).toEqual(expected);
});

it.each([
  [
    a.ASN_OCTETSTRING,
    ({ string }) => Object.assign(string, { stream: Buffer.from('abc'), length: 2 }),
    Buffer.from('ab'),
  ],
  [a.ASN_IPADDRESS, ({ string }) => Object.assign(string, { stream: Buffer.of(1, 2, 3, 4), length: 4 }), '1.2.3.4'],
  [a.ASN_OBJECTIDENTIFIER, ({ object }) => a.SnmpUtilOidCpy(object, { idLength: 3, ids: [1, 3, 300] }), '1.3.300'],
  [a.ASN_GAUGE32, (union) => Object.assign(union, { number: -1 }), 2 ** 32 - 1],
  [a.ASN_INTEGER, (union) => Object.assign(union, { number: 1 }, { counter: 2 ** 32 - 2 }), -2],
])('a value of type %i can be filled in place', async (asnType, fill, value) => {
  const { target } = await host((_type, varbind) => void fill(Object.assign(varbind.value, { asnType }).asnValue));
  expect((await q.get(target, OID))[0].value).toEqual(value);
});

it('in a set, the 32-bit members alias each other, and those of other kinds are absent', async () => {
  const seen = [];
  const { target } = await host(
    (_type, { value: { asnValue } }) =>
      void seen.push([asnValue.number, asnValue.ticks, asnValue.string, { ...asnValue }]),
  );
  await q.set(target, { oid: OID, type: q.API_ASN_Gauge, value: 2 ** 32 - 1 });
  expect(seen[0]).toEqual([-1, 2 ** 32 - 1, undefined, { gauge: 2 ** 32 - 1 }]);
});

it('a copy has the members of its source, and reading another creates none', () => {
  const [any, varbind] = [{}, {}];
  const value = { asnType: a.ASN_INTEGER, asnValue: { number: 5 } };
  a.SnmpUtilAsnAnyCpy(any, value);
  a.SnmpUtilVarBindCpy(varbind, { name: { idLength: 2, ids: [1, 3] }, value });
  for (const { asnValue } of [any, varbind.value])
    expect([asnValue.string, asnValue.object, { ...asnValue }]).toEqual([undefined, undefined, { number: 5 }]);
});

it('ids from SnmpUtilMemAlloc are refused with a log line', async () => {
  const { target, log } = await host((_type, { name }) => {
    name.ids = Object.assign(a.SnmpUtilMemAlloc(16), [1, 3, 9, 300]);
    name.idLength = 4;
  });
  expect((await failure(() => q.getNext(target, '1.3.9'))).error_status).toEqual(5);
  expect(log).toEqual([expect.stringContaining('SnmpUtilMemAlloc')]);
});

it('readOnly gets through in v1, and the uptime reference can be subtracted from the uptime', async () => {
  const { target, extension } = await host((type) => (type === 0xe0 ? 4 : 0), '1');
  expect((await failure(() => q.set(target, { oid: OID, value: 1 }))).error_status).toBe(4);
  expect(a.SnmpSvcGetUptime() - extension.uptime / 10).toBeGreaterThanOrEqual(0);
});

const octets = (text) => ({ stream: Buffer.from(text), length: 3, dynamic: true });

it('a comparison gives the difference of the bytes, and 0 against null', () => {
  const [first, second] = ['abc', 'abx'].map(octets);
  expect(a.SnmpUtilOctetsNCmp(first, second, 3)).toEqual(-21);
  expect(a.SnmpUtilOctetsNCmp(first, null, 3)).toEqual(0);
  expect(a.SnmpUtilOidNCmp({ idLength: 1, ids: [1] }, null, 1)).toEqual(0);
});

it('a copy from null succeeds, and leaves nothing to free', () => {
  const first = octets('abc');
  expect(a.SnmpUtilOctetsCpy(first, null)).toEqual(1);
  expect(first.dynamic).toEqual(false);
});

it('a closed event can be neither set nor closed again', () => {
  const event = a.CreateEvent();
  expect(a.CloseHandle(event)).toEqual(true);
  expect(a.SetEvent(event)).toEqual(false);
  expect(a.CloseHandle(event)).toEqual(false);
});
