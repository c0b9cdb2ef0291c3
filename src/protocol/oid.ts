// OIDs are canonical dotted strings throughout: that is what callers give and get, and they compare with `===`.

/** The most arcs that an OID may have (RFC 2578 section 3.5). */
export const MAX_ARCS = 128;
export const MAX_ARC = 0xffff_ffff;
/** What to tell someone whose OID was refused. */
export const OID_RULE = 'give 2 to 128 numbers joined by dots, such as 1.3.6.1.2.1.1.1.0';

const DOT = 0x2e;
const ZERO = 0x30;

/** `text` without a leading dot or leading zeros, or undefined if it is not an OID that BER can carry. */
export function canonicalOid(text: string): string | undefined {
  const oid = text.charCodeAt(0) === DOT ? text.slice(1) : text;
  let arcs = 0;
  let arc = -1;
  let limit = 2;
  let padded = false;
  for (let at = 0; at <= oid.length; at++) {
    const code = at < oid.length ? oid.charCodeAt(at) : DOT;
    if (code === DOT) {
      if (arc < 0 || arc > limit || ++arcs > MAX_ARCS) return undefined;
      limit = arcs === 1 && arc < 2 ? 39 : MAX_ARC;
      arc = -1;
    } else if (code >= ZERO && code <= ZERO + 9) {
      padded ||= arc === 0;
      arc = (arc < 0 ? 0 : arc * 10) + code - ZERO;
    } else {
      return undefined;
    }
  }
  if (arcs < 2) return undefined;
  return padded ? toArcs(oid).join('.') : oid;
}

export function toArcs(oid: string): number[] {
  return oid === '' ? [] : oid.split('.').map(Number);
}

function arcEnd(oid: string, from: number): number {
  let at = from;
  while (at < oid.length && oid.charCodeAt(at) !== DOT) at++;
  return at;
}

/** Orders canonical OIDs as agents do: arc by arc, a prefix first. */
export function compareOids(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let at = 0;
  while (at < shorter && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (at === shorter) return a.length - b.length;
  // Of the first arcs that differ, the one with more digits is larger.
  return arcEnd(a, at) - arcEnd(b, at) || a.charCodeAt(at) - b.charCodeAt(at);
}

export function isUnder(oid: string, root: string): boolean {
  return oid.startsWith(root) && (oid.length === root.length || oid.charCodeAt(root.length) === DOT);
}

/** An OID and each one above it, the shortest first. */
export function prefixesOf(oid: string): string[] {
  const prefixes: string[] = [];
  for (let end = oid.indexOf('.'); end >= 0; end = oid.indexOf('.', end + 1)) prefixes.push(oid.slice(0, end));
  prefixes.push(oid);
  return prefixes;
}

export function parentOid(oid: string): string {
  return oid.slice(0, Math.max(0, oid.lastIndexOf('.')));
}
