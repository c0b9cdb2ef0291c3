// `qtome translate`.

import { type MibNode, nodeAt, pathTo } from '../../mib/definitions.ts';
import { columnFields, type IndexPart, rowFields } from '../../mib/index-codec.ts';
import { labelList } from '../../mib/labels.ts';
import { loadAsFallbacks } from '../../mib/load.ts';
import { showOid } from '../../mib/name-style.ts';
import { type Located, locate } from '../../mib/names.ts';
import { nameIn, Tag } from '../../protocol/numbers.ts';
import { type Arguments, type Command, plainLetters, UsageError } from '../options/arguments.ts';
import { MIB_OPTIONS, oidOf } from '../options/mibs.ts';
import { formatOf, OUTPUT_LETTERS } from '../options/output.ts';
import { definitionLines, nodesUnder, treeLines } from '../output/describe.ts';
import { columns } from '../output/help.ts';
import { print } from '../output/stdout.ts';

type Row = [arcs: string, meaning: string];

/** Of a long enumeration, such as ifType's, only so many labels are shown. */
const MAX_LABELS = 10;

function describeNode(node: MibNode | undefined): string {
  if (!node) return '(no name)';
  const fields = rowFields(node)?.map(({ object, implied }) => (implied ? 'IMPLIED ' : '') + object.name);
  if (fields) return `${node.name}: a row, indexed by ${fields.join(', ')}`;
  if (!node.type) return rowFields(nodeAt(`${node.oid}.1`)) ? `${node.name}: a table` : node.name;
  const labels = labelList(node);
  const traits = [
    `${columnFields(node) ? 'a column' : 'a scalar'} of type ${nameIn(Tag, node.type)}`,
    labels.slice(0, MAX_LABELS).join(' ') + (labels.length > MAX_LABELS ? ' ...' : ''),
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

function explanation(oid: string): string[] {
  const located = locate(oid);
  const path = pathTo(located.node.oid).map(({ arc, node }): Row => [arc, describeNode(node)]);
  return [`.${oid}`, ...columns([...path, ...describeRest(located)])];
}

export const translateCommand: Command = {
  operands: 'OID...',
  count: [0, Number.POSITIVE_INFINITY],
  details: 'With -O, -T or -IR it prints what snmptranslate does, in place of the explanation.',
  options: {
    output: {
      short: 'O',
      value: 'LETTERS',
      letters: plainLetters(Object.keys(OUTPUT_LETTERS)),
      help: 'n: the numeric OID; q or S: the name; s: without its module; f: its full path',
    },
    translate: {
      short: 'T',
      value: 'd|p|z',
      letters: plainLetters('dpz'),
      help: 'd: the definition and description; p: the tree below; z: every name and OID',
    },
    ...MIB_OPTIONS,
  },
  examples: [
    'qtome translate 1.3.6.1.2.1.4.35.1.4.12.1.4.192.168.1.114',
    'qtome translate -On IF-MIB::ifDescr.1',
    'qtome translate -Tp -IR system',
  ],
  run(args: Arguments): void {
    const format = formatOf(args);
    const modes = args.letters('translate');
    const oids = args.operands.map(oidOf);
    loadAsFallbacks();
    if (modes.has('z')) for (const { name, oid } of nodesUnder('')) print(`"${name}"\t\t\t"${oid}"`);
    else if (modes.has('p'))
      for (const oid of oids.length > 0 ? oids : ['1']) treeLines(locate(oid).node.oid).forEach(print);
    if (modes.has('z') || modes.has('p')) return;
    if (oids.length === 0) throw new UsageError('Wrong number of arguments. Usage: qtome translate [OPTIONS] OID...');
    const isBrief = /[^vext]/.test(args.all('output').join('')) || args.has('input') || modes.has('d');
    for (const oid of oids) {
      const more = modes.has('d') ? definitionLines(locate(oid).node) : isBrief ? [] : explanation(oid);
      print([showOid(oid, format), ...more].join('\n'));
    }
  },
};
