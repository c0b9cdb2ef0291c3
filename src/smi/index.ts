// The MIB parser. It is built into a file of its own, which mib/load.ts requires at its first use.
import base from './base.json';
import { Library } from './library.ts';
import type { ParsedModule } from './model.ts';

/** A library that holds the base modules and the built-in ones. */
export function createLibrary(): Library {
  return new Library(base as unknown as ParsedModule[]);
}
