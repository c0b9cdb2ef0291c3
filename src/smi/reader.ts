// From a module's name or a file's path to the module, each read once. A file comes first, then what is built in.
import { dirname, resolve } from 'node:path';
import { messageOf } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { isWebPage, readMibFile, WEB_PAGE } from './contents.ts';
import type { Finder } from './finder.ts';
import { isFile } from './folders.ts';
import type { ParsedModule } from './model.ts';
import { parseModules } from './parser.ts';
import { Module, type Modules, type TypeEntry } from './scope.ts';
import type { Warnings } from './warnings.ts';

/** These hold only macros and base types, so no file can add to them. */
const LANGUAGE: RegExp = /^(SNMPv2-(SMI|CONF)|RFC-?(1155-SMI|1065-SMI|1212|1215))(-MIB|-v1)?$/i;
/** IANA keeps adding labels to this built-in module, so a file of its name is always worth reading. */
const GROWING: RegExp = /^IANAifType-MIB$/;
/** TOKEN-RING-RMON-MIB imports from RMON-MIB by its first name, under which few people have it. */
const LATER_NAMES: ReadonlyMap<string, string> = new Map([['RFC1271-MIB', 'RMON-MIB']]);

export class ModuleReader implements Modules {
  /** The modules that were read from files. */
  readonly modules: Map<string, Module> = new Map();
  /** The standard modules that were needed so far. A file that is read later takes the place of one. */
  readonly standard: Map<string, Module> = new Map();
  /** Those of `modules` that the library has not yet taken note of. Nobody may have asked for them. */
  readonly unnoted: Module[] = [];
  readonly base: Map<string, Module>;
  private readonly standardModules: () => readonly ParsedModule[];
  private readonly files: Map<string, Module[]> = new Map();
  private readonly warnings: Warnings;

  constructor(base: readonly ParsedModule[], standardModules: () => readonly ParsedModule[], warnings: Warnings) {
    this.base = new Map(base.map((parsed) => [parsed.name, new Module(parsed, '')]));
    this.standardModules = standardModules;
    this.warnings = warnings;
  }

  readonly named = (name: string): Module | undefined =>
    this.modules.get(name) ??
    this.base.get(name) ??
    this.standard.get(name) ??
    (LATER_NAMES.has(name) ? this.named(LATER_NAMES.get(name) as string) : undefined);

  builtIn(): Iterable<Module> {
    return this.base.values();
  }

  private readFile(file: string): Module[] {
    const known = this.files.get(file);
    if (known) return known;
    const bytes = readMibFile(file);
    const parsed = parseModules(bytes, (line, message) => this.warnings.add({ file }, line, message));
    if (isWebPage(bytes)) {
      if (parsed.length === 0) throw new Error(WEB_PAGE);
      this.warnings.add({ file }, 0, `The file may be read wrongly. ${WEB_PAGE}`);
    }
    const modules = parsed.map((each) => {
      const earlier = this.modules.get(each.name);
      if (earlier)
        this.warnings.add({ file }, 0, `${each.name} is already loaded from ${earlier.file}, so this copy is ignored.`);
      const module = earlier ?? ((LANGUAGE.test(each.name) && this.base.get(each.name)) || new Module(each, file));
      if (!earlier && GROWING.test(each.name)) this.mergeLabels(module);
      this.modules.set(each.name, module);
      this.unnoted.push(module);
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
      this.warnings.add({ file }, 0, `The file is left out. ${messageOf(error)}`);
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
    return module;
  }

  fileOrStandard(name: string, finder: Finder): Module {
    return this.search(name, finder.candidates(name)) ?? (this.standardModule(name) as Module);
  }

  readWanted(entry: string, finder: Finder): Module[] {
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

  readImports(module: Module, finder: Finder): Module[] {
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
        this.warnings.add(
          module,
          line,
          `The imported module ${name} was not found in ${finder.describe(beside)}; add it to one of those folders.`,
        );
      if (source?.sources.has(module.name))
        this.warnings.add(module, line, `${module.name} and ${name} import from each other.`);
    }
    return sources;
  }
}
