// The modules that a thread has loaded: gathers what a load needs, links it, and gives its objects out.

import { resolve } from 'node:path';
import { quote } from '../common/text.ts';
import { readMibFile } from './contents.ts';
import { Finder } from './finder.ts';
import { Folders, isFolder } from './folders.ts';
import { type Context, link, linkIndex, resolveSyntax } from './linker.ts';
import type { Definition, LinkedObject, MibWarning, ParsedModule, ResolvedSyntax } from './model.ts';
import { parseModules } from './parser.ts';
import { ModuleReader } from './reader.ts';
import { displacedEntries } from './replace.ts';
import type { Entry, Module } from './scope.ts';
import { Warnings } from './warnings.ts';

/** What one load added. */
export interface LoadedMibs {
  /** The modules that were read, imports included, each with its count of objects. A built-in or standard one has no file. */
  modules: { name: string; file: string; objects: number }[];
  warnings: MibWarning[];
}

/** All that a module says of an object. */
export interface Details {
  definition: Definition;
  syntax: ResolvedSyntax | undefined;
}

/** Takes a new object. A fallback yields to every other with its name or its OID. */
type Publish = (object: LinkedObject, isFallback: boolean) => void;
/** Takes back an object that is about to be linked anew. */
type Withdraw = (object: LinkedObject) => void;

/** Each guess looks through every module, so one load makes only so many. */
const MAX_GUESSES = 1000;

export class Library implements Context {
  load: number = 0;
  /** The folders of all loads so far. */
  readonly path: string[] = [];
  /** The modules whose objects were given out, in that order. */
  readonly published: Set<Module> = new Set();
  private readonly warnings: Warnings = new Warnings();
  private readonly reader: ModuleReader;
  /** The names of the standard modules whose place a file has taken. */
  private readonly replaced: Set<string> = new Set();
  /** The files that only a standard module or a bare name have asked for. */
  private readonly fallbacks: Set<Module> = new Set();
  private readonly folders: Folders = new Folders();
  /** What earlier loads have asked for. */
  private readonly asked: Set<string> = new Set();
  /** Modules with definitions that a later load may complete. */
  private readonly incomplete: Set<Module> = new Set();
  /** The same, by the names of the parents and the modules that they lack. */
  private readonly waiting: Map<string, Set<Module>> = new Map();
  /** Whether the search path or a folder has changed since they were all tried. */
  private mayFindMore: boolean = false;
  /** The folders of the latest search. */
  private searched: string = '';
  private readonly guesses: Map<string, Entry | undefined> = new Map();
  private described: { file: string; modules: ParsedModule[] } | undefined = undefined;

  /** `base` are the modules that need no file. The standard ones come after every folder of the search path. */
  constructor(base: readonly ParsedModule[], standardModules: () => readonly ParsedModule[] = () => []) {
    this.reader = new ModuleReader(base, standardModules, this.warnings);
  }

  named(name: string): Module | undefined {
    return this.reader.named(name);
  }

  builtIn(): Iterable<Module> {
    return this.reader.builtIn();
  }

  warn(place: { file: string }, line: number, message: string): void {
    this.warnings.add(place, line, message);
  }

  anywhere(name: string): Entry | undefined {
    if (!this.guesses.has(name) && this.guesses.size < MAX_GUESSES) {
      const found = [...this.reader.modules.values()].filter(({ byName }) => byName.has(name));
      this.guesses.set(name, found.length === 1 ? found[0]?.byName.get(name) : undefined);
    }
    return this.guesses.get(name);
  }

  /**
   * Reads modules, files or `ALL` with what they import, and gives each new object to `publish`.
   * @throws {Error} if one of `wanted` is not there, or holds no module.
   */
  add(wanted: readonly string[], path: readonly string[], publish: Publish, withdraw: Withdraw = () => {}): LoadedMibs {
    this.load++;
    this.warnings.clear();
    this.path.unshift(...path.map((folder) => resolve(folder)).filter((folder) => !this.path.includes(folder)));
    // Editing a file leaves its folder's time as it was, so a repeated load looks at each file again.
    const isRepeated = wanted.some((entry) => this.asked.has(entry));
    for (const entry of wanted) this.asked.add(entry);
    for (const file of path.filter((folder) => !isFolder(folder)))
      this.warn({ file }, 0, 'This part of the search path does not exist, or is not a folder; check its spelling.');
    const finder = this.newFinder(isRepeated);
    const queue = this.withImports(
      [...wanted.flatMap((entry) => this.readWanted(entry, finder)), ...(this.mayFindMore ? this.incomplete : [])],
      finder,
    );
    this.mayFindMore = false;
    for (const module of this.unlinkDisplaced(withdraw)) queue.add(module);
    const retried = new Set([...queue].filter((module) => this.incomplete.has(module)));
    const modules = [...queue].map((module) => ({ module, objects: this.linkModule(module, publish) }));
    this.guesses.clear();
    const isNews = ({ module, objects }: (typeof modules)[number]): boolean =>
      !retried.has(module) ||
      objects > 0 ||
      wanted.includes(module.name) ||
      wanted.some((entry) => resolve(entry) === module.file);
    for (const { module } of modules.filter((each) => !isNews(each))) this.warnings.drop(module.file);
    return {
      modules: modules.filter(isNews).map(({ module: { name, file }, objects }) => ({ name, file, objects })),
      warnings: this.warnings.list(),
    };
  }

