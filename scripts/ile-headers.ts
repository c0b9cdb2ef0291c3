// The generated part of `qtome cflags --ile`: the code pages as C, and a header for each way to spell an include.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import iconv from 'iconv-lite';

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
const ASCII_PAGES: Record<number, string> = { 367: 'ascii', 437: 'cp437', 819: 'latin1', 850: 'cp850', 1252: 'cp1252' };

function write(path: string, text: string): void {
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(path, `${text}\n`);
}

/** Names that differ only in case lie in different folders, so that they can be installed on macOS and Windows. */
function spellings(name: string): string[] {
  const upper = name.toUpperCase();
  return [`upper/${upper}.H`, `upper/QSYSINC/H/${upper}`, `mixed/${upper}.h`, `lower/qsysinc/h/${name}`];
}

function codePages(): string {
  const tables: Record<string, string> = JSON.parse(readFileSync('src/ebcdic/tables.json', 'utf8'));
  const allBytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  for (const [ccsid, name] of Object.entries(ASCII_PAGES)) tables[ccsid] = iconv.decode(allBytes, name);
  const rows = Object.entries(tables).map(([ccsid, text]) => `{${ccsid}, {${[...text].map((c) => c.charCodeAt(0))}}}`);
  return `static const struct { int ccsid; unsigned short characters[256]; } CODE_PAGES[] = {\n${rows.join(',\n')}\n};`;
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
