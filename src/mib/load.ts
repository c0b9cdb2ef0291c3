// Loading MIB files.

import { delimiter } from 'node:path';
import { badOption, checkKeys } from '../common/checks.ts';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { messageOf, SnmpError } from '../common/error.ts';
import { printable } from '../common/text.ts';
import { createLibrary, standardModuleNames } from '../smi/index.ts';
import type { Details, Library, LoadedMibs } from '../smi/library.ts';
import { addLoaded, type MibNode, removeLoaded } from './definitions.ts';

/** Where {@link loadMibs} looks. */
export interface LoadMibsOptions {
  /** Folders to search first, with their subfolders. They also serve later loads. */
  path?: string | readonly string[] | undefined;
}

/** Where the loaded modules came from. */
export interface Sources {
  path: string[];
  files: string[];
  /** The names of the modules that needed no file. */
  builtIn: string[];
}

let loaded: Library | undefined;

function library(): Library {
  loaded ??= createLibrary();
  return loaded;
}

function listOf(name: string, value: unknown, wanted: string): string[] {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.every((entry) => typeof entry === 'string' && entry !== '')) return list as string[];
  throw badOption(name, wanted);
}

/**
 * Loads MIB modules with all that they import, so that their names and types work in every call.
 * @param modules Names of modules, paths of files, or `ALL` for every file in the search path.
 * @throws {SnmpError} if one of them is not found, or holds no module. A fault inside a module is only a warning.
 */
export function loadMibs(modules: string | readonly string[], options: LoadMibsOptions = {}): LoadedMibs {
  checkKeys('options', options, ['path']);
  const wanted = listOf('modules', modules, "a module's name, a file, or an array of them");
  const { path = [] } = options;
  const folders = listOf(
    'path',
    typeof path === 'string' ? path.split(delimiter) : path,
    'a folder, or an array of folders',
  );
  try {
    return library().add(wanted, folders, addLoaded, removeLoaded);
  } catch (error) {
    throw new SnmpError(API_RC_NOT_OK, printable(messageOf(error)));
  }
}

/** Loads standard modules that the user has not named. Even if a file holds one, it yields to all others. */
export function loadAsFallbacks(modules: readonly string[] = standardModuleNames()): void {
  library().addStandard(modules, addLoaded);
}

export function loadedSources(): Sources {
  const modules = [...(loaded?.published ?? [])];
  return {
    path: loaded?.path ?? [],
    files: modules.flatMap(({ file }) => file || []),
    builtIn: modules.flatMap(({ file, name }) => (file ? [] : name)),
  };
}

/** What an object's module says of it; undefined for one that the program registered. */
export function detailsOf({ module, name }: MibNode, withNotes: boolean): Details | undefined {
  return library().details(module, name, withNotes);
}
