import { expect, it } from 'vitest';
import { LoadedExtension } from '../../src/agent/extensions/loaded-extension.ts';
import { rowList } from '../../src/agent/extensions/rows.ts';
import { recordingExtension } from '../../src/agent/recordings/recording.ts';
import { read } from '../support/recordings.ts';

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

it.each([
  ['as it is', LINES.join('\n')],
  ['with a BOM, CRLF and blank lines', `\ufeff${LINES.join('\r\n\r\n')}\r\n`],
  ['in UTF-16', Buffer.from(`\ufeff${LINES.join('\n')}`, 'utf16le')],
  ['in big-endian UTF-16 without a BOM', Buffer.from(LINES.join('\n'), 'utf16le').swap16()],
  ['in UTF-16 that starts in Chinese', Buffer.from([`#${'一'.repeat(200)}`, ...LINES].join('\n'), 'utf16le')],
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
  '1.3.9|4x|a',
  '1.3.9|4x|1,2',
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
  expect(() => read('1.3.9|STRING|a')).toThrow(/line 1: The tag/);
});

it('a recording of thousands of subtrees is served under their common root', () => {
  const rows = Array.from({ length: 2000 }, (_, i) => ({ oid: `1.3.9.${i}.0`, type: 2, value: i }));
  expect(new LoadedExtension('device', recordingExtension(rowList(rows)), () => {}).roots).toEqual(['1.3.9']);
});

it.each([
  ['1.3.9|4x|000 1:02', Buffer.of(0, 1, 2)],
  ['1.3.9|64|J}M}', '74.125.77.125'],
  ['1.3.9|64e|\\xc0\\xa8\\x00\\x01', '192.168.0.1'],
  ['1.3.9|67:numeric|rate=0.01,initial=5', 5],
  ['1.3.9|70:numeric|min=7,max=7', 7n],
  ['1.3.9|4:writecache|value=bob, jr', Buffer.from('bob, jr')],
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

it('a writecache row whose failure is invalid is served, and logged', () => {
  const log = [];
  expect(read('1.3.9|2:writecache|value=1,status=bad', log)).toEqual([1]);
  expect(log).toEqual([expect.stringMatching(/line 1: The status "bad" .* takes any value/)]);
});
