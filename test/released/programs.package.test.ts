// Programs that worked on an earlier release, in ways that the exports and the types alone do not show.
import { mkdirSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as q from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { APP, describeWith, freePort, node, PACKAGE, QTOME, qtome, run, scratch } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);
const outside = scratch();

/** A new folder with these files. In `APP` they can import the package, and in `outside` they cannot. */
function project(parent, files) {
  const folder = mkdtempSync(join(parent, 'project-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

describeWith(['sh', 'cc', 'find'], 'a C project', () => {
  const build = (cwd, line) =>
    run('sh', ['-c', line], {
      cwd,
      env: { CFLAGS: `${process.execPath} ${QTOME} cflags --ile`, SHIM: join(PACKAGE, 'native-compat') },
    });

  it('finds its own header before any private one of ours', async () => {
    const names = readdirSync(join(PACKAGE, 'native-compat/shim'));
    const cwd = project(APP, {
      ...Object.fromEntries(names.map((name, i) => [`include/${name}`, `#define OWN_${i} ${i}`])),
      'a.c': names.map((name, i) => `#include <${name}>\nint own_${i} = OWN_${i};`).join('\n'),
    });
    expect(names).toEqual(expect.arrayContaining(['convert.h', 'pages.h']));
    expect(await build(cwd, 'cc -c a.c $($CFLAGS --header-only) -Iinclude')).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('a reader', () => {
  it('a failed OID still shows its error after it has crossed to another thread', () => {
    const [, failed] = q.get({ host: agent.host }, ['ifMtu.2', 'ifMtu.99'], { partial: true });
    expect(q.formatValue(structuredClone(failed))).toMatch(/noSuchName/);
  });

  it('a NULL that was built by hand needs no val', () => {
    expect(q.varbindValue({ oid: '1.3', asn_type: q.API_ASN_NULL, val_len: 0, next: null })).toBeNull();
  });
});

describe('the command', () => {
  it.each(['-3m', '-3K', '-3months', '-3mad', '-5', '-.5x'])('sets the text %s', async (text) => {
    const words = ['set', '-cprivate', '-Oqv', agent.host, 'sysLocation.0', 's', text, 'sysContact.0', 's', text];
    expect(await qtome(words)).toEqual({ status: 0, stdout: `${text}\n${text}\n`, stderr: '' });
  });

  it.each([
    '-Lo',
    '-Lf log',
    '-Lflog',
    '-LE 4',
    '-Ls d',
    '-LS4d',
    '-LS 0-4d',
    '-LS 4 d',
    '-LF 4 log',
    '-LF4 log.txt',
    '-LF 0-4 /dev/null',
    '-LF 4 log -v2c',
  ])('accepts and ignores %s', async (option) => {
    const words = ['get', '-Oqv', ...option.split(' '), agent.host, 'ifMtu.2', 'ifMtu.2'];
    expect(await qtome(words)).toEqual({ status: 0, stdout: '1500\n1500\n', stderr: '' });
  });
});

describe('an extension under startAgent', () => {
  const AGENT = JSON.stringify(join(PACKAGE, 'dist/agent.cjs'));
  const BODY = `Init = (time, event, region) => Object.assign(region, { idLength: 3, ids: [1, 3, 9] }),
    Query = (type, { list }) => Object.assign(list[0].value, { asnType: sdk().ASN_INTEGER, asnValue: { number: 7 } })`;
  const commonJs = (start) =>
    `const sdk = () => require('qtomeapi/agent'); ${start} const ${BODY}; module.exports = { SnmpExtensionInit: Init, SnmpExtensionQuery: Query };`;
  const FILES = {
    // As Yarn's does, it sets itself up only as a preload.
    'resolver.cjs': `const Module = require('module'), resolve = Module._resolveFilename;
      if (module.parent.id === 'internal/preload')
        Module._resolveFilename = (name, ...rest) => (name === 'qtomeapi/agent' ? ${AGENT} : resolve(name, ...rest));`,
    'pnp.cjs': "process.versions.pnp = '3';",
    'hooks.mjs': `export const resolve = (name, context, next) => next(name === 'qtomeapi/agent' ? ${AGENT} : name, context);`,
    'register.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
    'chdir.cjs': "process.chdir('/');",
    'port.cjs': "require('net').createServer().listen(process.env.PORT, '127.0.0.1').unref();",
    'prints.cjs': "require('fs').writeSync(1, 'preload ');",
    'eager.cjs': commonJs('sdk();'),
    'lazy.cjs': commonJs(''),
    'plain.cjs': commonJs('').replace("require('qtomeapi/agent')", '({ ASN_INTEGER: 2 })'),
    'module.mjs': `import * as all from 'qtomeapi/agent'; const sdk = () => all, ${BODY}; export { Init as SnmpExtensionInit, Query as SnmpExtensionQuery };`,
    'node_modules/qtomeapi/package.json': '{ "exports": { "./agent": { "own": "./a.cjs" } } }',
    'node_modules/qtomeapi/a.cjs': 'exports.ASN_INTEGER = 2;',
  };

  it.each([
    ['eager.cjs', '-r ./resolver.cjs', ''],
    ['eager.cjs', '-r ./port.cjs --require=./resolver.cjs -r ./chdir.cjs', ''],
    ['lazy.cjs', '-r ./resolver.cjs -r ./pnp.cjs', ''],
    ['module.mjs', '--import ./register.mjs', ''],
    ['module.mjs', '--no-warnings --experimental-loader ./hooks.mjs', ''],
    ['lazy.cjs', '--conditions own', ''],
    ['plain.cjs', '-r ./prints.cjs -r ./port.cjs -r ./chdir.cjs', 'preload '],
  ])('%s works with %s', async (extension, NODE_OPTIONS, printed) => {
    const cwd = project(outside, FILES);
    const script = `const { host } = require(${AGENT}).startAgent({ extensions: [process.argv[1]] });
      console.log(require(${JSON.stringify(PACKAGE)}).get({ host }, '1.3.9.0')[0].value);`;
    const env = { NODE_OPTIONS, PWD: cwd, PORT: String(await freePort()) };
    expect(await node(['-e', script, join(cwd, extension)], { cwd, env })).toEqual({
      status: 0,
      stdout: `${printed}7\n`,
      stderr: '',
    });
  });
});
