// `qtome table`.

import { API_RC_ENCODE_ERROR, API_RC_TIMEOUT } from '../../common/codes.ts';
import { logLine } from '../../common/stdio.ts';
import { nodeAt } from '../../mib/definitions.ts';
import { indexKeys, rowFields } from '../../mib/index-codec.ts';
import { varbindJson } from '../../mib/json.ts';
import { detailsOf } from '../../mib/load.ts';
import { type FormatOptions, formatValue, type Table, type TableError, type TableRow } from '../../promises.ts';
import { compareOids } from '../../protocol/oid.ts';
import { columnOid, entryOf, readTable } from '../../query/table.ts';
import { runAsync } from '../../transport/promise.ts';
import { type Arguments, type Command, plainLetters, UsageError } from '../options/arguments.ts';
import { oidOf } from '../options/mibs.ts';
import { formatOf } from '../options/output.ts';
import { forCall } from '../options/target.ts';
import { printCsvRow } from '../output/csv.ts';
import { Exit } from '../output/errors.ts';
import { withHexIndexes } from '../output/hex-index.ts';
import { JsonArray } from '../output/json.ts';
import { Progress } from '../output/progress.ts';
import { indexText, printSnmptable } from '../output/snmptable.ts';
import { print } from '../output/stdout.ts';
import { dieOf, onInterrupt } from '../signals.ts';
import { WALK_OPTIONS, walkOptionsOf } from './walk.ts';

/** The columns to print. With `--columns` they are the same for every agent. */
interface Layout {
  /** In OID order. */
  names: string[];
  /** The index objects that are not among those. */
  indexNames: string[];
}

function chosenColumns(args: Arguments): string[] | undefined {
  return args.has('columns') ? args.all('columns').flatMap((list) => list.match(/[^\s,]+/g) ?? []) : undefined;
}

/** With `spellsIndex`, each index object gets a column, and those that cannot be read come first. */
function layoutOf(rows: Table, entry: string, chosen: string[] | undefined, spellsIndex: boolean): Layout {
  const oids = new Map<string, string>();
  for (const { columns } of rows.values()) {
    for (const [name, { oid }] of Object.entries(columns)) if (!oids.has(name)) oids.set(name, oid);
  }
  const fields = rowFields(nodeAt(entry)) ?? [];
  const isUnreadableIndex = (oid: string): boolean =>
    fields.some(({ object }) => object.oid === oid && detailsOf(object, false)?.definition.access === 'not-accessible');
  for (const oid of (chosen ?? []).map((column) => columnOid(entry, column))) {
    if (!(spellsIndex && isUnreadableIndex(oid))) oids.set(nodeAt(oid)?.name ?? oid.slice(entry.length + 1), oid);
  }
  const names = [...oids].sort(([, a], [, b]) => compareOids(a, b)).map(([name]) => name);
  const hasIndex = spellsIndex && (chosen !== undefined || [...rows.values()].some(({ index }) => index));
  return { names, indexNames: hasIndex ? indexKeys(fields).filter((name) => !names.includes(name)) : [] };
}

/** A heading and the rows. */
function grid(rows: Table, { names, indexNames }: Layout, format: FormatOptions, gap: string): string[][] {
  const body = [...rows].map(([key, { instance, index, columns }]) => [
    format.numeric ? instance : key,
    ...indexNames.map((name) => indexText(index?.[name])),
    ...names.map((name) => {
      if (columns[name]) return formatValue(columns[name], format);
      return index?.[name] === undefined ? gap : indexText(index[name]);
    }),
  ]);
  return [['index', ...indexNames, ...names], ...body];
}

function printAligned(lines: string[][]): void {
  const widths = (lines[0] ?? []).map((_, i) =>
    lines.reduce((width, cells) => Math.max(width, cells[i]?.length ?? 0), 0),
  );
  for (const cells of lines)
    print(
      cells
        .map((cell, i) => cell.padEnd(widths[i] ?? 0))
        .join('  ')
        .trimEnd(),
    );
}

function rowJson([key, { instance, index, columns }]: [string, TableRow], format: FormatOptions): object {
  const values = Object.entries(index ?? {}).map(([name, value]) => [
    name,
    Buffer.isBuffer(value) ? { hex: indexText(value) } : value,
  ]);
  const cells = Object.entries(columns).map(([name, cell]) => [name, varbindJson(cell, format)]);
  return { key, instance, index: index && Object.fromEntries(values), columns: Object.fromEntries(cells) };
}

