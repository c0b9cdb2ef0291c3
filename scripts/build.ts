// Writes dist/. The code is built once, as CommonJS; the ES module entries re-export it, so both share their state.
// `--no-types` leaves out the declarations, which take most of the time.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type BuildOptions, buildSync } from 'esbuild';
import { build as tsup } from 'tsup';
import { writeIleHeaders } from './ile-headers.ts';

/** The entry points. src/core.ts loads each on demand. */
const ENTRIES: Record<string, string> = {
  index: 'src/index.ts',
  promises: 'src/promises.ts',
  winsnmp: 'src/winsnmp/index.ts',
  agent: 'src/agent/index.ts',
};
const WORKERS: Record<string, string> = {
  'socket-worker': 'src/transport/socket-worker.ts',
  'trap-worker': 'src/traps/trap-worker.ts',
  'agent-worker': 'src/agent/agent-worker.ts',
};
const DATA: Record<string, string> = { builtin: 'src/mib/builtin.json', ebcdic: 'src/ebcdic/tables.json' };
const COMMON: BuildOptions = { bundle: true, platform: 'node', target: 'node20', format: 'cjs' };

rmSync('dist', { recursive: true, force: true });

// What the source requires from dist/ stays a file of its own, and so is read only when it is needed.
buildSync({
  ...COMMON,
  entryPoints: { core: 'src/core.ts', smi: 'src/smi/index.ts', cli: 'src/cli/main.ts', bridge: 'src/bridge/main.ts' },
  external: ['./dist/*', 'iconv-lite'],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
});

for (const [name, source] of Object.entries(DATA))
  writeFileSync(`dist/${name}.json`, JSON.stringify(JSON.parse(readFileSync(source, 'utf8'))));

// A worker starts from its text, because a user's bundler would leave a file behind.
for (const [name, source] of Object.entries(WORKERS)) {
  const { outputFiles } = buildSync({
    ...COMMON,
    entryPoints: [source],
    format: 'iife',
    minifyWhitespace: true,
    write: false,
  });
  writeFileSync(`dist/${name}.json`, JSON.stringify(outputFiles?.[0]?.text));
}

writeIleHeaders();

// Each export is spelt out, so that Node and bundlers can find it without running the code.
const core: Record<string, () => object> = createRequire(import.meta.url)('../dist/core.cjs');
for (const entry of Object.keys(ENTRIES)) {
  const lines = Object.keys(core[entry]?.() ?? {}).map((name) => `exports.${name} = api.${name};\n`);
  writeFileSync(`dist/${entry}.cjs`, `'use strict';\nconst api = require('./core.cjs').${entry}();\n${lines.join('')}`);
  for (const extension of ['mjs', 'd.mts'])
    writeFileSync(
      `dist/${entry}.${extension}`,
      `export * from './${entry}.cjs';\nexport { default } from './${entry}.cjs';\n`,
    );
}

if (!process.argv.includes('--no-types')) {
  const banner = '/// <reference types="node" />';
  await tsup({ entry: ENTRIES, format: 'cjs', dts: { only: true, banner }, config: false, silent: true });
}
