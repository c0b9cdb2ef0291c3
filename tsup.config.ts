// The code is built once, as CommonJS. scripts/finish-build.ts adds the ES module entries.
import { rmSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { inlineWorkers, keepTogether, loadOnFirstCall, separateData } from './scripts/plugins.ts';

const libraries: Record<string, string> = {
  index: 'src/index.ts',
  promises: 'src/promises.ts',
  winsnmp: 'src/winsnmp/index.ts',
  agent: 'src/agent/index.ts',
};

/** What `qtomeapi` and `qtomeapi/promises` export besides the IBM calls. */
const extras: Record<string, string> = {
  mib: 'src/mib/index.ts',
  'query-blocking': 'src/query/blocking.ts',
  'query-promises': 'src/query/promises.ts',
  'traps-blocking': 'src/traps/blocking.ts',
  'traps-promises': 'src/traps/promises.ts',
};

const entry: Record<string, string> = { ...libraries, ...extras };
const common: Options = {
  format: 'cjs',
  target: 'node20',
  treeshake: { moduleSideEffects: 'no-external' },
  silent: true,
  removeNodeProtocol: false,
};

rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  {
    ...common,
    entry,
    dts: { entry: libraries },
    splitting: true,
    esbuildPlugins: [
      inlineWorkers,
      separateData,
      loadOnFirstCall(extras),
      keepTogether(['src/shared-exports.ts', 'src/qtome/operations.ts'], entry),
    ],
  },
  // The two programs share no state with anyone, and start sooner as one file each.
  {
    ...common,
    entry: { cli: 'src/cli/main.ts', bridge: 'src/bridge/main.ts' },
    splitting: false,
    esbuildPlugins: [inlineWorkers, separateData],
  },
]);
