// The agent's thread runs the program's preloads and loaders only where an extension needs them.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, freePort, node, PACKAGE, scratch } from '../support/tools.ts';

/** No file in it can import the package without help. */
const outside = scratch();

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
    const cwd = folderWith(outside, FILES);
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
