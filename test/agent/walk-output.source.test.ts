// The output of snmpwalk and qtome walk as a recording.
import { registerMib } from 'qtomeapi';
import { describe, expect, it } from 'vitest';
import { read } from '../support/recordings.ts';

it.each([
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

const hex = (digits) => Buffer.from(digits, 'hex');
const NAME = 'SNMPv2-MIB::sysName.0 = STRING: ';
const NEXT = '\nSNMPv2-MIB::sysServices.0 = INTEGER: 1\n';

/** The values, with bytes as ISO 8859-1, and the log without its start. */
function served(text) {
  const log = [];
  const values = read(Buffer.from(text, 'latin1'), log, { maxMessageSize: 65_507 });
  return [
    values.map((value) => (Buffer.isBuffer(value) ? value.toString('latin1') : value)),
    log.map((line) => line.replace('The recording "device", ', '')),
  ];
}

it.each([
  ['.1.3.9 = STRING: "a\n\n# b\n"\n\n# c\n.1.3.10 = STRING: "d"', ['a\n\n# b\n', 'd']],
  ['.1.3.9 = STRING: "a\nError in packet\n$ snmpwalk -v1"\nEnd of MIB\n', ['a\nError in packet\n$ snmpwalk -v1']],
  [`.1.3.9 = STRING: "a${'\r'.repeat(12)}b"\n`, [`a${'\r'.repeat(12)}b`]],
  ['.1.3.6.1.2.1.4.30.1.3.2 = STRING: ea04:62ff:fe78:f241\n\n', [hex('ea0462fffe78f241').toString('latin1')]],
  [`${NAME}a\nHOST-RESOURCES-MIB::hrSystemDate.0 = STRING: "2018-12-18"`, ['a', '2018-12-18']],
  ['.1.3.9 = STRING: "a\n# b"', ['a\n# b']],
  ['.1.3.8 = No Such Instance currently exists at this OID\n.1.3.9 = STRING: "$ snmpwalk -c a"', ['$ snmpwalk -c a']],
  ['HOST-RESOURCES-MIB::hrSystemDate.0 = STRING: ', ['']],
  ['.1.3.6.1.2.1.1.5.0 = STRING: "a"', ['a']],
  [`${NAME}0:1:2:3:4:5`, ['0:1:2:3:4:5']],
  ['IP-MIB::ipAddressType.ipv4."192.0.2.1" = INTEGER: 1', [1]],
  ['.1.3.9 = Hex-STRING: 0e\nff', ['\x0e\xff']],
  ['.1.3.9 = BITS: 00 20 10 ', ['\0 ']],
  [`.1.3.9 = BITS: ${'00 '.repeat(16)}\n80 last(128) `, [`${'\0'.repeat(16)}\x80`]],
  ['.1.3.9 = OID:\n.1.3.6\n.1.3.10 = 5', ['1.3.6', 5]],
  ['.1.3.9 = Opaque: Float: 1.500000', [hex('9f78043fc00000').toString('latin1')]],
  ['.1.3.9 = INTEGER: 1\nsysName.0 = STRING: a', ['a', 1]],
  ['.iso.org.dod.internet.mgmt.mib-2.system.sysUpTime.sysUpTimeInstance = Timeticks: (5) 0:00:00.05', [5]],
  ['SNMPv2-MIB::sysORDescr.1 = STRING: A sentence.', ['A sentence.']],
  [`${NAME}C:\\dir \xe6\x9d\xb1 \xc3\xa9${NEXT}`.replaceAll('\n', '\r\n'), ['C:\\dir \xe6\x9d\xb1 \xc3\xa9', 1]],
])('%j has one reading, and no log line', (text, values) => {
  expect(served(text)).toEqual([values, []]);
});

it.each([
  [`${NAME}CORP\\netops`, 'CORP\netops', /backslash/],
  [`${NAME}C:\\new`, 'C:\\new', /backslash/],
  [`${NAME}eth0.`, 'eth0.', /NUL/],
  [`${NAME}a..b`, 'a..b', /NUL/],
  [`${NAME}\xc3\xa9`, '\xc3\xa9', /ISO 8859-1/],
  [`${NAME}a\n`, 'a', /without the line ends/],
  [`${NAME}a\r`, 'a', /without the line ends/],
  [`${NAME}a\n# b`, 'a', /without the line ends or comments/],
  [`${NAME}a\n-----`, 'a\n-----', /lines below/],
  [`${NAME}"a"`, 'a', /quotes/],
  [`${NAME}"a"\nb`, '"a"\nb', /quotes/],
  [`${NAME}a\nsnmpd: 5.9\nuse snmpwalk -v2c`, 'a\nsnmpd: 5.9\nuse snmpwalk -v2c', /lines below/],
  [
    `${NAME}a\nread community=b\n<c@d>, polled by snmpwalk`,
    'a\nread community=b\n<c@d>, polled by snmpwalk',
    /lines below/,
  ],
  [`${NAME}a$ snmpwalk switch`, 'a$ snmpwalk switch', /A command seems/],
  ['.1.3.5 = STRING: a:b:c:d', '\n\v\f\r', /load the MIB/],
  ['.1.3.5 = STRING: "a" and "b"', 'a" and "b', /quotes/],
  ['.1.3.5 = STRING: "a\r\nb"\r', 'a\nb', /CRLF/],
  ['.1.3.5 = STRING: 0:1:2:3:4:5', '\0\x01\x02\x03\x04\x05', /load the MIB/],
  ['.1.3.5 = STRING: 192.0.2.1', '192.0.2.1', /load the MIB/],
  ['.1.3.5 = Opaque: Float: 0.080078', hex('9f78043da3ffef').toString('latin1'), /rounds/],
  ['SNMPv2-MIB::sysDescr.0 = 1500', 1500, /no type/],
])('%j has two readings, so it keeps the usual one and is logged', (text, value, cause) => {
  expect(served(text + NEXT)).toEqual([[value, 1], [expect.stringMatching(`^line 1: .*${cause.source}`)]]);
});

it.each([
  ['HOST-RESOURCES-MIB::hrSystemDate.0 = STRING: 12848-49-56,45:49:50.45,156:44495558', /does not fit its display/],
  ['HOST-RESOURCES-MIB::hrSystemDate.0 = STRING: 0-0-0,0:0:0.0,.0:0', /does not fit its display/],
  ['HOST-RESOURCES-MIB::hrSystemDate.0 = STRING: 2024-1-2,3:4:5.0,+1:00', /does not fit its display/],
  ['.1.3.6.1.2.1.1.1.0 = STRING: "a"\n.1.3.6.1.2.1.1.4.0 = STRING: b', /quotes/],
  ['IP-MIB::ipAddressType.dns."a.example" = INTEGER: 1', /A dot, a backslash/],
  ['IP-MIB::ipAddressType.dns."CORP\\netops" = INTEGER: 1', /A dot, a backslash/],
  ['.1.3.9 = INTEGER: 4294967295', /whole number.*left out/],
  ['.1.3.9 = Opaque: Float: nan', /invalid.*left out/],
  ['.1.3.9 = OID: .1.3$ snmpwalk -c SECRET switch', /A command seems [^$]*$/],
  ['.1.3.9 = eth0', /no type.*left out/],
  ['IF-MIB::ifDescr[1][2] = STRING: a', /does not fit.*left out/],
])('%j is logged, and the file opens', (text, cause) => {
  expect(served(text + NEXT)[1]).toEqual([expect.stringMatching(`^line 1: .*${cause.source}`)]);
});

describe('lines that are no part of a walk', () => {
  const OTHERS = [
    'Error in packet.\nReason: (genError) A general failure occured',
    'ops@nms:~$ snmpwalk -v2c -c SECRET switch system | tee dump.txt',
    'C:\\> npx qtome walk -c SECRET switch',
    '$ snmpwalk \\\n> -v2c -c SECRET switch',
    'npx qtome walk switch',
    'time qtome walk --community SECRET switch',
    'export QTOMEAPI_COMMUNITY=SECRET',
    'sudo SnmpWalk.exe -r:192.0.2.1 -c:SECRET',
    'main|~/src $ snmpwalk -c SECRET switch | tee dump.txt',
    'Cannot find module (X-MIB): At line 0 in (none)',
    'Timeout: No Response from switch',
  ];
  const VALUES = [
    ['STRING: a', 'a'],
    ['STRING: "a"', 'a'],
    ['Hex-STRING: 61 ', 'a'],
    ['OID: .1.3', '1.3'],
    ['Gauge32: 7', 7],
  ];

  it.each(OTHERS)('%j is left out and logged, wherever it stands', (other) => {
    const count = other.split('\n').length;
    for (const [shown, value] of VALUES) {
      const [values, log] = served([other, `.1.3.5 = ${shown}`, other, `.1.3.6 = ${shown}`, other].join('\n'));
      expect(values).toEqual([value, value]);
      const lines = (cause) => log.filter((line) => line.includes(cause)).length;
      const cut = shown === 'STRING: a' ? 2 : 0;
      expect([lines('no part of a row'), lines('taken to end'), log.length]).toEqual([3 * count, cut, 3 * count + cut]);
    }
  });

  it.each(['cd', '[root@nms ~]', 'switch(1)> exit', '192.0.2.1 | SUCCESS | rc=0 >>'])('%j costs no row', (other) => {
    const [values, log] = served([other, '.1.3.5 = Hex-STRING: 61 ', other, '.1.3.6 = STRING: "b"', other].join('\n'));
    expect([values, log.length]).toEqual([['a', 'b'], 3]);
  });

  it.each([
    [0, ['a', 1]],
    [1, [expect.stringMatching(/^a\nx+\$ qtome$/), 1]],
  ])('a command is sought in the first 400 characters of a line (%i past them)', (more, values) => {
    expect(served(`${NAME}a\n${'$ qtome'.padStart(400 + more, 'x')}${NEXT}`)[0]).toEqual(values);
  });

  it.each([
    [0, [7, 1]],
    [1, [1]],
  ])("a row's type is sought in the first 4,096 characters of a line (%i past them)", (more, values) => {
    expect(served(`${'sysDescr.0 = Gauge32:'.padStart(4096 + more)} 7${NEXT}`)[0]).toEqual(values);
  });

  it('a wrapped value takes one line', () => {
    expect(served('.1.3.9 = OID:\n.1.3.6\n---')).toEqual([
      ['1.3.6'],
      [expect.stringMatching(/^line 3: It is no part/)],
    ]);
  });

  it('a command does not become part of a string that was interrupted', () => {
    expect(served(`.1.3.5 = STRING: "a\n${OTHERS[1]}${NEXT}`)).toEqual([
      ['"a', 1],
      [expect.stringMatching(/^line 1: The quotes/), expect.stringMatching(/^line 2: It is no part/)],
    ]);
  });

  it('a row in another style is logged if it is taken for a line of a string', () => {
    expect(served(`${NAME}a\nsysServices.0 = INTEGER: 1`)[1]).toEqual([
      expect.stringMatching(/^line 2: It looks like a row/),
      expect.stringMatching(/^line 1: .*lines below/),
    ]);
  });

  it('no string gathers more than a megabyte', () => {
    const [values, log] = served(`${NAME}a\n${`${'x'.repeat(1023)}\n`.repeat(1025)}${NEXT}`);
    expect([values, log.at(-1)]).toEqual([[1], expect.stringMatching(/^line 1026: It is no part/)]);
  });

  it('a file of nothing else is refused without showing them', () => {
    expect(() => read(OTHERS.join('\n'))).toThrow(/^The recording "device" has no rows; [^:]* line 1 is neither.$/);
  });
});

describe('with a MIB that the program registered', () => {
  registerMib('BRACKET-MIB', [
    { name: 'bEntry', oid: '1.3.8.1', index: ['bTime', 'bName', 'bMac', 'bOid'] },
    { name: 'bTime', oid: '1.3.8.1.1', type: 0x43 },
    { name: 'bName', oid: '1.3.8.1.2', type: 4, hint: '255a' },
    { name: 'bMac', oid: '1.3.8.1.3', type: 4, hint: '1x:', size: 2 },
    { name: 'bOid', oid: '1.3.8.1.4', type: 6 },
    { name: 'bFlags', oid: '1.3.8.2', type: 0x42, hint: 'x' },
    { name: 'bLoad', oid: '1.3.8.3', type: 4, units: 'percent' },
  ]);

  it.each([
    ['[1:0:00:01.02][STRING: a b][STRING: 0:2e][SNMPv2-SMI::org]', '8640102.3.97.32.98.0.46.2.1.3', []],
    ['[5][STRING: ][STRING: 1:2][.5.6].7', '5.0.1.2.2.5.6.7', []],
    ['[5][STRING: ][STRING: 1:2][0]', '5.0.1.2.0', []],
    ['[5][.9.1', '5.9.1', []],
    ['[5][STRING: a.]', '5.2.97.46', [expect.stringContaining('line 1: A dot')]],
  ])('the index %s of -OX is %s', (index, arcs, log) => {
    const [values, lines] = served(`BRACKET-MIB::bTime${index} = OID: BRACKET-MIB::bTime${index}`);
    expect([values, lines]).toEqual([[`1.3.8.1.1.${arcs}`], log]);
  });

  it('takes the units off a string, and doubts a number whose base is not known', () => {
    const rows = ['.1.3.8.2.1 = Gauge32: 10', 'bFlags.2 = Wrong Type (should be Gauge32): INTEGER: 10'];
    const others = ['SNMPv2-SMI::org.8.2.3 = Gauge32: 10', 'bLoad.0 = STRING: "7" percent'];
    expect(served([...rows, ...others].join('\n'))).toEqual([
      [10, 10, 10, '7'],
      [expect.stringMatching(/^line 1: .*another base/)],
    ]);
  });
});
