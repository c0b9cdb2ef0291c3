// An agent whose subtree never ends must not make the process run out of memory, which no program can catch. So the
// walks that keep what they read have a budget that follows the heap's limit.
import { getHeapStatistics } from 'node:v8';
import { API_RC_OUT_OF_MEMORY } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import type { Varbind } from '../../protocol/varbind.ts';

/** A cell and a row take about 60% of these, which leaves the rest of the heap to the program. */
const VALUE_BYTES = 384;
export const ROW_BYTES = 512;
/** V8 counts its young generation in the limit, and nothing can be kept there. */
const MAX_YOUNG_BYTES: number = 192 << 20;
/** A Map or a Set holds no more than 2^24 entries. */
const MAX_BUDGET: number = VALUE_BYTES * 16_000_000;

const shares: Set<HeapShare> = new Set();
let total = 0;
let budget = 0;

export function exceedsBudget(bytes: number): boolean {
  if (bytes <= budget) return false;
  // Bun's limit grows with its heap.
  const limit = getHeapStatistics().heap_size_limit;
  budget = Math.min(limit - Math.min(MAX_YOUNG_BYTES, limit * 0.4), MAX_BUDGET);
  return bytes > budget;
}

/** What keeping a value counts for. */
export function bytesFor({ oid, value }: Varbind): number {
  const valueBytes = typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 0;
  return Math.max(VALUE_BYTES, 192 + 3 * oid.length + 2 * valueBytes);
}

export function outOfRoom(values: number, remedy: string): SnmpError {
  return new SnmpError(API_RC_OUT_OF_MEMORY, `After ${values} values, the heap has no room to keep more; ${remedy}.`);
}

/** One table's part of the budget, which all the tables that are being read share. */
export class HeapShare {
  private bytes: number = 0;
  private isTooLarge: boolean = false;

  /** False if the budget is spent, and this table has taken much of it. */
  growTo(bytes: number): boolean {
    shares.add(this);
    total += bytes - this.bytes;
    this.bytes = bytes;
    // Their errors keep their rows, so the first to fail makes no room for the others.
    if (exceedsBudget(total)) for (const share of shares) share.isTooLarge ||= share.bytes >= total / shares.size / 2;
    return !this.isTooLarge;
  }

  release(): void {
    if (shares.delete(this)) total -= this.bytes;
  }
}
