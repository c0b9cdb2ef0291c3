// The reference page is complete.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { PACKAGE, ROOT } from './support/tools.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGE = read('docs/reference.md');
const missingFrom = (text, names) => names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(text));

const types = join(PACKAGE, 'dist/index.d.cts');
const program = ts.createProgram([types], { module: ts.ModuleKind.NodeNext });
const checker = program.getTypeChecker();
const EXPORTS = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));

it('it has every export, but for the codes and types that the tables of the calls have', () => {
  const names = EXPORTS.map(({ name }) => name);
  const isInTable = (name) => /^API_(RC|ASN)_/.test(name);
  expect(names).toEqual(expect.arrayContaining(['snmpGet', 'Target', 'API_RC_TIMEOUT']));
  expect(
    missingFrom(
      PAGE,
      names.filter((name) => !isInTable(name)),
    ),
  ).toEqual([]);
  expect(missingFrom(read('docs/api.md') + read('docs/snmpv3.md'), names.filter(isInTable))).toEqual([]);
});

it('its constants have the right numbers', () => {
  const listed = [...PAGE.matchAll(/`(\w+)` \| (\d+|0x\w+) /g)].map(([, name, number]) => [name, Number(number)]);
  const constants = Object.entries(q).filter(
    ([name, value]) => typeof value === 'number' && !/^API_(RC|ASN)_/.test(name),
  );
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(constants));
});

it('its table has the environment variables that the code reads, and no others', () => {
  const code = ['src', 'native-compat'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /\.(ts|c|h)$/.test(name))
      .map((name) => read(join(folder, name))),
  );
  // The command builds the names of the two passphrases, so those are taken from its help.
  const names = code.join().match(/(?<=process\.env\.|(?:getenv|program_from)\("|'or set )[A-Z_]{3,}/g);
  const [, table] = PAGE.split('## Environment variables');
  const listed = table
    .match(/^\|[^|]+/gm)
    .join()
    .match(/(?<=`)[A-Z_]+(?=`)/g);
  expect(new Set(listed)).toEqual(new Set(names));
});
