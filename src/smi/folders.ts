// What is in the folders of the search path. It is kept from one load to the next, until a folder changes.
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../common/collections.ts';
import { moduleNamesIn } from './contents.ts';

interface Folder {
  files: string[];
  subfolders: string[];
  /** Its time of change when it was listed. NaN, which equals no time, if it may have changed unnoticed since. */
  changedAt: number | undefined;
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

function listFolder(path: string): Folder {
  const time = statsOf(path)?.mtimeMs;
  // Two changes within one tick of a file system's clock have the same time. Some tick every two seconds.
  const isRecent = time !== undefined && Date.now() - time < (time % 1000 === 0 ? 2000 : 20);
  const folder: Folder = { files: [], subfolders: [], changedAt: isRecent ? Number.NaN : time };
  for (const entry of entriesOf(path)) {
    if (entry.isDirectory()) folder.subfolders.push(join(path, entry.name));
    else if (entry.isFile() || (entry.isSymbolicLink() && isFile(join(path, entry.name))))
      folder.files.push(entry.name);
  }
  return folder;
}

export class Folders {
  private readonly folders: Map<string, Folder> = new Map();
  /** The names of the modules in each file, which is read again only if it has changed. */
  private readonly contents: Map<string, { stamp: string; names: string[] }> = new Map();

  /** Forgets the folders that have changed, or all of them, and says whether there were any. */
  refresh(all: boolean = false): boolean {
    const { size } = this.folders;
    for (const [path, { changedAt }] of this.folders)
      if (all || changedAt !== statsOf(path)?.mtimeMs) this.folders.delete(path);
    return this.folders.size < size;
  }

  at(path: string): Folder {
    const folder = this.folders.get(path) ?? listFolder(path);
    this.folders.set(path, folder);
    return folder;
  }

  /** The files of a folder that are named after a module. */
  namesakes(path: string, module: string): string[] {
    const folder = this.at(path);
    folder.byName ??= groupBy(folder.files, (name) => [name.replace(/(\.\w{1,4}\.gz|\.\w{1,4})$/, '').toUpperCase()]);
    return folder.byName.get(module.toUpperCase()) ?? [];
  }

  /** The files of a folder that seem to hold a module. */
  holders(path: string, module: string): string[] {
    const folder = this.at(path);
    folder.byModule ??= groupBy(folder.files.toReversed(), (name) => this.modulesIn(join(path, name)));
    return folder.byModule.get(module) ?? [];
  }

  private modulesIn(file: string): string[] {
    try {
      const { size, mtimeMs } = statSync(file);
      const stamp = `${size} ${mtimeMs}`;
      const known = this.contents.get(file);
      const names = known?.stamp === stamp ? known.names : moduleNamesIn(file);
      this.contents.set(file, { stamp, names });
      return names;
    } catch {
      return [];
    }
  }
}
