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

/** The bytes that hex digits stand for, which may have `0x` before them and blanks or colons anywhere between them. */
export function parseHex(text: string): Buffer | undefined {
  const digits = text.replace(/^\s*0x|[\s:]/gi, '');
  return digits.length % 2 === 0 && !/[^\da-f]/i.test(digits) ? ownCopy(digits, 'hex') : undefined;
}

/** The same for bytes that people type in groups, as in `0:5:3b` or `0x00, 0x05`. No byte may span two groups. */
export function parseHexGroups(text: string): Buffer | undefined {
  const groups = text.split(/[\s:,]+/).map((group) => group.replace(/^0x/i, '').replace(/^.$/, '0$&'));
  return groups.every(({ length }) => length % 2 === 0) ? parseHex(`0x${groups.join('')}`) : undefined;
}
