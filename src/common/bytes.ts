// For the few dozen bytes of a usual message, a loop is quicker than Buffer's own methods, which cross into C++.

const SHORT = 128;

/** No bytes. Having none, it can be shared. */
export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** A copy of `length` bytes from `start`, which the caller knows to be there. */
export function copyBytes(source: Uint8Array, start: number, length: number): Buffer {
  const copy = Buffer.allocUnsafe(length);
  if (length > SHORT) copy.set(source.subarray(start, start + length));
  else for (let i = 0; i < length; i++) copy[i] = source[start + i] as number;
  return copy;
}

/** A string's UTF-8 bytes. */
export function utf8Bytes(text: string): Buffer {
  if (text.length > SHORT) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(text.length);
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) >= 0x80) return Buffer.from(text);
    bytes[i] = text.charCodeAt(i);
  }
  return bytes;
}
