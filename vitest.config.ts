import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Alias } from 'vite';
import { defineConfig } from 'vitest/config';
import { viteTextImports } from './scripts/text-imports.ts';

/** Where test/support/install.ts installs the packed package. */
const app: string = join(tmpdir(), `qtomeapi-app-${process.pid}`);

/** These reach inside the source. */
const SOURCE_ONLY: string[] = [
  'test/{fuzz,protocol,simulation}/**',
  'test/architecture.test.ts',
  '**/*.source.test.ts',
];
/** These run the command, C programs or other processes. */
const PACKAGE_ONLY: string[] = [
  'test/{cli,native-compat,package,platforms,released}/**',
  'test/{docs,examples}.test.ts',
  '**/*.package.test.ts',
];

/** Tests import `qtomeapi` and its subpaths, and each project says what those mean. */
function entries(fileOf: (name: string) => string): Alias[] {
  return ['', '/promises', '/agent', '/winsnmp', '/dbcs'].map((subpath) => ({
    find: new RegExp(`^qtomeapi${subpath}$`),
    replacement: fileOf(subpath.slice(1) || 'index'),
  }));
}

export default defineConfig({
  plugins: [viteTextImports],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 30_000,
    hookTimeout: 180_000,
    maxWorkers: 4,
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          exclude: PACKAGE_ONLY,
          alias: entries((name) => resolve('src', /agent|winsnmp/.test(name) ? `${name}/index.ts` : `${name}.ts`)),
        },
      },
      {
        extends: true,
        test: {
          name: 'package',
          exclude: SOURCE_ONLY,
          alias: entries((name) => join(app, `node_modules/qtomeapi/dist/${name}.mjs`)),
          env: { TEST_APP: app },
          globalSetup: 'test/support/install.ts',
        },
      },
    ],
  },
});
