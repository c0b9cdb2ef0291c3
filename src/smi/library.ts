// The modules that a thread has loaded: reads them with their imports, and links them.

import { dirname, resolve } from 'node:path';
import { messageOf } from '../common/error.ts';
import { printable, quote } from '../common/text.ts';
import { isWebPage, ModuleIndex, readMibFile, WEB_PAGE } from './contents.ts';
import { Finder, isFile, isFolder } from './finder.ts';
import { type Context, link, linkIndex, resolveSyntax } from './linker.ts';
import type { Definition, LinkedObject, MibWarning, ParsedModule, ResolvedSyntax } from './model.ts';
import { parseModules } from './parser.ts';
import { displacedEntries } from './replace.ts';
import { type Entry, Module, type TypeEntry } from './scope.ts';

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

/** These hold only macros and base types, so no file can add to them. */
const LANGUAGE: RegExp = /^(SNMPv2-(SMI|CONF)|RFC-?(1155-SMI|1065-SMI|1212|1215))(-MIB|-v1)?$/i;
/** IANA keeps adding labels to this built-in module, so a file of its name is always worth reading. */
const GROWING: RegExp = /^IANAifType-MIB$/;
/** TOKEN-RING-RMON-MIB imports from RMON-MIB by its first name, under which few people have it. */
const LATER_NAMES: ReadonlyMap<string, string> = new Map([['RFC1271-MIB', 'RMON-MIB']]);
const MAX_WARNINGS = 100;
/** Each guess looks through every module, so one load makes only so many. */
const MAX_GUESSES = 1000;

export class Library implements Context {
  load: number = 0;
  /** The folders of all loads so far. */
  readonly path: string[] = [];
  /** The modules whose objects were given out, in that order. */
  readonly published: Set<Module> = new Set();
  private readonly base: Map<string, Module>;
  private readonly standardModules: () => readonly ParsedModule[];
  /** The standard modules that were needed so far. A file that is read later takes the place of one. */
  private readonly standard: Map<string, Module> = new Map();
  /** The names of those whose place a file has taken. */
  private readonly replaced: Set<string> = new Set();
  /** The standard modules, and the files that only they or a bare name have asked for. */
  private readonly fallbacks: Set<Module> = new Set();
  private readonly modules: Map<string, Module> = new Map();
  private readonly files: Map<string, Module[]> = new Map();
  private readonly index: ModuleIndex = new ModuleIndex();
  /** Modules with definitions that a later load may complete. */
  private readonly incomplete: Set<Module> = new Set();
  private readonly guesses: Map<string, Entry | undefined> = new Map();
  private warnings: Map<string, Map<string, MibWarning>> = new Map();
  private described: { file: string; modules: ParsedModule[] } | undefined = undefined;

  /** `base` are the modules that need no file. The standard ones come after every folder of the search path. */
  constructor(base: readonly ParsedModule[], standardModules: () => readonly ParsedModule[] = () => []) {
    this.standardModules = standardModules;
    this.base = new Map(base.map((parsed) => [parsed.name, new Module(parsed, '')]));
  }

  readonly named = (name: string): Module | undefined =>
    this.modules.get(name) ??
    this.base.get(name) ??
    this.standard.get(name) ??
    (LATER_NAMES.has(name) ? this.named(LATER_NAMES.get(name) as string) : undefined);

  builtIn(): Iterable<Module> {
    return this.base.values();
  }

  anywhere(name: string): Entry | undefined {
    if (!this.guesses.has(name) && this.guesses.size < MAX_GUESSES) {
      const found = [...this.modules.values()].flatMap(({ byName }) => byName.get(name) ?? []);
      this.guesses.set(name, found.length === 1 ? found[0] : undefined);
    }
    return this.guesses.get(name);
  }

  warn({ file }: Pick<Module, 'file'>, line: number, message: string): void {
    const ofFile = this.warnings.get(file) ?? new Map<string, MibWarning>();
    this.warnings.set(file, ofFile);
    const text =
      ofFile.size < MAX_WARNINGS ? message : 'This file has more faults than are listed; correct those first.';
    if (file !== '' && !ofFile.has(text)) ofFile.set(text, { file, line, message: printable(text) });
  }

