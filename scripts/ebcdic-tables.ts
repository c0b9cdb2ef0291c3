// Writes the EBCDIC code pages from ICU, whose tables came from IBM. Run it with `npx tsx scripts/ebcdic-tables.ts`.
import { writeFileSync } from 'node:fs';
import { type StoredPage, UNMAPPED } from '../src/ebcdic/pages.ts';
import { bytesOfCode, icuBytes, icuTexts } from './icu.ts';

const SINGLE_BYTE: string = `37 273 277 278 280 284 285 290 297 420 424 500 803 838 870 871 875 918 1025 1026 1047 1097 1112
  1122 1123 1130 1132 1137 1140 1141 1142 1143 1144 1145 1146 1147 1148 1149 1153 1154 1155 1156 1157 1158 1160 1164
  4517 4899 4971 5123 8482 9030 9067 12712 16804`;
const MIXED: string = '930 933 935 937 939 1364 1371 1388 1390 1399 5026 5035';

type Texts = Map<number, string>;

/** Each code at which a page differs from another, in order. */
function changes(texts: Texts, base: Texts): [code: number, text: string][] {
  const codes = [...new Set([...texts.keys(), ...base.keys()])].sort((a, b) => a - b);
  return codes.filter((code) => texts.get(code) !== base.get(code)).map((code) => [code, texts.get(code) ?? UNMAPPED]);
}

/** A page as its changes to whichever earlier page is most like it. */
function store(ccsid: number, texts: Texts, earlier: ReadonlyMap<number, Texts>): StoredPage {
  const choices = [[undefined, new Map()] as const, ...earlier].map(([base, other]) => ({
    base,
    own: changes(texts, other),
  }));
  const { base, own } = choices.reduce((best, choice) => (choice.own.length < best.own.length ? choice : best));
  const runs: Record<string, string> = {};
  const pairs: Record<string, string> = {};
  let [first, next] = ['', -1];
  for (const [code, text] of own) {
    if ([...text].length > 1) {
      pairs[code.toString(16)] = text;
      continue;
    }
    if (code !== next) first = code.toString(16);
    runs[first] = (runs[first] ?? '') + text;
    next = code + 1;
  }
  const written = icuBytes(ccsid, [...texts.values()]);
  const readOnly = [...texts.keys()].filter((code, i) => !written[i]?.equals(bytesOfCode(code)));
  return {
    base,
    ...Object.fromEntries(Object.entries({ runs, pairs, readOnly }).filter(([, part]) => Object.keys(part).length > 0)),
  };
}

function writePages(path: string, ccsids: string, isMixed: boolean): void {
  const earlier = new Map<number, Texts>();
  const lines = ccsids.split(/\s+/).map((name) => {
    const texts = icuTexts(Number(name), isMixed);
    const page = store(Number(name), texts, earlier);
    earlier.set(Number(name), texts);
    return `"${name}":${JSON.stringify(page)}`;
  });
  const invisible = /[\x7f-\xa0\xad\u200b-\u200f\u2028-\u202f\ufffd]/g;
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, `{\n${lines.join(',\n').replace(invisible, escaped)}\n}\n`);
}

writePages('src/ebcdic/single-byte.json', SINGLE_BYTE, false);
writePages('src/ebcdic/mixed.json', MIXED, true);
