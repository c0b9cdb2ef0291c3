// npx tsx switch-ports.mts HOST
import { setTimeout as sleep } from 'node:timers/promises';
import { formatValue, type TableRow, type Target, table, type Varbind, walk } from 'qtomeapi/promises';

const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const target: Target = { host: process.argv[2] ?? '', community };
const VTP_VLAN_TABLE = '1.3.6.1.4.1.9.9.46.1.3.1';

/** Some columns of a table. Some switches give their addresses out of order. */
async function rows(name: string, columns: (string | number)[], from: Target = target): Promise<TableRow[]> {
  return [...(await table(from, name, { columns, allowUnsorted: true })).values()];
}
const arc = ({ instance }: TableRow, position: number): string => instance.split('.').at(position) ?? '';
const bytesOf = (cell?: Varbind): Buffer => (cell?.value instanceof Buffer ? cell.value : Buffer.alloc(0));
const mac = (bytes: Buffer): string => bytes.toString('hex').replace(/..\B/g, '$&:');

const names = new Map<string, string>();
for (const { instance, columns } of await rows('ifTable', ['ifDescr', 'ifName'])) {
  const name = formatValue(columns.ifName) || formatValue(columns.ifDescr);
  if (name) names.set(instance, name);
}

/** The names of a bridge's ports. It numbers them in its own way, which need not be by ifIndex. */
async function portNames(from: Target): Promise<Map<string, string | undefined>> {
  const ports = await rows('dot1dBasePortTable', ['dot1dBasePortIfIndex'], from);
  return new Map(ports.map((row) => [row.instance, names.get(String(row.columns.dot1dBasePortIfIndex?.value))]));
}
const bridgePorts = await portNames(target);

/** The address should be the index. Some switches put its length first, add a number, or only number their rows. */
function addressIn(arcs: number[], cell?: Varbind): string {
  const start = arcs.length === 7 && arcs[0] === 6 ? 1 : 0;
  const bytes = arcs.length >= 6 ? Buffer.from(arcs.slice(start, start + 6)) : bytesOf(cell);
  return bytes.length === 6 ? mac(bytes) : formatValue(cell) || 'unknown address';
}

/** A line for each address in the forwarding table of BRIDGE-MIB or Q-BRIDGE-MIB, with the row that it is from. */
async function addresses(prefix: 'dot1dTpFdb' | 'dot1qTpFdb', from: Target = target): Promise<[string, TableRow][]> {
  const ports = from === target ? bridgePorts : await portNames(from);
  const all = await rows(`${prefix}Table`, [`${prefix}Address`, `${prefix}Port`, `${prefix}Status`], from);
  return all.flatMap((row): [string, TableRow][] => {
    const port = row.columns[`${prefix}Port`]?.value;
    // Port 0 stands for an address whose port is not known, or for the switch's own. An invalid row has aged out.
    if (!port || formatValue(row.columns[`${prefix}Status`]) === 'invalid') return [];
    const arcs = row.instance.split('.').map(Number);
    const address = addressIn(prefix === 'dot1qTpFdb' ? arcs.slice(1) : arcs, row.columns[`${prefix}Address`]);
    return [[`${ports.get(String(port)) ?? `port ${port}`}: ${address}`, row]];
  });
}

/** The index of Q-BRIDGE-MIB starts with a forwarding database, which several VLANs may share. */
async function printByDatabase(learned: [string, TableRow][]): Promise<void> {
  const vlansOf = new Map<string, Set<string>>();
  for (const row of await rows('dot1qVlanCurrentTable', ['dot1qVlanFdbId'])) {
    const database = String(row.columns.dot1qVlanFdbId?.value);
    vlansOf.set(database, (vlansOf.get(database) ?? new Set<string>()).add(arc(row, -1)));
  }
  for (const [line, row] of learned) {
    const vlans = vlansOf.get(arc(row, 0));
    console.log(vlans ? `${line} in VLAN ${[...vlans].join(' or ')}` : `${line} in database ${arc(row, 0)}`);
  }
}

/** Asks for any one value, to see whether there is an answer. */
const probe = (from: Target): Promise<unknown> => walk(from, '.', { maxRepetitions: 1 }).next();

async function roundTripMs(): Promise<number> {
  const start = performance.now();
  await probe(target);
  return performance.now() - start;
}

