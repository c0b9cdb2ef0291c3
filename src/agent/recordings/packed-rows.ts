// A recording's rows, packed into a few large buffers: as objects, each row would take ten times its size.
import { integerSize, Tag } from '../../protocol/numbers.ts';
import type { Value } from '../../protocol/varbind.ts';
import type { Row, RowList } from '../extensions/rows.ts';

const BLOCK_BITS = 20;
const BLOCK_SIZE: number = 1 << BLOCK_BITS;
/** A record is its key's length (2 bytes), its value's length (2), its type (1), its line (4), the key and the value. */
const HEADER_BYTES = 9;
const MAX_KEY_LENGTH = 128 * 5;

/** Writes each arc as the count of its bytes and then those bytes, so that keys sort as their OIDs do. */
function writeKey(oid: string, block: Buffer, start: number): number {
  let at = start;
  for (let i = 0, arc = 0; i <= oid.length; i++) {
    if (i < oid.length && oid.charCodeAt(i) !== 0x2e) {
      arc = arc * 10 + oid.charCodeAt(i) - 0x30;
      continue;
    }
    // Most arcs are small, and stand for themselves.
    const size = arc < 0xfc ? 0 : arc < 0x100 ? 1 : arc < 0x1_0000 ? 2 : arc < 0x100_0000 ? 3 : 4;
    block[at++] = size === 0 ? arc : 0xfb + size;
    if (size > 0) at = block.writeUIntBE(arc, at, size);
    arc = 0;
  }
  return at;
}

/** Rows that are added in any order, and then sorted once. */
export class PackedRows implements RowList {
  length: number = 0;
  private readonly blocks: Buffer[] = [];
  private used: number = BLOCK_SIZE;
  private places: Uint32Array = new Uint32Array(1024);
  private isSorted: boolean = true;
  /** The rows that are live or writable, by their place. */
  private readonly special: Map<number, Row> = new Map();

  /** Adds a row from this line. Its value must have fewer than 65,536 bytes. */
  add(row: Row, line: number): void {
    const { oid, type, value } = row;
    const bytes = Buffer.isBuffer(value) ? value : String(value ?? '');
    if (this.used + HEADER_BYTES + MAX_KEY_LENGTH + bytes.length > BLOCK_SIZE) {
      this.blocks.push(Buffer.allocUnsafeSlow(BLOCK_SIZE));
      this.used = 0;
    }
    const block = this.blocks.at(-1) as Buffer;
    const start = this.used;
    const keyEnd = writeKey(oid, block, start + HEADER_BYTES);
    block.writeUInt16BE(keyEnd - start - HEADER_BYTES, start);
    block.writeUInt16BE(bytes.length, start + 2);
    block[start + 4] = type;
    block.writeUInt32BE(line, start + 5);
    this.used = keyEnd + (typeof bytes === 'string' ? block.write(bytes, keyEnd, 'latin1') : bytes.copy(block, keyEnd));

    if (this.length === this.places.length) {
      const old = this.places;
      this.places = new Uint32Array(old.length * 2);
      this.places.set(old);
    }
    const place = (this.blocks.length - 1) * BLOCK_SIZE + start;
    if (row.live || row.accepts) this.special.set(place, row);
    this.isSorted &&= this.length === 0 || this.compare(this.places[this.length - 1] as number, place) < 0;
    this.places[this.length++] = place;
  }

  /** Sorts the rows. Of those with one OID the first stays, and `onConflict` is told of each other value. */
  sort(onConflict: (oid: string, line: number) => void): void {
    if (this.isSorted) return;
    const sorted = this.places.subarray(0, this.length).sort((a, b) => this.compare(a, b) || a - b);
    this.length = 0;
    for (const place of sorted) {
      const kept = this.places[this.length - 1];
      if (kept === undefined || this.compare(kept, place) !== 0) this.places[this.length++] = place;
      else if (this.contents(kept) !== this.contents(place))
        onConflict(this.oidIn(place), this.record(place).readUInt32BE(5));
    }
  }

  /** The rows that are live or writable, in OID order. */
  specialRows(): Row[] {
    if (this.special.size === 0) return [];
    const places = this.places.subarray(0, this.length).filter((place) => this.special.has(place));
    return Array.from(places, (place) => this.special.get(place) as Row);
  }

  oidAt(position: number): string {
    return this.oidIn(this.places[position] as number);
  }

  at(position: number): Row | undefined {
    if (position < 0 || position >= this.length) return undefined;
    const place = this.places[position] as number;
    return this.special.get(place) ?? { oid: this.oidIn(place), ...this.valueIn(place) };
  }

  private record(place: number): Buffer {
    return (this.blocks[place >>> BLOCK_BITS] as Buffer).subarray(place % BLOCK_SIZE);
  }

  private contents(place: number): string {
    const { type, value } = this.valueIn(place);
    return `${type} ${Buffer.isBuffer(value) ? value.toString('hex') : value}`;
  }

  private valueIn(place: number): { type: number; value: Value } {
    const record = this.record(place);
    const start = HEADER_BYTES + record.readUInt16BE(0);
    const bytes = record.subarray(start, start + record.readUInt16BE(2));
    const type = record[4] as number;
    if (type === Tag.OctetString || type === Tag.Opaque) return { type, value: bytes };
    const text = bytes.toString('latin1');
    if (integerSize(type) > 0) return { type, value: type === Tag.Counter64 ? BigInt(text) : Number(text) };
    return { type, value: type === Tag.Null ? null : text };
  }

  private oidIn(place: number): string {
    const block = this.blocks[place >>> BLOCK_BITS] as Buffer;
    const start = place % BLOCK_SIZE;
    let oid = '';
    for (let at = start + HEADER_BYTES, end = at + block.readUInt16BE(start); at < end; ) {
      const byte = block[at++] as number;
      const size = Math.max(0, byte - 0xfb);
      oid += (oid && '.') + (size === 0 ? byte : block.readUIntBE(at, size));
      at += size;
    }
    return oid;
  }

  private compare(a: number, b: number): number {
    const [first, second] = [this.blocks[a >>> BLOCK_BITS] as Buffer, this.blocks[b >>> BLOCK_BITS] as Buffer];
    const [i, j] = [a % BLOCK_SIZE, b % BLOCK_SIZE];
    const [firstLength, secondLength] = [first.readUInt16BE(i), second.readUInt16BE(j)];
    for (let at = HEADER_BYTES, end = HEADER_BYTES + Math.min(firstLength, secondLength); at < end; at++) {
      const difference = (first[i + at] as number) - (second[j + at] as number);
      if (difference !== 0) return difference;
    }
    return firstLength - secondLength;
  }
}
