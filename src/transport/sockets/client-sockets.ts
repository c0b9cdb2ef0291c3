// The sockets that requests and traps are sent from.
import type { Socket } from 'node:dgram';
import { API_RC_OUT_OF_BUFFER, API_RC_SOCKET_ERROR } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { type Endpoint, endpoint } from '../../engine/address/endpoint.ts';
import { bindSocket, type OnDatagram, sendTo, socketError } from './udp.ts';

function sendError({ label }: Endpoint, cause: NodeJS.ErrnoException): SnmpError {
  if (cause.code === 'EMSGSIZE')
    return new SnmpError(API_RC_OUT_OF_BUFFER, `Cannot send to ${label} (EMSGSIZE); send fewer or smaller varbinds.`);
  const remedy = cause.code === 'EACCES' ? 'that is a broadcast address, so give the address of one agent' : undefined;
  return socketError(`send to ${label}`, cause, remedy);
}

/** The address to bind for a peer. */
function sourceFor({ source, family, label }: Endpoint): string {
  if (source === undefined) return family === 6 ? '::' : '0.0.0.0';
  if (source.includes(':') === (family === 6)) return source;
  throw new SnmpError(
    API_RC_SOCKET_ERROR,
    `Cannot send to ${label} from ${source}; give a local address of the host's IP version.`,
  );
}

/**
 * The sockets that all requests share: one for each local address and generation, opened on first use.
 * They do not keep the process alive.
 */
export class ClientSockets {
  private readonly generations: Map<number, Map<string, Socket>> = new Map();
  private readonly onDatagram: OnDatagram;

  constructor(onDatagram: OnDatagram) {
    this.onDatagram = onDatagram;
  }

  /** Sends a datagram. `done` is called later, never from within this call. */
  send(
    bytes: Buffer,
    peer: Endpoint,
    done: (error?: SnmpError) => void,
    generation: number = 0,
    sendBy?: number,
  ): void {
    try {
      const socket = this.socketAt(sourceFor(peer), generation);
      sendTo(socket, bytes, peer, (error) => done(error ? sendError(peer, error) : undefined), sendBy);
    } catch (error) {
      const failure = error instanceof SnmpError ? error : sendError(peer, error as Error);
      void Promise.resolve(failure).then(done);
    }
  }

  /** Opens the IPv4 socket ahead of its use. If that fails, the first send will say why. */
  prepare(generation: number): void {
    try {
      this.socketAt('0.0.0.0', generation);
    } catch {}
  }

  closeExcept(kept: ReadonlySet<number>): void {
    for (const [generation, sockets] of this.generations) {
      if (kept.has(generation)) continue;
      this.generations.delete(generation);
      for (const socket of sockets.values()) socket.close();
    }
  }

  private socketAt(address: string, generation: number): Socket {
    const known = this.generations.get(generation)?.get(address);
    if (known) return known;
    try {
      const socket = bindSocket(endpoint(address, 0), this.onDatagram, false);
      this.generations.set(generation, (this.generations.get(generation) ?? new Map()).set(address, socket));
      return socket;
    } catch (error) {
      throw socketError(`send from ${address}`, ((error as Error).cause ?? error) as Error);
    }
  }
}

const oneWay: ClientSockets = new ClientSockets(() => {});

/** Sends a datagram that has no answer, such as a trap. */
export function sendDatagram(datagram: Buffer, peer: Endpoint, done: (error?: SnmpError) => void): void {
  oneWay.send(datagram, peer, done);
}
