// What Microsoft's pages and samples ask of the extension host.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { expect, it, onTestFinished } from 'vitest';
import { launch, node, PACKAGE, QTOME, ROOT, run, scratch } from '../support/tools.ts';

const folder = scratch();

it('the printing helpers print, and the log obeys its level', async () => {
  const script = `const a = require('qtomeapi/agent');
    a.SnmpUtilPrintOid({ idLength: 2, ids: [1, 3] });
    a.SnmpUtilPrintAsnAny({ asnType: 4, asnValue: { string: { stream: Buffer.from('a\\n'), length: 2 } } });
    a.SnmpSvcSetLogLevel(a.SNMP_LOG_ERROR);
    a.SnmpUtilDbgPrint(a.SNMP_LOG_TRACE, 'hidden');
    a.SnmpUtilDbgPrint(a.SNMP_LOG_ERROR, '%s %04lx %u%% %.*s %05d\\n', 'at', 255, -1, 3, 'abcdef', -42);`;
  expect(await node(['-e', script])).toEqual({
    status: 0,
    stdout: '1.3OctetString a<0x0a>\n',
    stderr: 'at 00ff 4294967295% abc -0042\n',
  });
});

it.each([
  (path) => [QTOME, 'agent', '--listen', '127.0.0.1:0', '--extension', path],
  (path) => [
    '-e',
    `console.log('Listening on', require('qtomeapi/agent').startAgent({ extensions: [process.argv[1]] }).host); setTimeout(() => {}, 20000)`,
    path,
  ],
])('an extension that throws from its own timer is logged, and the agent goes on (%#)', async (args) => {
  writeFileSync(
    join(folder, 'timer.cjs'),
    `exports.SnmpExtensionQuery = () => true;
    exports.SnmpExtensionInit = (t, e, region) => setTimeout(() => { throw new Error('tick'); }, 50) && Object.assign(region, { idLength: 3, ids: [1, 3, 9] });`,
  );
  const agent = launch(process.execPath, args(join(folder, 'timer.cjs')));
  onTestFinished(() => agent.stop());
  const [, address] = await agent.until(/Listening on (\S+)/);
  await agent.until(/goes on: tick/);
  expect(String((await q.get({ host: address }, 'sysName.0'))[0].value)).toBe('sample');
});

it('the members of both unions have their real types under --strict', {
  timeout: 60_000,
}, async () => {
  writeFileSync(
    join(folder, 'port.cts'),
    `import * as a from ${JSON.stringify(join(PACKAGE, 'dist/agent.cjs'))};
    import * as w from ${JSON.stringify(join(PACKAGE, 'dist/winsnmp.cjs'))};
    export function toast({ value }: a.SnmpVarBind): a.AsnInteger32 {
      const union = value.asnValue as Required<a.AsnValue>;
      union.string.length = value.asnValue.object!.idLength;
      return union.number + union.counter + Number(union.counter64 + 1n);
    }
    export const literals: [a.AsnAny, w.smiVALUE] = [{ asnType: 2, asnValue: { number: 1 } }, { syntax: 5, value: { empty: 0 } }];
    export const arcs = ({ asnValue }: a.AsnAny, { value }: w.smiVALUE) => [asnValue.object?.ids.map((arc) => arc + 1), value.oid?.ptr?.map((arc) => arc + 1)];
    export const copy = (to: a.AsnAny, number?: number) => a.SnmpUtilAsnAnyCpy(to, { asnType: 2, asnValue: { number } });
    // @ts-expect-error
    export const untyped = ({ asnValue }: a.AsnAny): string | undefined => asnValue.number;
    // @ts-expect-error
    export const wrong: a.AsnValue = { number: 'one' };`,
  );
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--typeRoots', join(ROOT, 'node_modules/@types')];
  expect(await run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, join(folder, 'port.cts')])).toMatchObject({
    status: 0,
    stdout: '',
  });
});
