// A table's cells as they arrive, and the rows that they make. Each cell carries its whole index, so sparse tables and
// GETBULKs that are cut short need no care.
import { bytesFor, ROW_BYTES } from '../engine/walk/heap-share.ts';
import { nodeAt } from '../mib/definitions.ts';
import { type IndexValue, indexValues, readParts, rowFields } from '../mib/index-codec.ts';
import { partText } from '../mib/name-style.ts';
import { Tag } from '../protocol/numbers.ts';
import { compareOids, isUnder, parentOid, toArcs } from '../protocol/oid.ts';
import type { Varbind } from '../protocol/varbind.ts';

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

interface Column {
  oid: string;
  cells: Varbind[];
}

/** The cells that have been read, by column. */
export class TableCells {
  size: number = 0;
  /** About how much memory the table will take. */
  bytes: number = 0;
  /** The cells whose values could not be understood. */
  readonly malformed: Varbind[] = [];
  private readonly entry: string;
  private readonly chosen: readonly string[] | undefined;
  private readonly columns: Map<string, Column> = new Map();
  private longestColumn: number = 0;
  private latest: Column | undefined = undefined;

  /** `chosen` are the OIDs of the only columns that are read, which may be those of another table with this index. */
  constructor(entry: string, chosen?: readonly string[]) {
    this.entry = entry;
    this.chosen = chosen;
  }

  add(cell: Varbind): void {
    if (!this.latest || !isUnder(cell.oid, this.latest.oid)) this.latest = this.columnOf(cell.oid);
    const length = this.latest.cells.push(cell);
    this.size++;
    this.bytes += bytesFor(cell) + (length > this.longestColumn ? ROW_BYTES : 0);
    this.longestColumn = Math.max(this.longestColumn, length);
    if (cell.type === Tag.Unknown) this.malformed.push(cell);
  }

  hasColumn(oid: string): boolean {
    return this.columns.has(oid);
  }

  oids(): string[] {
    return [...this.columns.values()].flatMap(({ cells }) => cells.map(({ oid }) => oid));
  }

  /** The rows. All names are looked up now, so a module that was loaded during the walk counts for each row alike. */
  toTable(): Table {
    const fields = rowFields(nodeAt(this.entry));
    const table: Table = new Map();
    for (const row of this.rows().sort((a, b) => compareOids(a.instance, b.instance))) {
      const parts = readParts(fields, toArcs(row.instance));
      if (parts) row.index = indexValues(parts);
      table.set(parts?.map(partText).join('.') ?? row.instance, row);
    }
    return table;
  }

  private columnOf(name: string): Column {
    const entry = this.chosen ? parentOid(this.chosen.find((oid) => isUnder(name, oid)) as string) : this.entry;
    const end = name.indexOf('.', entry.length + 1);
    const oid = end < 0 ? name : name.slice(0, end);
    const column = this.columns.get(oid) ?? { oid, cells: [] };
    this.columns.set(oid, column);
    return column;
  }

  private rows(): TableRow[] {
    const rows = new Map<string, TableRow>();
    for (const oid of this.chosen ?? [...this.columns.keys()].sort(compareOids)) {
      const name = nodeAt(oid)?.name ?? oid.slice(oid.lastIndexOf('.') + 1);
      for (const cell of this.columns.get(oid)?.cells ?? []) {
        const instance = cell.oid.slice(oid.length + 1);
        let row = rows.get(instance);
        if (!row) {
          row = { instance, index: null, columns: {} };
          rows.set(instance, row);
        }
        row.columns[name] = cell;
      }
    }
    return [...rows.values()];
  }
}
