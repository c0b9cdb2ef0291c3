import { badOption, isWhole } from '../../common/checks.ts';
import { API_RC_INVALID_IP_ADDRESS } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { quote, unpad } from '../../common/text.ts';
import { ebcdicFieldMessage, looksLikeEbcdic } from '../../ebcdic/detect.ts';
import { formatAddress, parseIpv4, parseIpv6 } from '../../protocol/address.ts';

/** One end of a UDP conversation. */
export interface Endpoint {
  /** A canonical address, or a name that is yet to be resolved. */
  address: string;
  port: number;
  /** 0 for a name. */
  family: 0 | 4 | 6;
  /** `address:port`, or `[address]:port`. */
  label: string;
  /** For a name: only an IPv6 address will do. */
  needsIpv6?: boolean | undefined;
  /** The address of this machine to send from. Default: the system's choice. */
  source?: string | undefined;
}

/** A `host` argument taken apart. */
export interface Host extends Pick<Endpoint, 'address' | 'family' | 'needsIpv6'> {
  port: number | undefined;
}

/** The endpoint at an address that is already canonical. */
export function endpoint(
  address: string,
  port: number,
  family: Endpoint['family'] = address.includes(':') ? 6 : 4,
): Endpoint {
  return { address, port, family, label: family === 6 ? `[${address}]:${port}` : `${address}:${port}` };
}

function badHost(text: string, fault: string): SnmpError {
  return new SnmpError(
    API_RC_INVALID_IP_ADDRESS,
    `The host ${quote(text)} ${fault}; give an address or a name, as host, host:port or [IPv6]:port.`,
  );
}

/** Takes off the transport that Net-SNMP allows before an address, and refuses any but UDP. */
function splitTransport(text: string): { rest: string; needsIpv6: boolean } {
  const [, transport, ipv6, rest = text] =
    /^(udp|tcp|tls|tlstcp|dtls|dtlsudp|ssh|unix)(6|v6|ipv6)?:(.*)$/is.exec(text) ?? [];
  if (transport !== undefined && transport.toLowerCase() !== 'udp') {
    throw new SnmpError(
      API_RC_INVALID_IP_ADDRESS,
      `The transport ${transport} in ${quote(text)} is not supported; use UDP, which needs no prefix.`,
    );
  }
  return { rest, needsIpv6: ipv6 !== undefined };
}

/**
 * Takes `host`, `host:port`, a bare IPv6 address or `[IPv6]:port` apart. The field may be padded, and may start with
 * `udp:` or `udp6:`.
 */
export function parseHost(field: string): Host {
  const text = unpad(field);
  if (looksLikeEbcdic(text)) throw new SnmpError(API_RC_INVALID_IP_ADDRESS, ebcdicFieldMessage('The host'));
  // In `udp:161`, udp is the name of a host.
  if (/^[^:]*:\d+$/.test(text)) return parseAddress(text);
  const { rest, needsIpv6 } = splitTransport(text);
  const host = parseAddress(rest);
  if (needsIpv6 && host.family === 4) throw badHost(text, 'asks for IPv6 but has an IPv4 address');
  return needsIpv6 ? { ...host, needsIpv6 } : host;
}

function parseAddress(text: string): Host {
  if (text === '') throw badHost(text, 'is empty');
  const [, host = text, digits] = /^\[(.+)\](?::(.*))?$/.exec(text) ?? /^([^:]*):([^:]*)$/.exec(text) ?? [];
  const port = digits === undefined ? undefined : /^\d+$/.test(digits) ? Number(digits) : -1;
  if (port !== undefined && !isWhole(port, 0, 65_535)) throw badHost(text, 'has no port from 1 to 65535');

  if (host.includes(':')) {
    const [, literal = '', zone = ''] = /^([^%]*)(%[\w.-]{1,255})?$/.exec(host) ?? [];
    const bytes = parseIpv6(literal);
    if (!bytes) throw badHost(text, 'is a malformed IPv6 address');
    const address = formatAddress(bytes);
    // An IPv4-mapped address needs an IPv4 socket.
    return address.includes('.')
      ? { address: address.slice(7), family: 4, port }
      : { address: address + zone, family: 6, port };
  }
  if (/^[\d.]+$/.test(host)) {
    const bytes = parseIpv4(host);
    if (!bytes) throw badHost(text, 'is a malformed IPv4 address');
    return { address: formatAddress(bytes), family: 4, port };
  }
  if (!/^[\w.-]{1,255}$/.test(host)) throw badHost(text, 'is neither an address nor a host name');
  return { address: host, family: 0, port };
}

/** A peer whose canonical address is known. */
export function resolved({ port, source }: Pick<Endpoint, 'port' | 'source'>, address: string): Endpoint {
  const peer = endpoint(address, port);
  peer.source = source;
  return peer;
}

/** The address to send from that an option or a variable gives. */
export function parseSource(name: string, text: unknown): Host {
  try {
    const host = parseHost(text as string);
    if (host.family !== 0 && !host.port) return host;
  } catch {
    // The error below says more.
  }
  throw badOption(name, "one of this machine's addresses, without a port");
}

/** Refuses the addresses that name no one agent: all zeros and all ones. */
export function checkDestination({ address, port }: Host): void {
  if (/^(0\.0\.0\.0|255\.255\.255\.255|::|(ffff:){7}ffff)(%|$)/.test(address))
    throw badHost(address, 'is all zeros or all ones');
  if (port === 0) throw badHost(`${address}:0`, 'has no port from 1 to 65535');
}

/** Where to listen. Port 0 asks for any free port; a bare port stands for `fallback`'s address. */
export function parseListenAddress(text: string, fallback: { address: string; port: number }): Endpoint {
  const { rest, needsIpv6 } = splitTransport(unpad(text));
  const ipv6 = isLoopback(fallback.address) ? '[::1]' : '[::]';
  const withAddress = rest.replace(/^:?(\d+)$/, `${needsIpv6 ? ipv6 : fallback.address}:$1`);
  const host = parseHost(needsIpv6 ? `udp6:${withAddress}` : withAddress);
  const loopback = needsIpv6 ? '::1' : '127.0.0.1';
  const address = host.address.toLowerCase() === 'localhost' ? loopback : host.address;
  if (host.family === 0 && address === host.address) {
    throw new SnmpError(
      API_RC_INVALID_IP_ADDRESS,
      `Cannot listen on the name ${quote(address)}; give one of this machine's addresses.`,
    );
  }
  return endpoint(address, host.port ?? fallback.port);
}

export function isLoopback(address: string): boolean {
  return address === '::1' || address.startsWith('127.');
}

/** Whether a datagram can be counted on to reach a peer from this one local address. */
export function canSendFrom({ address, family }: Endpoint, peer: Endpoint): boolean {
  if (family !== peer.family || /^(0\.0\.0\.0$|::$|::ffff:|fe80:)/i.test(address)) return false;
  return !isLoopback(address) || isLoopback(peer.address);
}
