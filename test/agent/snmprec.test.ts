import { expect, it } from 'vitest';
import { Hosted } from '../../src/agent/hosted.ts';
import { parseSnmprec, recordingExtension } from '../../src/agent/snmprec.ts';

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

function read(bytes, log = []) {
  const rows = parseSnmprec(Buffer.from(bytes), 'device', (line) => log.push(line));
  return rows.toSorted((a, b) => a.oid.localeCompare(b.oid)).map(({ value }) => value);
}

it.each([
  ['as it is', LINES.join('\n')],
  ['with a BOM, CRLF and blank lines', `\ufeff${LINES.join('\r\n\r\n')}\r\n`],
  ['in UTF-16', Buffer.from(`\ufeff${LINES.join('\n')}`, 'utf16le')],
  ['unsorted and repeated', [...LINES.toReversed(), ...LINES].join('\n')],
])('a recording reads the same %s', (_title, bytes) => {
  const log = [];
  expect([read(bytes, log), log]).toEqual([VALUES, []]);
});

it('of two values for one OID the first is served, and the second is reported', () => {
  const log = [];
  expect([read('1.3.9|2|1\n1.3.9|2|2', log), log]).toEqual([[1], [expect.stringContaining('line 2')]]);
});

it.each([
  '1.3.9',
  'name|2|1',
  '1.3.9|2|x',
  '1.3.9|2|',
  '1.3.9|65|-1',
  '1.3.9|4x|abc',
  '1.3.9|99|1',
  '1.3.9|2:numeric|rate=1',
  '1.3.9|4e|\\q',
])('the bad line %s is reported by its number', (line) => {
  expect(() => read(`1.3.8|2|1\r\n\r\n${line}`)).toThrow(/^The recording "device", line 3: .*; /);
});

it('an empty recording is refused', () => {
  expect(() => read('# nothing')).toThrow(/no rows/);
});

it('a recording of thousands of subtrees is served under their common root', () => {
  const rows = Array.from({ length: 2000 }, (_, i) => ({ oid: `1.3.9.${i}.0`, type: 2, value: i }));
  expect(new Hosted('device', recordingExtension(rows), () => {}).roots).toEqual(['1.3.9']);
});
