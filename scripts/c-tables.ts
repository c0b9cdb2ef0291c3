// The code pages as C, for native-compat/shim/pages_impl.h: the EBCDIC pages that TypeScript uses, and some ASCII ones.
import { readFileSync } from 'node:fs';
import { ASCII_PAGES, asciiPage } from '../src/ebcdic/ascii-pages.ts';
import { ownTexts, type StoredPages } from '../src/ebcdic/pages.ts';

/** A character as its code point. A character with a combining mark has that mark in the low 16 bits. */
function numberOf(text: string): number {
  return [...text].reduce((sum, character) => sum * 0x10000 + (character.codePointAt(0) as number), 0);
}

/** The text of dist/ile/code-pages.h. */
export function codePages(): string {
  const read = (name: string): StoredPages => JSON.parse(readFileSync(`src/ebcdic/${name}.json`, 'utf8'));
  const mixed = read('mixed');
  const pages = { ...read('single-byte'), ...mixed };
  for (const ccsid of ASCII_PAGES.keys()) pages[ccsid] = { runs: { 0: asciiPage(ccsid).join('') } };

  const characters: number[] = [];
  const runs: [code: number, count: number, offset: number][] = [];
  const readOnly: number[] = [];
  const rows = Object.entries(pages).map(([ccsid, page]) => {
    const [firstRun, firstReadOnly] = [runs.length, readOnly.length];
    for (const [code, text] of ownTexts(page)) {
      const last = runs.length > firstRun ? runs.at(-1) : undefined;
      if (last && last[0] + last[1] === code) last[1]++;
      else runs.push([code, 1, characters.length]);
      characters.push(numberOf(text));
    }
    readOnly.push(...(page.readOnly ?? []));
    return [ccsid, page.base ?? 0, Number(ccsid in mixed), firstRun, runs.length, firstReadOnly, readOnly.length];
  });
  const table = (declaration: string, items: unknown[]): string =>
    `static const ${declaration}[] = {\n${items.join().replace(/(.{100,}?,)/g, '$1\n')}\n};\n`;
  return [
    '/* Generated. For the licence of the EBCDIC tables, see THIRD-PARTY-NOTICES.md. */',
    table('unsigned int CHARACTERS', characters),
    table(
      'Run RUNS',
      runs.map((run) => `{${run}}`),
    ),
    table('unsigned short READ_ONLY', readOnly),
    table(
      'Page PAGES',
      rows.map((row) => `{${row}}`),
    ),
  ].join('\n');
}