/** A Cisco switch has a BRIDGE-MIB for each VLAN, under a community of its own. Gives the lines that it has printed. */
async function printCiscoVlans(): Promise<Set<string>> {
  const printed = new Set<string>();
  const unread = new Map<string, string[]>();
  const noteUnread = (vlan: string) => (error: Error) => {
    unread.set(error.message, [...(unread.get(error.message) ?? []), vlan]);
  };
  const vlanTarget = (vlan: string): Target => ({ ...target, community: `${community}@${vlan}` });
  // The state 1 is operational. Cisco reserves 1002 to 1005 for FDDI and Token Ring.
  const vlans = (await rows(VTP_VLAN_TABLE, [2]))
    .filter((row) => row.columns[2]?.value === 1 && !/^100[2-5]$/.test(arc(row, -1)))
    .map((row) => arc(row, -1));
  if (vlans.length === 0) return printed;

  // A silent VLAN must not hold up the next for a whole time-out, and a slow switch must not be asked for all at once.
  // The round trip is timed twice, since a lost datagram would make it seem long.
  const pauseMs = Math.max(50, 4 * Math.min(await roundTripMs(), await roundTripMs()));
  const probes: Promise<unknown>[] = [];
  for (const vlan of vlans) {
    // Each ignored datagram may raise authenticationFailure. Two retries are the fewest that try both versions.
    probes.push(probe({ ...vlanTarget(vlan), retries: 2 }).catch(noteUnread(vlan)));
    await Promise.race([probes.at(-1), sleep(pauseMs)]);
  }
  const answers = await Promise.all(probes);
  for (const vlan of vlans.filter((_, i) => answers[i])) {
    for (const [line] of (await addresses('dot1dTpFdb', vlanTarget(vlan)).catch(noteUnread(vlan))) ?? []) {
      console.log(`${line} in VLAN ${vlan}`);
      printed.add(line);
    }
  }
  for (const [message, ids] of unread) console.error(`VLAN ${ids.join(', ')} could not be read: ${message}`);
  if (unread.size > 0) process.exitCode = 1;
  return printed;
}

const learned = await addresses('dot1qTpFdb');
if (learned.length > 0) await printByDatabase(learned);
else {
  const printed = await printCiscoVlans();
  for (const [line] of await addresses('dot1dTpFdb')) if (!printed.has(line)) console.log(line);
}

/** One of LLDP's IDs, shown as its subtype says. */
function lldpId(row: TableRow | undefined, name: string): string {
  const [cell, subtype] = [row?.columns[name], formatValue(row?.columns[`${name}Subtype`])];
  const bytes = bytesOf(cell);
  if (subtype === 'macAddress' && bytes.length === 6) return mac(bytes);
  // The first byte is the address family, and 1 is IPv4.
  if (subtype === 'networkAddress' && bytes.length === 5 && bytes[0] === 1) return bytes.subarray(1).join('.');
  return formatValue(cell, { encoding: 'utf8' });
}
const withSubtypes = (...columns: string[]): string[] => columns.flatMap((name) => [`${name}Subtype`, name]);
const locals = new Map(
  (await rows('lldpLocPortTable', withSubtypes('lldpLocPortId'))).map((row) => [row.instance, row]),
);
const neighbours = await rows('lldpRemTable', [...withSubtypes('lldpRemChassisId', 'lldpRemPortId'), 'lldpRemSysName']);

// LLDP should number the ports as the bridge does, but many switches use the ifIndex, or give that as the port's ID.
const inUse = neighbours.map((row) => arc(row, -2));
const isByIfIndex =
  inUse.every((port) => names.has(port)) &&
  [...inUse, ...locals.keys()].some((port) => names.has(port) && !bridgePorts.has(port));
const lldpPorts = isByIfIndex ? names : bridgePorts;

function localName(port: string): string {
  const id = lldpId(locals.get(port), 'lldpLocPortId');
  if ([...names.values()].includes(id)) return id;
  return lldpPorts.get(port) ?? names.get(id || port) ?? `port ${id || Number(port) || 'unknown'}`;
}
for (const row of neighbours) {
  const neighbour = formatValue(row.columns.lldpRemSysName) || lldpId(row, 'lldpRemChassisId') || 'unknown';
  console.log(`${localName(arc(row, -2))}: neighbour ${neighbour}, port ${lldpId(row, 'lldpRemPortId') || 'unknown'}`);
}
