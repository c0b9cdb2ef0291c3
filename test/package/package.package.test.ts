// The package as a user gets it: packed, and installed outside the checkout.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { startAgent } from 'qtomeapi/agent';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import * as index from '../../src/index.ts';
import * as promises from '../../src/promises.ts';
import { compile } from '../support/cc.ts';
import { APP, describeWith, linesOf, node, ROOT, run, scratch } from '../support/tools.ts';

const folder = scratch();
// The blank is on purpose: users' paths have them.
const app = join(folder, 'my app');
const bin = (name) => join(ROOT, 'node_modules/.bin', name);
const ANSWER = { status: 0, stdout: 'qtomeapi sample agent\n', stderr: '' };
// The OID is made from a name of a standard module, which must come along in every kind of install and bundle.
const BODY = `const pdu = q.AddVarbind(null, q.nameToOid('upsMIB').replace(/33$/, '1.1.0'), null, q.GET_PDU_TYPE);
  q.snmpGet(pdu, startAgent().host, 9, q.ebcdicToAscii(q.toEbcdic('public')), 6);
  console.log(pdu.diagnostic || q.varbindText(pdu.varbind));`;
const ESM = `import * as q from 'qtomeapi'; import { startAgent } from 'qtomeapi/agent'; ${BODY}`;
const CJS = `const q = require('qtomeapi'); const { startAgent } = require('qtomeapi/agent'); ${BODY}`;
const tarball = join(APP, 'qtomeapi.tgz');

async function install(into, what) {
  mkdirSync(into);
  writeFileSync(join(into, 'package.json'), '{ "private": true }');
  const { status, stderr } = await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', what], {
    cwd: into,
  });
  expect(status, stderr).toBe(0);
}

function inApp(name, text) {
  writeFileSync(join(app, name), text);
  return join(app, name);
}

beforeAll(() => install(app, tarball));

it.each([
  ['as an ES module', () => [inApp('a.mjs', ESM)]],
  ['through the default import', () => [inApp('d.mjs', ESM.replace('* as q', 'q'))]],
  ['as CommonJS', () => [inApp('a.cjs', CJS)]],
  ['under node -e', () => ['-e', CJS]],
  ['under node -e as a module', () => ['--input-type=module', '-e', ESM]],
  ['under tsx', () => [bin('tsx'), inApp('a.mts', ESM)]],
  [
    "inside a user's worker",
    () => ['-e', `new worker_threads.Worker(${JSON.stringify(inApp('w.mjs', ESM))}, { execArgv: [] })`],
  ],
])('a get works %s, and the script exits by itself', async (_title, args) => {
  expect(await node(args(), { cwd: app })).toEqual(ANSWER);
});

