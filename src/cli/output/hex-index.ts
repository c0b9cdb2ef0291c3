// What -Ox does to a table's index. A string without a display hint is shown as text wherever its bytes happen to be
// printable, which makes d@2! of the address 100.64.50.33.
import { nodeAt } from '../../mib/definitions.ts';
import { spacedHex } from '../../mib/format.ts';
import { addressType, type IndexPart, indexValues, isOctets, readParts, rowFields } from '../../mib/index-codec.ts';
import { detailsOf } from '../../mib/load.ts';
import { partText } from '../../mib/name-style.ts';
import type { Table } from '../../promises.ts';
import { toArcs } from '../../protocol/oid.ts';

function inHex(part: IndexPart, before: readonly IndexPart[], show: (bytes: Buffer) => string | Buffer): IndexPart {
  const { object, value } = part;
  const isBare = isOctets(object) && !object.hint && addressType(object, before) === undefined;
  // SMIv1 has no hints, and calls its text DisplayString.
  return isBare && detailsOf(object, false)?.syntax?.textualConvention !== 'DisplayString'
    ? { ...part, value: show(Buffer.from(value as string)) }
    : part;
}

/** The rows with such strings in hex. With `asBytes`, `index` has them as bytes, which JSON shows in hex. */
export function withHexIndexes(rows: Table, entry: string, asBytes: boolean): Table {
  const fields = rowFields(nodeAt(entry));
  const table: Table = new Map();
  for (const [key, row] of rows) {
    const parts = readParts(fields, toArcs(row.instance));
    const shown = parts?.map((part, i) => inHex(part, parts.slice(0, i), spacedHex));
    const values = asBytes ? parts?.map((part, i) => inHex(part, parts.slice(0, i), (bytes) => bytes)) : shown;
    table.set(shown?.map(partText).join('.') ?? key, { ...row, index: values ? indexValues(values) : null });
  }
  return table;
}
