// AddVarbind's default buffer is 32 KB, and clearing that much fresh memory costs half as much as a whole call. So a
// large `str_val` is allocated only when the caller first looks at it; until then just its leading bytes are kept.
import { NO_BYTES } from '../common/bytes.ts';
import type { varBind } from './structures.ts';

type Val = varBind['val'];

/** What stands behind a `str_val` accessor. */
export interface DeferredBuffer {
  size: number;
  /** The bytes stored so far, all later ones being zero. Undefined once `real` has taken over. */
  head: Uint8Array | undefined;
  real: Uint8Array | undefined;
}

/** Below this size, an accessor costs more than it saves. */
const LARGE = 4096;
const STATE: unique symbol = Symbol('deferred buffer');

type DeferredVal = Val & { [STATE]?: DeferredBuffer };

const ACCESSOR: PropertyDescriptor & ThisType<Required<DeferredVal>> = {
  enumerable: true,
  configurable: true,
  get(): Uint8Array | undefined {
    const state = this[STATE];
    if (state.head) {
      state.real = Buffer.alloc(state.size);
      state.real.set(state.head);
      state.head.fill(0);
      state.head = undefined;
    }
    return state.real;
  },
  set(buffer: Uint8Array | undefined): void {
    this[STATE].head = undefined;
    this[STATE].real = buffer;
  },
};

/** A `val` whose `str_val` is `size` bytes of zeros. */
export function valWithRoom(size: number): Val {
  if (size < LARGE) return { str_val: Buffer.alloc(size) };
  const state: DeferredBuffer = { size, head: NO_BYTES, real: undefined };
  return Object.defineProperty(Object.defineProperty({}, 'str_val', ACCESSOR), STATE, { value: state });
}

/** The state of a `val` whose buffer nobody has looked at, replaced or deleted. */
export function deferredOf(val: DeferredVal): DeferredBuffer | undefined {
  const state = val[STATE];
  return state?.head && Object.getOwnPropertyDescriptor(val, 'str_val')?.get === ACCESSOR.get ? state : undefined;
}

/** Writes at the start of the buffer, whether or not it has been allocated meanwhile. */
export function writeDeferred(state: DeferredBuffer, bytes: Uint8Array): void {
  if (state.head && state.head.length < bytes.length) {
    state.head.fill(0);
    state.head = Buffer.allocUnsafe(bytes.length);
  }
  const target = state.head ?? state.real;
  if (target && target.length >= bytes.length) target.set(bytes);
}
