import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { API_RC_OUT_OF_BUFFER, API_RC_SOCKET_ERROR } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { type Endpoint, endpoint } from '../engine/exchange/endpoint.ts';
import { REMEDIES } from './remedies.ts';

/** Takes each datagram that reaches a socket. */
export type OnDatagram = (bytes: Buffer, from: RemoteInfo) => void;

// The kernel grants what its own limit allows.
const RECEIVE_BUFFER = 8 << 20;
const IS_DENO: boolean = process.versions.deno !== undefined;

function socketError(
  doing: string,
  cause: NodeJS.ErrnoException,
  remedy: string = REMEDIES[cause.code ?? cause.name] ?? "check this machine's network and routes",
): SnmpError {
  return Object.assign(
    new SnmpError(API_RC_SOCKET_ERROR, `Cannot ${doing} (${cause.code ?? cause.message}); ${remedy}.`),
    { cause },
  );
}

function sendError({ label }: Endpoint, cause: NodeJS.ErrnoException): SnmpError {
  if (cause.code === 'EMSGSIZE')
    return new SnmpError(API_RC_OUT_OF_BUFFER, `Cannot send to ${label} (EMSGSIZE); send fewer or smaller varbinds.`);
  const remedy = cause.code === 'EACCES' ? 'that is a broadcast address, so give the address of one agent' : undefined;
  return socketError(`send to ${label}`, cause, remedy);
}

function enlargeBuffer(this: Socket): void {
  // Deno would allocate that much for every read.
  if (IS_DENO) return;
  try {
    this.setRecvBufferSize(RECEIVE_BUFFER);
  } catch {
    // Some systems refuse more than their limit; the default still works.
  }
}

/**
 * A bound socket. It is given addresses only, so a lookup that answers at once makes bind and send synchronous.
 * Bun binds later all the same; see {@link whenBound}.
 */
export function bindSocket(local: Endpoint, onDatagram: OnDatagram, keepsAlive: boolean = true): Socket {
  const family = local.family === 6 ? 6 : 4;
  const socket = createSocket({
    type: `udp${family}`,
    lookup: (address, _options, done) => done(null, address, family),
  });
  if (!keepsAlive) socket.unref();
  let failure: Error | undefined;
  // After the bind, an error concerns one datagram, and is no reason to stop.
  socket.on('error', (error) => {
    failure = error;
  });
  socket.on('message', onDatagram).on('listening', enlargeBuffer);
  try {
    socket.bind({ address: local.address, port: local.port, exclusive: true });
  } catch (error) {
    failure = error as Error;
  }
  if (!failure) return socket;
  socket.unref().close();
  throw socketError(`listen on ${local.label}`, failure);
}

/** Where a socket listens; undefined until it is bound. */
export function localEndpoint(socket: Socket): Endpoint | undefined {
  try {
    const { address, port } = socket.address();
    return port ? endpoint(address, port) : undefined;
  } catch {
    return undefined;
  }
}

/** Where a socket from {@link bindSocket} listens, as soon as it does; `wanted` if it is closed before that. */
export function whenBound(socket: Socket, wanted: Endpoint): Promise<Endpoint> {
  return new Promise((resolve, reject) => {
    const local = localEndpoint(socket);
    if (local) return resolve(local);
    const fail = (error: Error): void => {
      socket.close();
      reject(socketError(`listen on ${wanted.label}`, error));
    };
    socket.once('close', () => resolve(wanted));
    socket.once('error', fail).once('listening', () => resolve(localEndpoint(socket.off('error', fail)) ?? wanted));
  });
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
  private keepsAlive: boolean = false;
  private hold: NodeJS.Timeout | undefined = undefined;

  constructor(onDatagram: OnDatagram) {
    this.onDatagram = onDatagram;
  }

  /** Sends a datagram. `done` is called later, never from within this call. */
  send(bytes: Buffer, peer: Endpoint, done: (error?: SnmpError) => void): void {
    try {
      const socket = this.sockets[peer.family] ?? this.open(peer.family);
      socket.send(bytes, peer.port, peer.address, (error) => done(error ? sendError(peer, error) : undefined));
    } catch (error) {
      const failure = error instanceof SnmpError ? error : sendError(peer, error as Error);
      void Promise.resolve(failure).then(done);
    }
  }

  /** Opens the IPv4 socket ahead of its use. If that fails, the first send will say why. */
  prepare(): void {
    try {
      this.sockets[4] ?? this.open(4);
    } catch {}
  }

  /** Says whether the open sockets keep the process alive. At first they do not. */
  keepProcessAlive(keepsAlive: boolean): void {
    if (keepsAlive === this.keepsAlive) return;
    this.keepsAlive = keepsAlive;
    // On Deno, a socket that is reading heeds neither ref() nor unref(), so a timer stands in for it.
    if (!IS_DENO) for (const socket of Object.values(this.sockets)) socket[keepsAlive ? 'ref' : 'unref']();
    else if (keepsAlive) this.hold = setInterval(() => {}, 2 ** 30);
    else clearInterval(this.hold);
  }

  private open(family: Endpoint['family']): Socket {
    const socket = bindSocket(
      endpoint(family === 6 ? '::' : '0.0.0.0', 0),
      this.onDatagram,
      this.keepsAlive && !IS_DENO,
    );
    this.sockets[family] = socket;
    return socket;
  }
}

const oneWay: ClientSockets = new ClientSockets(() => {});

/** Sends a datagram that has no answer, such as a trap. */
export function sendDatagram(datagram: Buffer, peer: Endpoint, done: (error?: SnmpError) => void): void {
  oneWay.send(datagram, peer, done);
}
