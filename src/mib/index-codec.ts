// A row's index between arcs and values (RFC 2578 section 7.7).

import { isBytes, isWhole } from '../common/checks.ts';
import { API_RC_INVALID_OID } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { parseIpv4 } from '../protocol/address.ts';
import { Tag } from '../protocol/numbers.ts';
import { MAX_ARC, parentOid, toArcs } from '../protocol/oid.ts';
import { indexName, type MibNode, nearestNode, nodeAt, referredNode } from './definitions.ts';
import { rulesOf } from './hint-rules.ts';
import { parseHinted } from './hinted-text.ts';
import { decodeInetAddress, encodeInetAddress, textIfPlain } from './inet-address.ts';
import { enumChoices, numberOf, reversibleLabelOf } from './labels.ts';

/** A number or its label, an address, a dotted OID, printable text, or else bytes. */
export type IndexValue = number | string | Buffer;

export interface IndexField {
  object: MibNode;
  implied: boolean;
}

/** One object of an INDEX clause, and its value in one row. */
export interface IndexPart extends IndexField {
  value: IndexValue;
  arcs: number[];
}

/** The INDEX clause of a row, through AUGMENTS if need be; undefined for any other object. */
export function rowFields(row: MibNode | undefined): IndexField[] | undefined {
  if (row && 'fields' in row) return row.fields;
  const base = row?.augments ? referredNode(row.augments, row.module) : row;
  if (base?.fields) return base.fields;
  return base?.index?.map((entry) => {
    const name = indexName(entry);
    return { object: referredNode(name, base.module) as MibNode, implied: name !== entry };
  });
}

/** The INDEX clause that governs a column; undefined for any other object. */
export function columnFields(column: MibNode): IndexField[] | undefined {
  return rowFields(nodeAt(parentOid(column.oid)));
}

/** Whether an object's values are strings of bytes. */
export function isOctets({ type }: MibNode): boolean {
  return type === Tag.OctetString || type === Tag.Opaque;
}

/** The InetAddressType that governs `object`, if that is an InetAddress: the nearest one before it. */
export function addressType(object: MibNode, before: readonly IndexPart[]): number | undefined {
  if (object.convention !== 'InetAddress') return undefined;
  return before.findLast((part) => part.object.convention === 'InetAddressType')?.arcs[0];
}

/** How many arcs the value itself takes, where that is fixed, and the arcs that must come before it. */
function shapeOf(object: MibNode): { size: number | undefined; lead: number[] } {
  if (object.type === Tag.IpAddress) return { size: 4, lead: object.convention === 'NetworkAddress' ? [1] : [] };
  return { size: isOctets(object) || object.type === Tag.Oid ? object.size : 1, lead: [] };
}

function valueOfArcs(object: MibNode, body: number[], before: readonly IndexPart[]): IndexValue | undefined {
  if (object.type === Tag.Oid) return body.join('.');
  if (object.type !== Tag.IpAddress && !isOctets(object))
    return reversibleLabelOf(object, body[0] as number) ?? body[0];
  if (body.some((arc) => arc > 0xff)) return undefined;
  if (object.type === Tag.IpAddress) return body.join('.');
  const type = addressType(object, before);
  if (type !== undefined) return decodeInetAddress(type, Buffer.from(body));
  return /\d[xdo]/.test(object.hint ?? '') ? Buffer.from(body) : textIfPlain(Buffer.from(body));
}

/** The part that `arcs` start with; undefined if they do not fit the field. */
export function readPart(
  { object, implied }: IndexField,
  arcs: readonly number[],
  before: readonly IndexPart[],
): IndexPart | undefined {
  const { size, lead } = shapeOf(object);
  const start = size === undefined && !implied ? 1 : lead.length;
  const end = start + (size ?? (implied ? arcs.length : (arcs[0] ?? 0)));
  if (end > arcs.length || lead.some((arc, i) => arcs[i] !== arc)) return undefined;
  const value = valueOfArcs(object, arcs.slice(start, end), before);
  return value === undefined ? undefined : { object, implied, value, arcs: arcs.slice(0, end) };
}

