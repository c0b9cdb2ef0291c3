import { type TransferListItem, Worker } from 'node:worker_threads';
import { API_RC_SOCKET_ERROR } from '../common/codes.ts';
import { messageOf, SnmpError } from '../common/error.ts';

/** Starts a worker from its source text. It does not keep the process alive, and its death is no exception here. */
export function startWorker(source: string, workerData: unknown, transferList: TransferListItem[] = []): Worker {
  try {
    // The parent's flags, such as --input-type or a loader, are not meant for this code.
    const worker = new Worker(source, { eval: true, execArgv: [], workerData, transferList });
    worker.on('error', () => {}).unref();
    return worker;
  } catch (error) {
    throw new SnmpError(
      API_RC_SOCKET_ERROR,
      `A worker cannot start (${messageOf(error)}); allow workers, or use qtomeapi/promises.`,
    );
  }
}

/** The error for a worker that died or does not answer. */
export function workerLost(): SnmpError {
  return new SnmpError(
    API_RC_SOCKET_ERROR,
    'The worker that holds the socket died or is stuck; call again, which starts a new one.',
  );
}
