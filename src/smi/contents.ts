// What a file holds, as far as that can be told without parsing it.
import { readFileSync, statSync } from 'node:fs';
import { withoutUtf16 } from '../text/lines.ts';

/** The most bytes that a MIB file may have. */
const MAX_FILE_SIZE = 64 << 20;
/** How far before the word DEFINITIONS a module's name is sought. */
const MAX_HEADER_SIZE = 2048;

/** What is not text, by the hex of its first bytes. */
const PACKED: Readonly<Record<string, string>> = {
  '504b0304': 'a zip archive',
  '1f8b': 'compressed with gzip',
  '425a68': 'compressed with bzip2',
  fd377a585a: 'compressed with xz',
  '377abcaf': 'a 7z archive',
  '526172211a': 'a RAR archive',
};

/** What to say of a file for which {@link isWebPage} holds. */
export const WEB_PAGE = 'It is a saved web page; download the raw file instead.';

export function isWebPage(bytes: Buffer): boolean {
  return /^\s*(<[!?][^>]*>\s*)*<(!doctype html|html|head|body)\b/i.test(
    withoutUtf16(bytes.subarray(0, 1024)).toString(),
  );
}

/** The bytes of a MIB file. It throws if they cannot be read, are too many, or are packed. */
export function readMibFile(path: string): Buffer {
  const { size } = statSync(path);
  if (size > MAX_FILE_SIZE)
    throw new Error(`It has ${size} bytes, and the limit is ${MAX_FILE_SIZE >> 20} MB; check that it is a MIB file.`);
  const bytes = readFileSync(path);
  const [, kind] = Object.entries(PACKED).find(([mark]) => bytes.toString('hex', 0, 5).startsWith(mark)) ?? [];
  if (kind) throw new Error(`It is ${kind}; unpack it first.`);
  return bytes;
}

/** It throws as {@link readMibFile} does. */
export function moduleNamesIn(path: string): string[] {
  const bytes = withoutUtf16(readMibFile(path));
  const names: string[] = [];
  for (let from = 0, at = bytes.indexOf('DEFINITIONS'); at >= 0; from = at, at = bytes.indexOf('DEFINITIONS', at + 1)) {
    const header = bytes.toString('latin1', Math.max(from, at - MAX_HEADER_SIZE), at + 1).replace(/--.*/g, '');
    const [, name] = /(?<![\w-])(\w[\w-]*)\s+(?:\{[^{}]*\}\s*)?D$/.exec(header) ?? [];
    if (name) names.push(name);
  }
  return names;
}
