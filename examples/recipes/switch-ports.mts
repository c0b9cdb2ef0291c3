// npx tsx switch-ports.mts HOST
import { formatValue, nameToOid, type Varbind, walk } from 'qtomeapi';

const host = process.argv[2] ?? '';
const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const VTP_VLAN_STATE = '1.3.6.1.4.1.9.9.46.1.3.1.1.2';

/** The cells of a column, by their index. Some switches give their addresses out of order. */
function column(name: string, suffix = ''): Map<string, Varbind> {
  const root = nameToOid(name);
  const cells = [...walk({ host, version: '2c', community: community + suffix }, root, { allowUnsorted: true })];
  return new Map(cells.map((cell) => [cell.oid.slice(root.length + 1), cell]));
}
const arc = (index: string, position: number): string => index.split('.').at(position) ?? '';
const mac = (bytes: Buffer): string => bytes.toString('hex').replace(/..\B/g, '$&:');

const names = new Map<string, string>();
for (const [ifIndex, cell] of [...column('ifDescr'), ...column('ifName')]) {
  const name = formatValue(cell);
  if (name) names.set(ifIndex, name);
}
const bridgePorts = column('dot1dBasePortIfIndex');
// A bridge numbers its ports in its own way, which need not be by ifIndex.
const portName = (port: string, ports = bridgePorts): string =>
  names.get(String(ports.get(port)?.value)) ?? `port ${port}`;

/** The ports in a table of addresses, without the rows that have aged out. */
function forwarding(table: string, suffix = ''): [string, Varbind][] {
  const statuses = column(`${table}Status`, suffix);
  return [...column(`${table}Port`, suffix)].filter(([index]) => formatValue(statuses.get(index)) !== 'invalid');
}

function printAddresses(cells: [string, Varbind][], where: (index: string) => string, ports = bridgePorts): void {
  for (const [index, { value }] of cells) {
    const address = mac(Buffer.from(index.split('.').slice(-6).map(Number)));
    // Port 0 stands for an address whose port is not known, or for the switch's own.
    if (value) console.log(`${portName(String(value), ports)}: ${address}${where(index)}`);
  }
}

const learned = forwarding('dot1qTpFdb');
const vlanStates = learned.length > 0 ? [] : [...column(VTP_VLAN_STATE)];
const ciscoVlans = vlanStates.filter(([, { value }]) => value === 1).map(([index]) => arc(index, -1));
if (learned.length > 0) {
  // The index names a forwarding database, which several VLANs may share.
  const vlansOf = new Map<string, Set<string>>();
  for (const [index, { value }] of column('dot1qVlanFdbId'))
    vlansOf.set(String(value), (vlansOf.get(String(value)) ?? new Set<string>()).add(arc(index, -1)));
  printAddresses(learned, (index) => {
    const vlans = vlansOf.get(arc(index, 0));
    return vlans ? ` in VLAN ${[...vlans].join(' or ')}` : ` in database ${arc(index, 0)}`;
  });
} else if (ciscoVlans.length > 0) {
  // Cisco reserves 1002 to 1005 for FDDI and Token Ring.
  for (const vlan of ciscoVlans.filter((id) => !/^100[2-5]$/.test(id))) {
    try {
      const ports = column('dot1dBasePortIfIndex', `@${vlan}`);
      printAddresses(forwarding('dot1dTpFdb', `@${vlan}`), () => ` in VLAN ${vlan}`, ports);
    } catch (error) {
      console.error(`VLAN ${vlan} could not be read: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
} else printAddresses(forwarding('dot1dTpFdb'), () => '');

/** LLDP's IDs, each shown as its subtype says. */
function lldpIds(name: string): Map<string, string> {
  const subtypes = column(`${name}Subtype`);
  function text(index: string, cell: Varbind): string {
    const subtype = formatValue(subtypes.get(index));
    const bytes = cell.value instanceof Buffer ? cell.value : Buffer.alloc(0);
    if (subtype === 'macAddress' && bytes.length === 6) return mac(bytes);
    // The first byte is the address family, and 1 is IPv4.
    if (subtype === 'networkAddress' && bytes.length === 5 && bytes[0] === 1) return bytes.subarray(1).join('.');
    return formatValue(cell, { encoding: 'utf8' });
  }
  return new Map([...column(name)].map(([index, cell]) => [index, text(index, cell)]));
}
const [localIds, portIds, systems] = [lldpIds('lldpLocPortId'), lldpIds('lldpRemPortId'), column('lldpRemSysName')];
for (const [index, chassis] of lldpIds('lldpRemChassisId')) {
  // LLDP should number the ports as the bridge does. Not every switch agrees, so a port's own name comes first.
  const port = arc(index, -2);
  const local = [...names.values()].find((name) => name === localIds.get(port));
  const neighbour = formatValue(systems.get(index)) || chassis;
  console.log(`${local ?? portName(port)}: neighbour ${neighbour}, port ${portIds.get(index) ?? 'unknown'}`);
}
