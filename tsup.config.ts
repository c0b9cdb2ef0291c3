import { rmSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { finishBundlerEntry, finishEntry } from './scripts/entry-files.ts';
import { writeIleHeaders } from './scripts/ile-headers.ts';
import { textImports } from './scripts/text-imports.ts';

const entry: Record<string, string> = {
  index: 'src/index.ts',
  promises: 'src/promises.ts',
  agent: 'src/agent/index.ts',
  winsnmp: 'src/winsnmp/index.ts',
  dbcs: 'src/dbcs.ts',
};
const common: Options = {
  format: 'cjs',
  target: 'node20',
  splitting: true,
  // Without it, tsup turns the import() that loads an extension into require().
  treeshake: true,
  removeNodeProtocol: false,
  esbuildPlugins: [textImports],
  silent: true,
};

// The three builds run side by side, so none of them may clean the folder.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  // The library, for every runtime.
  {
    ...common,
    entry,
    dts: { banner: '/// <reference types="node" />' },
    onSuccess: async () => Object.keys(entry).forEach(finishEntry),
  },
  // The library, for bundlers. A bundle in ES module format has no `require`, so iconv-lite comes inlined, with one.
  {
    ...common,
    entry,
    format: 'esm',
    outDir: 'dist/bundlers',
    outExtension: () => ({ js: '.code.mjs' }),
    noExternal: ['iconv-lite'],
    banner: { js: "import builtIns from 'node:module';\nconst require = builtIns.createRequire(process.execPath);" },
    onSuccess: async () => Object.keys(entry).forEach(finishBundlerEntry),
  },
  // The command, and the process behind C programs.
  {
    ...common,
    entry: { cli: 'src/cli/main.ts', bridge: 'src/bridge/main.ts' },
    onSuccess: async () => writeIleHeaders(),
  },
]);