  /**
   * Reads modules, files or `ALL` with what they import, and gives each new object to `publish`.
   * @throws {Error} if one of `wanted` is not there, or holds no module.
   */
  add(wanted: readonly string[], path: readonly string[], publish: Publish, withdraw: Withdraw = () => {}): LoadedMibs {
    this.load++;
    this.warnings = new Map();
    this.path.unshift(...path.map((folder) => resolve(folder)).filter((folder) => !this.path.includes(folder)));
    for (const file of path.filter((folder) => !isFolder(folder)))
      this.warn({ file }, 0, 'This part of the search path does not exist, or is not a folder; check its spelling.');
    const finder = new Finder(this.path, this.index);
    const queue = this.withImports(
      [...wanted.flatMap((entry) => this.readWanted(entry, finder)), ...this.incomplete],
      finder,
    );
    this.unlinkDisplaced(withdraw);
    for (const module of this.incomplete) queue.add(module);
    const retried = new Set(this.incomplete);
    const modules = [...queue].map((module) => ({ module, objects: this.linkModule(module, publish) }));
    this.guesses.clear();
    const isNews = ({ module, objects }: (typeof modules)[number]): boolean =>
      !retried.has(module) ||
      objects > 0 ||
      wanted.includes(module.name) ||
      wanted.some((entry) => resolve(entry) === module.file);
    for (const { module } of modules.filter((each) => !isNews(each))) this.warnings.delete(module.file);
    return {
      modules: modules.filter(isNews).map(({ module: { name, file }, objects }) => ({ name, file, objects })),
      warnings: [...this.warnings.values()].flatMap((ofFile) => [...ofFile.values()].sort((a, b) => a.line - b.line)),
    };
  }

  /** Reads standard modules with their imports as fallbacks, each from a file if there is one. Nobody is told of their faults. */
  addStandard(names: readonly string[], publish: Publish): void {
    this.load++;
    const finder = new Finder(this.path, this.index);
    const wanted = names.map((name) => this.fileOrStandard(name, finder));
    for (const module of wanted) if (!this.published.has(module)) this.fallbacks.add(module);
    for (const module of this.withImports(wanted, finder)) this.linkModule(module, publish);
    this.guesses.clear();
  }

  /** Gives the objects of built-in modules to `publish`, whatever files there are. */
  addBuiltIn(names: readonly string[], publish: Publish): void {
    this.load++;
    for (const name of names) this.linkModule(this.base.get(name) as Module, publish);
  }

  /** What a module says of one of its objects. With `withNotes` its file is read again, for the description. */
  details(moduleName: string, name: string, withNotes: boolean): Details | undefined {
    const module = this.named(moduleName);
    let definition = module?.byName.get(name)?.definition;
    if (!module || !definition) return undefined;
    const file = withNotes && (module.file || new Finder(this.path, this.index).candidates(moduleName).next().value);
    if (file) {
      if (this.described?.file !== file)
        this.described = { file, modules: parseModules(readMibFile(file), () => {}, true) };
      const parsed = this.described?.modules.find((each) => each.name === moduleName);
      definition = parsed?.definitions.find((each) => each.name === name && each.macro) ?? definition;
    }
    return { definition, syntax: definition.syntax && resolveSyntax(definition.syntax, module, this) };
  }

  /** Of these modules and all that they import, those that have objects left to give. */
  private withImports(modules: readonly Module[], finder: Finder): Set<Module> {
    const queue = new Set(modules);
    // A Set's iterator also visits what is added on the way.
    for (const module of queue) {
      if (this.published.has(module) && !this.incomplete.has(module)) {
        queue.delete(module);
        continue;
      }
      for (const source of this.readImports(module, finder)) {
        if (this.published.has(source) || queue.has(source)) continue;
        if (this.fallbacks.has(module)) this.fallbacks.add(source);
        queue.add(source);
      }
    }
    return queue;
  }

  /** Makes incomplete again what was built on a standard module, where that module's file has other OIDs. */
  private unlinkDisplaced(withdraw: Withdraw): void {
    for (const [name, standard] of this.standard) {
      const file = this.modules.get(name);
      if (!file || this.replaced.has(name)) continue;
      this.replaced.add(name);
      for (const entry of displacedEntries(standard, file, this.published, this)) {
        withdraw(entry.object as LinkedObject);
        entry.object = undefined;
        this.incomplete.add(entry.module);
      }
    }
  }

  private readFile(file: string): Module[] {
    const known = this.files.get(file);
    if (known) return known;
    const bytes = readMibFile(file);
    const parsed = parseModules(bytes, (line, message) => this.warn({ file }, line, message));
    if (isWebPage(bytes)) {
      if (parsed.length === 0) throw new Error(WEB_PAGE);
      this.warn({ file }, 0, `The file may be read wrongly. ${WEB_PAGE}`);
    }
    const modules = parsed.map((each) => {
      const earlier = this.modules.get(each.name);
      if (earlier)
        this.warn({ file }, 0, `${each.name} is already loaded from ${earlier.file}, so this copy is ignored.`);
      const module = earlier ?? ((LANGUAGE.test(each.name) && this.base.get(each.name)) || new Module(each, file));
      if (!earlier && GROWING.test(each.name)) this.mergeLabels(module);
      this.modules.set(each.name, module);
      return module;
    });
    if (modules.length > 0) this.files.set(file, modules);
    return modules;
  }

