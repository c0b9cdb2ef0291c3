import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { API_RC_OUT_OF_BUFFER, API_RC_SOCKET_ERROR } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { type Endpoint, endpoint } from '../engine/endpoint.ts';

/** Takes each datagram that reaches a socket. */
export type OnDatagram = (bytes: Buffer, from: RemoteInfo) => void;

// The kernel grants what its own limit allows.
const RECEIVE_BUFFER = 8 << 20;

const REMEDIES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'stop the program that has this port, or choose another',
  EACCES: 'a port below 1024 or a broadcast address needs privileges, so choose another',
  EADDRNOTAVAIL: "give one of this machine's addresses",
  EMFILE: 'close some files, or raise the limit on open files',
};

function socketError(doing: string, cause: NodeJS.ErrnoException): SnmpError {
  if (cause.code === 'EMSGSIZE')
    return new SnmpError(API_RC_OUT_OF_BUFFER, `Cannot ${doing} (EMSGSIZE); send fewer or smaller varbinds.`);
  const remedy = REMEDIES[cause.code ?? ''] ?? "check this machine's network and routes";
  return Object.assign(
    new SnmpError(API_RC_SOCKET_ERROR, `Cannot ${doing} (${cause.code ?? cause.message}); ${remedy}.`),
    { cause },
  );
}

/** A bound socket. It is given addresses only, so a lookup that answers at once makes bind and send synchronous. */
export function bindSocket(local: Endpoint, onDatagram: OnDatagram): Socket {
  const family = local.family === 6 ? 6 : 4;
  const socket = createSocket({
    type: `udp${family}`,
    lookup: (address, _options, done) => done(null, address, family),
  });
  let failure: Error | undefined;
  // After the bind, an error concerns one datagram, and is no reason to stop.
  socket.on('error', (error) => {
    failure = error;
  });
  socket.on('message', onDatagram);
  socket.bind({ address: local.address, port: local.port, exclusive: true });
  if (failure) {
    socket.close();
    throw socketError(`listen on ${local.label}`, failure);
  }
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER);
  } catch {
    // Some systems refuse more than their limit; the default still works.
  }
  return socket;
}

/** Where a socket listens. */
export function localEndpoint(socket: Socket): Endpoint {
  const { address, port } = socket.address();
  return endpoint(address, port);
}

/** The sender's address, without the IPv6 clothing that a dual-stack socket puts on an IPv4 one. */
export function senderAddress({ address }: RemoteInfo): string {
  return address.replace(/^::ffff:(?=.*\.)/, '');
}

/** Sends to whoever sent a datagram. A reply that cannot be sent, as to port 0, is lost like any other. */
export function sendReply(socket: Socket, bytes: Buffer, to: Pick<RemoteInfo, 'address' | 'port'>): void {
  if (to.port !== 0) socket.send(bytes, to.port, to.address);
}

/** One socket for each address family, opened on first use and shared by all requests. */
export class ClientSockets {
  private readonly sockets: Partial<Record<Endpoint['family'], Socket>> = {};
  private readonly onDatagram: OnDatagram;

  constructor(onDatagram: OnDatagram) {
    this.onDatagram = onDatagram;
  }

  /** Sends a datagram. `done` is called later, never from within this call. */
  send(bytes: Buffer, peer: Endpoint, done: (error?: SnmpError) => void): void {
    try {
      const socket = this.sockets[peer.family] ?? this.open(peer.family);
      socket.send(bytes, peer.port, peer.address, (error) =>
        done(error ? socketError(`send to ${peer.label}`, error) : undefined),
      );
    } catch (error) {
      process.nextTick(done, error instanceof SnmpError ? error : socketError(`send to ${peer.label}`, error as Error));
    }
  }

  private open(family: Endpoint['family']): Socket {
    const socket = bindSocket(endpoint(family === 6 ? '::' : '0.0.0.0', 0), this.onDatagram).unref();
    this.sockets[family] = socket;
    return socket;
  }
}

const oneWay: ClientSockets = new ClientSockets(() => {});

/** Sends a datagram that has no answer, such as a trap. */
export function sendDatagram(datagram: Buffer, peer: Endpoint, done: (error?: SnmpError) => void): void {
  oneWay.send(datagram, peer, done);
}
