// The generated part of `qtome cflags --ile`: the code pages as C, and a header for each way to spell an include.

import { mkdirSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { codePages } from './c-tables.ts';

const OURS: Record<string, string> = {
  qtomeapi: 'native-compat/qtomeapi.h',
  qtqiconv: 'native-compat/ile/qtqiconv.h',
  iconv: 'native-compat/ile/iconv.h',
  qusec: 'native-compat/ile/qusec.h',
};
const STANDARD: string[] = [
  'ctype',
  'errno',
  'limits',
  'signal',
  'stdarg',
  'stddef',
  'stdio',
  'stdlib',
  'string',
  'time',
];

function write(path: string, text: string): void {
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(path, `${text}\n`);
}

/** Names that differ only in case lie in different folders, so that they can be installed on macOS and Windows. */
function spellings(name: string): string[] {
  const upper = name.toUpperCase();
  return [`upper/${upper}.H`, `upper/QSYSINC/H/${upper}`, `mixed/${upper}.h`, `lower/qsysinc/h/${name}`];
}

/** Writes dist/ile/. */
export function writeIleHeaders(): void {
  write('dist/ile/code-pages.h', codePages());
  for (const [name, target] of Object.entries(OURS)) {
    for (const spelling of [...spellings(name), `lower/${name}`, `upper/${name.toUpperCase()}`]) {
      const path = `dist/ile/${spelling}`;
      write(path, `#include "${posix.relative(posix.dirname(path), target)}"`);
    }
  }
  for (const name of STANDARD)
    for (const spelling of spellings(name)) write(`dist/ile/${spelling}`, `#include <${name}.h>`);
}
