const NOTABLE = [0x00, 0x01, 0x7f, 0x80, 0x81, 0x82, 0x84, 0xff, 0x30, 0x1f, ...Buffer.from('."\'\\|#%: \n')];

/** A seeded source of whole numbers below a bound. */
export function randomBelow(seed) {
  let state = seed;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** One of the samples, with up to four edits. */
export function mutate(samples, below) {
  let bytes = Buffer.from(samples[below(samples.length)]);
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const at = below(bytes.length + 1);
    const splice = (inserted, removed = 0) =>
      Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
    const other = Buffer.from(samples[below(samples.length)]);
    const kind = below(12);
    if (kind < 3) bytes[at] = below(256);
    else if (kind < 6) bytes[at] = NOTABLE[below(NOTABLE.length)];
    else if (kind < 8) bytes[at] ^= 1 << below(8);
    else if (kind === 8) bytes = splice(Buffer.alloc(0), 1 + below(below(2) ? 4 : 200));
    else if (kind === 9) bytes = splice(other.subarray(below(other.length)).subarray(0, below(30)), below(4));
    else if (kind === 10) bytes = splice(Buffer.of(0x84, 0x7f, 0xff, 0xff, 0xff), below(6));
    else bytes = splice(Buffer.alloc(below(below(50) ? 8 : 5000), bytes[at] ?? 0));
  }
  return bytes;
}
