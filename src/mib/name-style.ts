// An OID in the styles of Net-SNMP's -O letters.
import { printable } from '../common/text.ts';
import { Tag } from '../protocol/numbers.ts';
import { toArcs } from '../protocol/oid.ts';
import { instanceAt, type MibNode, nearestNode, pathTo } from './definitions.ts';
import { applyOctetHint } from './display-hint.ts';
import { columnFields, type IndexPart, isOctets, readParts } from './index-codec.ts';

/** How to show an OID. */
export interface NameOptions {
  /** n: OIDs as numbers. */
  numeric?: boolean | undefined;
  /** S `module` (the default): `IF-MIB::ifDescr`. s `suffix`: `ifDescr`. f `full`: the path from `.iso`. u `short`: the path from mib-2. */
  names?: 'module' | 'suffix' | 'full' | 'short' | undefined;
  /** b: indexes as numbers. */
  numericIndex?: boolean | undefined;
  /** X: each part of an index in brackets. */
  bracketIndex?: boolean | undefined;
  /** q: no equals sign and no type. */
  quick?: boolean | undefined;
  /** 0: two digits for each byte that a display hint shows in hex. */
  padHex?: boolean | undefined;
}

const SHORTENED: RegExp = /^\.iso\.org\.dod\.internet\.(mgmt\.mib-2|experimental|private)\./;

/** A part as it stands in a name. What is not printable stays numeric, so that every name can be read back. */
export function partText({ object, implied, value, arcs }: IndexPart): string {
  if (typeof value !== 'string') return arcs.join('.');
  if (!isOctets(object)) return object.enums && !/^\d+$/.test(value) ? value : arcs.join('.');
  const mark = implied || object.size !== undefined ? "'" : '"';
  return mark + value.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`) + mark;
}

function bracketText(part: IndexPart, options: NameOptions): string {
  const { object, implied, value, arcs } = part;
  if (object.type === Tag.Oid && /^[012](\.|$)/.test(String(value))) return showOid(String(value), options);
  const bytes = isOctets(object) && Buffer.from(arcs.slice(implied || object.size !== undefined ? 0 : 1));
  const hinted = bytes && object.hint ? applyOctetHint(object.hint, bytes, options.padHex) : undefined;
  return hinted === undefined ? partText(part) : (options.quick ? '' : 'STRING: ') + printable(hinted);
}

function nameOf({ module, name, oid }: MibNode, style: NameOptions['names']): string {
  if (style === 'suffix') return name;
  if (style !== 'full' && style !== 'short') return module ? `${module}::${name}` : name;
  const above = pathTo(oid).slice(0, -1);
  const path = ['', ...above.map(({ arc, node }) => node?.name ?? arc), name].join('.');
  return style === 'full' ? path : path.replace(SHORTENED, '');
}

/** What follows the object's name: the index with a dot before it, or in brackets. */
export function showIndex(oid: string, node: MibNode, options: NameOptions): string {
  const rest = oid.slice(node.oid.length);
  if (rest === '' || options.numeric || options.numericIndex) return rest;
  const fields = columnFields(node);
  // Only labels and strings read differently from their arcs.
  if (!options.bracketIndex && !fields?.some(({ object }) => object.enums || isOctets(object))) return rest;
  const parts = readParts(fields, toArcs(rest.slice(1)));
  return (
    parts?.map((part) => (options.bracketIndex ? `[${bracketText(part, options)}]` : `.${partText(part)}`)).join('') ??
    rest
  );
}

/** A canonical OID as text. `node` is the object at or above it. */
export function showOid(oid: string, options: NameOptions, node?: MibNode): string {
  if (options.numeric) return `.${oid}`;
  const named = instanceAt(oid) ?? node ?? nearestNode(oid);
  return nameOf(named, options.names) + showIndex(oid, named, options);
}
