// Where modules are. A file is first sought by its name; only if that fails are the contents of all files searched.

import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { groupBy } from '../common/collections.ts';
import type { ModuleIndex } from './contents.ts';

const MAX_FOLDER_DEPTH = 4;

/** Net-SNMP's folder for a user's own modules. A job's user may have no home folder, and Node then throws. */
function personalFolder(): string[] {
  try {
    return [join(homedir(), '.snmp/mibs')];
  } catch {
    return [];
  }
}

interface Folder {
  files: string[];
  subfolders: string[];
  /** Files by their name in upper case, without its extension; and by the modules in them. */
  byName?: Map<string, string[]>;
  byModule?: Map<string, string[]>;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() === true;
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() === true;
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
  private readonly index: ModuleIndex;
  private readonly given: string[];
  private readonly usual: string[];
  private readonly folders: Map<string, Folder> = new Map();
  private nested: string[] | undefined = undefined;

  /** `path` is the caller's folders, which are searched together with their subfolders. */
  constructor(path: readonly string[], index: ModuleIndex) {
    this.index = index;
    const fromEnvironment = (process.env.MIBDIRS ?? '').replace(/^[+-]/, '').split(delimiter).filter(Boolean);
    this.given = path.map((folder) => resolve(folder));
    this.usual = [...fromEnvironment, ...personalFolder(), '/usr/share/snmp/mibs'].map((folder) => resolve(folder));
  }

  /** The folders that are searched, for a message. */
  describe(beside?: string): string {
    const given = this.given.map((path) => (isFolder(path) ? path : `${path} (no such folder)`));
    return [...new Set([...given, ...(beside ? [beside] : []), ...this.usual])].join(', ');
  }

  /** The files that are named after a module. `beside` is the folder of the file that imports it. */
  *namesakes(module: string, beside?: string): Generator<string> {
    for (const path of this.places(beside)) {
      const folder = this.folder(path);
      folder.byName ??= groupBy(folder.files, (name) => [name.replace(/(\.\w{1,4}\.gz|\.\w{1,4})$/, '').toUpperCase()]);
      for (const name of folder.byName.get(module.toUpperCase()) ?? []) yield join(path, name);
    }
  }

  /** The files that may hold a module, the likeliest first. */
  *candidates(module: string, beside?: string): Generator<string> {
    yield* this.namesakes(module, beside);
    for (const path of this.places(beside)) {
      const folder = this.folder(path);
      folder.byModule ??= groupBy(folder.files.toReversed(), (name) => this.index.namesIn(join(path, name)));
      for (const name of folder.byModule.get(module) ?? []) yield join(path, name);
    }
  }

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
