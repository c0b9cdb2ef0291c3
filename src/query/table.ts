// A table is one walk of its subtree, or of some of its columns side by side, sorted into rows. Each cell carries its
// whole index, so sparse tables and GETBULKs that are cut short need no care.

import { badOption, checkKeys, copyFields, isWhole } from '../common/checks.ts';
import { API_RC_ENCODE_ERROR, API_RC_INVALID_OID } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { warnOnce } from '../common/warn.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import type { Abortable } from '../engine/exchange/settings.ts';
import type { Walk, WalkOptions } from '../engine/walk/walk.ts';
import { loadedChild, nodeAt } from '../mib/definitions.ts';
import { type IndexValue, indexValues, readParts, rowFields } from '../mib/index-codec.ts';
import { partText } from '../mib/name-style.ts';
import { nameToOid } from '../mib/parse-name.ts';
import { Tag, Version } from '../protocol/numbers.ts';
import { compareOids, isUnder, MAX_ARC, parentOid, toArcs } from '../protocol/oid.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { openWalk, WALK_OPTIONS } from './operations.ts';
import { counter64Remedy } from './parts.ts';
import type { AnyTarget } from './target.ts';
import { checkIsNoEntry } from './unknown-table.ts';

/** One row of a table. */
export interface TableRow {
  /** The arcs that follow a column's OID, dotted. */
  instance: string;
  /** The index values under their objects' names; null if the table is unknown or the index does not fit its MIB. */
  index: Record<string, IndexValue> | null;
  /** The cells that the agent has, under their columns' names; a column without a name goes by its number. */
  columns: Record<string, Varbind>;
}

/** Rows in index order, keyed by their index as it stands in a name, such as `12.ipv4."192.168.1.114"`. */
export type Table = Map<string, TableRow>;

/** What `table` throws once it has begun to ask. */
export interface TableError extends SnmpError {
  /** The cells that were read before the failure. */
  readonly rows: Table;
}

/** How to read a table. */
export interface TableOptions extends WalkOptions {
  /** Read only these columns, by name or by number, side by side in each request; those of a table that augments it too. Default: all that the agent has. */
  columns?: readonly (string | number)[] | undefined;
}

/** How far a table's MIB is searched for a Counter64. */
const MAX_COLUMN = 255;
const TABLE_OPTIONS: readonly string[] = ['columns', ...WALK_OPTIONS];

/** The OID of the row definition, given that or its table's. */
export function entryOf(name: string): string {
  const oid = nameToOid(name);
  const node = nodeAt(oid);
  if (node?.index || rowFields(node)) return oid;
  // A few vendors number their row other than 1.
  const row = [1, 2, 0].map((arc) => nodeAt(`${oid}.${arc}`)).find((child) => child?.index);
  if (row) return row.oid;
  if (!node || rowFields(nodeAt(`${oid}.1`)) || (!node.type && node.name.endsWith('Table'))) return `${oid}.1`;
  const table = rowFields(nodeAt(parentOid(oid))) && nodeAt(parentOid(parentOid(oid)));
  throw new SnmpError(
    API_RC_INVALID_OID,
    `${node.name} is not a table; ${table ? `ask for ${table.name}` : 'walk it instead'}.`,
  );
}

/** Whether two rows are indexed by the same objects, as they are if one augments the other. */
function haveOneIndex(...entries: [string, string]): boolean {
  const [first, second] = entries.map((entry) =>
    rowFields(nodeAt(entry))?.map(({ object, implied }) => `${object.oid || entry} ${implied}`),
  );
  return first !== undefined && first.length > 0 && first.join() === second?.join();
}

/** The OID of a column that is given by its name or its number. */
export function columnOid(entry: string, column: string | number): string {
  const number = typeof column === 'string' && /^\d+$/.test(column) ? Number(column) : column;
  if (isWhole(number, 0, MAX_ARC)) return `${entry}.${number}`;
  const oid = loadedChild(String(column), entry)?.oid ?? nameToOid(column as string);
  if (parentOid(oid) === entry || haveOneIndex(parentOid(oid), entry)) return oid;
  throw new SnmpError(
    API_RC_INVALID_OID,
    `${quote(String(column))} is not a column of ${nodeAt(entry)?.name ?? entry}; give one of that table's by name or number, or one of a table that augments it.`,
  );
}

function isIndexObject(entry: string, column: string): boolean {
  return rowFields(nodeAt(entry))?.some(({ object }) => object.oid === column) ?? false;
}

