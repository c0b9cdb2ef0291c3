import { once } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

/** One worker serves all the agents of a test file, as starting one takes longer than most tests. */
let worker;

/**
 * An agent in a worker that does, for each request, what `script` says. The script crosses as text, so it can use only
 * its argument (see scripted-worker.mjs) and `data`.
 */
export async function scripted(script = (_tools) => {}, data = undefined) {
  worker ??= new Worker(new URL('./scripted-worker.mjs', import.meta.url));
  worker.unref();
  const { port1: line, port2 } = new MessageChannel();
  worker.postMessage({ script: String(script), data, line: port2 }, [port2]);
  onTestFinished(() => line.close());
  const [port] = await once(line, 'message');
  const requests = async () => {
    line.postMessage(null);
    return (await once(line, 'message'))[0];
  };
  return { host: `127.0.0.1:${port}`, port, requests };
}

/** An agent that answers every request with these values, given as hex. */
export const answering = (...values) => scripted(({ answer, data }) => answer(data), values);

/** An agent that answers a request with its own values. */
export const echoing = () => scripted(({ answer, request }) => answer(request.values));

/** An agent whose ifMtu has these rows, each a name (null for a malformed one) and a value in hex. */
export const listingMtus = (...rows) =>
  scripted(
    ({ answer, oid, data }) =>
      answer([...data.map(([, value]) => value), '020100'], {
        names: [...data.map(([row]) => (row ? oid(`1.3.6.1.2.1.2.2.1.4.${row}`) : '060181')), oid('2.9')],
      }),
    rows,
  );
