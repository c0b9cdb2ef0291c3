// The CCSIDs that the manual lists, so that the tests hold the package to that list.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './tools.ts';

const rows = readFileSync(join(ROOT, 'docs/ebcdic.md'), 'utf8').matchAll(/^\| ([^|]*) \| ([\d, to]+) \|$/gm);
const listed = [...rows].flatMap(([, script, list]) =>
  list.split(', ').flatMap((range) => {
    const [first, last = first] = range.split(' to ').map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => ({
      ccsid: first + i,
      isMixed: script.includes('mixed'),
    }));
  }),
);

export const SINGLE_BYTE = listed.filter(({ isMixed }) => !isMixed).map(({ ccsid }) => ccsid);
export const MIXED = listed.filter(({ isMixed }) => isMixed).map(({ ccsid }) => ccsid);
