// A table is one walk of its subtree, or of some of its columns side by side, sorted into rows.

import { badOption, checkKeys, isWhole } from '../common/checks.ts';
import { API_RC_ENCODE_ERROR, API_RC_INVALID_OID } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import type { Abortable } from '../engine/exchange/settings.ts';
import { HeapShare, outOfRoom } from '../engine/walk/heap-share.ts';
import type { Scope, Walk, WalkOptions } from '../engine/walk/walk.ts';
import { loadedChild, type MibNode, nodeAt } from '../mib/definitions.ts';
import { rowFields } from '../mib/index-codec.ts';
import { aboutMalformed } from '../mib/malformed.ts';
import { nameToOid } from '../mib/parse-name.ts';
import { Tag, Version } from '../protocol/numbers.ts';
import { MAX_ARC, parentOid } from '../protocol/oid.ts';
import { counter64Remedy } from './counter64.ts';
import { openWalk, TABLE_OPTIONS } from './operations.ts';
import { type Table, TableCells } from './table-cells.ts';
import type { CheckedTarget } from './target.ts';
import { checkIsNoEntry } from './unknown-table.ts';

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

/** How far a table's MIB is searched for columns. */
const MAX_COLUMN = 255;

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

function knownColumns(entry: string): MibNode[] {
  return Array.from({ length: MAX_COLUMN }, (_, i) => nodeAt(`${entry}.${i + 1}`) ?? []).flat();
}

function wholeTable(entry: string): Scope {
  return { roots: [entry], isTable: true, triesRoot: false, columns: () => knownColumns(entry).map(({ oid }) => oid) };
}

/** An agent passes over a Counter64 in SNMPv1, which would look like an empty column. */
function checkCarried(version: number, column: string, cells: TableCells): void {
  const remedy = !cells.hasColumn(column) && counter64Remedy(version, column);
  if (remedy) throw new SnmpError(API_RC_ENCODE_ERROR, `The column ${nodeAt(column)?.name} cannot be read; ${remedy}.`);
}

/** The same for a whole table, where nobody has asked for those columns. */
function warningOfCounter64(version: number, entry: string, cells: TableCells): string | undefined {
  if (version !== Version.V1) return undefined;
  const lacking = knownColumns(entry).find(({ oid, type }) => type === Tag.Counter64 && !cells.hasColumn(oid));
  return lacking && `The table may lack columns; ${counter64Remedy(version, lacking.oid)}.`;
}

/** Sorting a large table takes seconds, so that waits until it is read. Printing the error does not read it. */
function addRows(error: SnmpError, rows: () => Table): void {
  let table: Table | undefined;
  const get = (): Table => {
    table ??= rows();
    return table;
  };
  Object.defineProperty(error, 'rows', { get, configurable: true });
}

/** Told how many cells each request gave, and whether any have been left out. */
type OnPage = (cells: number, isIncomplete: boolean) => void;

function* readCells(from: Walk, into: TableCells, onPage?: OnPage): Operation<void> {
  const share = new HeapShare();
  try {
    while (from.hasMore()) {
      const page = yield* from.page();
      for (const cell of page) into.add(cell);
      onPage?.(page.length, from.isIncomplete);
      if (!share.growTo(into.bytes)) throw outOfRoom(into.size, 'read the table with walk, which keeps none');
    }
  } finally {
    share.release();
  }
}

export function* readTable(
  target: CheckedTarget,
  oid: string,
  options: TableOptions & Abortable = {},
  onPage?: OnPage,
): Operation<Table> {
  const entry = entryOf(oid);
  checkKeys('options', options, TABLE_OPTIONS);
  const { columns: wanted } = options;
  if (wanted !== undefined && !(Array.isArray(wanted) && wanted.length > 0))
    throw badOption('columns', 'an array of one or more names or numbers');
  const roots = wanted ? [...new Set(wanted.map((column) => columnOid(entry, column)))] : [entry];
  const walk = openWalk(target, wanted ? { roots, isTable: true, triesRoot: false } : wholeTable(entry), options);
  const cells = new TableCells(entry, wanted && roots);
  let rows = (): Table => cells.toTable();
  try {
    yield* readCells(walk, cells, onPage);
    // Most index objects cannot be read. Their values are in the names of the other columns' cells.
    if (cells.size === 0 && roots.every((root) => isIndexObject(entry, root))) {
      const others = new TableCells(entry);
      yield* readCells(walk.another(wholeTable(entry)), others, onPage);
      rows = (): Table => new Map([...others.toTable()].map(([key, row]) => [key, { ...row, columns: {} }]));
    }
    if (wanted) for (const root of roots) checkCarried(walk.channel.version, root, cells);
    const warning = !wanted && warningOfCounter64(walk.channel.version, entry, cells);
    if (warning) walk.warn(warning);
    if (!nodeAt(entry) && !nodeAt(parentOid(entry))) yield* checkIsNoEntry(walk, parentOid(entry), cells.oids());
  } catch (error) {
    if (error instanceof SnmpError) addRows(error, rows);
    throw error;
  } finally {
    if (cells.malformed.length > 0) walk.warn(aboutMalformed(cells.malformed), 'each time');
  }
  return rows();
}
