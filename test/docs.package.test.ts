// The manual's code runs, its output is true, and its links lead somewhere.
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import * as q from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { APP, describeWith, linesOf, node, QTOME, qtome, ROOT, run, typeCheck } from './support/tools.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');
const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => [page, code]),
  );

const agent = startAgent();
afterAll(agent.close);
const shell = (line) =>
  run(
    'sh',
    [
      '-c',
      line.replace(/(?<!npx )\bqtome /, `"${process.execPath}" "${QTOME}" `).replace('127.0.0.1:1161', agent.host),
    ],
    { cwd: APP },
  );

it.each(['js', 'console', '(?:ts|c)'])('the manual has blocks of %s to check', (language) => {
  expect(blocks(language).length).toBeGreaterThan(1);
});

it.each(blocks('js'))('%s: program %# runs, and prints what it says', async (_page, code) => {
  const { status, stdout, stderr } = await node(['--input-type=module', '-e', code], { cwd: APP });
  const promised = [...code.matchAll(/\/\/ prints (.*)/g)].map(([, text]) => text);
  expect(status).toEqual(0);
  expect(stderr).toEqual('');
  expect(linesOf(stdout).slice(0, promised.length)).toEqual(promised);
});

it('every program also passes strict TypeScript', { timeout: 120_000 }, async () => {
  const folder = mkdtempSync(join(APP, 'manual-'));
  const files = blocks('js').map(([page, code], i) => {
    const file = join(folder, `${basename(page)}-${i}.mts`);
    writeFileSync(file, code);
    return file;
  });
  expect(await typeCheck(files)).toMatchObject({
    status: 0,
    stdout: '',
  });
});

describeWith(['sh'], 'in a shell', () => {
  it.each(blocks('console'))('%s: transcript %# is true', async (_page, text) => {
    for (const [, line, output] of text.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm))
      expect((await shell(line)).stdout).toBe(output);
  });

  it.each(['get', 'getnext', 'set', 'walk', 'table', 'translate', 'decode', 'rc'])(
    'the examples in qtome %s --help work',
    async (name) => {
      const lines = linesOf((await qtome([name, '--help'])).stdout.split('Examples:\n')[1]);
      for (const line of lines)
        expect(await shell(line), line).toMatchObject({ status: 0, stdout: expect.stringMatching(/\w/) });
    },
  );
});

it.each(blocks('(?:ts|c)'))('%s: listing %# is from an example that is tested', (_page, code) => {
  const files = readdirSync(join(ROOT, 'examples'), { recursive: true }).filter((name) => /\.(m?ts|c)$/.test(name));
  const examples = files.map((name) => read(`examples/${name}`));
  expect(examples.some((text) => text.includes(code))).toBe(true);
});

it('every link leads to a file, and to a heading if it names one', () => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return existsSync(join(ROOT, path)) && (!anchor || anchorsOf(path).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

it('every return code is in a table, under its number', () => {
  const rows = read('docs/api.md') + read('docs/snmpv3.md');
  const codes = Object.entries(q).filter(([name]) => name.startsWith('API_RC_'));
  expect(codes.length).toBeGreaterThan(30);
  expect(codes.filter(([name, rc]) => !new RegExp(`^\\| ${rc} \\|[^|]*\`${name}\``, 'm').test(rows))).toEqual([]);
});
