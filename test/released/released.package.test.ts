// A program written against a release keeps working. The folder holds what the last release built: its exports, its
// declarations without their comments, and its C header. That release passed this test against the ones before it.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { describeWith, PACKAGE, ROOT, run, scratch } from '../support/tools.ts';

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

  it('every released type is still there, and every function can stand for the released one', {
    timeout: 120_000,
  }, () => {
    const options = {
      strict: true,
      noEmit: true,
      module: ts.ModuleKind.NodeNext,
      typeRoots: [join(ROOT, 'node_modules/@types')],
    };
    const old = ts.createProgram(
      EXPORTS.map(([entry]) => join(RELEASED, `${entry}.d.cts`)),
      options,
    );
    const checker = old.getTypeChecker();
    const lines = EXPORTS.flatMap(([entry, values]) => {
      const module = checker.getSymbolAtLocation(old.getSourceFile(join(RELEASED, `${entry}.d.cts`)));
      const [before, after] = [`old_${entry}`, `new_${entry}`];
      return [
        `import * as ${before} from ${JSON.stringify(join(RELEASED, `${entry}.cjs`))};`,
        `import * as ${after} from ${JSON.stringify(join(PACKAGE, `dist/${entry}.cjs`))};`,
        ...checker
          .getExportsOfModule(module)
          .map(({ name }) =>
            name in values
              ? `export const ${entry}_${name}: typeof ${before}.${name} = ${after}.${name};`
              : `export const ${entry}_${name} = (key: keyof ${before}.${name}): keyof ${after}.${name} => key;`,
          ),
      ];
    });
    writeFileSync(join(folder, 'check.cts'), lines.join('\n'));
    const faults = ts.getPreEmitDiagnostics(ts.createProgram([join(folder, 'check.cts')], options));
    expect(lines.length).toBeGreaterThan(550);
    expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 600))).toEqual(
      [],
    );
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
