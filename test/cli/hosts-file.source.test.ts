import { expect, it } from 'vitest';
import { parseHostsFile } from '../../src/cli/options/hosts-file.ts';
import { toEbcdic } from '../../src/ebcdic/index.ts';

it.each(['\n', '\u0085', ' '.repeat(70)])('names a hosts file in EBCDIC whose lines end in %j', (end) => {
  expect(() => parseHostsFile(toEbcdic(`10.0.0.1${end}ups-1.example${end}`))).toThrow(/looks like EBCDIC/);
});

it('reads a hosts file with a comment in ISO 8859-1', () => {
  expect(parseHostsFile(Buffer.from('a\n#éèáéèáéèá\n', 'latin1'))).toEqual([{ host: 'a' }]);
});

it('a line that looks like EBCDIC costs no other', () => {
  expect(parseHostsFile(Buffer.from('sw\néééééé\n', 'latin1'))).toEqual([{ host: 'sw' }, { host: 'éééééé' }]);
});

it.each([
  [0, 1000],
  [1500, 1500],
])('after %i good lines, a hosts file may have %i bad ones, and no more', (good, bad) => {
  const parse = (count) => parseHostsFile(Buffer.from('a\n'.repeat(good) + 'a b\n'.repeat(count)));
  expect(parse(bad)).toHaveLength(good + bad);
  expect(() => parse(bad + 1)).toThrow(/Most lines of the hosts file/);
});
