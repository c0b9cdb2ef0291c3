// What is loaded at its first use, so that it does not slow the start of a call that has no need of it.
import type nodeCrypto from 'node:crypto';
import type nodeDgram from 'node:dgram';
import type nodeDns from 'node:dns';
import type nodeThreads from 'node:worker_threads';

/**
 * Runs `load`, which requires modules. In a user's bundle of ES module format there is no `require` for Node's own
 * modules, so one is lent for the duration.
 */
function withRequire<T>(load: () => T): T {
  const isLent = !('require' in globalThis) && Reflect.set(globalThis, 'require', process.getBuiltinModule);
  try {
    return load();
  } finally {
    if (isLent) Reflect.deleteProperty(globalThis, 'require');
  }
}

/** A function that runs `load` at its first call, and gives that result ever after. */
export function lazy<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= withRequire(load));
}

/** `node:crypto`. */
export const crypto: () => typeof nodeCrypto = lazy(() => require('node:crypto'));
/** `node:dgram`. A thread that makes only blocking calls never needs it. */
export const dgram: () => typeof nodeDgram = lazy(() => require('node:dgram'));
/** `node:dns`. */
export const dns: () => typeof nodeDns = lazy(() => require('node:dns'));
/** `node:worker_threads`. */
export const threads: () => typeof nodeThreads = lazy(() => require('node:worker_threads'));
