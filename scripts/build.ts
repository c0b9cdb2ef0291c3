// Writes dist/. The code is built once, as CommonJS; the ES module entries re-export it, so both share their state.
// `--no-types` leaves out the declarations, which take most of the time.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { build as tsup } from 'tsup';
import { writeIleHeaders } from './ile-headers.ts';

const ENTRIES: Record<string, string> = {
  index: 'src/index.ts',
  promises: 'src/promises.ts',
  winsnmp: 'src/winsnmp/index.ts',
  agent: 'src/agent/index.ts',
};
const STANDALONE: Record<string, string> = {
  cli: 'src/cli/main.ts',
  bridge: 'src/bridge/main.ts',
  smi: 'src/smi/index.ts',
};
const WORKERS: Record<string, string> = {
  'socket-worker': 'src/transport/socket-worker.ts',
  'trap-worker': 'src/traps/trap-worker.ts',
  'agent-worker': 'src/agent/agent-worker.ts',
};
const DATA: Record<string, string> = { builtin: 'src/mib/builtin.json', ebcdic: 'src/ebcdic/tables.json' };
const BUNDLE: BuildOptions = { bundle: true, platform: 'node', target: 'node20' };
// What the source requires from dist/ stays a file of its own, and so is read only when it is needed.
const FILE: BuildOptions = {
  ...BUNDLE,
  external: ['./dist/*', 'iconv-lite'],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
};

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
for (const [name, source] of Object.entries(DATA))
  writeFileSync(`dist/${name}.json`, JSON.stringify(JSON.parse(readFileSync(source, 'utf8'))));
writeIleHeaders();
await build({ ...FILE, entryPoints: STANDALONE });

// A worker starts from its text, because a user's bundler would leave a file behind.
for (const [name, source] of Object.entries(WORKERS)) {
  const { outputFiles } = await build({
    ...BUNDLE,
    entryPoints: [source],
    format: 'iife',
    minifyWhitespace: true,
    write: false,
  });
  writeFileSync(`dist/${name}.json`, JSON.stringify(outputFiles?.[0]?.text));
}

// The core also exports the modules that it holds, and the extras import those from there instead of having a copy.
const { metafile } = await build({ ...FILE, entryPoints: ['src/core.ts'], metafile: true, write: false });
const shared: string[] = Object.keys(metafile?.inputs ?? {}).filter((path) => /^src\/(?!ibm\/)\w+\//.test(path));
const contents: string = `export * from './src/core.ts';
  export const shared = () => ({ ${shared.map((path) => `...require('./${path}')`)} });`;
const fromCore: Plugin = {
  name: 'from-core',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\.ts$/ }, ({ path, resolveDir }) =>
      shared.some((each) => resolve(each) === resolve(resolveDir, path))
        ? { path: './shared.cjs', external: true }
        : undefined,
    ),
};
writeFileSync('dist/shared.cjs', "module.exports = require('./core.cjs').shared();\n");
await build({ ...FILE, stdin: { contents, resolveDir: '.' }, outdir: undefined, outfile: 'dist/core.cjs' });
await build({ ...FILE, entryPoints: ['src/extras.ts'], plugins: [fromCore] });

// Each export is spelt out, so that Node and bundlers can find it without running the code.
const core: { extras(): Record<string, () => object> } & Record<string, () => object> = createRequire(import.meta.url)(
  '../dist/core.cjs',
);
for (const entry of Object.keys(ENTRIES)) {
  const rest = Object.keys(core.extras()[entry]?.() ?? {});
  const lines = [
    `'use strict';\nconst core = require('./core.cjs');\nconst api = core${core[entry] ? '' : '.extras()'}.${entry}();`,
    ...(core[entry] ? Object.keys(core[entry]()) : rest).map((name) => `exports.${name} = api.${name};`),
    ...(core[entry] ? rest : []).map((name) => `exports.${name} = core.onDemand('${entry}', '${name}');`),
  ];
  writeFileSync(`dist/${entry}.cjs`, `${lines.join('\n')}\n`);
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
