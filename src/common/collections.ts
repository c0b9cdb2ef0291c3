interface Link<T> {
  item: T;
  weight: number;
  next: Link<T> | undefined;
}

/** First in, first out, in constant time at any length, which `Array.shift` is not. */
export class Queue<T> {
  private head: Link<T> | undefined = undefined;
  private tail: Link<T> | undefined = undefined;
  size: number = 0;
  /** The sum of their weights. */
  weight: number = 0;

  push(item: T, weight: number = 0): void {
    const link: Link<T> = { item, weight, next: undefined };
    if (this.tail) this.tail.next = link;
    else this.head = link;
    this.tail = link;
    this.size++;
    this.weight += weight;
  }

  peek(): T | undefined {
    return this.head?.item;
  }

  shift(): T | undefined {
    const link = this.head;
    if (!link) return undefined;
    this.head = link.next;
    if (!this.head) this.tail = undefined;
    this.size--;
    this.weight -= link.weight;
    return link.item;
  }
}

const CACHE_LIMIT = 4096;

/** Adds to a cache that must not grow without end, dropping its oldest entry when it is full. */
export function remember<K, V>(cache: Map<K, V>, key: K, value: V): V {
  if (cache.size >= CACHE_LIMIT && !cache.has(key)) cache.delete(cache.keys().next().value as K);
  cache.set(key, value);
  return value;
}

/** The items under each of their keys, in their order. An undefined key is none. */
export function groupBy<K, T>(items: readonly T[], keysOf: (item: T) => Iterable<K | undefined>): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
