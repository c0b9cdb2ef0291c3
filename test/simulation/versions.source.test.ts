// What the calls do when no version is named.
import { describe, expect, it, vi } from 'vitest';
import { Agent, NAME, q, settled, simulate } from './index.ts';

const V1_WAS_USED = /SNMPv1 was used; for SNMPv2c/;

describe('an error says that SNMPv1 was used', () => {
  it.each([
    ['a time-out', { loss: 1 }, NAME, true],
    ['noSuchName for an OID that no MIB knows', {}, '1.3.6.1.4.1.32473.1.0', true],
    ['noSuchName for one that is known', {}, 'ifDescr.99', false],
    ['noSuchName for a table', {}, 'ifTable', false],
  ])('or not, in %s, and never if the version was named', (_title, options, oid, expected) =>
    simulate(async (net) => {
      const { host } = new Agent(net, options);
      const says = async (version) =>
        V1_WAS_USED.test((await settled(net, q.get({ host, version }, oid))).error.message);
      expect([await says(undefined), await says('1')]).toEqual([expected, false]);
      vi.stubEnv('QTOMEAPI_VERSION', '1');
      expect(await says(undefined)).toBe(false);
    }),
  );

  it('in the time-out of an IBM call, which names no maxOids', () =>
    simulate(async (net) => {
      const pdu = [NAME, NAME].reduce((list, oid) => q.AddVarbind(list, oid, null, q.GET_PDU_TYPE), null);
      await q.snmpGet(pdu, new Agent(net, { loss: 1 }).host, 1, 'public', 6);
      expect(pdu.diagnostic).toMatch(V1_WAS_USED);
      expect(pdu.diagnostic).not.toMatch(/maxOids/);
    }));
});

it('the time-out of a get names maxOids if it had several OIDs', () =>
  simulate(async (net) => {
    const target = new Agent(net, { loss: 1 }).target();
    await expect(q.get(target, [NAME, NAME])).rejects.toThrow(/maxOids/);
    await expect(q.get(target, NAME)).rejects.not.toThrow(/maxOids/);
  }));
