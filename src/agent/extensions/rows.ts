// Serves a fixed set of instances as an extension like any other. The sample MIB and recordings are both such sets.
import type { Cell } from '../../common/c-pointers.ts';
import { nearestNode } from '../../mib/definitions.ts';
import { PduType, Status, Tag } from '../../protocol/numbers.ts';
import { compareOids, isUnder, parentOid } from '../../protocol/oid.ts';
import type { Value, Varbind } from '../../protocol/varbind.ts';
import type { RowStatuses } from '../control/error-statuses.ts';
import { SNMP_EXTENSION_SET_COMMIT, SNMP_EXTENSION_SET_TEST, SNMP_EXTENSION_SET_UNDO } from '../microsoft/constants.ts';
import { arcsText, fromAsnVarBind, toAsnAny, toAsnOid } from '../microsoft/convert.ts';
import type {
  AsnObjectIdentifier,
  AsnOctetString,
  Extension,
  SnmpVarBind,
  SnmpVarBindList,
} from '../microsoft/structures.ts';

/** One instance. */
export interface Row extends Varbind {
  /** The OID of its scalar or column, where that is known from a MIB that only the caller's thread has. */
  object?: string | undefined;
  /** Gives the value afresh at each read. */
  live?: () => Value;
  /** Makes the row writable: the status that a new value of the right type earns. */
  accepts?: (value: Value) => number;
  /** For how long reads find no instance here. */
  absence?: 'until set' | 'always' | undefined;
  /** In a recording: the statuses that requests get here. The agent gives them, as it does those of `fail`. */
  failure?: RowStatuses;
}

export function currentValue(row: Row): Value {
  return row.live?.() ?? row.value;
}

/** Rows with distinct OIDs, in OID order. A row that can change is the same object each time. */
export interface RowList {
  readonly length: number;
  oidAt(position: number): string;
  at(position: number): Row | undefined;
}

export function rowList(rows: readonly Row[]): RowList {
  const sorted = rows.toSorted((a, b) => compareOids(a.oid, b.oid));
  return {
    length: sorted.length,
    oidAt: (position) => (sorted[position] as Row).oid,
    at: (position) => sorted[position],
  };
}

export function positionAfter(rows: RowList, oid: string): number {
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareOids(rows.oidAt(middle), oid) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Without a MIB, a row's index is taken to be its last arc. */
function objectOf({ oid, object }: Row): string {
  if (object !== undefined) return object;
  const node = nearestNode(oid);
  return node.type === undefined ? parentOid(oid) : node.oid;
}

/** The rows on either side of `oid`, as far as they belong to the same scalar or column. */
export function siblingsOf(rows: RowList, oid: string): Row[] {
  const after = positionAfter(rows, oid);
  return [rows.at(after - 1), rows.at(after)].filter(
    (row): row is Row => row !== undefined && isUnder(oid, objectOf(row)),
  );
}

/** An instance of the same scalar or column as `oid` that can be written. */
function writableSibling(rows: RowList, oid: string): Row | undefined {
  for (const object of new Set(siblingsOf(rows, oid).map(objectOf))) {
    for (let at = positionAfter(rows, object); at < rows.length && isUnder(rows.oidAt(at), object); at++) {
      const row = rows.at(at) as Row;
      if (row.accepts && isUnder(oid, objectOf(row))) return row;
    }
  }
  return undefined;
}

export class RowsExtension implements Extension {
  private readonly rows: RowList;
  /** The position of the row that was read last. A walk asks for its successor next. */
  private latest: number = 0;
  private readonly roots: string[];
  /** What the set under way has replaced. Sets never overlap, as their phases run without a pause. */
  private readonly replaced: Map<Row, Pick<Row, 'value' | 'absence'>> = new Map();

  constructor(rows: RowList, roots: readonly string[]) {
    this.rows = rows;
    this.roots = [...roots];
  }

  SnmpExtensionInit(_uptime: number, _event: unknown, region: AsnObjectIdentifier): boolean {
    return this.SnmpExtensionInitEx(region);
  }

  SnmpExtensionInitEx(region: AsnObjectIdentifier): boolean {
    const root = this.roots.shift();
    Object.assign(region, toAsnOid(root ?? ''));
    return root !== undefined;
  }

  SnmpExtensionQueryEx(
    type: number,
    _id: number,
    { list }: SnmpVarBindList,
    _context: AsnOctetString,
    status: Cell,
    index: Cell,
  ): boolean {
    if (type === PduType.Get || type === PduType.GetNext) {
      for (const varbind of list) this.read(varbind, type === PduType.GetNext);
    } else if (type === SNMP_EXTENSION_SET_TEST) {
      // A refusal may have searched a whole column, so the test ends at the first.
      for (index.value = 0; index.value < list.length && status.value === Status.noError; )
        status.value = this.test(list[index.value++] as SnmpVarBind);
    } else if (type === SNMP_EXTENSION_SET_COMMIT) {
      for (const varbind of list) this.commit(fromAsnVarBind(varbind));
    } else {
      if (type === SNMP_EXTENSION_SET_UNDO) for (const [row, before] of this.replaced) Object.assign(row, before);
      this.replaced.clear();
    }
    return true;
  }

  private after(oid: string): number {
    if (this.latest < this.rows.length && this.rows.oidAt(this.latest) === oid) return ++this.latest;
    this.latest = positionAfter(this.rows, oid);
    return this.latest;
  }

  private find(oid: string): Row | undefined {
    const row = this.rows.at(this.after(oid) - 1);
    return row?.oid === oid ? row : undefined;
  }

  private read(varbind: SnmpVarBind, next: boolean): void {
    const oid = arcsText(varbind.name);
    let row = next ? this.rows.at(this.after(oid)) : this.find(oid);
    while (next && row?.absence) row = this.rows.at(this.after(row.oid));
    if (row && !row.absence) {
      varbind.name = toAsnOid(row.oid);
      varbind.value = toAsnAny({ type: row.type, value: currentValue(row) });
    } else if (next) {
      varbind.value.asnType = Tag.EndOfMibView;
    } else {
      varbind.value.asnType = siblingsOf(this.rows, oid).length > 0 ? Tag.NoSuchInstance : Tag.NoSuchObject;
    }
  }

  /** In the order of RFC 3416 section 4.2.5: the object and the value are judged before the instance. */
  private test(varbind: SnmpVarBind): number {
    const oid = arcsText(varbind.name);
    const row = this.find(oid);
    const model = row?.accepts ? row : writableSibling(this.rows, oid);
    if (!model?.accepts) return Status.notWritable;
    if (varbind.value.asnType !== (row ?? model).type) return Status.wrongType;
    if (row && !row.accepts) return Status.notWritable;
    try {
      return model.accepts(fromAsnVarBind(varbind).value) || (row ? Status.noError : Status.noCreation);
    } catch {
      return Status.wrongValue;
    }
  }

  private commit({ oid, value }: Varbind): void {
    const row = this.find(oid) as Row;
    if (!this.replaced.has(row)) this.replaced.set(row, { value: row.value, absence: row.absence });
    Object.assign(row, { value, absence: row.absence === 'always' ? 'always' : undefined });
  }
}
