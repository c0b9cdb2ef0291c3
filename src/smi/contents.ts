// What a file holds, as far as that can be told without parsing it.
import { readFileSync, statSync } from 'node:fs';
import { withoutUtf16 } from '../text/lines.ts';

/** The most bytes that a MIB file may have. */
const MAX_FILE_SIZE = 64 << 20;
/** How far before the word DEFINITIONS a module's name is sought. */
const MAX_HEADER_SIZE = 2048;

/** The bytes of a MIB file. It throws if they cannot be read, or are too many. */
export function readMibFile(path: string): Buffer {
  const { size } = statSync(path);
  if (size <= MAX_FILE_SIZE) return readFileSync(path);
  throw new Error(`It has ${size} bytes, and the limit is ${MAX_FILE_SIZE >> 20} MB; check that it is a MIB file.`);
}

function moduleNamesIn(bytes: Buffer): string[] {
  const names: string[] = [];
  for (let from = 0, at = bytes.indexOf('DEFINITIONS'); at >= 0; from = at, at = bytes.indexOf('DEFINITIONS', at + 1)) {
    const header = bytes.toString('latin1', Math.max(from, at - MAX_HEADER_SIZE), at + 1).replace(/--.*/g, '');
    const [, name] = /(?<![\w-])(\w[\w-]*)\s+(?:\{[^{}]*\}\s*)?D$/.exec(header) ?? [];
    if (name) names.push(name);
  }
  return names;
}

/** The names of the modules in each file. A file is read once, and again only if it has changed. */
export class ModuleIndex {
  private readonly files: Map<string, { stamp: string; names: string[] }> = new Map();

  /** None for a file that cannot be read. */
  namesIn(path: string): string[] {
    try {
      const { size, mtimeMs } = statSync(path);
      const stamp = `${size} ${mtimeMs}`;
      let known = this.files.get(path);
      if (known?.stamp !== stamp) {
        known = { stamp, names: moduleNamesIn(withoutUtf16(readMibFile(path))) };
        this.files.set(path, known);
      }
      return known.names;
    } catch {
      return [];
    }
  }
}
