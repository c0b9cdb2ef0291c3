// Where modules are. A file is first sought by its name; only if that fails are the heads of all files read.
import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { withoutUtf16 } from '../text/lines.ts';

/** The most bytes that a MIB file may have. */
const MAX_FILE_SIZE = 64 << 20;
const MAX_FOLDER_DEPTH = 4;
/** A module's header comes within this many bytes, after any licence text. */
const HEAD_SIZES: readonly number[] = [4096, 65_536];

interface Folder {
  files: string[];
  subfolders: string[];
  /** Files by their name in upper case, without its extension; and by the module that they start with. */
  byName?: Map<string, string[]>;
  byModule?: Map<string, string>;
}

/** Whether a path names a regular file. */
export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The bytes of a MIB file. It throws if they cannot be read, or are too many. */
export function readMibFile(path: string): Buffer {
  const { size } = statSync(path);
  if (size <= MAX_FILE_SIZE) return readFileSync(path);
  throw new Error(`It has ${size} bytes, and the limit is ${MAX_FILE_SIZE >> 20} MB; check that it is a MIB file.`);
}

function firstModuleIn(path: string): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (const size of HEAD_SIZES) {
      const head = Buffer.allocUnsafe(size);
      const text = withoutUtf16(head.subarray(0, readSync(descriptor, head, 0, size, 0))).toString('latin1');
      const [, name] = /(?<![\w-])(\w[\w-]*)\s+(?:\{[^{}]*\}\s*)?DEFINITIONS\b/.exec(text.replace(/--.*/g, '')) ?? [];
      if (name) return name;
    }
  } catch {
    // A file that cannot be read holds no module for us.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return undefined;
}

function entriesOf(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
  } catch {
    return [];
  }
}

/** The search for one load. It reads each folder once. */
export class Finder {
  private readonly given: string[];
  private readonly usual: string[];
  private readonly folders: Map<string, Folder> = new Map();
  private nested: string[] | undefined = undefined;

  /** `path` is the caller's folders, which are searched together with their subfolders. */
  constructor(path: readonly string[]) {
    const fromEnvironment = (process.env.MIBDIRS ?? '').replace(/^[+-]/, '').split(delimiter).filter(Boolean);
    this.given = path.map((folder) => resolve(folder));
    this.usual = [...fromEnvironment, join(homedir(), '.snmp/mibs'), '/usr/share/snmp/mibs'].map((folder) =>
      resolve(folder),
    );
  }

  /** The folders that are searched, for a message. */
  describe(beside?: string): string {
    return [...new Set([...this.given, ...(beside ? [beside] : []), ...this.usual])].join(', ');
  }

  /** The files that may hold a module, the likeliest first. `beside` is the folder of the file that imports it. */
  *candidates(module: string, beside?: string): Generator<string> {
    for (const path of this.places(beside)) {
      const folder = this.folder(path);
      folder.byName ??= this.indexByName(folder.files);
      for (const name of folder.byName.get(module.toUpperCase()) ?? []) yield join(path, name);
    }
    for (const path of this.places(beside)) {
      const folder = this.folder(path);
      folder.byModule ??= new Map(folder.files.map((name) => [firstModuleIn(join(path, name)) ?? '', name]));
      const name = folder.byModule.get(module);
      if (name) yield join(path, name);
    }
  }

  /** Every file in every folder. */
  allFiles(): string[] {
    return [...new Set(this.places())].flatMap((path) => this.folder(path).files.map((name) => join(path, name)));
  }

  private *places(beside?: string): Generator<string> {
    yield* this.given;
    if (beside) yield beside;
    this.nested ??= this.given.flatMap((path) => this.below(path, MAX_FOLDER_DEPTH));
    yield* this.nested;
    for (const path of this.usual) yield* [path, ...this.folder(path).subfolders];
  }

  private below(path: string, depth: number): string[] {
    return depth === 0 ? [] : this.folder(path).subfolders.flatMap((each) => [each, ...this.below(each, depth - 1)]);
  }

  private indexByName(files: readonly string[]): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const name of files) {
      const key = name.replace(/\.\w{1,4}$/, '').toUpperCase();
      index.set(key, [...(index.get(key) ?? []), name]);
    }
    return index;
  }

  private folder(path: string): Folder {
    let folder = this.folders.get(path);
    if (folder) return folder;
    folder = { files: [], subfolders: [] };
    for (const entry of entriesOf(path)) {
      if (entry.isDirectory()) folder.subfolders.push(join(path, entry.name));
      else if (entry.isFile() || (entry.isSymbolicLink() && isFile(join(path, entry.name))))
        folder.files.push(entry.name);
    }
    this.folders.set(path, folder);
    return folder;
  }
}
