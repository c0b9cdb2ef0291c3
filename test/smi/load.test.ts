import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi';
import { describe, expect, it, vi } from 'vitest';
import { createLibrary } from '../../src/smi/index.ts';
import { mibFolder, object } from '../support/mib-files.ts';
import { describeWith, OUTSIDE_DATA, run } from '../support/tools.ts';

const { folder, write } = mibFolder();

/** Loads into a library of its own, and gives the OIDs under 1.3.9 by name. */
function load(...files) {
  const oids = {};
  const { warnings } = createLibrary().add(
    files,
    [],
    ({ name, oid }) => oid.startsWith('1.3.9') && Object.assign(oids, { [name]: oid }),
  );
  return { oids, warnings: warnings.map(({ line, message }) => `${line}: ${message}`) };
}

describe('a module with its imports', () => {
  const loaded = q.loadMibs(['ROOM-MIB'], { path: folder });

  it('says what it loaded', () => {
    expect(loaded.modules.filter(({ file }) => file).map(({ name }) => name)).toEqual([
      'ROOM-MIB',
      'TC-MORE',
      'TC-BASE',
    ]);
    expect(loaded.warnings).toEqual([]);
  });

  it.each([
    [`roomHeat.ipv4."192.0.2.1".'lab'`, 2, 215, 'INTEGER: 21.5 C'],
    ['roomLights.0', 4, Buffer.of(0x80, 0x60), 'BITS: 80 60 desk(0) door(9) 10 '],
    ['portOpen.3', 2, 1, 'INTEGER: true(1)'],
  ])('shows %s', (name, type, value, shown) => {
    expect(q.formatVarbind({ oid: q.nameToOid(name), type, value })).toBe(`ROOM-MIB::${name} = ${shown}`);
  });

  it('names a v1 trap, and shares an index through AUGMENTS', () => {
    expect(q.oidToName('1.3.6.1.4.1.32473.20.0.7')).toEqual('ROOM-MIB::roomHot');
    expect(q.decodeIndex('portOpen.3').index).toEqual({ ifIndex: 3 });
  });

  it('changes no meaning, loads a module on demand, and then calls a bare name ambiguous', () => {
    expect(q.nameToOid('sysName')).toEqual('1.3.6.1.2.1.1.5');
    expect(q.oidToName('1.3.6.1.2.1.2.2.1.2.1')).toEqual('IF-MIB::ifDescr.1');
    expect(q.nameToOid('twin')).toEqual('1.3.6.1.4.1.32473.20.8');
    expect(q.nameToOid('OTHER-MIB::twin')).toEqual('1.3.6.1.4.1.32473.21');
    expect(() => q.nameToOid('twin')).toThrow(/ambiguous; .*ROOM-MIB::twin .*OTHER-MIB::twin/);
    expect(() => q.nameToOid('NO-MIB::twin')).toThrow(/module NO-MIB was not found in .*MIBDIRS/);
  });
});

it.each([
  ['a value that is missing', 'bad OBJECT-TYPE SYNTAX INTEGER', /^3: "bad" is left out/],
  ['an unknown parent', 'bad OBJECT IDENTIFIER ::= { nowhere 1 }', /^3: .*unknown parent "nowhere"/],
  ['a string that is not closed', 'bad OBJECT-IDENTITY DESCRIPTION "open\n ::= { 2 1 }', /^3: A string is not closed/],
  ['a brace that is not closed', 'bad OBJECT-TYPE SYNTAX INTEGER { a(1) ::= { 2 1 }', /^3: Expected "}"/],
  ['an OID cycle', 'x OBJECT IDENTIFIER ::= { y 1 } y OBJECT IDENTIFIER ::= { x 1 }', /in terms of itself/],
  ['a type cycle', `A ::= B B ::= A ${object('c', 'A', '2 1')}`, /type "A" is defined in terms of itself/],
  ['an arc out of range', 'bad OBJECT IDENTIFIER ::= { first 4294967296 }', /not a valid OID/],
  ['EXPORTS without its semicolon', 'EXPORTS first\nbad OBJECT IDENTIFIER ::= { }', /"bad" is left out/],
  ['a missing import', 'IMPORTS x FROM GONE-MIB;', /^3: .*GONE-MIB was not found in .*qtomeapi-/],
])('%s costs no other definition, and is reported', (_title, fault, warning) => {
  const body = `first OBJECT IDENTIFIER ::= { 1 3 9 }\n${fault}\nlast OBJECT-IDENTITY\n DESCRIPTION "x" ::= { first 1 }`;
  expect(load(write('BAD', body))).toEqual({
    oids: { first: '1.3.9', last: '1.3.9.1' },
    warnings: [expect.stringMatching(warning)],
  });
});

