// Node cuts small Buffers from one shared pool, and whoever clones one of them gets the whole pool. So communities,
// passphrases, keys and datagrams are never put there.

/** No bytes. Having none, it can be shared. */
export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** A copy that shares its memory with nothing. A string stands for its bytes in `encoding`. */
export function ownCopy(source: Uint8Array | string, encoding: BufferEncoding = 'utf8'): Buffer {
  if (typeof source === 'string') return Buffer.alloc(Buffer.byteLength(source, encoding), source, encoding);
  const copy = Buffer.alloc(source.length);
  copy.set(source);
  return copy;
}

/** {@link ownCopy} for a short text, such as a community. Buffer's own encoder would add 4% to a GET's CPU time. */
export function shortUtf8(text: string): Buffer {
  const bytes = Buffer.alloc(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) return ownCopy(text);
    bytes[at] = code;
  }
  return bytes;
}

/** The bytes of hex digits, in groups between blanks, colons or commas. A group may start with `0x`, or be one digit. */
export function parseHex(text: string): Buffer | undefined {
  const groups = text.split(/[\s:,]+/).map((group) => group.replace(/^0x/i, '').replace(/^.$/, '0$&'));
  const isHex = groups.every((group) => group.length % 2 === 0 && !/[^\da-f]/i.test(group));
  return isHex ? ownCopy(groups.join(''), 'hex') : undefined;
}
