// The values that a test has put over the agent's extensions, and the subtrees that it has hidden.
import { Tag } from '../../protocol/numbers.ts';
import { compareOids, isUnder, prefixesOf } from '../../protocol/oid.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { LoadedExtension } from '../extensions/loaded-extension.ts';
import { currentValue, positionAfter, type Row, type RowList, RowsExtension, siblingsOf } from '../extensions/rows.ts';

/** An extension must register a subtree. This one's is never looked at, as requests reach it by {@link Overlay.covers}. */
const UNUSED_ROOT = '0.0';
/** Each splice moves the rows after it, so more changes than this are made in one pass over all rows. */
const MAX_SPLICES = 1000;

/** Writable values in OID order. Where it covers an OID, no extension is asked. */
export class Overlay implements RowList {
  /** Answers the gets and sets for what it covers. */
  readonly owner: LoadedExtension;
  private rows: Row[] = [];
  private readonly hiddenRoots: Set<string> = new Set();

  constructor(log: (line: string) => void) {
    this.owner = new LoadedExtension('the values of the test', new RowsExtension(this, [UNUSED_ROOT]), log);
  }

  get length(): number {
    return this.rows.length;
  }

  oidAt(position: number): string {
    return (this.rows[position] as Row).oid;
  }

  at(position: number): Row | undefined {
    return this.rows[position];
  }

  private find(oid: string): Row | undefined {
    const row = this.rows[positionAfter(this, oid) - 1];
    return row?.oid === oid ? row : undefined;
  }

  /** Adds or replaces values. They show even inside a hidden subtree. */
  set(rows: readonly Row[]): void {
    const added = new Map<string, Row>();
    for (const row of rows) {
      const position = positionAfter(this, row.oid) - 1;
      if (this.rows[position]?.oid === row.oid) this.rows[position] = row;
      else added.set(row.oid, row);
    }
    if (added.size > MAX_SPLICES)
      this.rows = [...this.rows, ...added.values()].sort((a, b) => compareOids(a.oid, b.oid));
    else for (const row of added.values()) this.rows.splice(positionAfter(this, row.oid), 0, row);
  }

  /** Hides instances or subtrees, here and in the extensions. */
  remove(roots: readonly string[]): void {
    const distinct = new Set(roots);
    for (const root of distinct) this.hiddenRoots.add(root);
    if (distinct.size > MAX_SPLICES)
      this.rows = this.rows.filter(({ oid }) => !prefixesOf(oid).some((root) => distinct.has(root)));
    else for (const root of distinct) this.cut(root);
  }

  private cut(root: string): void {
    const start = positionAfter(this, root) - (this.find(root) ? 1 : 0);
    let end = start;
    while (end < this.length && isUnder(this.oidAt(end), root)) end++;
    this.rows.splice(start, end - start);
  }

  /** The largest hidden subtree that holds `oid`. */
  hiddenRootOf(oid: string): string | undefined {
    return this.hiddenRoots.size > 0 ? prefixesOf(oid).find((root) => this.hiddenRoots.has(root)) : undefined;
  }

  /** Whether it has a value for `oid`, or hides it. */
  covers(oid: string): boolean {
    return this.find(oid) !== undefined || this.hiddenRootOf(oid) !== undefined;
  }

  /** Whether it knows that the object of `oid` exists: it has another instance of it, or hides this one by its name. */
  hasObject(oid: string): boolean {
    return siblingsOf(this, oid).length > 0 || this.hiddenRootOf(oid) === oid;
  }

  /** Its first value after `oid`. SNMPv1 cannot carry a Counter64. */
  successorOf(oid: string, isV1: boolean): Varbind | undefined {
    let position = positionAfter(this, oid);
    while (isV1 && this.rows[position]?.type === Tag.Counter64) position++;
    const row = this.rows[position];
    return row && { oid: row.oid, type: row.type, value: currentValue(row) };
  }
}