it.each([
  ['a lone quote and dashes in comments', '-- 5" disk -- and more\n-----\na OBJECT IDENTIFIER ::= { org 9 }'],
  ['code after a comment that ends', '-- note -- a OBJECT IDENTIFIER ::= { org 9 }'],
  ['quotes and dashes inside a string', 'a OBJECT-IDENTITY DESCRIPTION "a 5" disk -- (or "b"), \xe9" ::= { org 9 }'],
  ['named arcs', 'a OBJECT IDENTIFIER ::= { iso(1) org(3) 9 }'],
])('takes %s', (_title, body) => {
  expect(load(write('ODD', body))).toEqual({ oids: { a: '1.3.9' }, warnings: [] });
});

it('ends an import cycle with a warning, and completes a module when its import arrives', () => {
  const file = write('CYCLE-A', 'IMPORTS b FROM CYCLE-B; a OBJECT IDENTIFIER ::= { b 1 }');
  const library = createLibrary();
  const names = [];
  library.add([file], [], ({ name }) => names.push(name));
  const { warnings } = library.add(
    [write('CYCLE-B', 'IMPORTS a FROM CYCLE-A; b OBJECT IDENTIFIER ::= { org 9 }')],
    [],
    ({ name }) => names.push(name),
  );
  expect(names).toEqual(['b', 'a']);
  expect(warnings[0].message).toMatch(/import from each other/);
});

it("does not take a standard object for the one of that name in a vendor's missing module", () => {
  const objects = [];
  const file = write('ORPHAN', 'IMPORTS system FROM GONE-MIB; child OBJECT IDENTIFIER ::= { system 99 }');
  expect(createLibrary().add([file], [], (object) => objects.push(object)).warnings.length).toEqual(2);
  expect(objects).toEqual([]);
});

it('follows a chain of 50,000 forward references without overflowing the stack', () => {
  const chain = Array.from({ length: 50_000 }, (_, i) => `n${i} OBJECT IDENTIFIER ::= { n${i + 1} }`);
  expect(load(write('CHAIN', `${chain.join('\n')} n50000 OBJECT IDENTIFIER ::= { org 9 }`)).oids.n0).toBe('1.3.9');
});

it('refuses what is too large, too deep or no module, and names the file', () => {
  vi.stubEnv('MIBDIRS', '');
  truncateSync(write('HUGE', ''), 65 << 20);
  writeFileSync(join(folder, 'notes.txt'), 'hello');
  expect(() => q.loadMibs(join(folder, 'HUGE'))).toThrow(/HUGE.*limit is 64 MB/);
  expect(() => q.loadMibs(write('DEEP', '{'.repeat(65)))).toThrow(/DEEP.*nested more than 64/);
  expect(() => q.loadMibs(join(folder, 'notes.txt'))).toThrow(/notes.txt.* holds no MIB module/);
});

describeWith(['data', 'snmptranslate'], "vendors' modules", () => {
  it('give every OID that Net-SNMP finds', { timeout: 120_000 }, async () => {
    const path = ['standard', 'vendor'].map((name) => join(OUTSIDE_DATA, 'mibs', name));
    const modules = new Set(
      readFileSync(join(OUTSIDE_DATA, 'mibs/kinds.tsv'), 'utf8')
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split('\t')[1]),
    );
    expect(modules.size).toBeGreaterThan(20);
    expect(readdirSync(path[1]).length).toBeGreaterThan(20);
    for (const module of modules) {
      const ours = new Set();
      expect(
        createLibrary().add([module], path, ({ name, oid }) => ours.add(`${name} ${oid}`)).modules[0].objects,
        module,
      ).toBeGreaterThan(0);
      const { stdout } = await run('snmptranslate', ['-Pu', '-M', path.join(':'), '-m', module, '-Tz']);
      const theirs = [...stdout.matchAll(/^"([^"#]+)"\s+"(1\.3\.6\.1\.4\.1\.[\d.]+)"/gm)].map(
        ([, name, oid]) => `${name} ${oid}`,
      );
      expect(
        theirs.filter((pair) => !ours.has(pair)),
        module,
      ).toEqual([]);
    }
  });
});
