// C in a real project: built by make and by CMake, and deployed.
import { chmodSync, chownSync, cpSync, existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { compile } from '../support/cc.ts';
import { APP, describeWith, folderWith, PACKAGE, QTOME, run, scratch } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);
const folder = scratch();
const LISTING = 'lo: 65536\neth0: 1500\neth1: 1500\nrc 0\n';

/** A copy of the user's project, with the files of examples/port. */
function project(name) {
  const cwd = join(folder, name);
  cpSync(APP, cwd, { recursive: true, verbatimSymlinks: true });
  cpSync(join(PACKAGE, 'examples/port'), cwd, { recursive: true });
  return cwd;
}

describeWith(['sh', 'cc', 'make', 'cmake'], 'a build', () => {
  it.each([
    ['Makefile', 'make'],
    ['CMakeLists.txt', 'cmake -B build && cmake --build build && mv build/interfaces .'],
    ['CFLAGS', 'make -f whole.mk'],
  ])('by %s works', { timeout: 120_000 }, async (name, line) => {
    const cwd = project(name);
    writeFileSync(join(cwd, 'whole.mk'), 'CFLAGS += $(shell npx qtome cflags --ile)\ninterfaces: interfaces.c\n');
    expect(await run('sh', ['-c', line], { cwd })).toMatchObject({ status: 0, stderr: '' });
    expect((await run(join(cwd, 'interfaces'), [agent.host])).stdout).toBe(LISTING);
  });
});

describeWith(['sh', 'cc'], 'a deployed program', () => {
  const PROGRAM = `#include <stdio.h>\n#include <qtomeapi.h>
    int main(void) { snmp_auth_cb cb = NULL; int rc = snmpFreeAuthCB_v3(&cb); return printf("%d %s", rc, qtomeapi_diagnostic()) < 0; }\n`;
  async function built(name) {
    const cwd = project(name);
    writeFileSync(join(cwd, 'a.c'), PROGRAM);
    await compile('cc', 'a.c', 'a', { cli: 'node_modules/.bin/qtome', cwd });
    return cwd;
  }

  it('finds the bridge through QTOMEAPI_BRIDGE after a move, and says so', async () => {
    const moved = join(folder, 'moved');
    renameSync(await built('before'), moved);
    const env = { QTOMEAPI_BRIDGE: join(moved, 'node_modules/qtomeapi/dist/bridge.cjs') };
    expect((await run(join(moved, 'a'))).stdout).toMatch(/^-201 .*before.*QTOMEAPI_BRIDGE/);
    expect((await run(join(moved, 'a'), [], { env })).stdout).toBe('0 ');
  });

  it.each([
    ['nothing was sent if Node does not start', 'exit', /^-201 Node did not start.*Nothing was sent.$/],
    // The script answers the first frame with one of a single byte, and ends at the second.
    [
      'a set may have run if Node dies under it',
      "head -c1 <&3; printf '\\1\\0\\0\\0x' >&3; sleep 1",
      /^-201 .*may have run/,
    ],
  ])('is told that %s', async (title, script, diagnostic) => {
    const cwd = project(title.split(' ')[0]);
    const set = 'snmppdu pdu = {SET_PDU_TYPE, 0, 0, NULL}; int rc = snmpSet(&pdu, "127.0.0.1", 1, "c", 1);';
    writeFileSync(join(cwd, 'a.c'), PROGRAM.replace(/snmp_auth_cb.*\(&cb\);/, set));
    writeFileSync(join(cwd, 'node'), `#!/bin/sh\nexec >/dev/null\n${script}\n`, { mode: 0o755 });
    await compile('cc', 'a.c', 'a', { cwd });
    expect((await run(join(cwd, 'a'), [], { env: { QTOMEAPI_NODE: join(cwd, 'node') } })).stdout).toMatch(diagnostic);
  });

  // Only root can give a file away.
  it.runIf(process.getuid() === 0)('lets the environment choose no code if it is set-user-ID', async () => {
    const cwd = await built('privileged');
    const mark = join(cwd, 'ran');
    writeFileSync(join(cwd, 'node'), `#!/bin/sh\n: > "${mark}"`, { mode: 0o755 });
    writeFileSync(join(cwd, 'mark.cjs'), `require('fs').writeFileSync('${mark}', '')`);
    for (const path of [folder, cwd]) chmodSync(path, 0o777);
    chownSync(join(cwd, 'a'), 65_534, 0);
    chmodSync(join(cwd, 'a'), 0o4755);
    const script = join(cwd, 'mark.cjs');
    const env = { QTOMEAPI_NODE: join(cwd, 'node'), QTOMEAPI_BRIDGE: script, PATH: cwd, NODE_OPTIONS: `-r ${script}` };
    const { stdout } = await run(join(cwd, 'a'), [], { env });
    expect(stdout.includes('mark.cjs')).toEqual(false);
    expect(existsSync(mark)).toEqual(false);
    chmodSync(join(cwd, 'a'), 0o755);
    await run(join(cwd, 'a'), [], { env });
    expect(existsSync(mark)).toBe(true);
  });
});

describeWith(['sh', 'cc'], 'a C project', () => {
  it('finds its own header before any private one of ours', async () => {
    const names = readdirSync(join(PACKAGE, 'native-compat/shim'));
    const cwd = folderWith(folder, {
      ...Object.fromEntries(names.map((name, i) => [`include/${name}`, `#define OWN_${i} ${i}`])),
      'a.c': names.map((name, i) => `#include <${name}>\nint own_${i} = OWN_${i};`).join('\n'),
    });
    const line = 'cc -c a.c $("$0" "$1" cflags --ile --header-only) -Iinclude';
    expect(names).toEqual(expect.arrayContaining(['convert.h', 'pages.h']));
    expect(await run('sh', ['-c', line, process.execPath, QTOME], { cwd })).toMatchObject({ status: 0, stderr: '' });
  });
});
