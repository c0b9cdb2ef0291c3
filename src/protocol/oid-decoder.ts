// An OID's bytes as dotted text. Building that text is much of the cost of a walk, and one name is much like the last;
// so the last one's characters are kept, and only the arcs that differ are spelt out.
import { MAX_ARC, MAX_ARCS } from './oid.ts';

const characters: Buffer = Buffer.allocUnsafeSlow(MAX_ARCS * 11);
/** The last OID's arcs, and where the characters of each end. */
const arcs: Float64Array = new Float64Array(MAX_ARCS);
const ends: Uint16Array = new Uint16Array(MAX_ARCS);
let known = 0;
/** The last OID's text, unless the characters have changed since. */
let text = '';

function spell(arc: number, at: number): number {
  const tens = (arc / 10) >>> 0;
  const last = tens === 0 ? at : spell(tens, at);
  characters[last] = 0x30 + arc - tens * 10;
  return last + 1;
}

function setArc(index: number, arc: number): void {
  if (index < known && arcs[index] === arc) return;
  // Forgotten first, so that Ctrl-C in the REPL cannot leave half an arc behind.
  known = index;
  text = '';
  let at = index === 0 ? 0 : (ends[index - 1] as number);
  if (index > 0) characters[at++] = 0x2e;
  ends[index] = spell(arc, at);
  arcs[index] = arc;
  known = index + 1;
}

/** The OID in `bytes` from `start` to `end`; `0.0` if that is empty, and undefined if it is no OID. */
export function decodeOid(bytes: Buffer, start: number, end: number): string | undefined {
  if (start === end) return '0.0';
  if ((bytes[end - 1] as number) & 0x80) return undefined;
  let count = 0;
  let arc = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    arc = arc * 128 + (byte & 0x7f);
    if (byte & 0x80) continue;
    if (count === 0) {
      // The first number holds two arcs.
      const first = arc < 80 ? Math.floor(arc / 40) : 2;
      setArc(count++, first);
      arc -= first * 40;
    }
    if (arc > MAX_ARC || count === MAX_ARCS) return undefined;
    setArc(count++, arc);
    arc = 0;
  }
  if (text.length !== ends[count - 1]) text = characters.toString('latin1', 0, ends[count - 1]);
  return text;
}
