// A table in the layout of Net-SNMP's snmptable.
import { logLine } from '../../common/stdio.ts';
import { allNodes, type MibNode } from '../../mib/definitions.ts';
import { type FormatOptions, varbindLine } from '../../mib/format.ts';
import { detailsOf } from '../../mib/load.ts';
import { showIndex, showOid } from '../../mib/name-style.ts';
import type { IndexValue, Table } from '../../promises.ts';
import { compareOids, parentOid } from '../../protocol/oid.ts';
import { print } from './stdout.ts';

/** The columns of the MIB that can be read. snmptable shows them whether or not the agent has them. */
function readableColumns(entry: string): MibNode[] {
  return allNodes()
    .filter((node) => parentOid(node.oid) === entry && detailsOf(node, false)?.definition.access !== 'not-accessible')
    .sort((a, b) => compareOids(a.oid, b.oid));
}

export function indexText(value: IndexValue | undefined): string {
  return Buffer.isBuffer(value) ? value.toString('hex') : String(value ?? '');
}

function withoutCommonStart(names: string[]): string[] {
  const [first = ''] = names;
  let common = 0;
  while (names.length > 1 && names.every((name) => common < name.length - 1 && name[common] === first[common]))
    common++;
  return names.map((name) => name.slice(common));
}

/** Prints a table as the letters of `-C` say. `present` are the columns to show if the MIB's are not wanted or known. */
export function printSnmptable(
  rows: Table,
  entry: string,
  present: { names: string[]; isChoice: boolean },
  letters: ReadonlyMap<string, string>,
  format: FormatOptions,
): void {
  const title = showOid(parentOid(entry), format);
  const known = readableColumns(entry);
  const names = present.isChoice || known.length === 0 ? present.names : known.map(({ name }) => name);
  const unshown = present.names.filter((name) => !names.includes(name));
  if (unshown.length > 0)
    logLine(
      `qtome: The agent has more columns than the MIB, and this layout leaves them out: ${unshown.join(', ')}; use --csv to see them.`,
    );
  if (rows.size === 0) {
    print(`${title}: No entries`);
    return;
  }
  const cellFormat = { ...format, quick: true, valueOnly: true };
  const [column] = known;
  const lines = [...rows.values()].map(({ instance, index, columns }) => [
    column ? showIndex(`${column.oid}.${instance}`, column, cellFormat).replace(/^\./, '') : instance,
    ...names.map((name) => {
      if (columns[name]) return varbindLine(columns[name], cellFormat).replaceAll('\n', ' ');
      // Without a choice of columns, the layout is snmptable's to the letter.
      return present.isChoice && index?.[name] !== undefined ? indexText(index[name]) : '?';
    }),
  ]);
  const heading = ['index', ...(letters.has('b') ? withoutCommonStart(names) : names)];
  const widths = heading.map(
    (name, i) =>
      lines.reduce((max, cells) => Math.max(max, cells[i]?.length ?? 0), i === 0 ? 6 : name.length) + Math.min(i, 1),
  );
  const separator = letters.get('f');
  const padded = (cell: string, i: number): string => cell[letters.has('l') ? 'padEnd' : 'padStart'](widths[i] ?? 0);
  if (!letters.has('H')) print(`SNMP table: ${title}\n`);
  for (const cells of letters.has('H') ? lines : [heading, ...lines])
    print((separator === undefined ? cells.map(padded) : cells).slice(letters.has('i') ? 0 : 1).join(separator ?? ''));
}
