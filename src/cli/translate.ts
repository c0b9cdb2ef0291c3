// `qtome translate`.
import { type MibNode, nodeAt } from '../mib/definitions.ts';
import { columnFields, type IndexPart, rowFields } from '../mib/index-codec.ts';
import { type Located, locate, oidToName } from '../mib/names.ts';
import { nameToRoot } from '../mib/parse-name.ts';
import { nameIn, Tag } from '../protocol/numbers.ts';
import type { Arguments, Command } from './arguments.ts';
import { columns } from './help.ts';
import { formatOf } from './output-options.ts';
import { print } from './stdout.ts';

type Row = [arcs: string, meaning: string];

/** Of a long enumeration, such as ifType's, only so many labels are shown. */
const MOST_LABELS = 10;

function describeNode(node: MibNode | undefined): string {
  if (!node) return '(no name)';
  const fields = rowFields(node)?.map(({ object, implied }) => (implied ? 'IMPLIED ' : '') + object.name);
  if (fields) return `${node.name}: a row, indexed by ${fields.join(', ')}`;
  if (!node.type) return rowFields(nodeAt(`${node.oid}.1`)) ? `${node.name}: a table` : node.name;
  const labels = Object.entries(node.enums ?? {}).map(([label, value]) => `${label}(${value})`);
  const traits = [
    `${columnFields(node) ? 'a column' : 'a scalar'} of type ${nameIn(Tag, node.type)}`,
    labels.slice(0, MOST_LABELS).join(' ') + (labels.length > MOST_LABELS ? ' ...' : ''),
    node.hint && `shown as "${node.hint}"`,
    node.units && `in ${node.units}`,
  ];
  return `${node.name}: ${traits.filter(Boolean).join(', ')}`;
}

function describePart({ object, implied, value, arcs }: IndexPart): Row[] {
  const meaning = `index ${object.name} = ${Buffer.isBuffer(value) ? `hex ${value.toString('hex')}` : value === '' ? '""' : value}`;
  const isCounted =
    (object.type === Tag.OctetString || object.type === Tag.Oid) && !implied && object.size === undefined;
  if (!isCounted) return [[arcs.join('.'), meaning]];
  return [
    [String(arcs[0]), `the length of ${object.name}`],
    [arcs.slice(1).join('.'), meaning],
  ];
}

function describeRest({ node, arcs, parts }: Located): Row[] {
  if (parts || arcs.length === 0) return parts?.flatMap(describePart) ?? [];
  const rest = arcs.join('.');
  if (columnFields(node)) return [[rest, 'an index that is incomplete, or does not fit the MIB']];
  return [[rest, node.type && rest === '0' ? "a scalar's only instance" : 'not in any known MIB']];
}

/** `qtome translate`. */
export const translateCommand: Command = {
  operands: 'OID...',
  count: [1, Number.POSITIVE_INFINITY],
  options: { output: { short: 'O', value: 'n|q', help: 'n: print only the numeric OID; q: only the name' } },
  examples: ['qtome translate 1.3.6.1.2.1.4.35.1.4.12.1.4.192.168.1.114', 'qtome translate -On IF-MIB::ifDescr.1'],
  run(args: Arguments): void {
    const { numeric, quick } = formatOf(args);
    for (const oid of args.operands.map((name) => nameToRoot(name, true))) {
      print(numeric ? `.${oid}` : oidToName(oid));
      if (numeric || quick) continue;
      const located = locate(oid);
      const path = located.node.oid
        .split('.')
        .map((arc, i, arcs): Row => [arc, describeNode(nodeAt(arcs.slice(0, i + 1).join('.')))]);
      print([`.${oid}`, ...columns([...path, ...describeRest(located)])].join('\n'));
    }
  },
};
