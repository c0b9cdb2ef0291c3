// What the two scripts that write the MIB tables share.
import { readFileSync, writeFileSync } from 'node:fs';
import type { ParsedModule } from '../src/smi/model.ts';
import { parseModules } from '../src/smi/parser.ts';

/** The modules in a file, without descriptions or line numbers. */
export function parseFile(path: string): ParsedModule[] {
  const modules = parseModules(readFileSync(path), () => {});
  for (const module of modules) {
    for (const definition of module.definitions) definition.line = 0;
    for (const imported of module.imports) imported[2] = 0;
  }
  return modules;
}

/** Writes modules as JSON, with one definition on each line. */
export function writeModules(path: string, modules: readonly ParsedModule[]): void {
  writeFileSync(path, `${JSON.stringify(modules).replace(/(?<=\},)(?=\{)/g, '\n')}\n`);
}
