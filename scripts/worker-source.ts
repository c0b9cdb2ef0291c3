import { buildSync } from 'esbuild';

/** Marks an import that stands for a worker's bundled source text. */
export const WORKER_SUFFIX: RegExp = /\?worker-source$/;

/**
 * A module whose default export is the text of `entry` and all that it imports.
 * Workers start from text because a user's bundler would leave a worker file behind.
 */
export function workerSourceModule(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry.replace(WORKER_SUFFIX, '')],
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    minifyWhitespace: true,
    minifySyntax: true,
    write: false,
  });
  return `export default ${JSON.stringify(outputFiles[0]?.text)};`;
}
