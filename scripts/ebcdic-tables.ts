// Writes src/ebcdic/tables.json from the system's iconv: for each CCSID, the characters of the bytes 0 to 255.
// Run it with `npx tsx scripts/ebcdic-tables.ts`.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

const CCSIDS: number[] = [
  37,
  273,
  277,
  278,
  280,
  284,
  285,
  297,
  500,
  871,
  1047,
  ...Array.from({ length: 10 }, (_, i) => 1140 + i),
];
const allBytes: Uint8Array = Uint8Array.from({ length: 256 }, (_, byte) => byte);

function charactersOf(ccsid: number): string {
  const name = `IBM${String(ccsid).padStart(3, '0')}`;
  const characters = execFileSync('iconv', ['-f', name, '-t', 'UTF-8'], { input: allBytes, encoding: 'utf8' });
  if (new Set(characters).size !== 256) throw new Error(`${name} does not map 256 bytes to 256 characters.`);
  return characters;
}

const json: string = JSON.stringify(Object.fromEntries(CCSIDS.map((ccsid) => [ccsid, charactersOf(ccsid)])), null, 2);
const escaped: string = json.replace(/[\x7f-\xa0\xad]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
writeFileSync('src/ebcdic/tables.json', `${escaped}\n`);
