// A program written against a release keeps working. The folder holds what the last release built: its exports, its
// declarations without their comments, and its C header. That release passed this test against the ones before it.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeWith, PACKAGE, run, scratch } from '../support/tools.ts';

describe('the release 9b53f0d', () => {
  const RELEASED = join(import.meta.dirname, '9b53f0d');
  const EXPORTS = Object.entries(JSON.parse(readFileSync(join(RELEASED, 'exports.json'), 'utf8')));
  const folder = scratch();

  it.each(EXPORTS)('%s has every released function and constant', (entry, released) => {
    const today = Object.entries(createRequire(import.meta.url)(join(PACKAGE, `dist/${entry}.cjs`)));
    expect(Object.keys(released).length).toBeGreaterThan(80);
    expect(
      Object.fromEntries(today.map(([name, value]) => [name, typeof value === 'function' ? 'function' : value])),
    ).toMatchObject(released);
  });

  describeWith(['cc'], 'the C header', () => {
    it('keeps the released constants, layouts and prototypes', async () => {
      const released = readFileSync(join(RELEASED, 'qtomeapi.h'), 'utf8');
      const constants = [...released.matchAll(/^#define (\w+) (.+)$/gm)].map(
        ([, name, value]) => `${name} == ${value}`,
      );
      const prototypes = released.match(/^(int|const char) [^;]*\);/gm);
      const structures = released.match(/^typedef struct _(varBind|snmppdu|snmppdu_bulk) \{.*?^\} \w+;/gms);
      const fields = {
        varBind: 'next oid asn_type val_len val',
        snmppdu: 'pdu_type error_status error_index varbind',
        snmppdu_bulk: 'pdu_type non_repeaters max_repetitions varbind',
      };
      const layouts = Object.entries(fields).flatMap(([type, names]) => [
        `sizeof(${type}) == sizeof(old_${type})`,
        ...names.split(' ').map((name) => `offsetof(${type}, ${name}) == offsetof(old_${type}, ${name})`),
      ]);
      const source = [
        '#include <stddef.h>\n#include "qtomeapi.h"',
        ...prototypes,
        ...structures.map((text) => text.replace(/struct _\w+ \{/, 'struct {').replace(/\} (\w+);$/, '} old_$1;')),
        ...[...constants, ...layouts].map((condition) => `_Static_assert(${condition}, "");`),
      ];
      cpSync(join(PACKAGE, 'native-compat/qtomeapi.h'), join(folder, 'qtomeapi.h'));
      writeFileSync(join(folder, 'check.c'), source.join('\n'));
      expect(constants.length).toBeGreaterThan(70);
      expect(prototypes.length).toEqual(13);
      expect(await run('cc', ['-Werror', '-fsyntax-only', join(folder, 'check.c')])).toEqual({
        status: 0,
        stdout: '',
        stderr: '',
      });
    });
  });
});
