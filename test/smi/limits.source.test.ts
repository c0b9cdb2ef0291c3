// The limits on MIB files, each from both sides.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { loadMibs } from 'qtomeapi';
import { expect, it } from 'vitest';
import { folderWith, scratch } from '../support/tools.ts';

const root = scratch();
const lines = (count, lineOf) => Array.from({ length: count }, (_, i) => lineOf(i + 1)).join('\n');
let modules = 0;

/** Loads a new module with this body, and gives the messages of its warnings. */
function load(body, { below = '', size } = {}) {
  const name = `LIMIT${++modules}-MIB`;
  const file = join(below, name);
  const path = folderWith(root, { [file]: `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n--` });
  if (size) truncateSync(join(path, file), size);
  return loadMibs(name, { path }).warnings.map(({ message }) => message);
}

it.each([
  ['have 64 MB', (more) => load('', { size: (64 << 20) + more }), /limit is 64 MB/],
  [
    'nest brackets 64 deep',
    (more) => load(`T ::= INTEGER ${'('.repeat(64 + more)}1${')'.repeat(64 + more)}`),
    /nested more than 64/,
  ],
  ['lie four folders below the path', (more) => load('', { below: 'a/'.repeat(4 + more) }), /not found/],
])('a file may %s, and no more', (_title, loadWith, message) => {
  expect(loadWith(0)).toEqual([]);
  expect(() => loadWith(1)).toThrow(message);
});

it('a chain may have 64 types, and a longer one gets a warning', () => {
  const chain = (count) =>
    load(`${lines(count, (i) => `T${i} ::= ${i < count ? `T${i + 1}` : 'INTEGER'}`)}
      chain${count} OBJECT-TYPE SYNTAX T1 ::= { org 9 ${count} }`);
  expect(chain(64)).toEqual([]);
  expect(chain(65)).toEqual([expect.stringMatching(/more than 64 other types/)]);
});

it.each([
  [100, []],
  [101, [expect.stringMatching(/more faults than are listed/)]],
  [102, [expect.stringMatching(/more faults than are listed/)]],
])('of %i faults, 100 are listed', (count, rest) => {
  const warnings = load(lines(count, (i) => `faulty${i} OBJECT-TYPE SYNTAX Gone${i} ::= { org 8 ${count} ${i} }`));
  expect(warnings).toEqual([...Array(100).fill(expect.stringMatching(/Gone\d+/)), ...rest]);
});
