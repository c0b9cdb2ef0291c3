// Where modules are. A file is first sought by its name; only if that fails are the contents of all files searched.

import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { type Folders, isFolder } from './folders.ts';

const MAX_FOLDER_DEPTH = 4;

/** Net-SNMP's folder for a user's own modules. A job's user may have no home folder, and Node then throws. */
function personalFolder(): string[] {
  try {
    return [join(homedir(), '.snmp/mibs')];
  } catch {
    return [];
  }
}

/** The search for one load. */
export class Finder {
  private readonly given: string[];
  private readonly usual: string[];
  private readonly folders: Folders;
  private nested: string[] | undefined = undefined;

  /** `path` is the caller's folders, which are searched together with their subfolders. */
  constructor(path: readonly string[], folders: Folders) {
    this.folders = folders;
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
    for (const path of this.places(beside))
      for (const name of this.folders.namesakes(path, module)) yield join(path, name);
  }

  /** The files that may hold a module, the likeliest first. */
  *candidates(module: string, beside?: string): Generator<string> {
    yield* this.namesakes(module, beside);
    for (const path of this.places(beside))
      for (const name of this.folders.holders(path, module)) yield join(path, name);
  }

  allFiles(): string[] {
    return [...new Set(this.places())].flatMap((path) => this.folders.at(path).files.map((name) => join(path, name)));
  }

  private *places(beside?: string): Generator<string> {
    yield* this.given;
    if (beside) yield beside;
    this.nested ??= this.given.flatMap((path) => this.below(path, MAX_FOLDER_DEPTH));
    yield* this.nested;
    for (const path of this.usual) yield* [path, ...this.folders.at(path).subfolders];
  }

  private below(path: string, depth: number): string[] {
    return depth === 0
      ? []
      : this.folders.at(path).subfolders.flatMap((each) => [each, ...this.below(each, depth - 1)]);
  }
}