  /** The file and the built-in module may each have labels that the other lacks. Where they differ, the fuller counts. */
  private mergeLabels({ name, types }: Module): void {
    const count = (type: TypeEntry | undefined): number => Object.keys(type?.syntax.enums ?? {}).length;
    for (const [typeName, builtIn] of this.base.get(name)?.types ?? []) {
      if (count(builtIn) === 0) continue;
      const filed = types.get(typeName) ?? builtIn;
      const [fuller, other] = count(builtIn) > count(filed) ? [builtIn, filed] : [filed, builtIn];
      // The first label of a number is the one that is shown, and the last number of a label is the one that is kept.
      const enums = { ...fuller.syntax.enums, ...other.syntax.enums, ...fuller.syntax.enums };
      types.set(typeName, { syntax: { ...fuller.syntax, enums }, module: fuller.module });
    }
  }

  private tryFile(file: string): Module[] {
    try {
      return this.readFile(file);
    } catch (error) {
      this.warn({ file }, 0, `The file is left out. ${messageOf(error)}`);
      return [];
    }
  }

  private search(name: string, files: Iterable<string>): Module | undefined {
    if (this.modules.has(name)) return this.modules.get(name);
    for (const file of files) {
      const modules = this.tryFile(file);
      const module = modules.find((each) => each.name === name);
      if (module) return module;
    }
    return undefined;
  }

  private standardModule(name: string): Module | undefined {
    const parsed = this.standardModules().find((each) => each.name === name);
    const module = this.standard.get(name) ?? (parsed && new Module(parsed, ''));
    if (!module) return undefined;
    this.standard.set(name, module);
    this.fallbacks.add(module);
    return module;
  }

  private fileOrStandard(name: string, finder: Finder): Module {
    return this.search(name, finder.candidates(name)) ?? (this.standardModule(name) as Module);
  }

  private readWanted(entry: string, finder: Finder): Module[] {
    if (entry === 'ALL') return finder.allFiles().flatMap((file) => this.tryFile(file));
    const isName = /^\w[\w-]*$/.test(entry);
    const module =
      isName && !isFile(entry) ? (this.search(entry, finder.candidates(entry)) ?? this.base.get(entry)) : undefined;
    if (module) return [module];
    // A file in the search path may also be asked for by its own name.
    const file = isFile(entry)
      ? resolve(entry)
      : !/[/\\]/.test(entry) && finder.candidates(entry.replace(/\.\w{1,4}$/, '')).next().value;
    // As a file's name does, that of a standard module counts in any letter case.
    const standard = !file && this.standardModules().find(({ name }) => name.toUpperCase() === entry.toUpperCase());
    if (standard) return [this.fileOrStandard(standard.name, finder)];
    if (!file && isName)
      throw new Error(
        `The module ${entry} was not found in ${finder.describe()}; name its folder with the option path (-M), or in MIBDIRS.`,
      );
    if (!file) throw new Error(`The MIB file ${quote(entry)} does not exist, or is not a file; check its path.`);
    let modules: Module[];
    try {
      modules = this.readFile(file);
    } catch (error) {
      throw new Error(`The MIB file ${quote(file)} cannot be loaded. ${messageOf(error)}`);
    }
    if (modules.length > 0) return modules;
    throw new Error(`The file ${quote(file)} holds no MIB module; one starts with NAME DEFINITIONS ::= BEGIN.`);
  }

  private readImports(module: Module, finder: Finder): Module[] {
    if (module === this.base.get(module.name)) return [];
    const beside = module.file && dirname(module.file);
    const lacking = new Set<string>();
    const lacks = (source: Module | undefined, symbol: string): boolean =>
      !source?.byName.has(symbol) &&
      !source?.types.has(symbol) &&
      !source?.imports.has(symbol) &&
      !/^[A-Z-]+$/.test(symbol);
    for (const [symbol, [name]] of module.imports) if (lacks(this.base.get(name), symbol)) lacking.add(name);
    const sources: Module[] = [];
    for (const [name, line] of module.sources) {
      if (LANGUAGE.test(name)) continue;
      // A file is needed for a built-in module only if it is newer, and has more.
      const needsFile = !this.base.has(name) || (lacking.has(name) && name !== 'SNMPv2-TC');
      const files = needsFile
        ? finder.candidates(name, beside)
        : GROWING.test(name)
          ? finder.namesakes(name, beside)
          : [];
      const later = module.file === '' ? LATER_NAMES.get(name) : undefined;
      const source =
        this.search(name, files) ??
        (later ? this.fileOrStandard(later, finder) : (this.named(name) ?? this.standardModule(name)));
      if (source) sources.push(source);
      else
        this.warn(
          module,
          line,
          `The imported module ${name} was not found in ${finder.describe(beside)}; add it to one of those folders.`,
        );
      if (source?.sources.has(module.name))
        this.warn(module, line, `${module.name} and ${name} import from each other.`);
    }
    return sources;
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
      if (!object) this.incomplete.add(module);
      if (!object || isOld) continue;
      if (entry.definition.index || entry.definition.augments) linkIndex(entry, this);
      publish(object, this.fallbacks.has(module));
      count++;
    }
    for (const { definition } of module.repeats)
      this.warn(module, definition.line, `${quote(definition.name)} is defined twice; rename one of the two.`);
    return count;
  }
}
