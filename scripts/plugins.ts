// The esbuild plugins behind tsup.config.ts. Between them, they keep the start of an IBM call short.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { buildSync } from 'esbuild';
import type { Options } from 'tsup';
import { WORKER_SUFFIX, workerSourceModule } from './worker-source.ts';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

function fromRoot(...parts: string[]): string {
  return relative('.', join(...parts)).replaceAll('\\', '/');
}

/** Gives `import source from './x.ts?worker-source'` the bundled text of x.ts. */
export const inlineWorkers: Plugin = {
  name: 'inline-workers',
  setup(build): void {
    build.onResolve({ filter: WORKER_SUFFIX }, ({ path, resolveDir }) => ({
      path: fromRoot(resolveDir, path),
      namespace: 'worker',
    }));
    build.onLoad({ filter: /./, namespace: 'worker' }, ({ path }) => ({ contents: workerSourceModule(`./${path}`) }));
  },
};

/** Data files stay files of their own, so that they are read on first use. */
export const separateData: Plugin = {
  name: 'separate-data',
  setup(build): void {
    build.onResolve({ filter: /^\.\/\w+\.json$/ }, ({ path, resolveDir }) => {
      mkdirSync('dist', { recursive: true });
      writeFileSync(
        join('dist', basename(path)),
        JSON.stringify(JSON.parse(readFileSync(join(resolveDir, path), 'utf8'))),
      );
      return { path, external: true };
    });
  },
};

function forwardingModule(name: string, source: string): string {
  const { metafile } = buildSync({ entryPoints: [source], format: 'esm', metafile: true, write: false });
  const forwarders = Object.values(metafile.outputs)
    .flatMap(({ exports }) => exports)
    .map(
      (fn) => `export function ${fn}(...args) { loaded ??= require('./${name}.cjs'); return loaded.${fn}(...args); }`,
    );
  return ['let loaded;', ...forwarders].join('\n');
}

/**
 * Where a file at the top of src/ re-exports one of `entries`, which must export functions only, it gets functions
 * that load that entry at their first call.
 */
export function loadOnFirstCall(entries: Record<string, string>): Plugin {
  return {
    name: 'load-on-first-call',
    setup(build): void {
      build.onResolve({ filter: /^\.\// }, ({ path, resolveDir, namespace }) => {
        if (namespace === 'lazy') return { path, external: true };
        const name = Object.keys(entries).find((key) => entries[key] === fromRoot(resolveDir, path));
        return name && fromRoot(resolveDir) === 'src' ? { path: name, namespace: 'lazy' } : undefined;
      });
      build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
        contents: forwardingModule(path, entries[path] as string),
      }));
    },
  };
}

/** Makes every entry import `core`, which esbuild then keeps in one file: many small files are slower to load. */
export function keepTogether(core: string[], entries: Record<string, string>): Plugin {
  const imports = core.map((path) => `import ${JSON.stringify(join(process.cwd(), path))};`).join('\n');
  return {
    name: 'keep-together',
    setup(build): void {
      build.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) =>
        Object.values(entries).includes(fromRoot(path))
          ? { contents: `${readFileSync(path, 'utf8')}\n${imports}`, loader: 'ts' }
          : undefined,
      );
    },
  };
}
