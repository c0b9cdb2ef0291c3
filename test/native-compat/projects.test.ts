// C in a real project: built by make and by CMake, and deployed.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { APP, describeWith, PACKAGE, run, scratch } from '../support/tools.ts';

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
