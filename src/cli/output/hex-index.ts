// What -Ox does to a table's index. A string without a display hint is shown as text wherever its bytes happen to be
// printable, which makes d@2! of the address 100.64.50.33.
import { nodeAt } from '../../mib/definitions.ts';
import { spacedHex } from '../../mib/format.ts';
import {
  addressType,
  type IndexPart,
  type IndexValue,
  indexValues,
  isOctets,
  readParts,
  rowFields,
} from '../../mib/index-codec.ts';
import { detailsOf } from '../../mib/load.ts';
import { partText } from '../../mib/name-style.ts';
import type { Table } from '../../promises.ts';
import { toArcs } from '../../protocol/oid.ts';

/** The InetAddressTypes that say how an address is written: ipv4, ipv6, ipv4z, ipv6z and dns. */
const ADDRESS_TYPES: readonly unknown[] = [1, 2, 3, 4, 16];

/** Whether the MIB leaves open how this string is read. SMIv1 has no hints, and calls its text DisplayString. */
function isBare({ object }: IndexPart, before: readonly IndexPart[]): boolean {
  if (!isOctets(object) || object.hint || ADDRESS_TYPES.includes(addressType(object, before))) return false;
  return detailsOf(object, false)?.syntax?.textualConvention !== 'DisplayString';
}

/** The rows with such strings in hex. In CSV and JSON a key must still do in a name, so there it gets their arcs. */
export function withHexIndexes(rows: Table, entry: string, layout: 'plain' | 'csv' | 'json'): Table {
  const fields = rowFields(nodeAt(entry));
  const table: Table = new Map();
  for (const [key, row] of rows) {
    const parts = readParts(fields, toArcs(row.instance));
    const convert = (show: (bytes: Buffer) => IndexValue): IndexPart[] | undefined =>
      parts?.map((part, i) =>
        isBare(part, parts.slice(0, i)) ? { ...part, value: show(Buffer.from(part.value as string)) } : part,
      );
    const [asHex, asBytes] = [convert(spacedHex), convert((bytes) => bytes)];
    const values = layout === 'json' ? asBytes : asHex;
    table.set((layout === 'plain' ? asHex : asBytes)?.map(partText).join('.') ?? key, {
      ...row,
      index: values ? indexValues(values) : null,
    });
  }
  return table;
}
