import fc from 'fast-check';
import {
  decodeIndex,
  encodeIndex,
  formatValue,
  formatVarbind,
  nameToOid,
  oidToName,
  registerMib,
  toEbcdic,
} from 'qtomeapi';
import { describe, expect, it } from 'vitest';
import { allNames, nodeNamed } from '../../src/mib/definitions.ts';
import { applyIntegerHint, applyOctetHint } from '../../src/mib/display-hint.ts';

const NEIGHBOUR = '1.3.6.1.2.1.4.35.1.4';
const ACME = '1.3.6.1.4.1.32473.7';
const LINK_LOCAL = '254.128.0.0.0.0.0.0.0.0.0.0.0.0.0.1';

registerMib('ACME-MIB', [
  { name: 'acmeEntry', oid: `${ACME}.1`, index: ['acmeCode', 'acmeOwner', 'acmePath', 'acmeHost', 'IMPLIED acmeName'] },
  { name: 'acmeCode', oid: `${ACME}.1.1`, type: 4, size: 2 },
  { name: 'acmeOwner', oid: `${ACME}.1.2`, type: 4 },
  { name: 'acmePath', oid: `${ACME}.1.3`, type: 6 },
  { name: 'acmeHost', oid: `${ACME}.1.4`, type: 0x40 },
  { name: 'acmeName', oid: `${ACME}.1.5`, type: 4 },
  { name: 'acmeXEntry', oid: `${ACME}.2`, augments: 'acmeEntry' },
  { name: 'acmeHeat', oid: `${ACME}.2.1`, type: 2, hint: 'd-1', units: 'degrees' },
  { name: 'acmeRuleEntry', oid: `${ACME}.3`, index: ['IMPLIED acmePath'] },
  { name: 'acmeRule', oid: `${ACME}.3.1`, type: 2 },
]);

describe('names', () => {
  it.each([
    ['SNMPv2-MIB::sysDescr.0', '1.3.6.1.2.1.1.1.0'],
    ['IF-MIB::ifName.7', '1.3.6.1.2.1.31.1.1.1.1.7'],
    ['RFC1213-MIB::atPhysAddress.4.1.192.0.2.1', '1.3.6.1.2.1.3.1.1.2.4.1.192.0.2.1'],
    ['TCP-MIB::tcpListenerProcess.ipv4."0.0.0.0".22', '1.3.6.1.2.1.6.20.1.4.1.4.0.0.0.0.22'],
    ['UDP-MIB::udpLocalPort.127.0.0.1.161', '1.3.6.1.2.1.7.5.1.2.127.0.0.1.161'],
    ['HOST-RESOURCES-MIB::hrStorageUsed.1', '1.3.6.1.2.1.25.2.3.1.6.1'],
    ['SNMPv2-SMI::enterprises.9.1', '1.3.6.1.4.1.9.1'],
    ['iso.0.8802', '1.0.8802'],
    ['IP-MIB::ipNetToPhysicalPhysAddress.12.ipv4."192.168.1.114"', `${NEIGHBOUR}.12.1.4.192.168.1.114`],
    ['IP-MIB::ipNetToPhysicalPhysAddress.1.ipv6."fe80::1"', `${NEIGHBOUR}.1.2.16.${LINK_LOCAL}`],
    ['IP-MIB::ipNetToPhysicalPhysAddress.1.ipv4z."10.0.0.1%3"', `${NEIGHBOUR}.1.3.8.10.0.0.1.0.0.0.3`],
    ['IP-MIB::ipNetToPhysicalPhysAddress.1.ipv6z."fe80::1%3"', `${NEIGHBOUR}.1.4.20.${LINK_LOCAL}.0.0.0.3`],
    ['IP-MIB::ipNetToPhysicalPhysAddress.1.dns."a.b"', `${NEIGHBOUR}.1.16.3.97.46.98`],
    ['IP-MIB::ipNetToPhysicalPhysAddress.1.unknown.""', `${NEIGHBOUR}.1.0.0`],
    ['IP-MIB::ipNetToPhysicalPhysAddress.1.1.3.10.0.0', `${NEIGHBOUR}.1.1.3.10.0.0`],
    ['IP-MIB::ipNetToPhysicalPhysAddress.1.1.4.10.0.0.256', `${NEIGHBOUR}.1.1.4.10.0.0.256`],
    [`ACME-MIB::acmeHeat.'ab'."\\"".2.1.3.10.0.0.1.'x'`, `${ACME}.2.1.97.98.1.34.2.1.3.10.0.0.1.120`],
  ])('%s is %s, both ways', (name, oid) => {
    expect(nameToOid(name)).toEqual(oid);
    expect(oidToName(oid)).toEqual(name);
  });

  it.each([
    [' sysDescr.0 ', '1.3.6.1.2.1.1.1.0'],
    ['RFC1213-MIB::sysDescr.0', '1.3.6.1.2.1.1.1.0'],
    ['.iso.org.dod.1.mgmt.mib-2.system.sysDescr.0', '1.3.6.1.2.1.1.1.0'],
    ['ipNetToPhysicalPhysAddress.12.ipv4', `${NEIGHBOUR}.12.1`],
    ['ipNetToPhysicalPhysAddress.12.ipv4.192.168.1.114', `${NEIGHBOUR}.12.1.4.192.168.1.114`],
    [`ipNetToPhysicalPhysAddress.1.ipv6."fe:80${':00'.repeat(13)}:01"`, `${NEIGHBOUR}.1.2.16.${LINK_LOCAL}`],
  ])('%s is read too', (name, oid) => {
    expect(nameToOid(name)).toBe(oid);
  });

  it.each([
    ['sysDecsr.0', /did you mean sysDescr\?/],
    ['SYSUPTIME.0', /did you mean sysUpTime\?/],
    ['IP-MIB::ifDescr.1', /did you mean IF-MIB::ifDescr\?/],
    ['zzzzqqqq', /numeric OID/],
    ['system.ifDescr', /where that object is not/],
    ['sysDescr.x', /does not fit/],
    ['ipNetToPhysicalPhysAddress.1.ipv5', /one of unknown, ipv4/],
    ['ipNetToPhysicalPhysAddress.1.ipv4."::1"', /an address of the type before it/],
    ['iso', /not an OID/],
    ['ifDescr..1', /not an OID or a name/],
  ])('%s is refused with a remedy', (name, why) => {
    expect(() => nameToOid(name)).toThrow(why);
  });

  it('read back to the same OID under every object, whatever the index', () => {
    const oids = [...allNames()]
      .map((name) => nodeNamed(name))
      .filter(({ type }) => type)
      .map(({ oid }) => oid);
    const arcs = fc.array(fc.oneof(fc.nat(4), fc.constantFrom(34, 39, 46, 48, 92, 97, 256)), {
      maxLength: 14,
      size: 'max',
    });
    const root = fc.oneof(
      fc.constantFrom(...oids),
      fc.constantFrom(NEIGHBOUR, `${ACME}.2.1`, `${ACME}.2.1.97.39.1.92.0.1.1.1.1`, `${NEIGHBOUR}.1.16.2`),
    );
    fc.assert(
      fc.property(root, arcs, (stem, tail) => {
        const oid = [stem, ...tail].join('.');
        expect(nameToOid(oidToName(oid))).toBe(oid);
      }),
      { numRuns: 5000 },
    );
  });
});

