// The reference page is complete, and the examples in the packed types run.
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { APP, node, PACKAGE, ROOT, typeCheck } from './support/tools.ts';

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

const examplesOf = (name) => {
  const symbol = EXPORTS.find((each) => each.name === name);
  const tags = (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).getJsDocTags();
  return tags.filter((tag) => tag.name === 'example').map(({ text }) => ts.displayPartsToString(text));
};
const MOST_USED = [
  'snmpGet',
  'snmpGetnext',
  'snmpSet',
  'AddVarbind',
  'FreePdu',
  'varbindText',
  'get',
  'set',
  'walk',
  'table',
];
const programOf = (example) => {
  const code = example.replace(/^```.*/gm, '');
  return `import { ${Object.keys(q).filter((name) => new RegExp(`\\b${name}\\b`).test(code))} } from 'qtomeapi';${code}`;
};

it.each(MOST_USED)('the @example of %s prints what it says', async (name) => {
  const agent = startAgent();
  onTestFinished(agent.close);
  const [example, ...others] = examplesOf(name);
  expect([example, others]).toEqual([expect.stringContaining(`${name}(`), []]);
  const promised = example.match(/(?<=\/\/ prints ).*/g).flatMap((text) => text.split(', then '));
  const code = programOf(example).replaceAll('192.0.2.1', agent.host);
  expect(await node(['--input-type=module', '-e', code])).toEqual({
    status: 0,
    stdout: `${promised.join('\n')}\n`,
    stderr: '',
  });
});

it('the examples pass strict TypeScript', { timeout: 120_000 }, async () => {
  const folder = mkdtempSync(join(APP, 'tsdoc-'));
  for (const name of MOST_USED) writeFileSync(join(folder, `${name}.mts`), programOf(examplesOf(name)[0]));
  const result = await typeCheck(MOST_USED.map((name) => join(folder, `${name}.mts`)));
  expect(result).toMatchObject({ status: 0, stdout: '' });
});
