// Bytes that are no text: how they are shown, and set again.
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

const [PORTS, NO_HINT, UNKNOWN] = [
  'dot1qVlanStaticEgressPorts.1',
  'dot1dStaticAllowedToGoTo.0.0.94.0.83.1.1',
  '1.3.6.1.4.1.32473.1.0',
];
const { host, close } = startAgent({ values: [PORTS, NO_HINT, UNKNOWN].map((oid) => ({ oid, value: Buffer.of(0) })) });
afterAll(close);

describe.each(FORMS)('%s', (_form, q) => {
  const written = async (oid, value, type) =>
    (await q.set({ host, community: 'private' }, { oid, value, type }))[0].value;
  const varbind = (oid, hex) => ({ oid, type: 4, value: Buffer.from(hex, 'hex') });

  it.each(['c000', '40', '4142', '2020', '', 'ff'.repeat(40)])(
    'the PortList %j is shown as hex, and set again',
    async (hex) => {
      const shown = q.formatValue(varbind(PORTS, hex), { ascii: true });
      expect(shown.replaceAll(' ', '')).toBe(hex.toUpperCase());
      const quick = q.formatVarbind(varbind(PORTS, hex), { quick: true, valueOnly: true });
      for (const [text, type] of [[shown], [quick], [shown, q.API_ASN_OCTET_STRING]])
        expect((await written(PORTS, text, type)).toString('hex')).toBe(hex);
    },
  );

  it.each([
    ['ifPhysAddress.1', null],
    ['hrSystemDate.0', null],
    ['lldpLocSysCapEnabled.0', null],
    [PORTS, null],
    ['ifDescr.1', 'ABCDEFGH'],
    [NO_HINT, 'ABCDEFGH'],
    [UNKNOWN, 'ABCDEFGH'],
  ])('in JSON, bytes of %s that are valid UTF-8 have the value %j', (oid, value) => {
    const hex = '4142434445464748';
    for (const options of [{}, { encoding: 'latin1' }])
      expect(q.varbindJson(varbind(oid, hex), options)).toMatchObject({ value, hex });
  });

  it("a vendor's PortList keeps its own hint", () => {
    const oid = '1.3.6.1.4.1.32473.66';
    q.registerMib('PORTS-MIB', [{ name: 'hintedPorts', oid, type: 4, convention: 'PortList', hint: '1x:' }]);
    expect(q.formatValue(varbind(`${oid}.0`, 'c000'))).toBe('c0:0');
  });

  it("LLDP's PortList is shown as hex too", () => {
    expect(q.formatValue(varbind('lldpConfigManAddrPortsTxEnable.1.4.192.0.2.1', '4142'))).toBe('41 42');
  });

  it.each([
    [PORTS, '1 2', /in hex/],
    [PORTS, '@', /in hex/],
    [NO_HINT, 'C0 00', /Buffer.*letter x.*type.*letter s/],
    [NO_HINT, 'C0 00 ', /looks like bytes/],
    [NO_HINT, '"C0 00 "', /looks like bytes/],
  ])('%s refuses %j, unless it has a type', async (oid, text, message) => {
    expect(await failure(() => written(oid, text))).toMatchObject({ rc: -11, message: expect.stringMatching(message) });
    expect(String(await written(oid, text, q.API_ASN_OCTET_STRING))).toBe(text);
  });

  it.each([
    [NO_HINT, 'C0'],
    [NO_HINT, 'c0 00'],
    [NO_HINT, 'C0 00 ff'],
    [UNKNOWN, 'C0 00'],
    ['sysLocation.0', 'B2 14'],
  ])('%s takes %j as text', async (oid, text) => {
    expect(String(await written(oid, text))).toBe(text);
  });
});