type CellsByInstance = Map<string, TableRow['columns']>;

function addCell(cellsByInstance: CellsByInstance, entry: string, cell: Varbind): void {
  const [, column = '', instance = ''] = /^\.(\d+)\.?(.*)$/.exec(cell.oid.slice(entry.length)) ?? [];
  const cells = cellsByInstance.get(instance) ?? {};
  cells[nodeAt(`${entry}.${column}`)?.name ?? column] = cell;
  cellsByInstance.set(instance, cells);
}

function hasColumn(cellsByInstance: CellsByInstance, name: string): boolean {
  return [...cellsByInstance.values()].some((cells) => cells[name]);
}

/** An agent passes over a Counter64 in SNMPv1, which would look like an empty column. */
function checkCarried(version: number, column: string, cellsByInstance: CellsByInstance): void {
  const remedy = counter64Remedy(version, column);
  const name = nodeAt(column)?.name ?? '';
  if (remedy && !hasColumn(cellsByInstance, name))
    throw new SnmpError(API_RC_ENCODE_ERROR, `The column ${name} cannot be read; ${remedy}.`);
}

/** The same for a whole table, where nobody has asked for those columns. */
function warningOfCounter64(version: number, entry: string, cellsByInstance: CellsByInstance): string | undefined {
  if (version !== Version.V1) return undefined;
  const columns = Array.from({ length: MAX_COLUMN }, (_, i) => nodeAt(`${entry}.${i + 1}`));
  const lacking = columns.find((node) => node?.type === Tag.Counter64 && !hasColumn(cellsByInstance, node.name));
  return lacking && `The table may lack columns; ${counter64Remedy(version, lacking.oid)}.`;
}

function toTable(cellsByInstance: CellsByInstance, entry: string): Table {
  const fields = rowFields(nodeAt(entry));
  const table: Table = new Map();
  for (const [instance, columns] of [...cellsByInstance].sort(([a], [b]) => compareOids(a, b))) {
    const parts = readParts(fields, toArcs(instance));
    table.set(parts?.map(partText).join('.') ?? instance, {
      instance,
      index: parts ? indexValues(parts) : null,
      columns,
    });
  }
  return table;
}

/** Reads a table. `onPage` is told how many cells each request gave. */
export function* readTable(
  target: AnyTarget,
  oid: string,
  options: TableOptions & Abortable = {},
  onPage?: (cells: number) => void,
): Operation<Table> {
  const entry = entryOf(oid);
  checkKeys('options', options, TABLE_OPTIONS);
  const { columns: wanted, ...walkOptions } = copyFields(options, TABLE_OPTIONS);
  if (wanted !== undefined && !(Array.isArray(wanted) && wanted.length > 0))
    throw badOption('columns', 'an array of one or more names or numbers');
  const roots = wanted ? [...new Set(wanted.map((column) => columnOid(entry, column)))] : [entry];
  const walk = openWalk(target, { roots, isTable: true, triesRoot: false }, walkOptions);
  const entries = wanted ? [...new Set(roots.map(parentOid))] : roots;
  const cells: CellsByInstance = new Map();
  function* readCells(from: Walk, into: CellsByInstance): Operation<void> {
    while (from.hasMore()) {
      const page = yield* from.page();
      for (const cell of page) addCell(into, entries.find((each) => isUnder(cell.oid, each)) ?? entry, cell);
      onPage?.(page.length);
    }
  }
  try {
    yield* readCells(walk, cells);
    // Most index objects cannot be read. Their values are in the names of the other columns' cells.
    if (cells.size === 0 && roots.every((root) => isIndexObject(entry, root))) {
      const others: CellsByInstance = new Map();
      yield* readCells(walk.another({ roots: [entry], isTable: true, triesRoot: false }), others);
      for (const instance of others.keys()) cells.set(instance, {});
    }
    for (const root of roots) checkCarried(walk.channel.version, root, cells);
    const warning = !wanted && warningOfCounter64(walk.channel.version, entry, cells);
    if (warning) (walkOptions.onWarning ?? warnOnce)(warning);
    if (!nodeAt(entry) && !nodeAt(parentOid(entry))) yield* checkIsNoEntry(walk, parentOid(entry), [...cells.values()]);
  } catch (error) {
    // Not enumerable, so that printing the error does not print the table.
    if (error instanceof SnmpError)
      Object.defineProperty(error, 'rows', { value: toTable(cells, entry), configurable: true });
    throw error;
  }
  return toTable(cells, entry);
}
