// The MIB parser.
import nodeModule from 'node:module';
import baseData from './base.json?deflate';
import { Library } from './library.ts';
import type { ParsedModule } from './model.ts';

function inflate(base64: string): ParsedModule[] {
  // An import would load zlib at every start, which takes some milliseconds.
  const zlib: typeof import('node:zlib') = nodeModule.createRequire(process.execPath)('node:zlib');
  return JSON.parse(zlib.inflateRawSync(Buffer.from(base64, 'base64')).toString());
}

/** A library that holds the base modules and the built-in ones. */
export function createLibrary(): Library {
  return new Library(inflate(baseData));
}
