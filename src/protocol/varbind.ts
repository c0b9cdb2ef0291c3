import { NO_BYTES } from '../common/bytes.ts';
import type { SnmpError } from '../common/error.ts';
import { parseIpv4 } from './address.ts';
import { BerReader } from './ber-reader.ts';
import type { BerWriter } from './ber-writer.ts';
import { hasNoValue, Tag } from './numbers.ts';

/** A number, a bigint (Counter64), a dotted string (OID, IpAddress), bytes, or null. */
export type Value = number | bigint | string | Buffer | null;

/** A name and its value. */
export interface Varbind {
  /** The numeric OID, without a leading dot. */
  oid: string;
  /** The value's `API_ASN_` type. */
  type: number;
  /** The value. */
  value: Value;
  /** Only with `API_ASN_UNKNOWN`: the BER tag that the raw bytes in `value` came under. */
  tag?: number;
  /** Only with the option `partial`: why there is no value for this OID. */
  error?: SnmpError;
}

/** A varbind without a value, as a read asks for it. */
export function nullVarbind(oid: string): Varbind {
  return { oid, type: Tag.Null, value: null };
}

/** The value of the element read last; undefined if its tag is unknown or its contents do not suit the tag. */
export function elementValue(reader: BerReader): Value | undefined {
  switch (reader.tag) {
    case Tag.Integer:
      return reader.signed();
    case Tag.OctetString:
    case Tag.Opaque:
      return reader.contents();
    case Tag.Counter:
    case Tag.Gauge:
    case Tag.TimeTicks:
      return reader.unsigned32();
    case Tag.Oid:
      return reader.oid();
    case Tag.Counter64:
      return reader.unsigned64();
    case Tag.IpAddress: {
      const { bytes, start, at } = reader;
      return at - start === 4
        ? `${bytes[start]}.${bytes[start + 1]}.${bytes[start + 2]}.${bytes[start + 3]}`
        : undefined;
    }
    default:
      return hasNoValue(reader.tag) ? null : undefined;
  }
}

/** Whether these contents suit this tag. */
export function isValueOf(tag: number, contents: Buffer): boolean {
  const reader = new BerReader(contents);
  reader.tag = tag;
  reader.at = contents.length;
  return elementValue(reader) !== undefined;
}

/** What stands in for an OID that is missing or cannot be read (zeroDotZero in RFC 2578). */
export const NO_OID = '0.0';

/** Whether only zeros, which some agents use as padding, are left of the enclosing element. */
function onlyPaddingLeft({ bytes, at, limit }: BerReader): boolean {
  for (let i = at; i < limit; i++) if (bytes[i] !== 0) return false;
  return true;
}

function unknownVarbind(oid: string, { bytes, tag, start, limit }: BerReader): Varbind {
  return { oid, type: Tag.Unknown, value: bytes.subarray(start, limit), tag };
}

/**
 * Reads one varbind. A value that makes no sense comes back as raw bytes, so that its neighbours are not lost. If the
 * name is invalid, or the lengths inside the varbind do not add up, `onDamage` is called as well.
 */
export function readVarbind(reader: BerReader, onDamage: () => void): Varbind {
  reader.nextOrRest();
  const { tag, start } = reader;
  const outer = reader.enter();
  const oid = tag === Tag.Sequence && reader.nextOrRest() && reader.tag === Tag.Oid ? reader.oid() : undefined;
  let varbind: Varbind;
  if (oid === undefined) {
    onDamage();
    varbind = { oid: NO_OID, type: Tag.Unknown, value: reader.bytes.subarray(start, reader.limit), tag: Tag.Sequence };
  } else if (reader.nextOrRest() && onlyPaddingLeft(reader)) {
    const value = elementValue(reader);
    varbind = value === undefined ? unknownVarbind(oid, reader) : { oid, type: reader.tag, value };
  } else {
    onDamage();
    varbind = unknownVarbind(oid, reader);
  }
  reader.leave(outer);
  return varbind;
}

/** Of a tag with several bytes only the first is kept, which alone would swallow the length; Opaque stands in. */
function echoedTag(tag: number): number {
  return (tag & 0x1f) === 0x1f ? Tag.Opaque : tag;
}

/** Writes one varbind that was decoded, or whose value has passed `checkValue`. */
export function writeVarbind(writer: BerWriter, { oid, type, value, tag }: Varbind): void {
  const start = writer.open(Tag.Sequence);
  writer.oid(oid);
  if (value === null) writer.close(writer.open(type));
  else if (typeof value === 'number') writer.integer(value, type);
  else if (typeof value === 'bigint') writer.counter64(value);
  else if (typeof value !== 'string') writer.octets(value, tag === undefined ? type : echoedTag(tag));
  else if (type === Tag.Oid) writer.oid(value);
  else writer.octets(parseIpv4(value) ?? NO_BYTES, type);
  writer.close(start);
}
