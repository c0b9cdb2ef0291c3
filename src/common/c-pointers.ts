// C's pointers and counted arrays, as the APIs that come from C need them.
import { ownCopy } from './bytes.ts';
import { isBytes, isWhole } from './checks.ts';

/** Stands for a C pointer to a number, a string or a handle: the callee writes `value`. */
export interface Cell<T = number> {
  value: T;
}

/** The first `length` items of a counted C array, if it has that many and each is a whole number up to `max`. */
export function countedItems(items: unknown, length: unknown, max: number): number[] | undefined {
  if (length === 0) return [];
  if (!Array.isArray(items) && !(ArrayBuffer.isView(items) && 'length' in items)) return undefined;
  if (!isWhole(length, 1, items.length as number)) return undefined;
  const first: unknown[] = Array.prototype.slice.call(items, 0, length);
  return first.findIndex((item) => !isWhole(item, 0, max)) < 0 ? (first as number[]) : undefined;
}

/** `strlen` is often ported as `.length`, which counts characters and not bytes. So that length means the whole text. */
export function isWholeText(source: unknown, length: unknown): boolean {
  return typeof source === 'string' && length === source.length;
}

/** A copy of the first `length` bytes of a counted C string, if it has that many. Text stands for its UTF-8 bytes. */
export function countedBytes(source: unknown, length: unknown): Buffer | undefined {
  if (isWholeText(source, length)) return ownCopy(source as string);
  const bytes = typeof source === 'string' ? ownCopy(source) : source;
  if (isBytes(bytes)) return isWhole(length, 0, bytes.length) ? ownCopy(bytes.subarray(0, length)) : undefined;
  const items = countedItems(bytes, length, 0xff);
  return items && ownCopy(Uint8Array.from(items));
}
