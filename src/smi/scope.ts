// Which definition a name means, seen from one module.
import type { Definition, LinkedObject, ParsedModule, ResolvedSyntax, Syntax } from './model.ts';

/** A definition in its module. `object` is set once its OID is known. */
export interface Entry {
  definition: Definition;
  module: Module;
  object: LinkedObject | undefined;
  /** The number of the load in which it could not be given an OID, or in which that is under way. */
  triedIn: number;
  /** The earlier definition of its parent's name, where the module defines that name twice. */
  boundParent: Entry | undefined;
}

export interface TypeEntry {
  syntax: Syntax;
  module: Module;
  resolved?: ResolvedSyntax | undefined;
}

export class Module {
  readonly name: string;
  /** Empty for a module that is built in. */
  readonly file: string;
  readonly imports: Map<string, [module: string, line: number]> = new Map();
  /** The modules that it imports from, each with the line that names it. */
  readonly sources: Map<string, number>;
  readonly types: Map<string, TypeEntry> = new Map();
  readonly entries: Entry[] = [];
  readonly byName: Map<string, Entry> = new Map();
  /** Later definitions of a name that it already has. */
  readonly repeats: Entry[] = [];

  constructor({ name, imports, types, definitions }: ParsedModule, file: string) {
    this.name = name;
    this.file = file;
    for (const [symbol, module, line] of imports) if (module !== name) this.imports.set(symbol, [module, line]);
    this.sources = new Map(this.imports.values());
    for (const [type, syntax] of types) if (!this.types.has(type)) this.types.set(type, { syntax, module: this });
    const latest = new Map<string, Entry>();
    // A name that only appears on the way to another, as in org(3), yields to a definition of its own.
    for (const definition of [
      ...definitions.filter(({ macro }) => macro),
      ...definitions.filter(({ macro }) => !macro),
    ]) {
      const isKnown = this.byName.has(definition.name);
      if (isKnown && !definition.macro) continue;
      const entry = {
        definition,
        module: this,
        object: undefined,
        triedIn: 0,
        boundParent: latest.get(definition.parent),
      };
      this.entries.push(entry);
      if (isKnown) {
        latest.set(definition.name, entry);
        this.repeats.push(entry);
      } else {
        this.byName.set(definition.name, entry);
      }
    }
  }
}

/** What a lookup needs from the library. */
export interface Modules {
  /** A module that was read, or is built in. */
  named(name: string): Module | undefined;
  /** The built-in modules. */
  builtIn(): Iterable<Module>;
}

/** How many modules may pass one symbol on. */
const MAX_IMPORT_CHAIN = 16;
/** How many of a module's sources are searched for a name that it forgot to import. */
const MAX_SOURCES = 256;

/**
 * Looks a name up in the module itself, then where it is imported from. Vendors often forget an import, or name the
 * wrong module, so with `mayGuess` the module's other sources and the built-in modules come next.
 */
export function lookUp<T>(
  name: string,
  from: Module,
  modules: Modules,
  tableOf: (module: Module) => ReadonlyMap<string, T>,
  mayGuess: boolean = true,
): T | undefined {
  let module: Module | undefined = from;
  for (let step = 0; module && step < MAX_IMPORT_CHAIN; step++) {
    const found = tableOf(module).get(name);
    if (found) return found;
    module = modules.named(module.imports.get(name)?.[0] ?? '');
  }
  if (!mayGuess) return undefined;
  let count = 0;
  for (const source of from.sources.keys()) {
    const other = modules.named(source);
    const found = other && tableOf(other).get(name);
    if (found || ++count === MAX_SOURCES) return found;
  }
  for (const other of modules.builtIn()) if (tableOf(other).has(name)) return tableOf(other).get(name);
  return undefined;
}
