import { type Abortable, checkSignal } from '../engine/exchange/settings.ts';
import type { Walk } from '../engine/walk/walk.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { failAsAwaited, runAsync } from '../transport/promise.ts';

type Result = IteratorResult<Varbind, undefined>;

/**
 * A walk's rows, one at a time. With an async generator instead, a walk takes as much CPU time as npm net-snmp's. Its fields
 * lead to communities and keys, so they are hidden from a program that logs it.
 */
export class AsyncWalk implements AsyncIterableIterator<Varbind> {
  readonly #options: Abortable | undefined;
  readonly #walk: Walk | undefined = undefined;
  readonly #openError: unknown = undefined;
  #rows: Varbind[] = [];
  #at: number = 0;
  #ended: boolean = false;
  #fetching: Promise<void> | undefined = undefined;

  /** What `open` throws waits for the first row, so that a bad argument rejects like any other error. */
  constructor(open: () => Walk, options?: Abortable) {
    this.#options = options;
    try {
      this.#walk = open();
    } catch (error) {
      this.#openError = error;
    }
  }

  next(): Promise<Result> {
    if (this.#ended) return Promise.resolve({ done: true, value: undefined });
    const value = this.#rows[this.#at];
    if (value && !this.#options?.signal?.aborted) {
      this.#at++;
      return Promise.resolve({ done: false, value });
    }
    this.#fetching ??= this.#fetch().finally(() => {
      this.#fetching = undefined;
    });
    return this.#fetching.then(() => this.next());
  }

  return(): Promise<Result> {
    this.#ended = true;
    return this.next();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async #fetch(): Promise<void> {
    try {
      if (!this.#walk) throw this.#openError;
      checkSignal(this.#options?.signal);
      const rows = this.#walk.hasMore() ? await runAsync(this.#walk.page(), this.#options) : undefined;
      this.#ended ||= rows === undefined;
      this.#rows = rows ?? [];
      this.#at = 0;
    } catch (error) {
      this.#ended = true;
      await failAsAwaited(error);
    }
  }
}
