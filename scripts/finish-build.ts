// Runs after tsup: makes its CommonJS fit for users' bundlers, and adds ES module entries that re-export it, so that
// `import` and `require` share all state.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** A bundler follows only a plain `require`, and a bundle in ES module format has none for Node's own modules. */
function suitBundlers(code: string): string {
  return code
    .replace(/(\w+\.)?__require\(/g, 'require(')
    .replace(/(?<=^|= )require\((?='node:)/gm, '(process.getBuiltinModule ?? require)(');
}

for (const file of readdirSync('dist').filter((name) => name.endsWith('.cjs'))) {
  writeFileSync(`dist/${file}`, suitBundlers(readFileSync(`dist/${file}`, 'utf8')));
}

const {
  exports,
}: { exports: Record<string, string | { import: Record<string, string>; require: { default: string } }> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);

for (const entry of Object.values(exports)) {
  if (typeof entry === 'string') continue;
  const target = entry.require.default.replace('./dist/', './');
  for (const path of Object.values(entry.import))
    writeFileSync(path, `export * from '${target}';\nexport { default } from '${target}';\n`);
}
