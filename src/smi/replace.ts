// When a file takes the place of a standard module that others were built on. Nearly always it has the same OIDs, and
// nothing needs doing; but a vendor may have given the name of a standard module to one of its own.
import { isUnder } from '../protocol/oid.ts';
import { type Context, link } from './linker.ts';
import type { Entry, Module } from './scope.ts';

/** Of the modules that import from `standard`, directly or not, the entries that lie below a name which `file` moves. */
export function displacedEntries(
  standard: Module,
  file: Module,
  modules: ReadonlySet<Module>,
  context: Context,
): Entry[] {
  const moved = standard.entries.flatMap(({ definition, object }) => {
    const own = file.byName.get(definition.name);
    return own && object && link(own, context)?.oid !== object.oid ? object.oid : [];
  });
  if (moved.length === 0) return [];
  const importers = new Set([file]);
  for (const { name } of importers)
    for (const module of modules) if (module.file !== '' && module.sources.has(name)) importers.add(module);
  return [...importers]
    .slice(1)
    .flatMap(({ entries }) => entries)
    .filter(({ object }) => object && moved.some((root) => isUnder(object.oid, root)));
}