function printJson(rows: Table, format: FormatOptions): void {
  const array = new JsonArray();
  for (const row of rows) array.add(rowJson(row, format));
  array.close();
}

function isSnmptable(args: Arguments): boolean {
  return [...'fHbil'].some((letter) => args.letters('control').has(letter));
}

function printTable(read: Table, oid: string, args: Arguments): void {
  const format = formatOf(args);
  const form = args.has('json') ? 'json' : args.has('csv') ? 'csv' : 'plain';
  const rows = format.hex ? withHexIndexes(read, entryOf(oid), form) : read;
  const layout = layoutOf(rows, entryOf(oid), chosenColumns(args), args.has('csv'));
  if (isSnmptable(args)) {
    const present = { names: layout.names, isChoice: args.has('columns') };
    printSnmptable(rows, entryOf(oid), present, args.letters('control'), format);
    return;
  }
  if (args.has('json')) printJson(rows, format);
  else if (args.has('csv')) for (const cells of grid(rows, layout, format, '')) printCsvRow(cells);
  else if (rows.size > 0) printAligned(grid(rows, layout, format, '?'));
}

async function readRows(oid: string, args: Arguments, signal: AbortSignal): Promise<Table> {
  const options = { ...walkOptionsOf(args), columns: chosenColumns(args), signal };
  const progress = new Progress(args.has('trace'), false);
  const onPage = (cells: number, isIncomplete: boolean): void => {
    progress.add(cells);
    if (isIncomplete) process.exitCode = Exit.Failed;
  };
  try {
    return await runAsync(readTable(forCall(args), oid, options, onPage), options);
  } finally {
    progress.finish();
  }
}

async function run(args: Arguments): Promise<void> {
  if (args.has('json') && args.has('csv')) throw new UsageError('Give --json or --csv, not both.');
  if (isSnmptable(args) && (args.has('json') || args.has('csv')))
    throw new UsageError('--json and --csv cannot be used with the layout letters of -C.');
  // Its options are checked before anything is sent.
  formatOf(args);
  const oid = oidOf(args.operands[1] ?? '');
  const interrupt = new AbortController();
  if (args.has('json')) onInterrupt((signal) => interrupt.abort(signal));
  try {
    const rows = await readRows(oid, args, interrupt.signal);
    if (rows.size === 0 && !isSnmptable(args)) logLine('qtome: The agent has no rows in this table.');
    printTable(rows, oid, args);
  } catch (error) {
    const { rc } = error as Partial<TableError>;
    const { aborted, reason } = interrupt.signal;
    // Part of a table is printed only if the user cut it short, or asked for a column that SNMPv1 cannot carry.
    const isWanted = rc === API_RC_ENCODE_ERROR || (rc === API_RC_TIMEOUT && args.has('deadline'));
    const rows = aborted || isWanted ? (error as Partial<TableError>).rows : undefined;
    if (rows && (aborted || rows.size > 0)) printTable(rows, oid, args);
    if (aborted) dieOf(reason);
    throw error;
  }
}

export const tableCommand: Command = {
  operands: 'HOST TABLE',
  count: [2, 2],
  details: `Each of these letters of -C gives the layout of Net-SNMP's snmptable:
  f SEP  separate the cells by SEP  H  no heading  b  brief column names  i  show the index  l  align left
The letters c and rCOUNT are those of qtome walk, and B is --getnext.`,
  options: {
    ...WALK_OPTIONS,
    control: {
      short: 'C',
      value: 'LETTERS',
      letters: { ...plainLetters('cBHbil'), r: 'number', f: 'text' },
      help: 'see above',
    },
    columns: { value: 'LIST', help: 'read only these columns, by name or number, separated by commas' },
    csv: { help: 'print CSV' },
  },
  examples: [
    'qtome table 127.0.0.1:1161 ifTable',
    'qtome table --csv 127.0.0.1:1161 ipNetToPhysicalTable',
    'qtome table --columns ifDescr,ifMtu 127.0.0.1:1161 ifTable',
  ],
  run,
};
