// From numeric OIDs to names and index values, and back.
import { checkKeys } from '../common/checks.ts';
import { API_RC_INVALID_OID } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { checkOid } from '../protocol/check-value.ts';
import { toArcs } from '../protocol/oid.ts';
import { type MibNode, nearestNode, nodeAt } from './definitions.ts';
import {
  columnFields,
  type IndexPart,
  type IndexValue,
  indexKeys,
  indexValues,
  readParts,
  writePart,
} from './index-codec.ts';
import { showOid } from './name-style.ts';
import { nameToOid, nameToRoot } from './parse-name.ts';

/** An instance, as the object that it belongs to and the values of its index. */
export interface DecodedIndex {
  object: string;
  index: Record<string, IndexValue>;
}

/** An OID, as the deepest known object and the arcs after it; `parts` if those are an index that fits. */
export interface Located {
  node: MibNode;
  arcs: number[];
  parts: IndexPart[] | undefined;
}

/** Takes a canonical OID apart. */
export function locate(oid: string): Located {
  const node = nearestNode(oid);
  const arcs = toArcs(oid.slice(node.oid.length + 1));
  return { node, arcs, parts: arcs.length > 0 ? readParts(columnFields(node), arcs) : undefined };
}

/** The name of an OID, with its index decoded if it fits: `IF-MIB::ifDescr.1`. {@link nameToOid} reads it back. */
export function oidToName(oid: string): string {
  return showOid(nameToRoot(oid), {});
}

/**
 * The object and the index values of an instance. A scalar's index is empty.
 * @throws {SnmpError} if the OID is not an instance of a known object, or its index does not fit the MIB.
 */
export function decodeIndex(oid: string): DecodedIndex {
  const { node, arcs, parts } = locate(nameToOid(oid));
  const fields = columnFields(node);
  if (parts || (node.type && !fields && arcs.join() === '0'))
    return { object: node.name, index: indexValues(parts ?? []) };
  const fault = node.type
    ? `does not fit the index of ${node.name}; that is ${fields?.map(({ object }) => object.name).join(', ') ?? '0 alone'}`
    : 'is not an instance of a known object; load its module with loadMibs, or define it with registerMib';
  throw new SnmpError(API_RC_INVALID_OID, `${quote(oid)} ${fault}.`);
}

/**
 * The numeric OID of an object's instance with these index values. An enumeration may be a label or a number.
 * @throws {SnmpError} naming a value that is missing or does not fit.
 */
export function encodeIndex(object: string, index: Readonly<Record<string, IndexValue | Uint8Array>>): string {
  const node = nodeAt(nameToOid(object));
  if (!node?.type)
    throw new SnmpError(API_RC_INVALID_OID, `${quote(object)} is not a scalar or a column; name one, such as ifDescr.`);
  const fields = columnFields(node);
  const keys = indexKeys(fields ?? []);
  checkKeys(`The index of ${node.name}`, index, keys);
  if (!fields) return `${node.oid}.0`;
  const parts: IndexPart[] = [];
  for (const [i, field] of fields.entries()) parts.push(writePart(field, index[keys[i] as string], parts));
  return checkOid([node.oid, ...parts.flatMap(({ arcs }) => arcs)].join('.'));
}