describe('indexes', () => {
  const neighbour = (ipNetToPhysicalNetAddressType, ipNetToPhysicalNetAddress) => ({
    ipNetToPhysicalIfIndex: 12,
    ipNetToPhysicalNetAddressType,
    ipNetToPhysicalNetAddress,
  });

  it.each([
    [`${NEIGHBOUR}.12.1.4.192.168.1.114`, 'ipNetToPhysicalPhysAddress', neighbour('ipv4', '192.168.1.114')],
    [`${NEIGHBOUR}.12.4.20.${LINK_LOCAL}.0.0.1.0`, 'ipNetToPhysicalPhysAddress', neighbour('ipv6z', 'fe80::1%256')],
    [`${NEIGHBOUR}.12.9.1.0`, 'ipNetToPhysicalPhysAddress', neighbour(9, Buffer.of(0))],
    ['1.3.6.1.2.1.31.1.1.1.1.7', 'ifName', { ifIndex: 7 }],
    ['1.3.6.1.2.1.31.1.4.1.2.1.2.65.66', 'ifRcvAddressStatus', { ifIndex: 1, ifRcvAddressAddress: Buffer.from('AB') }],
    ['1.3.6.1.2.1.1.1.0', 'sysDescr', {}],
    [`${ACME}.3.1.1.3.6`, 'acmeRule', { acmePath: '1.3.6' }],
    [
      `${ACME}.2.1.0.255.0.2.1.3.10.0.0.1.104.105`,
      'acmeHeat',
      { acmeCode: Buffer.of(0, 255), acmeOwner: '', acmePath: '1.3', acmeHost: '10.0.0.1', acmeName: 'hi' },
    ],
  ])('%s decodes, and encodes back', (oid, object, index) => {
    expect(decodeIndex(oid)).toEqual({ object, index });
    expect(encodeIndex(object, index)).toBe(oid);
  });

  it.each([
    [() => decodeIndex(`${NEIGHBOUR}.1`), /does not fit the index of ipNetToPhysicalPhysAddress/],
    [() => decodeIndex(`${NEIGHBOUR}.1.1.4294967295`), /does not fit/],
    [() => decodeIndex('ifDescr.1.1'), /does not fit/],
    [() => decodeIndex('1.3.6.1.4.1.9.1'), /not an instance of a known object/],
    [() => encodeIndex('ifDescr', {}), /ifIndex is missing/],
    [() => encodeIndex('ifDescr', { ifIndex: -1 }), /whole number/],
    [() => encodeIndex('ifDescr', { ifindex: 1 }), /no field "ifindex"/],
    [() => encodeIndex('acmeHeat', { acmeCode: 'abc' }), /exactly 2 bytes/],
    [() => encodeIndex('ifTable', {}), /not a scalar or a column/],
    [() => registerMib('M', [{ name: 'mEntry', oid: '1.3.9', index: ['nowhere'] }]), /refers to "nowhere"/],
    [() => nameToOid('mEntry'), /not known/],
  ])('are refused when they do not fit (%#)', (work, why) => {
    expect(work).toThrow(why);
  });
});

