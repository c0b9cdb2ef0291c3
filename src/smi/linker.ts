// Gives definitions their OIDs, types and indexes. Chains are followed in loops, so no input can overflow the stack.
import { quote } from '../common/text.ts';
import { Tag } from '../protocol/numbers.ts';
import { canonicalOid } from '../protocol/oid.ts';
import { genericTrapOid } from '../protocol/trap.ts';
import type { LinkedObject, ResolvedSyntax, Syntax } from './model.ts';
import { type Entry, lookUp, type Module, type Modules, type TypeEntry } from './scope.ts';

/** The types of RFC 1155 and RFC 2578, which need no import, and the spellings that vendors give them. */
const BASE_TYPES: ReadonlyMap<string, number> = new Map(
  (
    [
      [Tag.Integer, 'INTEGER,Integer32,Integer,INTEGER32'],
      [Tag.OctetString, 'OCTET STRING,BITS,BIT STRING,OCTETSTRING,OCTET,NsapAddress'],
      [Tag.Oid, 'OBJECT IDENTIFIER,ObjectName'],
      [Tag.IpAddress, 'IpAddress,NetworkAddress,IPAddress'],
      [Tag.Counter, 'Counter,Counter32,COUNTER'],
      [Tag.Gauge, 'Gauge,Gauge32,Unsigned32,UInteger32,GAUGE'],
      [Tag.TimeTicks, 'TimeTicks,Timeticks'],
      [Tag.Opaque, 'Opaque'],
      [Tag.Counter64, 'Counter64'],
      [Tag.Null, 'NULL'],
    ] as const
  ).flatMap(([tag, names]) => names.split(',').map((name) => [name, tag] as const)),
);
const ROOTS: ReadonlyMap<string, string> = new Map([
  ['ccitt', '0'],
  ['itu-t', '0'],
  ['iso', '1'],
  ['joint-iso-ccitt', '2'],
  ['joint-iso-itu-t', '2'],
]);
const CONVENTIONS: readonly string[] = ['InetAddress', 'InetAddressType', 'NetworkAddress', 'BITS', 'PortList'];
/** LLDP-MIB has its own copy of this convention. */
const SAME_CONVENTIONS: ReadonlyMap<string, string> = new Map([['LldpPortList', 'PortList']]);
const MAX_TYPE_CHAIN = 64;

/** What the linker needs from the library. */
export interface Context extends Modules {
  /** The number of the load under way. What failed in an earlier one is tried again. */
  readonly load: number;
  /** The definition of a name in any module that was read, if only one has it. */
  anywhere(name: string): Entry | undefined;
  warn(module: Module, line: number, message: string): void;
}

function refine(inner: ResolvedSyntax, { name, enums, ranges, hint }: Syntax): ResolvedSyntax {
  return {
    base: inner.base,
    type: inner.type,
    enums: enums ?? inner.enums,
    ranges: ranges ?? inner.ranges,
    hint: hint ?? inner.hint,
    textualConvention: BASE_TYPES.has(name) ? undefined : name,
    convention: CONVENTIONS.includes(name) ? name : (SAME_CONVENTIONS.get(name) ?? inner.convention),
  };
}

/** Follows a syntax to its base type; undefined if a type on the way is unknown, or the way is a circle. */
export function resolveSyntax(syntax: Syntax, from: Module, context: Modules): ResolvedSyntax | undefined {
  const chain: TypeEntry[] = [{ syntax, module: from }];
  let resolved: ResolvedSyntax | undefined;
  while (!resolved) {
    const last = chain.at(-1) as TypeEntry;
    const { name } = last.syntax;
    const type = BASE_TYPES.get(name);
    const next = type === undefined ? lookUp(name, last.module, context, ({ types }) => types) : undefined;
    if (type !== undefined) resolved = { base: name, type };
    else if (!next || chain.length > MAX_TYPE_CHAIN) return undefined;
    else if (next.resolved) resolved = next.resolved;
    else chain.push(next);
  }
  for (const link of chain.reverse()) resolved = link.resolved = refine(resolved, link.syntax);
  return resolved;
}

/** Why {@link resolveSyntax} failed, and the remedy. */
function typeFault(syntax: Syntax, from: Module, context: Modules): [cause: string, remedy: string] {
  const seen = new Set<TypeEntry>();
  for (let last: TypeEntry = { syntax, module: from }; seen.size < MAX_TYPE_CHAIN; ) {
    const next = lookUp(last.syntax.name, last.module, context, ({ types }) => types);
    if (!next) return [`${quote(last.syntax.name)} is unknown`, 'import it'];
    if (seen.has(next)) return [`${quote(last.syntax.name)} is defined in terms of itself`, 'correct its SYNTAX'];
    seen.add(next);
    last = next;
  }
  return [`${quote(syntax.name)} leads through more than ${MAX_TYPE_CHAIN} other types`, 'shorten that chain'];
}

function objectOf(
  { name, units, index }: Partial<Entry['definition']>,
  module: Module,
  oid: string,
  syntax?: ResolvedSyntax,
): LinkedObject {
  const [, size] = (syntax?.type === Tag.OctetString && /^(\d+)(?:\.\.\1)?$/.exec(syntax.ranges ?? '')) || [];
  const { type, enums, hint, convention } = syntax ?? {};
  return {
    module: module.name,
    name: name ?? '',
    oid,
    type,
    enums,
    hint,
    units,
    size: size ? Number(size) : undefined,
    convention,
    index,
    fields: undefined,
  };
}

