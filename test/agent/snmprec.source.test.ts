import { registerMib } from 'qtomeapi';
import { describe, expect, it } from 'vitest';
import { HostedExtension } from '../../src/agent/host/hosted.ts';
import { rowList } from '../../src/agent/host/rows.ts';
import { readRecording, recordingExtension } from '../../src/agent/recordings/recording.ts';

const LINES = [
  '# a device',
  '1.3.6.1.2.1.1.1.0|4|a|b é',
  '1.3.6.1.2.1.1.2.0|6|1.3.6',
  '1.3.9.1|4x|00FF',
  '1.3.9.2|4e|a\\n\\x00',
  '1.3.9.3|64x|0a000001',
  '1.3.9.4|64|10.0.0.2',
  '1.3.9.5|70|18446744073709551615',
  '1.3.9.6|2|-1',
  '1.3.9.7|5|',
  '1.3.9.8|4|',
];
const VALUES = [
  Buffer.from('a|b é'),
  '1.3.6',
  Buffer.of(0, 255),
  Buffer.from('a\n\0'),
  '10.0.0.1',
  '10.0.0.2',
  2n ** 64n - 1n,
  -1,
  null,
  Buffer.alloc(0),
];

function read(text, log = [], settings = {}) {
  const rows = readRecording(Buffer.from(text), {
    path: 'device',
    maxMessageSize: 484,
    log: (line) => log.push(line),
    ...settings,
  });
  return Array.from({ length: rows.length }, (_, i) => rows.at(i).live?.() ?? rows.at(i).value);
}

it.each([
  ['as it is', LINES.join('\n')],
  ['with a BOM, CRLF and blank lines', `\ufeff${LINES.join('\r\n\r\n')}\r\n`],
  ['in UTF-16', Buffer.from(`\ufeff${LINES.join('\n')}`, 'utf16le')],
  ['in big-endian UTF-16 without a BOM', Buffer.from(LINES.join('\n'), 'utf16le').swap16()],
  ['with CR alone', LINES.join('\r')],
  ['with CRLF that was converted twice', LINES.join('\r\r\n')],
  ['unsorted and repeated', [...LINES.toReversed(), ...LINES].join('\n')],
])('a recording reads the same %s', (_title, bytes) => {
  const log = [];
  expect(read(bytes, log)).toEqual(VALUES);
  expect(log).toEqual([]);
});

it('of two values for one OID the first is served, and the second is reported', () => {
  const log = [];
  expect(read('1.3.9|2|1\n1.3.9|2|2', log)).toEqual([1]);
  expect(log).toEqual([expect.stringContaining('line 2')]);
});

it.each([
  '1.3.9',
  'name|2|1',
  '1.3.9|2|x',
  '1.3.9|2|',
  '1.3.9|65|-1',
  '1.3.9|4x|abc',
  '1.3.9|99|1',
  '1.3.9|2:numeric|rate=fast',
  '1.3.9|4e|\\q',
])('the bad line %s is reported by its number', (line) => {
  expect(() => read(`1.3.8|2|1\r\n\r\n${line}`)).toThrow(/^The recording "device", line 3: .*; .*--skip-bad-rows/);
  const log = [];
  expect(read(`1.3.8|2|1\n${line}`, log, { skipBadRows: true })).toEqual([1]);
  expect(log.length).toEqual(1);
});

it('an empty recording is refused', () => {
  expect(() => read('# nothing')).toThrow(/no rows/);
});

it('a recording of thousands of subtrees is served under their common root', () => {
  const rows = Array.from({ length: 2000 }, (_, i) => ({ oid: `1.3.9.${i}.0`, type: 2, value: i }));
  expect(new HostedExtension('device', recordingExtension(rowList(rows)), () => {}).roots).toEqual(['1.3.9']);
});

it.each([
  ['1.3.9|64|J}M}', '74.125.77.125'],
  ['1.3.9|64e|\\xc0\\xa8\\x00\\x01', '192.168.0.1'],
  ['1.3.9|67:numeric|rate=0.01,initial=5', 5],
  ['1.3.9|70:numeric|min=7,max=7', 7n],
  ['1.3.9|4:writecache|value=bob, jr', Buffer.from('bob, jr')],
  ['.1.3.9 = STRING: "a \\"b\\"\r\n.1.3 = c"\n', Buffer.from('a "b"\r\n.1.3 = c')],
  ['iso.3.9 = Hex-STRING: 00 01 \n02 \nEnd of MIB', Buffer.of(0, 1, 2)],
  ['.1.3.6.1.2.1.1.1.0 = STRING: a\\r\\nb', Buffer.from('a\r\nb')],
  ['.1.3.6.1.2.1.1.1.0 = STRING: C:\\new', Buffer.from('C:\\new')],
  ['.1.3.6.1.2.1.1.4.0 = STRING: CORP\\netops', Buffer.from('CORP\netops')],
  ['.1.3.6.1.2.1.1.4.0 = STRING: CORP\\netops\\admin', Buffer.from('CORP\\netops\\admin')],
  ['.1.3.9 = STRING: 0:5:3b:b3:4c:4a', Buffer.from('00053bb34c4a', 'hex')],
  ['.1.3.9 = STRING: 1992-5-26,13:30:15.0,-4:0', Buffer.from('07c8051a0d1e0f002d0400', 'hex')],
  ['.1.3.9 = Wrong Type (should be Gauge32): INTEGER: down(2)', 2],
  ['.1.3.9 = INTEGER: -21.5 degrees', -215],
  ['.1.3.9 = Timeticks: (512) 0:00:05.12', 512],
  ['.1.3.9 = Opaque: Int64: -5', Buffer.from('9f7a01fb', 'hex')],
  ['SNMPv2-MIB::sysDescr.0 = STRING: two\nlines = 2', Buffer.from('two\nlines = 2')],
  ['SNMPv2-MIB::sysObjectID.0 = OID: SNMPv2-SMI::enterprises.9.1', '1.3.6.1.4.1.9.1'],
  ['DISMAN-EVENT-MIB::sysUpTimeInstance = Timeticks: (5) 0:00:00.05', 5],
  ['IP-MIB::ipAddressType.ipv4."192.0.2.1" = INTEGER: unicast(1)', 1],
  ['IP-MIB::ipAddressType.dns."a b.example" = INTEGER: unicast(1)', 1],
  ['IP-MIB::ipIfStatsEntry.22.ipv4.1 = Counter32: 7', 7],
  ['iso.0.8802.1 = STRING: "a\nb = INTEGER: 3"', Buffer.from('a\nb = INTEGER: 3')],
  ['.iso.org.dod.internet.mgmt.mib-2.system.sysName.0 = STRING: a', Buffer.from('a')],
  ['.1.3.9 = STRING: a\nsysName.0 = STRING: b', Buffer.from('a\nsysName.0 = STRING: b')],
])('%j is served as %s', (text, value) => {
  expect(read(text)).toEqual([value]);
});

