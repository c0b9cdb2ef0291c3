// Blocking calls into a worker that keeps running between them, such as an agent or a trap receiver.
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker, workerData } from 'node:worker_threads';
import { API_RC_SOCKET_ERROR } from '../../common/codes.ts';
import { SnmpError, toSnmpError } from '../../common/error.ts';
import { inThisRealm } from './realm.ts';
import { sleepWhile } from './sleep.ts';
import { startWorker } from './start.ts';

interface WorkerChannel {
  port: MessagePort;
  /** How many results the worker has posted, or DEAD. */
  posted: Int32Array;
}

/** Calls are numbered, because Ctrl-C in the REPL can abandon one, and its result must not pass for the next one's. */
interface Call<Request> {
  number: number;
  request: Request;
}

type Result = { number: number } & ({ value: unknown } | { rc: number; message: string });

const DEAD = -1;
/** How long the worker may take beyond what a call allows for. */
const GRACE_MS = 10_000;

/** The calling side. */
export class Thread<Request> {
  private readonly worker: Worker;
  private readonly channel: WorkerChannel;
  private readonly name: string;
  private calls: number = 0;

  /** `name` is what errors call the worker, whose `source` must call {@link answerCalls}. */
  constructor(name: string, source: string) {
    const { port1, port2 } = new MessageChannel();
    const posted = new Int32Array(new SharedArrayBuffer(4));
    this.name = name;
    this.channel = { port: port1, posted };
    this.worker = startWorker(source, { port: port2, posted } satisfies WorkerChannel, { transferList: [port2] });
  }

  /** Blocks until the worker has answered. One that takes much longer than `waitMs` is stopped. */
  call<T>(request: Request, waitMs: number = 0): T {
    const number = ++this.calls;
    this.channel.port.postMessage({ number, request } satisfies Call<Request>);
    const result = this.awaitResult(number, waitMs);
    if (!result) {
      this.stop();
      throw new SnmpError(
        API_RC_SOCKET_ERROR,
        `The thread of the ${this.name} has died or does not respond; start a new ${this.name}.`,
      );
    }
    if ('rc' in result) throw new SnmpError(result.rc, result.message);
    return inThisRealm(result.value) as T;
  }

  /** Makes a last call, and ends the worker whatever comes of it. */
  finish<T>(request: Request): T | undefined {
    try {
      return this.call<T>(request);
    } catch {
      // A worker that is gone already has nothing left to close.
      return undefined;
    } finally {
      this.stop();
    }
  }

  private awaitResult(number: number, waitMs: number): Result | undefined {
    const { port, posted } = this.channel;
    for (;;) {
      const seen = Atomics.load(posted, 0);
      const result: Result | undefined = receiveMessageOnPort(port)?.message;
      if (result?.number === number) return result;
      if (!result && (seen === DEAD || !sleepWhile(posted, seen, waitMs, GRACE_MS))) return undefined;
    }
  }

  private stop(): void {
    Atomics.store(this.channel.posted, 0, DEAD);
    this.channel.port.close();
    void this.worker.terminate();
  }
}

/** The worker's side: answers each call with what `handle` returns or throws. */
export function answerCalls<Request>(handle: (request: Request) => unknown): void {
  const { port, posted }: WorkerChannel = workerData;
  let count = 0;
  const announce = (value: number): void => {
    Atomics.store(posted, 0, value);
    Atomics.notify(posted, 0);
  };
  process.on('exit', () => announce(DEAD));
  port.on('message', async ({ number, request }: Call<Request>) => {
    try {
      port.postMessage({ number, value: await handle(request) } satisfies Result);
    } catch (thrown) {
      const { rc, message } = toSnmpError(thrown);
      port.postMessage({ number, rc, message } satisfies Result);
    }
    count = (count + 1) & 0x7fff_ffff;
    announce(count);
  });
}
