// MIB files as users bring them.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { createLibrary } from '../../src/smi/index.ts';
import { ModuleReader } from '../../src/smi/reader.ts';
import { scratch } from '../support/tools.ts';

vi.mock('node:fs', { spy: true });

const root = scratch();
const module = (name, body = '') => `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`;

/** A new folder with these files, and a function that loads from it into one library. */
function folderWith(files) {
  const folder = fs.mkdtempSync(join(root, 'mibs-'));
  for (const [name, contents] of Object.entries(files)) fs.writeFileSync(join(folder, name), contents);
  const library = createLibrary();
  const objects = {};
  const load = (entry, path = [folder]) =>
    library
      .add([entry], path, (object) => Object.assign(objects, { [object.name]: object }))
      .warnings.map(({ message }) => message);
  return { folder, objects, load };
}

it('a module is found by its name wherever it stands in its file', () => {
  const first = module('FIRST', `-- NOT-ONE DEFINITIONS ::= BEGIN\n${'-- padding\n'.repeat(9000)}`);
  const { objects, load } = folderWith({ 'all.txt': first + module('SECOND', 'b OBJECT IDENTIFIER ::= { org 9 }') });
  expect(load('SECOND')).toEqual([]);
  expect(objects.b.oid).toEqual('1.3.9');
  expect(() => load('NOT-ONE')).toThrow(/was not found/);
});

it.each([
  ['UTF-8 with a BOM', (text) => `\ufeff${text}`],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 without a BOM', (text) => Buffer.from(text, 'utf16le')],
])('a module in %s is found and read, and a web page is named', (_, saved) => {
  const { objects, load } = folderWith({
    'all.txt': saved(module('WIDE', 'b OBJECT IDENTIFIER ::= { org 9 }')),
    'PAGE.txt': saved('<html>'),
  });
  expect(load('WIDE')).toEqual([]);
  expect(objects.b.oid).toBe('1.3.9');
  expect(() => load('PAGE')).toThrow(/web page/);
});

it('a missing import costs one scan of the folder, and a file that comes or changes later is still found', () => {
  const files = Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`M${i}`, module(`M${i}`)]));
  const { folder, objects, load } = folderWith({
    ...files,
    A: module('A', 'IMPORTS b FROM B; a OBJECT IDENTIFIER ::= { b 1 }'),
  });
  load('A');
  vi.mocked(fs.readFileSync).mockClear();
  load('M1');
  expect(fs.readFileSync).toHaveBeenCalledTimes(1);
  fs.writeFileSync(join(folder, 'M9'), module('B', 'b OBJECT IDENTIFIER ::= { org 9 }'));
  load('A');
  expect(objects.a.oid).toBe('1.3.9.1');
});

describe('in a folder that has not changed for a while', () => {
  const waitsFor = (name, source, parent) =>
    module(name, `IMPORTS ${parent} FROM ${source}; ${name.toLowerCase()} OBJECT IDENTIFIER ::= { ${parent} 1 }`);
  const B = module('B', 'b OBJECT IDENTIFIER ::= { org 9 }');

  function settled() {
    const files = { A: waitsFor('A', 'B', 'b'), C: waitsFor('C', 'A', 'a'), D: waitsFor('D', 'GONE', 'x') };
    const mibs = folderWith({ ...files, M1: module('M1'), M2: module('M2') });
    fs.utimesSync(mibs.folder, 1000, 1000);
    for (const name of Object.keys(files)) mibs.load(name);
    return mibs;
  }

  it('a load neither lists it again, nor tries the incomplete modules', () => {
    const { load } = settled();
    const readImports = vi.spyOn(ModuleReader.prototype, 'readImports');
    vi.mocked(fs.readdirSync).mockClear();
    load('M1');
    expect(fs.readdirSync).not.toHaveBeenCalled();
    expect(readImports.mock.calls.map(([{ name }]) => name)).toEqual(['M1']);
    readImports.mockRestore();
  });

  it('a module that imports an incomplete one has it tried again', () => {
    const { load } = settled();
    const readImports = vi.spyOn(ModuleReader.prototype, 'readImports');
    load(join(folderWith({ F: waitsFor('F', 'D', 'd') }).folder, 'F'), []);
    expect(readImports.mock.calls.map(([{ name }]) => name)).toEqual(['F', 'D']);
    readImports.mockRestore();
  });

  it.each([
    ['a new file', ({ folder, load }) => [fs.writeFileSync(join(folder, 'B'), B), load('M1')]],
    ['an edited file', ({ folder, load }) => [fs.writeFileSync(join(folder, 'M2'), B), load('C')]],
    ['an edited file that is asked for', ({ folder, load }) => [fs.writeFileSync(join(folder, 'M2'), B), load('B')]],
    [
      'a second module in a file',
      ({ load }) =>
        load(join(folderWith({ X: `${module('X', 'IMPORTS y FROM Y;')}`, Y: module('Y') + B }).folder, 'X'), []),
    ],
    [
      'a folder in MIBDIRS',
      ({ load }) => {
        vi.stubEnv('MIBDIRS', folderWith({ B }).folder);
        load('M1');
        vi.unstubAllEnvs();
      },
    ],
    ['a new folder', ({ load }) => load('M1', [folderWith({ B }).folder])],
    ['a file elsewhere', ({ load }) => load(join(folderWith({ B }).folder, 'B'), [])],
    [
      'a module that passes the name on',
      ({ load }) => {
        const { folder } = folderWith({ B: module('B', 'IMPORTS b FROM E;'), E: B.replace('B', 'E') });
        for (const name of ['E', 'B']) load(join(folder, name), []);
      },
    ],
  ])('%s completes the modules that waited for it', (_title, arrive) => {
    const mibs = settled();
    arrive(mibs);
    expect(mibs.objects.c.oid).toBe('1.3.9.1.1');
  });

  it.each([
    ['milliseconds', () => Date.now() / 1000 + 5.0005],
    ['seconds', () => Math.floor(Date.now() / 1000)],
  ])('a file that comes within one tick of a clock of %s is found', (_title, time) => {
    const { folder, load } = folderWith({ M1: module('M1') });
    const stamp = time();
    fs.utimesSync(folder, stamp, stamp);
    load('M1');
    fs.writeFileSync(join(folder, 'B'), B);
    fs.utimesSync(folder, stamp, stamp);
    expect(load('B')).toEqual([]);
  });
});

