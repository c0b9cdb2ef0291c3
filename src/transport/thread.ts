// Blocking calls into a worker that has a life of its own between them, such as an agent or a trap receiver.
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker, workerData } from 'node:worker_threads';
import { API_RC_SOCKET_ERROR } from '../common/codes.ts';
import { SnmpError, toSnmpError } from '../common/error.ts';
import { startWorker } from './worker.ts';

interface Wiring {
  port: MessagePort;
  state: Int32Array;
}

type Result = { value: unknown } | { rc: number; message: string };

const BUSY = 0;
const ANSWERED = 1;
const DEAD = 2;

/** The calling side. */
export class Thread<Request> {
  private readonly worker: Worker;
  private readonly wiring: Wiring;
  private readonly name: string;

  /** `name` is what errors call the worker, whose `source` must call {@link answerCalls}. */
  constructor(name: string, source: string) {
    const { port1, port2 } = new MessageChannel();
    const state = new Int32Array(new SharedArrayBuffer(4));
    this.name = name;
    this.wiring = { port: port1, state };
    this.worker = startWorker(source, { port: port2, state } satisfies Wiring, [port2]);
  }

  /** Blocks until the worker has answered. One that fails to within `milliseconds` is stopped. */
  call<T>(request: Request, milliseconds: number): T {
    const { port, state } = this.wiring;
    Atomics.compareExchange(state, 0, ANSWERED, BUSY);
    port.postMessage(request);
    while (Atomics.wait(state, 0, BUSY, milliseconds) === 'ok');
    const result: Result | undefined = receiveMessageOnPort(port)?.message;
    if (!result) {
      this.stop();
      throw new SnmpError(API_RC_SOCKET_ERROR, `The ${this.name}'s thread died or is stuck; start a new ${this.name}.`);
    }
    if ('rc' in result) throw new SnmpError(result.rc, result.message);
    return result.value as T;
  }

  /** Makes a last call, and ends the worker whatever comes of it. */
  finish<T>(request: Request, milliseconds: number): T | undefined {
    try {
      return this.call<T>(request, milliseconds);
    } catch {
      // A worker that is gone already has nothing left to close.
      return undefined;
    } finally {
      this.stop();
    }
  }

  private stop(): void {
    Atomics.store(this.wiring.state, 0, DEAD);
    this.wiring.port.close();
    void this.worker.terminate();
  }
}

/** The worker's side: answers each call with what `handle` returns or throws. */
export function answerCalls<Request>(handle: (request: Request) => unknown): void {
  const { port, state }: Wiring = workerData;
  const announce = (value: number): void => {
    Atomics.store(state, 0, value);
    Atomics.notify(state, 0);
  };
  process.on('exit', () => announce(DEAD));
  port.on('message', async (request: Request) => {
    try {
      port.postMessage({ value: await handle(request) } satisfies Result);
    } catch (thrown) {
      const { rc, message } = toSnmpError(thrown);
      port.postMessage({ rc, message } satisfies Result);
    }
    announce(ANSWERED);
  });
}
