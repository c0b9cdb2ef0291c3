// Node cuts small Buffers from one shared pool, and whoever clones one of them gets the whole pool. So communities,
// passphrases, keys and datagrams are never put there.

/** Up to this many bytes, a loop is quicker than Buffer's own methods, which cross into C++. */
const SHORT = 128;
const SLAB_SIZE = 16_384;

/** No bytes. Having none, it can be shared. */
export const NO_BYTES: Uint8Array = new Uint8Array(0);

let slab: ArrayBuffer = new ArrayBuffer(0);
let slabUsed = 0;

/** Zeros from a pool of this package's own. They may hold a secret, and must never be handed to the caller. */
export function privateBytes(length: number): Buffer {
  if (length > SLAB_SIZE / 4) return Buffer.alloc(length);
  if (slabUsed + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_SIZE);
    slabUsed = 0;
  }
  slabUsed += length;
  return Buffer.from(slab, slabUsed - length, length);
}

/** Fills `target` with the bytes of `source` from `start`, which the caller knows to be there. */
export function copyInto(target: Buffer, source: Uint8Array, start: number = 0): Buffer {
  const { length } = target;
  if (length > SHORT) target.set(source.subarray(start, start + length));
  else for (let i = 0; i < length; i++) target[i] = source[start + i] as number;
  return target;
}

/** A copy that shares its memory with nothing. A string stands for its bytes in `encoding`. */
export function ownCopy(source: Uint8Array | string, encoding: BufferEncoding = 'utf8'): Buffer {
  if (typeof source !== 'string') return copyInto(Buffer.alloc(source.length), source);
  return Buffer.alloc(Buffer.byteLength(source, encoding), source, encoding);
}

/** A copy in {@link privateBytes}. A string stands for its UTF-8 bytes. */
export function privateCopy(source: Uint8Array | string): Buffer {
  if (typeof source !== 'string') return copyInto(privateBytes(source.length), source);
  const bytes = privateBytes(source.length);
  for (let i = 0; i < source.length; i++) {
    if (source.charCodeAt(i) >= 0x80) return ownCopy(source);
    bytes[i] = source.charCodeAt(i);
  }
  return bytes;
}