  /** Reads standard modules with their imports as fallbacks, each from a file if there is one. Nobody is told of their faults. */
  addStandard(names: readonly string[], publish: Publish): void {
    this.load++;
    const finder = this.newFinder();
    const wanted = names.map((name) => this.reader.fileOrStandard(name, finder));
    for (const module of wanted) if (!this.published.has(module)) this.fallbacks.add(module);
    for (const module of this.withImports(wanted, finder)) this.linkModule(module, publish);
    this.guesses.clear();
  }

  /** Gives the objects of built-in modules to `publish`, whatever files there are. */
  addBuiltIn(names: readonly string[], publish: Publish): void {
    this.load++;
    for (const name of names) this.linkModule(this.reader.base.get(name) as Module, publish);
  }

  /** What a module says of one of its objects. With `withNotes` its file is read again, for the description. */
  details(moduleName: string, name: string, withNotes: boolean): Details | undefined {
    const module = this.named(moduleName);
    let definition = module?.byName.get(name)?.definition;
    if (!module || !definition) return undefined;
    const file = withNotes && (module.file || this.newFinder().candidates(moduleName).next().value);
    if (file) {
      if (this.described?.file !== file)
        this.described = { file, modules: parseModules(readMibFile(file), () => {}, true) };
      const parsed = this.described?.modules.find((each) => each.name === moduleName);
      definition = parsed?.definitions.find((each) => each.name === name && each.macro) ?? definition;
    }
    return { definition, syntax: definition.syntax && resolveSyntax(definition.syntax, module, this) };
  }

  private newFinder(listsAllAgain: boolean = false): Finder {
    const finder = new Finder(this.path, this.folders);
    const searched = finder.describe();
    if (this.folders.refresh(listsAllAgain) || searched !== this.searched) this.mayFindMore = true;
    this.searched = searched;
    return finder;
  }

  /** Before it fails, it looks at each file again. */
  private readWanted(entry: string, finder: Finder): Module[] {
    try {
      return this.reader.readWanted(entry, finder);
    } catch {
      return this.reader.readWanted(entry, this.newFinder(true));
    }
  }

  private isFallback(module: Module): boolean {
    return this.fallbacks.has(module) || this.reader.standard.get(module.name) === module;
  }

  /** Of these modules and all that they import, and all that wait for them, those that have objects left to give. */
  private withImports(modules: readonly Module[], finder: Finder): Set<Module> {
    const queue = new Set(modules);
    // A Set's iterator also visits what is added on the way.
    for (const module of queue) {
      if (this.published.has(module) && !this.incomplete.has(module)) {
        queue.delete(module);
        continue;
      }
      for (const source of this.reader.readImports(module, finder)) {
        const isNew = !this.published.has(source) && !queue.has(source);
        if (isNew && this.isFallback(module)) this.fallbacks.add(source);
        if (isNew || this.incomplete.has(source)) queue.add(source);
      }
      for (const each of [module, ...this.reader.unnoted.splice(0)])
        for (const other of this.waitingFor(each)) queue.add(other);
    }
    return queue;
  }

  /** Makes incomplete again what was built on a standard module, where that module's file has other OIDs, and gives it. */
  private *unlinkDisplaced(withdraw: Withdraw): Generator<Module> {
    for (const [name, standard] of this.reader.standard) {
      const file = this.reader.modules.get(name);
      if (!file || this.replaced.has(name)) continue;
      this.replaced.add(name);
      for (const entry of displacedEntries(standard, file, this.published, this)) {
        withdraw(entry.object as LinkedObject);
        entry.object = undefined;
        this.incomplete.add(entry.module);
        yield entry.module;
      }
    }
  }

  private *waitingFor({ name: moduleName, byName }: Module): Generator<Module> {
    for (const name of this.waiting.size > 0 ? [moduleName, ...byName.keys()] : []) {
      yield* this.waiting.get(name) ?? [];
      this.waiting.delete(name);
    }
  }

  private waitFor(name: string, module: Module): void {
    this.incomplete.add(module);
    this.waiting.set(name, (this.waiting.get(name) ?? new Set<Module>()).add(module));
  }

  /** Gives the count of objects that are new. */
  private linkModule(module: Module, publish: Publish): number {
    const isRetry = this.published.has(module);
    let count = 0;
    this.published.add(module);
    this.incomplete.delete(module);
    for (const entry of module.entries) {
      const isOld = isRetry && entry.object !== undefined && entry.triedIn < this.load;
      const object = link(entry, this);
      if (!object) this.waitFor(entry.definition.parent, module);
      if (!object || isOld) continue;
      if (entry.definition.index || entry.definition.augments) linkIndex(entry, this);
      publish(object, this.isFallback(module));
      count++;
    }
    if (this.incomplete.has(module))
      for (const name of module.sources.keys()) if (!this.named(name)) this.waitFor(name, module);
    for (const { definition } of module.repeats)
      this.warn(module, definition.line, `${quote(definition.name)} is defined twice; rename one of the two.`);
    return count;
  }
}
