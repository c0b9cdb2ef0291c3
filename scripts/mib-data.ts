// Writes src/mib/builtin.json from the published MIB modules, as Net-SNMP's snmptranslate reads them.
// Run it with `npx tsx scripts/mib-data.ts FOLDER`, where FOLDER holds the modules (Net-SNMP's source has them in mibs/).
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import type { BuiltinData, MibObject } from '../src/mib/definitions.ts';
import { Tag } from '../src/protocol/numbers.ts';

/** Where two modules define one object, the earlier is taken. */
const MODULES = 'SNMPv2-MIB:IF-MIB:IP-MIB:TCP-MIB:UDP-MIB:HOST-RESOURCES-MIB:HOST-RESOURCES-TYPES:RFC1213-MIB';

const TYPES: Record<string, number> = {
  INTEGER: Tag.Integer,
  Integer32: Tag.Integer,
  'OCTET STRING': Tag.OctetString,
  'OBJECT IDENTIFIER': Tag.Oid,
  IpAddress: Tag.IpAddress,
  NetworkAddress: Tag.IpAddress,
  Counter: Tag.Counter,
  Counter32: Tag.Counter,
  Gauge: Tag.Gauge,
  Gauge32: Tag.Gauge,
  Unsigned32: Tag.Gauge,
  TimeTicks: Tag.TimeTicks,
  Counter64: Tag.Counter64,
};

function translate(...args: string[]): string {
  return execFileSync('snmptranslate', ['-M', process.argv[2] ?? '.', '-m', MODULES, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
}

function traitsOf(clauses: string): Omit<MibObject, 'name' | 'oid'> {
  const clause = (pattern: RegExp): string | undefined => pattern.exec(clauses)?.[1]?.trim();
  const syntax = clause(/^ {2}SYNTAX\t([^({\n]+)/m);
  if (syntax && !TYPES[syntax]) throw new Error(`The syntax ${syntax} is not handled.`);
  const labels = [...(clause(/^ {2}SYNTAX\t.*\{(.*)\}/m) ?? '').matchAll(/([\w-]+)\((-?\d+)\)/g)];
  const size = clause(/^ {2}SYNTAX\tOCTET STRING \((\d+)\)/m);
  return {
    type: syntax ? TYPES[syntax] : undefined,
    convention: clause(/(?:CONVENTION |SYNTAX\t)(InetAddress|InetAddressType|NetworkAddress)$/m),
    enums: labels.length > 0 ? Object.fromEntries(labels.map(([, label, value]) => [label, Number(value)])) : undefined,
    hint: clause(/^ {2}DISPLAY-HINT\t"(.*)"/m),
    units: clause(/^ {2}UNITS\t+"(.*)"/m),
    size: size ? Number(size) : undefined,
    index: clause(/^ {2}INDEX\t+\{([^}]*)\}/m)?.split(/,\s*/),
    augments: clause(/^ {2}AUGMENTS\t\{(.*)\}/m),
  };
}

/** The position of a value in a list, to which it is added if it is new. */
function intern<T>(list: T[], value: T): number {
  const position = list.findIndex((other) => JSON.stringify(other) === JSON.stringify(value));
  return position < 0 ? list.push(value) - 1 : position;
}

const data: BuiltinData = { origins: [], traits: [], objects: {} };
const listed: string[] = [...translate('-Tz').matchAll(/"(\d+(?:\.\d+)+)"/g)].map(([, oid]) => oid as string);

for (const oid of new Set(['0', '1', '2', ...listed])) {
  const text = translate('-Td', `.${oid}`);
  const [, module, name = ''] = /^(?:([\w-]+)::)?([\w-]+)$/m.exec(text) ?? [];
  const modules = module ? [...new Set([module, ...(/-- FROM\t(.*)/.exec(text)?.[1]?.split(', ') ?? [])])] : [];
  const traits = traitsOf(text.split(/^ {2}DESCRIPTION/m)[0] as string);
  data.objects[oid] = [name, intern(data.origins, modules), intern(data.traits, traits)];
}
writeFileSync('src/mib/builtin.json', `${JSON.stringify(data).replace(/(?<=[\]}],)(?=[[{]|"\d)/g, '\n')}\n`);
