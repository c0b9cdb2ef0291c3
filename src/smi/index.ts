// The MIB parser.
import baseText from './base.json?raw';
import { Library } from './library.ts';
import type { ParsedModule } from './model.ts';

/** A library that holds the base modules and the built-in ones. */
export function createLibrary(): Library {
  return new Library(JSON.parse(baseText) as ParsedModule[]);
}
