// The MIB parser.
import nodeModule from 'node:module';
import baseData from './base.json?deflate';
import { Library } from './library.ts';
import type { ParsedModule } from './model.ts';
import standardData from './standard.json?deflate';

let standard: ParsedModule[] | undefined;
let moduleByName: Map<string, string> | undefined;

function inflate(base64: string): ParsedModule[] {
  // An import would load zlib at every start, which takes some milliseconds.
  const zlib: typeof import('node:zlib') = nodeModule.createRequire(process.execPath)('node:zlib');
  return JSON.parse(zlib.inflateRawSync(Buffer.from(base64, 'base64')).toString());
}

/** The modules of printers, UPSes and switches, which stand in where the search path has no file for them. */
function standardModules(): ParsedModule[] {
  standard ??= inflate(standardData);
  return standard;
}

export function standardModuleNames(): string[] {
  return standardModules().map(({ name }) => name);
}

/** The standard module that defines each name. */
export function standardNames(): ReadonlyMap<string, string> {
  moduleByName ??= new Map(
    standardModules()
      .toReversed()
      .flatMap((module) => module.definitions.map(({ name }) => [name, module.name])),
  );
  return moduleByName;
}

/** A library that holds the base modules and the built-in ones. */
export function createLibrary(): Library {
  return new Library(inflate(baseData), standardModules);
}
