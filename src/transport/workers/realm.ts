import { isBytes, isObject } from '../../common/checks.ts';
import { asBuffer } from '../../common/text.ts';

/**
 * Plain data from a worker, as if it had been made here. Node builds a message's objects in the thread's first realm,
 * which is not the one of a Jest test, and gives a Buffer as a plain Uint8Array.
 */
export function inThisRealm(value: unknown): unknown {
  if (isBytes(value)) return asBuffer(value);
  if (Array.isArray(value)) return Array.from(value, inThisRealm);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, inThisRealm(member)]));
}