it.each([
  '2:error|status=bad',
  '2:error|op=walk',
  '2:error|value=x',
  '2:error|vlist=ne:1:genError',
  '2:error|vlist=eq:1',
])('the invalid error row %s is left out, and the recording opens', (row) => {
  const log = [];
  expect(read(`1.3.8|2|1\n1.3.9|${row}`, log)).toEqual([1]);
  expect(log).toEqual([expect.stringMatching(/line 2: .*; give .* left out/)]);
});

describe('a walk with names', () => {
  registerMib('TEST-MIB', [
    { name: 'macEntry', oid: '1.3.9.1', index: ['mac'] },
    { name: 'mac', oid: '1.3.9.1.1', type: 4, size: 6, hint: '1x:' },
    { name: 'address', oid: '1.3.9.2', type: 4, hint: '2x:' },
    { name: 'flags', oid: '1.3.9.4', type: 0x42, hint: 'x' },
    { name: 'label', oid: '1.3.9.3', type: 4, hint: '255a' },
  ]);

  it('may lack the modules, and start outside iso.3', () => {
    expect(read('iso.0.8802.1 = INTEGER: 1\nsysName.0 = STRING: a\nifMtu.1 = INTEGER: 2')).toEqual([
      1,
      Buffer.from('a'),
      2,
    ]);
  });

  it('undoes a hint, and keeps quotes, only where the tool knew the hint', () => {
    const lines = [
      'SNMPv2-MIB::sysDescr.0 = STRING: plain',
      'SNMPv2-MIB::sysContact.0 = STRING: "a"',
      'RFC1213-MIB::sysName.0 = STRING: "b"',
      'TEST-MIB::address.0 = STRING: 0:0:0:1',
      'SNMPv2-SMI::org.9.3.0 = STRING: "c"',
    ];
    expect(read(lines.join('\n')).map(String)).toEqual(['plain', '"a"', 'b', '\0\0\0\0\0\0\0\x01', 'c']);
  });

  it('reads a number in the base of its hint', () => {
    expect(read('TEST-MIB::flags.1 = Gauge32: 10\nTEST-MIB::flags.2 = Gauge32: ff\n.1.3.9.4.3 = Gauge32: 10')).toEqual([
      16, 255, 10,
    ]);
  });

  it('reports each row that it cannot serve by its line, and serves the others', () => {
    const lines = [
      'NO-SUCH-MIB::thing.0 = STRING: two',
      'lines',
      'SNMPv2-MIB::sysObjectID.0 = OID: NO-SUCH-MIB::product.10',
      'IF-MIB::ifMtu.up = INTEGER: 1',
      "TEST-MIB::mac.'..^.S.' = STRING: 0:0:5e:0:53:1",
      'IP-MIB::ipAddressType.dns."k..ln.example" = INTEGER: 1',
      'TEST-MIB::mac.0.0.94.0.83.46 = STRING: 0:0:5e:0:53:2e',
    ];
    const log = [];
    expect(read(lines.join('\n'), log)).toEqual([Buffer.from('00005e00532e', 'hex')]);
    expect(log).toEqual(
      [/line 1: .*NO-SUCH-MIB/, /line 3: .*NO-SUCH-MIB/, /line 4: .*ifIndex/, /line 5: A dot/, /line 6: A dot/].map(
        (pattern) => expect.stringMatching(pattern),
      ),
    );
    expect(() => read(lines[0])).toThrow(/no rows.* Line 1: .*NO-SUCH-MIB/);
  });
});

it('logs a variation module that it lacks, and a value that no reply can hold', () => {
  const log = [];
  expect(read(`1.3.8|:sql|table\n1.3.9|4|${'x'.repeat(500)}`, log)).toHaveLength(1);
  expect(log).toEqual([expect.stringMatching(/line 1: .*"sql"/), expect.stringMatching(/line 2: .*--max-size/)]);
});

it('names every line that it leaves out, and gathers those with one cause', () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `1.3.9.${i}|:${i < 1500 ? 'sql' : `other${i}`}|table`);
  const log = [];
  read(['1.3.8|2|1', ...rows].join('\n'), log);
  const named = log.map((line) => /lines? ([\d, ]+):/.exec(line)[1].split(', ').map(Number));
  expect(named.flat().sort((a, b) => a - b)).toEqual(rows.map((_, i) => i + 2));
  expect(named.slice(0, 22).map(({ length }) => length)).toEqual([...Array(20).fill(1), 50, 50]);
});