it.each(['\n', '\r\n'])("an RFC's page break inside a clause loses nothing (%j)", (end) => {
  const pageBreak = `\n\n\nMcAuthor & O'Neil        Standards Track             [Page 12]\n\f\nRFC 2863          The Interfaces Group MIB           June 2000\n\n`;
  const body = `e OBJECT-TYPE SYNTAX E INDEX ${pageBreak} { c, ${pageBreak} c } ::= { org 9 }
    c OBJECT-TYPE SYNTAX INTEGER ${pageBreak} { up(1), ${pageBreak} down(2) } ::= { e ${pageBreak} 1 }`;
  const { objects, load } = folderWith({ A: module('A', body).replaceAll('\n', end) });
  expect(load('A')).toEqual([]);
  expect(objects.e.index).toEqual(['c', 'c']);
  expect(objects.c.enums).toEqual({ up: 1, down: 2 });
  expect(objects.c.oid).toEqual('1.3.9.1');
});

it.each([
  ['newer', 400, 'type400'],
  ['older', 3, 'ethernetCsmacd'],
])('with a %s IANAifType-MIB in the path, a module that imports it gets the fuller labels', (_age, count, label) => {
  const labels = Array.from({ length: count }, (_, i) => `type${i + 1}(${i + 1})`);
  const { objects, load } = folderWith({
    'IANAifType-MIB.txt': module('IANAifType-MIB', `IANAifType ::= INTEGER { ${labels} }`),
    A: module('A', 'IMPORTS IANAifType FROM IANAifType-MIB; a OBJECT-TYPE SYNTAX IANAifType ::= { org 9 }'),
  });
  expect(load('A')).toEqual([]);
  expect(Object.keys(objects.a.enums)).toEqual(expect.arrayContaining([label]));
});

it('an IANAifType-MIB with a new label, but fewer in all, adds that label', () => {
  const { objects, load } = folderWith({
    'IANAifType-MIB.txt': module('IANAifType-MIB', 'IANAifType ::= INTEGER { oldName(6), other(99), brandNew(9999) }'),
    A: module('A', 'IMPORTS IANAifType FROM IANAifType-MIB; a OBJECT-TYPE SYNTAX IANAifType ::= { org 9 }'),
  });
  load('A');
  expect(objects.a.enums).toMatchObject({ brandNew: 9999, ethernetCsmacd: 6, oldName: 6, other: 1 });
});

it.each([
  ['A.zip', Buffer.from('PK\x03\x04((((('), /zip archive; unpack/],
  ['A.gz', gzipSync(module('A')), /gzip.*unpack/],
  ['A.txt.gz', gzipSync(module('A')), /gzip.*unpack/],
  ['A.txt', '\ufeff\n<!DOCTYPE html><html><td>A</td> <td>DEFINITIONS</td>', /web page; download the raw/],
])('%s gets a message that names its kind, by path, by name and as an import', (name, contents, cause) => {
  const { folder, load } = folderWith({ [name]: contents, B: module('B', 'IMPORTS a FROM A;') });
  expect(() => load(join(folder, name))).toThrow(cause);
  expect(() => load('A')).toThrow(cause);
  expect(load('B').join()).toMatch(cause);
});

it('a web page with a readable module loads, with a warning', () => {
  const { objects, load } = folderWith({ A: `<html><pre>\n${module('A', 'a OBJECT IDENTIFIER ::= { org 9 }')}` });
  expect(load('A')).toEqual([expect.stringMatching(/web page/)]);
  expect(objects.a.oid).toEqual('1.3.9');
});

it('a folder that does not exist is named as the cause', () => {
  const { folder, load } = folderWith({ A: module('A') });
  expect(load('A', [folder, join(folder, 'gone'), join(folder, 'A')])).toEqual(
    Array(2).fill(expect.stringMatching(/does not exist, or is not a folder/)),
  );
  expect(() => load('B', [])).toThrow(/gone \(no such folder\)/);
});

it.each([
  [
    Array.from({ length: 70 }, (_, i) => `T${i} ::= T${i + 1}`).concat('T70 ::= INTEGER'),
    /"T0" leads through more than 64 other types/,
  ],
  [['T0 ::= T1', 'T1 ::= T0'], /"T0" is defined in terms of itself/],
  [['T0 ::= T1'], /"T1" is unknown/],
])('a type that cannot be followed gets a message that says why (%#)', (types, cause) => {
  const { load } = folderWith({ A: module('A', `${types.join('\n')} a OBJECT-TYPE SYNTAX T0 ::= { org 9 }`) });
  expect(load('A')).toEqual([expect.stringMatching(cause)]);
});
