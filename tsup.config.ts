// The code is built once, as CommonJS. scripts/finish-build.ts adds the ES module entries.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { WORKER_SUFFIX, workerSourceModule } from './scripts/worker-source.ts';

type EsbuildPlugin = NonNullable<Options['esbuildPlugins']>[number];

const libraries: Record<string, string> = {
  index: 'src/index.ts',
  promises: 'src/promises.ts',
  winsnmp: 'src/winsnmp/index.ts',
  agent: 'src/agent/index.ts',
};

const inlineWorkers: EsbuildPlugin = {
  name: 'inline-workers',
  setup(build): void {
    build.onResolve({ filter: WORKER_SUFFIX }, ({ path, resolveDir }) => ({
      path: basename(path),
      namespace: 'worker',
      pluginData: join(resolveDir, path),
    }));
    build.onLoad({ filter: /./, namespace: 'worker' }, ({ pluginData }) => ({
      contents: workerSourceModule(pluginData),
    }));
  },
};

/** Data files stay files of their own, so that they are read on first use. */
const separateData: EsbuildPlugin = {
  name: 'separate-data',
  setup(build): void {
    build.onResolve({ filter: /^\.\/\w+\.json$/ }, ({ path, resolveDir }) => {
      mkdirSync('dist', { recursive: true });
      writeFileSync(join('dist', path), JSON.stringify(JSON.parse(readFileSync(join(resolveDir, path), 'utf8'))));
      return { path, external: true };
    });
  },
};

export default defineConfig({
  entry: { ...libraries, cli: 'src/cli/main.ts', bridge: 'src/bridge/main.ts' },
  external: ['qtomeapi/package.json'],
  dts: { entry: libraries },
  format: 'cjs',
  target: 'node20',
  splitting: true,
  treeshake: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  esbuildPlugins: [inlineWorkers, separateData],
});
