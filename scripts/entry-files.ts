// The last step for each entry point, once tsup has written its CommonJS file.
import { readFileSync, writeFileSync } from 'node:fs';

const GETTER: RegExp =
  /Object\.defineProperty\(exports, "(\w+)", \{\s+enumerable: true,\s+get: function \(\) \{ return ([\w$.]+); \}\s+\}\);/g;

/** Makes the exports plain properties, and adds the file for `import`. */
export function finishEntry(name: string): void {
  // Rollup exports through getters, which jest.spyOn cannot replace.
  const file = `dist/${name}.cjs`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(GETTER, 'exports.$1 = $2;'));
  // `import` gets the same code as `require`, so that both share their state.
  const reexport = `export * from './${name}.cjs';\nexport { default } from './${name}.cjs';\n`;
  for (const extension of ['mjs', 'd.mts']) writeFileSync(`dist/${name}.${extension}`, reexport);
}

/** Adds the file that bundlers take, which has a default export as the one for Node does. */
export function finishBundlerEntry(name: string): void {
  const code = `./${name}.code.mjs`;
  writeFileSync(`dist/bundlers/${name}.mjs`, `export * from '${code}';\nexport * as default from '${code}';\n`);
}
