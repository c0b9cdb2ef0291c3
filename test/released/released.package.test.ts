// The folder that is named after the last release holds what programs compiled or written against it rely on.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { APP, describeWith, PACKAGE, run } from '../support/tools.ts';

const RELEASED = join(import.meta.dirname, 'd4d5028');
const EXPORTS = Object.entries(JSON.parse(readFileSync(join(RELEASED, 'exports.json'), 'utf8')));

it.each(EXPORTS)('%s has every released function and constant', (entry, released) => {
  const today = Object.entries(createRequire(join(APP, 'package.json'))(entry));
  expect(
    Object.fromEntries(today.map(([name, value]) => [name, typeof value === 'function' ? 'function' : value])),
  ).toMatchObject(released);
});

describeWith(['cc'], 'the C header', () => {
  it('keeps the released constants, layouts and prototypes', async () => {
    const flags = ['-Werror', '-fsyntax-only', `-I${join(PACKAGE, 'native-compat')}`];
    expect(await run('cc', [...flags, join(RELEASED, 'layout.c')])).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});
