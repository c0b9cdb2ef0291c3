import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { now } from '../../common/clock.ts';
import { API_RC_SOCKET_ERROR } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { type Endpoint, endpoint } from '../../engine/address/endpoint.ts';
import { REMEDIES } from '../remedies.ts';
import { IS_BUN, IS_DENO } from '../runtime.ts';
import { guardMicrotasks } from '../timers.ts';

export type OnDatagram = (bytes: Buffer, from: RemoteInfo) => void;

const RECEIVE_BUFFER_BYTES = 8 << 20;
/** AIX and macOS refuse a datagram that is larger than the send buffer, which there starts at 9,216 bytes. */
const SEND_BUFFER_BYTES = 128 << 10;
/** In a burst to closed ports every second send fails, and so does every second of those that are tried again. */
const SEND_TRIES_ON_BUN = 16;

/** The error for something that a socket could not do. */
export function socketError(
  doing: string,
  cause: NodeJS.ErrnoException,
  remedy: string = REMEDIES[cause.code ?? cause.name] ?? "check this machine's network and routes",
): SnmpError {
  return Object.assign(
    new SnmpError(API_RC_SOCKET_ERROR, `Cannot ${doing} (${cause.code ?? cause.message}); ${remedy}.`),
    { cause },
  );
}

/** Linux cuts a size down to its limit. AIX, PASE and macOS refuse it with ENOBUFS, so it is halved until it is granted. */
function enlarge(wanted: number, current: number, set: (size: number) => void): void {
  for (let size = wanted; size > current; size >>= 1) {
    try {
      set(size);
      return;
    } catch {}
  }
}

function enlargeBuffers(this: Socket): void {
  // Deno would allocate that much for every read.
  if (IS_DENO) return;
  try {
    enlarge(RECEIVE_BUFFER_BYTES, this.getRecvBufferSize(), (size) => this.setRecvBufferSize(size));
    enlarge(SEND_BUFFER_BYTES, this.getSendBufferSize(), (size) => this.setSendBufferSize(size));
  } catch {
    // The runtime cannot tell the sizes, and the defaults still work.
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
  socket.on('listening', enlargeBuffers).on('message', (bytes, from) => {
    guardMicrotasks();
    onDatagram(bytes, from);
  });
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

/** The sender's address, with the IPv4-mapped addresses of a dual-stack socket as plain IPv4. */
export function senderAddress({ address }: RemoteInfo): string {
  return address.replace(/^::ffff:(?=.*\.)/, '');
}

type Destination = Pick<RemoteInfo, 'address' | 'port'>;

/**
 * Sends a datagram, and tells `done` later how that went. Bun fails a send with the ICMP error of an earlier one, such
 * as ECONNREFUSED from another host's closed port. Nothing has left then, so it is tried again, but not after `sendBy`.
 */
export function sendTo(
  socket: Socket,
  bytes: Buffer,
  to: Destination,
  done: (error: Error | null) => void,
  sendBy: number = Number.POSITIVE_INFINITY,
  triesLeft: number = IS_BUN ? SEND_TRIES_ON_BUN : 1,
): void {
  socket.send(bytes, to.port, to.address, (error) => {
    if (error && triesLeft > 1 && now() < sendBy && localEndpoint(socket))
      sendTo(socket, bytes, to, done, sendBy, triesLeft - 1);
    else done(error);
  });
}

/** Sends to whoever sent a datagram. A reply that cannot be sent, as to port 0, is lost like any other. */
export function sendReply(socket: Socket, bytes: Buffer, to: Destination): void {
  if (to.port !== 0) sendTo(socket, bytes, to, () => {});
}
