// Writes the standard modules of printers, UPSes and switches (src/smi/standard.json), with the project's own parser.
// They hold names, numbers and types, and no descriptions. Run it with `npx tsx scripts/device-mibs.ts FOLDER`, where
// FOLDER holds each module in a file of its name (LibreNMS has them in mibs/).
import { join } from 'node:path';
import type { ParsedModule } from '../src/smi/model.ts';
import { parseFile, writeModules } from './mib-files.ts';

const WANTED: string[] = [
  'Printer-MIB',
  'UPS-MIB',
  'BRIDGE-MIB',
  'Q-BRIDGE-MIB',
  'LLDP-MIB',
  'ENTITY-MIB',
  'ENTITY-SENSOR-MIB',
];
/** These are whole, so that a walk shows the same names as it does with the files. */
const IMPORTED: string[] = [
  'IANA-PRINTER-MIB',
  'IANA-CHARSET-MIB',
  'P-BRIDGE-MIB',
  'RMON-MIB',
  'RMON2-MIB',
  'TOKEN-RING-RMON-MIB',
  'IANA-ADDRESS-FAMILY-NUMBERS-MIB',
  'IANA-ENTITY-MIB',
  'UUID-TC-MIB',
];

const modules: ParsedModule[] = [...WANTED, ...IMPORTED].flatMap((name) =>
  parseFile(join(process.argv[2] ?? '.', name)),
);
writeModules('src/smi/standard.json', modules);
