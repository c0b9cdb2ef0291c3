// From the BER contents of an OID to its dotted form. Each arc is a number in base 128, and all of its bytes but the last
// have the top bit set.
import { MAX_ARC, MAX_ARCS } from './oid.ts';

/** The arcs in some bytes, joined by dots; undefined if one is too large, or there are more than `maxArcs`. */
function dotted(bytes: Buffer, start: number, end: number, maxArcs: number): string | undefined {
  const arcs: number[] = [];
  let arc = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    arc = arc * 128 + (byte & 0x7f);
    if (byte & 0x80) continue;
    if (arcs.length === 0) {
      // The first number holds two arcs.
      const first = Math.min(Math.floor(arc / 40), 2);
      arcs.push(first);
      arc -= first * 40;
    }
    if (arc > MAX_ARC || arcs.length === maxArcs) return undefined;
    arcs.push(arc);
    arc = 0;
  }
  return arcs.join('.');
}

/**
 * Decodes OIDs. One name mostly differs from the one before in its last arc alone, so the rest is kept: without that, a
 * walk takes as much CPU time as npm net-snmp's.
 */
export class OidDecoder {
  /** The latest OID without its last arc: a copy of its bytes, since their buffer may be reused, and their text. */
  private readonly parentBytes: number[] = [];
  private parentText: string | undefined = undefined;

  /** The OID from `start` to `end`: `0.0` if that is empty, and undefined if it is not an OID. */
  decode(bytes: Buffer, start: number, end: number): string | undefined {
    if (start === end) return '0.0';
    if ((bytes[end - 1] as number) & 0x80) return undefined;
    let lastAt = end - 1;
    while (lastAt > start && (bytes[lastAt - 1] as number) & 0x80) lastAt--;
    if (lastAt === start) return dotted(bytes, start, end, MAX_ARCS);
    let last = 0;
    for (let at = lastAt; at < end; at++) last = last * 128 + ((bytes[at] as number) & 0x7f);
    const parent = this.parentAt(bytes, start, lastAt - start);
    return parent === undefined || last > MAX_ARC ? undefined : `${parent}.${last}`;
  }

  private parentAt(bytes: Buffer, start: number, length: number): string | undefined {
    const { parentBytes } = this;
    let isSame = length === parentBytes.length;
    for (let i = 0; isSame && i < length; i++) isSame = bytes[start + i] === parentBytes[i];
    if (!isSame) {
      parentBytes.length = length;
      for (let i = 0; i < length; i++) parentBytes[i] = bytes[start + i] as number;
      this.parentText = dotted(bytes, start, start + length, MAX_ARCS - 1);
    }
    return this.parentText;
  }
}