function findEntry(name: string, from: Module, context: Context): Entry | undefined {
  const [source, line = 0] = from.imports.get(name) ?? [];
  // If a vendor's module is missing, another module's `system` or `products` would give wrong OIDs. A missing
  // standard module, such as RFC1158-MIB, is an old name for one that we have.
  const mayGuess = source === undefined || context.named(source) !== undefined || /^(RFC|SNMP)/i.test(source);
  const entry = lookUp(name, from, context, ({ byName }) => byName, mayGuess);
  const guess = entry || !mayGuess ? undefined : context.anywhere(name);
  if (guess)
    context.warn(from, line, `${quote(name)} is taken from ${guess.module.name}, which is not imported; import it.`);
  return entry ?? guess;
}

/** A TRAP-TYPE of the enterprise `snmp` is one of the six generic traps (RFC 3584 section 2.1.2). */
function trapOidOf(oid: string): string {
  const [, generic] = /^1\.3\.6\.1\.2\.1\.11\.0\.([0-5])$/.exec(oid) ?? [];
  return generic === undefined ? oid : genericTrapOid(Number(generic));
}

function complete(entry: Entry, parentOid: string, context: Context): LinkedObject | undefined {
  const { definition, module } = entry;
  const { name, line, arcs, syntax, index, augments } = definition;
  // Joining gives one flat string, where + would keep a pair of pointers as well.
  const written = parentOid && arcs ? [parentOid, arcs].join('.') : parentOid || arcs;
  const oid = definition.macro === 'TRAP-TYPE' ? trapOidOf(written) : written;
  if (canonicalOid(oid) !== oid && !/^[012]$/.test(oid)) {
    context.warn(
      module,
      line,
      `${quote(name)} is left out, because ${quote(oid)} is not a valid OID; check its numbers.`,
    );
    return undefined;
  }
  const isLeaf = syntax && !index && !augments && syntax.name !== 'SEQUENCE';
  const resolved = isLeaf ? resolveSyntax(syntax, module, context) : undefined;
  if (isLeaf && !resolved && definition.access !== 'not-accessible') {
    const [cause, remedy] = typeFault(syntax, module, context);
    context.warn(module, line, `The type ${cause}, so values of that type are shown as they come; ${remedy}.`);
  }
  entry.object = objectOf(definition, module, oid, resolved);
  return entry.object;
}

/** Gives a definition its OID, and its ancestors theirs; undefined, with one warning, if that cannot be done. */
export function link(start: Entry, context: Context): LinkedObject | undefined {
  if (start.object || start.triedIn === context.load) return start.object;
  const waiting: Entry[] = [];
  let oid: string | undefined;
  for (let entry = start; oid === undefined; ) {
    entry.triedIn = context.load;
    waiting.push(entry);
    const { name, parent, line } = entry.definition;
    oid = parent === '' ? '' : ROOTS.get(parent);
    if (oid !== undefined) break;
    const above = entry.boundParent ?? findEntry(parent, entry.module, context);
    oid = above?.object?.oid;
    if (above && oid === undefined && above.triedIn !== context.load) entry = above;
    else if (oid === undefined) {
      const fault = above ? 'is defined in terms of itself' : `has the unknown parent ${quote(parent)}`;
      if (!above || waiting.includes(above))
        context.warn(
          entry.module,
          line,
          `${quote(name)} and what lies below it are left out, because it ${fault}; check its value and the imports.`,
        );
      return undefined;
    }
  }
  for (const entry of waiting.reverse()) {
    oid = complete(entry, oid, context)?.oid;
    if (oid === undefined) return undefined;
  }
  return start.object;
}

function indexObject(name: string, from: Module, context: Context): LinkedObject | undefined {
  const entry = BASE_TYPES.has(name) ? undefined : findEntry(name, from, context);
  // SMIv1 allows a type in place of an object.
  const syntax = entry ? undefined : resolveSyntax({ name }, from, context);
  return entry ? link(entry, context) : syntax && objectOf({ name }, from, '', syntax);
}

/** Finds the objects of a row's index. If one is unknown, the row's instances stay numeric. */
export function linkIndex(entry: Entry, context: Context): void {
  let row: Entry | undefined = entry;
  for (let step = 0; row?.definition.augments && step < MAX_TYPE_CHAIN; step++)
    row = findEntry(row.definition.augments, row.module, context);
  const module = row?.module ?? entry.module;
  const fields = row?.definition.index?.slice(0, 128).map((text) => {
    const name = text.replace(/^IMPLIED /, '');
    return { object: indexObject(name, module, context) as LinkedObject, implied: name !== text };
  });
  if (!entry.object) return;
  entry.object.index ??= [];
  if (fields?.length && fields.every(({ object }) => object?.type !== undefined)) entry.object.fields = fields;
  else
    context.warn(
      entry.module,
      entry.definition.line,
      `The index of ${quote(entry.definition.name)} is not known in full, so it stays numeric; import its objects.`,
    );
}