/** A whole index; undefined unless the arcs fit the fields exactly. */
export function readParts(fields: readonly IndexField[] | undefined, arcs: readonly number[]): IndexPart[] | undefined {
  if (!fields) return undefined;
  const parts: IndexPart[] = [];
  let at = 0;
  for (const field of fields) {
    const part = readPart(field, arcs.slice(at), parts);
    if (!part) return undefined;
    parts.push(part);
    at += part.arcs.length;
  }
  return at === arcs.length ? parts : undefined;
}

/** Whether the MIB says that an OID is a scalar's instance or a table's cell; undefined if it does not say. */
export function isInstance(oid: string): boolean | undefined {
  const object = nearestNode(oid);
  if (object.oid === oid) return false;
  if (object.type === undefined) return undefined;
  const suffix = oid.slice(object.oid.length + 1);
  return suffix === '0' || readParts(columnFields(object), toArcs(suffix)) ? true : undefined;
}

/** Text is its own bytes, unless it is in the form in which the object is shown, as a MAC address is. */
function bytesOfText({ hint, size }: MibNode, text: string): Buffer {
  const plain = Buffer.from(text);
  if (plain.length === size || /^[\da-z]*$/i.test(text)) return plain;
  // SMIv1's addresses have a size, but no hint.
  const shownAs = hint ?? (size === undefined ? '' : '1x:');
  const rules = /\d[xdo]/.test(shownAs) ? rulesOf(shownAs) : [];
  return (rules.length > 0 && parseHinted(rules, text)) || plain;
}

function arcsOfValue(object: MibNode, value: unknown, before: readonly IndexPart[]): Iterable<number> | undefined {
  if (object.type === Tag.Oid)
    return typeof value === 'string' && /^(\.?\d+(\.\d+)*)?$/.test(value)
      ? toArcs(value.replace(/^\./, ''))
      : undefined;
  if (object.type !== Tag.IpAddress && !isOctets(object)) {
    const number = typeof value === 'string' ? numberOf(object, value) : value;
    return isWhole(number, 0, MAX_ARC) ? [number] : undefined;
  }
  if (typeof value !== 'string') return isBytes(value) ? value : undefined;
  if (object.type === Tag.IpAddress) return parseIpv4(value);
  const type = addressType(object, before);
  return type === undefined ? bytesOfText(object, value) : encodeInetAddress(type, value);
}

function wantedBy(object: MibNode): string {
  if (object.enums) return enumChoices(object);
  if (object.convention === 'InetAddress') return 'an address of the type before it';
  if (isOctets(object)) return object.size === undefined ? 'a string or bytes' : `exactly ${object.size} bytes`;
  if (object.type === Tag.Oid) return 'a dotted OID';
  return object.type === Tag.IpAddress ? 'an IPv4 address' : `a whole number from 0 to ${MAX_ARC}`;
}

/** The part for a value. */
export function writePart(field: IndexField, value: unknown, before: readonly IndexPart[]): IndexPart {
  const { size, lead } = shapeOf(field.object);
  const encoded = arcsOfValue(field.object, value, before);
  const body = [...(encoded ?? [])];
  const arcs = [...(size === undefined && !field.implied ? [body.length] : lead), ...body];
  const part = encoded && readPart(field, arcs, before);
  if (part?.arcs.length === arcs.length) return part;
  throw new SnmpError(
    API_RC_INVALID_OID,
    `The index ${indexKeys([...before, field]).at(-1)} is missing or does not fit; give ${wantedBy(field.object)}.`,
  );
}

/** The key of each value of an index: its object's name, and `name#2` if the index has that object a second time. */
export function indexKeys(fields: readonly IndexField[]): string[] {
  const counts = new Map<string, number>();
  return fields.map(({ object: { name } }) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name}#${count}`;
  });
}

export function indexValues(parts: readonly IndexPart[]): Record<string, IndexValue> {
  return Object.fromEntries(indexKeys(parts).map((key, i) => [key, (parts[i] as IndexPart).value]));
}
