// Writes the built-in names (src/mib/builtin.json) and the modules that imports need no file for (src/smi/base.json),
// with the project's own parser. They hold names, numbers and types, and no descriptions.
// Run it with `npx tsx scripts/mib-data.ts FOLDER`, where FOLDER holds the modules (Net-SNMP's source has them in mibs/).

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuiltinData } from '../src/mib/definitions.ts';
import { Tag } from '../src/protocol/numbers.ts';
import { compareOids } from '../src/protocol/oid.ts';
import { Library } from '../src/smi/library.ts';
import type { LinkedObject, ParsedModule } from '../src/smi/model.ts';
import { parseFile, writeModules } from './mib-files.ts';

/** Where two modules define one object, the earlier is taken. */
const NAMED: string[] = [
  'SNMPv2-SMI',
  'SNMPv2-TC',
  'SNMPv2-MIB',
  'IF-MIB',
  'IANAifType-MIB',
  'INET-ADDRESS-MIB',
  'IP-MIB',
  'TCP-MIB',
  'UDP-MIB',
  'HOST-RESOURCES-MIB',
  'HOST-RESOURCES-TYPES',
  'RFC1155-SMI',
  'RFC1213-MIB',
];
const ROOTS: string[] = ['ccitt', 'iso', 'joint-iso-ccitt'];

/** The position of a value in a list, to which it is added if it is new. */
function intern<T>(list: T[], value: T): number {
  const position = list.findIndex((other) => JSON.stringify(other) === JSON.stringify(value));
  return position < 0 ? list.push(value) - 1 : position;
}

const base: ParsedModule[] = [...NAMED, 'SNMP-FRAMEWORK-MIB'].flatMap((name) =>
  parseFile(join(process.argv[2] ?? '.', `${name}.txt`)),
);
const library: Library = new Library(base);
const byOid: Map<string, LinkedObject[]> = new Map();
library.addBuiltIn(NAMED, (object) => byOid.set(object.oid, [...(byOid.get(object.oid) ?? []), object]));

const data: BuiltinData = { modules: NAMED, origins: [[]], traits: [{}], objects: {} };
for (const [arc, name] of ROOTS.entries()) data.objects[arc] = [name, 0, 0];
for (const [oid, objects] of [...byOid].sort(([a], [b]) => compareOids(a, b))) {
  const { module, name, type, convention, enums, hint, units, size, index } = objects[0] as LinkedObject;
  const { augments } = library.details(module, name, false)?.definition ?? {};
  const traits = { type, convention, enums, hint, units, size, index: augments ? undefined : index, augments };
  const modules = [...new Set(objects.filter((object) => object.name === name).map((object) => object.module))];
  data.objects[oid] ??= [name, intern(data.origins, modules), intern(data.traits, traits)];
}
// Every converted v1 trap has this object. The rest of its module is not built in.
data.objects['1.3.6.1.6.3.18.1.3'] = [
  'snmpTrapAddress',
  intern(data.origins, ['SNMP-COMMUNITY-MIB']),
  intern(data.traits, { type: Tag.IpAddress }),
];
writeFileSync('src/mib/builtin.json', `${JSON.stringify(data).replace(/(?<=[\]}],)(?=[[{]|"\d)/g, '\n')}\n`);
writeModules('src/smi/base.json', base);
