import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

/**
 * An agent in a worker that does, for each request, what `script` says. The script crosses as text, so it can use only
 * its argument (see scripted-worker.mjs) and `data`.
 */
export async function scripted(script = (_tools) => {}, data = undefined) {
  const worker = new Worker(new URL('./scripted-worker.mjs', import.meta.url), {
    workerData: { script: String(script), data },
  });
  onTestFinished(() => worker.terminate());
  const [port] = await once(worker, 'message');
  const requests = async () => {
    worker.postMessage(null);
    return (await once(worker, 'message'))[0];
  };
  return { host: `127.0.0.1:${port}`, port, requests };
}

/** An agent that answers every request with these values, given as hex. */
export const answering = (...values) => scripted(({ answer, data }) => answer(data), values);
