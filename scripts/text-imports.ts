// The imports that src/suffixes.d.ts declares, as a plugin for the build and as one for the tests.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { build, type Plugin } from 'esbuild';
import type { Plugin as VitePlugin } from 'vite';

/** A worker as one script, and the files that went into it. */
async function bundle(path: string): Promise<{ text: string; files: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [path],
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    banner: { js: "'use strict';" },
    minifyWhitespace: true,
    plugins: [textImports],
    metafile: true,
    write: false,
  });
  const inputs = Object.keys(metafile.inputs).filter((name) => !name.includes('?'));
  return { text: outputFiles.map(({ text }) => text).join(''), files: inputs.map((name) => resolve(name)) };
}

function compactJson(path: string): string {
  return JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
}

function deflatedJson(path: string): string {
  return deflateRawSync(compactJson(path), { level: 9 }).toString('base64');
}

/** For esbuild, and so for tsup. */
export const textImports: Plugin = {
  name: 'text-imports',
  setup({ onLoad }): void {
    onLoad({ filter: /\.(ts|json)$/ }, async ({ path, suffix }) => {
      if (suffix === '?bundle') return { contents: (await bundle(path)).text, loader: 'text' };
      if (suffix === '?raw') return { contents: compactJson(path), loader: 'text' };
      if (suffix === '?deflate') return { contents: deflatedJson(path), loader: 'text' };
      return undefined;
    });
  },
};

/** For vitest, which knows `?raw` by itself. */
export const viteTextImports: VitePlugin = {
  name: 'text-imports',
  enforce: 'pre',
  // An id with `.json?` in it would go on to Vite's JSON plugin.
  resolveId: (id: string, importer: string = ''): string | undefined =>
    id.endsWith('.json?deflate') ? resolve(dirname(importer), id.replace('.json?', '?')) : undefined,
  async load(id: string): Promise<string | undefined> {
    if (id.endsWith('?deflate')) return `export default '${deflatedJson(id.replace('?deflate', '.json'))}';`;
    if (!id.endsWith('?bundle')) return undefined;
    const { text, files } = await bundle(id.slice(0, -'?bundle'.length));
    for (const file of files) this.addWatchFile(file);
    return `export default ${JSON.stringify(text)};`;
  },
};