describe('values', () => {
  it.each([
    ['2d-1d-1d,1d:1d:1d.1d,1a1d:1d', '07c8051a0d1e0f002d0400', '1992-5-26,13:30:15.0,-4:0'],
    ['1d.1d.1d.1d/2d', 'c000020100a1', '192.0.2.1/161'],
    ['*1x:/1x:', '02aabbccdd', 'aa:bb/cc:dd'],
    ['1x', '000a', '000a'],
    ['0x', '41', undefined],
  ])('the hint %s shows %s as %s', (hint, hex, text) => {
    expect(applyOctetHint(hint, Buffer.from(hex, 'hex'))).toBe(text);
  });

  it('integer hints place the point', () => {
    expect(
      [
        ['d-2', 1234],
        ['d-2', -5],
        ['x', 255],
      ].map(([hint, value]) => applyIntegerHint(hint, value)),
    ).toEqual(['12.34', '-0.05', 'ff']);
  });

  it.each([
    ['sysDescr.0', 4, Buffer.from('a\x1b[2J\r\n\u202e\x9bé'), 'STRING: a\\x1b[2J\\r\\n\\u202e\\x9bé'],
    ['sysDescr.0', 4, Buffer.from('caf\xe9', 'latin1'), 'STRING: café'],
    ['1.3.9', 4, Buffer.from('say "a"\n'), 'STRING: "say \\"a\\"\\n"'],
    ['1.3.9', 0x44, Buffer.from('9f7804415b3333', 'hex'), 'Opaque: Float: 13.7'],
    ['1.3.9', 0x44, Buffer.from('9f7908402b666666666666', 'hex'), 'Opaque: Double: 13.7'],
    ['1.3.9', 0x43, 8_639_999, 'Timeticks: (8639999) 23:59:59.99'],
    ['1.3.9', 0x43, 8_640_000, 'Timeticks: (8640000) 1 day, 0:00:00.00'],
    ['1.3.9', 0x43, 17_280_123, 'Timeticks: (17280123) 2 days, 0:00:01.23'],
    ['acmeHeat.1', 2, 215, 'INTEGER: 21.5 degrees'],
    ['ifOperStatus.1', 2, 99, 'INTEGER: 99'],
    ['ifOperStatus.1', 0x42, 1, 'Gauge32: 1'],
  ])('%s of type %i is shown safely (%#)', (name, type, value, text) => {
    expect(formatVarbind({ oid: nameToOid(name), type, value }, { valueOnly: true })).toBe(text);
  });

  it.each([
    ['1.3.9', 4, Buffer.alloc(16), {}, `.1.3.9 = Hex-STRING: ${'00 '.repeat(16)}`],
    ['1.3.9', 4, Buffer.alloc(0), { hex: true }, '.1.3.9 = ""'],
    ['1.3.9', 4, Buffer.from('a\0'), { encoding: 'gbk' }, '.1.3.9 = STRING: "a"'],
    ['1.3.9', 0x40, '192.0.2.1', { quick: true }, '.1.3.9 192.0.2.1'],
    ['1.3.9', 0x40, '192.0.2.1', { quick: true, equalsSign: true }, '.1.3.9 = 192.0.2.1'],
    ['sysName.0', 4, Buffer.from('a\0\0'), {}, '.1.3.6.1.2.1.1.5.0 = STRING: a'],
  ])('%s of type %i has the line that its options ask for (%#)', (name, type, value, options, text) => {
    expect(formatVarbind({ oid: nameToOid(name), type, value }, { numeric: true, ...options })).toBe(text);
  });

  it('the error of a partial read is shown safely', () => {
    expect(formatValue({ oid: '1.3.9', type: 5, value: null, error: new Error('a\x1b') })).toBe('a\\x1b');
  });

  it('EBCDIC text is decoded, and an address is not', () => {
    const show = (name, value) => formatValue({ oid: nameToOid(name), type: 4, value }, { ccsid: 37 });
    expect(show('sysName.0', toEbcdic('AS400'))).toEqual('AS400');
    expect(show('ifPhysAddress.1', toEbcdic('AB'))).toEqual('c1:c2');
  });
});