it.each([
  ['cjs', ESM],
  ['esm', ESM],
  ['esm', ESM.replace('* as q', 'q')],
  ['cjs', CJS],
  ['esm', CJS],
])('a get works bundled into one minified %s file (%#)', async (format, code) => {
  const outfile = join(folder, `bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
  const { warnings } = await build({
    entryPoints: [inApp(code === CJS ? 'b.cjs' : 'b.mjs', code)],
    bundle: true,
    platform: 'node',
    format,
    minify: true,
    keepNames: true,
    outfile,
  });
  expect(warnings).toEqual([]);
  expect(await node([outfile], { cwd: folder })).toEqual(ANSWER);
});

it.each(['cjs', 'esm'])('the import of qtomeapi/dbcs survives a bundle in the format %s', async (format) => {
  const outfile = join(folder, `dbcs.${format === 'esm' ? 'mjs' : 'cjs'}`);
  const code = `import 'qtomeapi/dbcs'; import { toEbcdic } from 'qtomeapi'; console.log(toEbcdic('日', 939).toString('hex'));`;
  await build({ entryPoints: [inApp('dbcs.mjs', code)], bundle: true, platform: 'node', format, outfile });
  expect((await node([outfile], { cwd: folder })).stdout).toBe('0e45620f\n');
});

it('import and require share their state, and a promise script exits by itself', async () => {
  const script = `const cjs = require('qtomeapi');
    import('qtomeapi/promises').then(async (esm) => {
      const rc = await esm.snmpGet(cjs.AddVarbind(null, '1.3.6.1', null, 0xa0), require('qtomeapi/agent').startAgent().host, 100, 'public', 6);
      console.log(rc, esm.SnmpError === cjs.SnmpError, esm.snmpAddUser_v3 === cjs.snmpAddUser_v3);
    })`;
  expect((await node(['-e', script], { cwd: app })).stdout).toBe('0 true true\n');
});

it('the built entries export what their sources do, and scripts share users and errors with the IBM calls', async () => {
  const script = `const q = require('qtomeapi'); q.snmpAddUser_v3({ name: 'u' });
    try { q.get({ host: require('qtomeapi/agent').startAgent().host, user: 'u', timeout: 0.1 }, 'sysName.0'); }
    catch (error) { console.log(JSON.stringify([error instanceof q.SnmpError, error.rc, Object.keys(q).sort(), Object.keys(require('qtomeapi/promises')).sort()])); }`;
  const names = [index, promises].map((source) => Object.keys(source).sort());
  expect(JSON.parse((await node(['-e', script], { cwd: app })).stdout)).toEqual([true, -18, ...names]);
});

it('loading the IBM calls loads neither the agent nor WinSNMP, and starts no worker', async () => {
  const script = `process.on('worker', () => console.log('worker')); require('qtomeapi');
    for (const file of Object.keys(require.cache)) console.log(fs.readFileSync(file, 'utf8').match(/function (snmpGet|SnmpRecvMsg|serveAgent)\\(/)?.[1] ?? '');`;
  expect((await node(['-e', script], { cwd: app })).stdout.trim()).toBe('snmpGet');
});

it('every file is strict code, and every function has its own name and can be spied on', async () => {
  const dist = join(app, 'node_modules/qtomeapi/dist');
  const isStrict = (name) => /^(#!.*\n)?['"]use strict/.test(readFileSync(join(dist, name), 'utf8'));
  expect(readdirSync(dist).filter((name) => name.endsWith('.cjs') && !isStrict(name))).toEqual([]);
  const script = `for (const entry of ['', '/promises', '/agent', '/winsnmp'])
    for (const [name, { value, writable }] of Object.entries(Object.getOwnPropertyDescriptors(require('qtomeapi' + entry))))
      if (!writable || (typeof value === 'function' && value.name !== name)) console.log(name, value?.name);`;
  expect(await node(['-e', script], { cwd: app })).toEqual({ status: 0, stdout: '', stderr: '' });
});

it('the examples type-check under strict TypeScript, against the installed types', async () => {
  cpSync(join(ROOT, 'examples'), join(app, 'examples'), { recursive: true });
  writeFileSync(join(app, 'examples/package.json'), '{ "type": "module" }');
  inApp('a.cts', `import { snmpStrerror } from 'qtomeapi'; snmpStrerror(0).trim();`);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    noEmit: true,
    // The package must bring Node's types itself.
    types: [],
  };
  inApp('tsconfig.json', JSON.stringify({ compilerOptions, include: ['examples', 'a.cts'] }));
  expect(await run(bin('tsc'), [], { cwd: app })).toMatchObject({ status: 0, stdout: '' });
}, 120_000);

it.each([
  ['publint', ['run', '--strict']],
  ['attw', []],
])('is clean under %s', { timeout: 120_000 }, async (tool, args) => {
  const { status, stdout } = await run(bin(tool), [...args, tarball]);
  expect(status, stdout).toBe(0);
});

describeWith(['sh', 'cc'], 'the installed command', () => {
  it('builds a C program that runs from anywhere', async () => {
    const agent = startAgent();
    onTestFinished(agent.close);
    await compile('cc', join(ROOT, 'examples/port/interfaces.c'), join(folder, 'old'), {
      cli: 'node_modules/.bin/qtome',
      cwd: app,
    });
    expect((await run(join(folder, 'old'), [agent.host], { cwd: '/' })).stdout).toContain('eth0: 1500');
  });
});

describeWith(['git'], 'from a git URL', () => {
  it('installs, builds and runs', { timeout: 180_000 }, async () => {
    const repository = join(folder, 'repository');
    for (const entry of [
      'package.json',
      'package-lock.json',
      'tsconfig.json',
      'tsup.config.ts',
      '.gitignore',
      'scripts',
      'src',
      'native-compat',
    ]) {
      cpSync(join(ROOT, entry), join(repository, entry), { recursive: true });
    }
    for (const args of [
      ['init'],
      ['add', '.'],
      ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'copy'],
    ]) {
      await run('git', args, { cwd: repository });
    }
    await install(join(folder, 'from-git'), `git+file://${repository}`);
    expect(await node(['-e', CJS], { cwd: join(folder, 'from-git') })).toEqual(ANSWER);
  });
});

it('names no registry in its lock file', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

// A worker is inlined as text, so one import in it can add all of iconv-lite's tables to every start.
it.each([
  ['qtomeapi', 700],
  ['qtomeapi/agent', 1000],
])('%s loads less than %i kB of code', async (entry, limit) => {
  const { stdout } = await node(['-p', `require('${entry}'); Object.keys(require.cache).join('\\n')`], { cwd: app });
  const kilobytes = linesOf(stdout).reduce((sum, file) => sum + statSync(file).size / 1000, 0);
  expect(kilobytes).toBeGreaterThan(100);
  expect(kilobytes).toBeLessThan(limit);
});
