// `npm run bench:mibs -- FOLDER [STEP]`: compares every module in a folder, or every STEPth, with `snmptranslate -Pu`.

import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { Library } from '../src/smi/library.ts';
import { median } from './harness.mjs';

const [root, step = '1'] = process.argv.slice(2).map((arg, i) => (i === 0 ? resolve(arg) : arg));
if (!root) throw new Error('Give a folder of MIB files: npm run bench:mibs -- FOLDER');
const base = createRequire(import.meta.url)('../src/smi/base.json');
const builtIn = createRequire(import.meta.url)('../src/mib/builtin.json').objects;
const isBuiltIn = (name, oid) => builtIn[oid]?.[0] === name;
const paths = readdirSync(root, { recursive: true }).map((name) => join(root, name));
const folders = [root, ...paths.filter((path) => statSync(path).isDirectory())];
const files = paths.filter((path) => statSync(path).isFile()).sort();
const env = { ...process.env, MIBS: '', MIBDIRS: '', SNMPCONFPATH: '/nonexistent', NODE_EXTRA_CA_CERTS: '' };
const moduleIn = (file) => /([\w-]+)\s+DEFINITIONS/.exec(readFileSync(file, 'latin1').replace(/--.*/g, ''))?.[1];

/** Runs loadMibs in a fresh process. Loading the package and the parser counts; Node's own start does not. */
function timeLoad(module) {
  const script = `const start = performance.now();
    const { modules, warnings } = require('./dist/index.cjs').loadMibs(process.argv[1], { path: process.argv[2] });
    const objects = modules.reduce((sum, module) => sum + module.objects, 0);
    console.log(JSON.stringify({ ms: performance.now() - start, modules: modules.length, objects, warnings: warnings.length, mb: process.resourceUsage().maxRSS >> 10 }));`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script, module, root], { env }));
}

function netSnmpPairs(file) {
  const args = ['-Pu', '-M', `${dirname(file)}:${root}`, '-m', file, '-Tz'];
  return new Promise((done) =>
    execFile('snmptranslate', args, { env, maxBuffer: 1 << 28, timeout: 60_000 }, (_error, stdout) =>
      done([...stdout.matchAll(/^"([^"#]+)"\s+"([\d.]+)"/gm)].map(([, name, oid]) => `${name} ${oid}`)),
    ),
  );
}

const tally = { files: 0, netSnmpNames: 0, missing: 0, filesWithMissing: 0, filesWhereWeFindMore: 0 };
for (const file of files.filter((_, i) => i % Number(step) === 0)) {
  const theirs = netSnmpPairs(file);
  const ours = new Map();
  const library = new Library(base);
  let own;
  try {
    own = library.add([file], [dirname(file), root], ({ name, oid, module }) => ours.set(`${name} ${oid}`, module))
      .modules[0];
  } catch (error) {
    console.log(error.message);
  }
  // Net-SNMP lists the imported modules too; only the names that this file defines are compared.
  const text = readFileSync(file, 'latin1');
  const defined = new Set([...text.matchAll(/([\w-]+)\s+(?:OBJECT|[A-Z]+-[A-Z]+)\b/g)].map(([, name]) => name));
  const pairs = new Set(
    (await theirs).filter((pair) => defined.has(pair.split(' ')[0]) && !isBuiltIn(...pair.split(' '))),
  );
  const known = new Set([...ours].filter(([, module]) => module === own?.name).map(([pair]) => pair.split(' ')[0]));
  const mine = [...pairs].filter(
    (pair) => !ours.has(pair) && (known.has(pair.split(' ')[0]) || pair.includes(' 1.3.6.1.4.1.')),
  );
  const theirNames = new Set((await theirs).map((pair) => pair.split(' ')[0]));
  tally.files++;
  tally.netSnmpNames += pairs.size;
  tally.missing += mine.length;
  tally.filesWithMissing += Number(mine.length > 0);
  tally.filesWhereWeFindMore += Number([...known].some((name) => defined.has(name) && !theirNames.has(name)));
  if (mine.length > 0) console.log(`${file}: ${mine.length} of Net-SNMP's names differ, such as ${mine[0]}`);
}
console.log(tally);

const ratios = files
  .filter((_, i) => i % Math.ceil(files.length / 40) === 0)
  .map(moduleIn)
  .filter(Boolean)
  .map((module) => {
    const start = performance.now();
    execFileSync('snmptranslate', ['-Pu', '-M', folders.join(':'), '-m', module, '.1'], { env, stdio: 'ignore' });
    const theirs = performance.now() - start;
    return timeLoad(module).ms / theirs;
  });
console.log(
  `One module with its imports: ${median(ratios).toFixed(2)} of Net-SNMP's time (median), ${Math.max(...ratios).toFixed(2)} at worst`,
);
console.log('All modules:', timeLoad('ALL'));
