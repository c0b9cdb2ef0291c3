// InetAddress values (RFC 4001) between bytes and text.
import { asBuffer, isPlainAscii } from '../common/text.ts';
import { formatAddress, parseIpv4, parseIpv6 } from '../protocol/address.ts';
import { MAX_ARC } from '../protocol/oid.ts';

/** By InetAddressType: ipv4, ipv6, ipv4z and ipv6z. */
const LAYOUTS: Readonly<Record<number, { size: number; zoned: boolean }>> = {
  1: { size: 4, zoned: false },
  2: { size: 16, zoned: false },
  3: { size: 4, zoned: true },
  4: { size: 16, zoned: true },
};

/** Bytes as a string if they are printable ASCII, else as they are. */
export function textIfPlain(bytes: Buffer): string | Buffer {
  return isPlainAscii(bytes) ? bytes.toString('latin1') : bytes;
}

/** An address of this InetAddressType as text; undefined if its length does not suit the type. */
export function decodeInetAddress(type: number, bytes: Uint8Array): string | Buffer | undefined {
  const layout = LAYOUTS[type];
  const buffer = asBuffer(bytes);
  if (!layout || bytes.length === 0) return textIfPlain(buffer);
  if (bytes.length !== layout.size + (layout.zoned ? 4 : 0)) return undefined;
  const address = formatAddress(bytes.subarray(0, layout.size));
  return layout.zoned ? `${address}%${buffer.readUInt32BE(layout.size)}` : address;
}

/** The bytes of an address of this InetAddressType; undefined if the text is not one. */
export function encodeInetAddress(type: number, text: string): Buffer | undefined {
  const layout = LAYOUTS[type];
  if (!layout || text === '') return Buffer.from(text);
  const [, address = '', zone] = /^([^%]*)(?:%(\d+))?$/.exec(text) ?? [];
  // Net-SNMP writes an IPv6 index as sixteen bytes with colons between them.
  const bytewise = /^[\da-f]{2}(:[\da-f]{2}){15}$/i.test(address)
    ? Buffer.from(address.replaceAll(':', ''), 'hex')
    : undefined;
  const bytes = layout.size === 4 ? parseIpv4(address) : (bytewise ?? parseIpv6(address));
  if (!bytes || layout.zoned !== (zone !== undefined) || Number(zone) > MAX_ARC) return undefined;
  if (!layout.zoned) return bytes;
  const zoned = Buffer.concat([bytes], layout.size + 4);
  zoned.writeUInt32BE(Number(zone), layout.size);
  return zoned;
}
