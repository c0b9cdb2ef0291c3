// From what a script wants to set to a varbind.

import { checkKeys, isBytes, isObject, isWhole } from '../common/checks.ts';
import { API_RC_INVALID_VALUE_REP } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { checkValue, typeFor } from '../protocol/check-value.ts';
import { integerSize, isException, Tag } from '../protocol/numbers.ts';
import { isValueOf, type Varbind } from '../protocol/varbind.ts';
import { type MibNode, nearestNode } from './definitions.ts';
import { parseDecimalHint } from './display-hint.ts';
import { fromJson } from './from-json.ts';
import type { VarbindJson } from './json.ts';
import { enumChoices, isAmbiguous, numberOf } from './labels.ts';
import { nameToOid } from './parse-name.ts';
import { bytesByMib, checkUntypedText } from './string-value.ts';

/** One value to set. */
export interface Assignment {
  /** A name or a numeric OID. */
  oid: string;
  /** An `API_ASN_` type. Default: the MIB's; else INTEGER for a number, Counter64 for a bigint, else OCTET_STRING. */
  type?: number | undefined;
  /** A string is read as `formatValue` writes it: a number, a label, a name, a list of bits, or by the display hint. */
  value: number | bigint | string | Uint8Array | null;
}

/** The number that text stands for: a label, digits, or a number with a point as its hint shows it. */
function numberIn(text: string, object: MibNode, type: number): number | bigint | string {
  const hasLabels = type === Tag.Integer && object.enums !== undefined;
  if (hasLabels && isAmbiguous(object, text))
    throw new SnmpError(API_RC_INVALID_VALUE_REP, `${object.name} gives that label several numbers; give the number.`);
  const trimmed = text.trim();
  const number =
    (hasLabels ? numberOf(object, text) : undefined) ??
    (/^[-+]?\d+$/.test(trimmed) ? BigInt(trimmed) : parseDecimalHint(object.hint, trimmed));
  if (number === undefined && hasLabels)
    throw new SnmpError(API_RC_INVALID_VALUE_REP, `${object.name} has no such label; give ${enumChoices(object)}.`);
  return number ?? text;
}

/** A value with its type and its labels taken from the MIB. Whether it fits that type is not yet checked. */
export function readAssignment(assignment: Assignment): { oid: string; type: number; value: unknown } {
  const oid = nameToOid(assignment.oid);
  const object = nearestNode(oid);
  const type = assignment.type ?? object.type ?? typeFor(assignment.value);
  let value: unknown = assignment.value;
  if (typeof value === 'string' && assignment.type == null) checkUntypedText(object, value);
  if (typeof value === 'string' && type === Tag.OctetString) value = bytesByMib(object, value) ?? value;
  if (typeof value === 'string' && type === Tag.Oid) value = nameToOid(value);
  if (typeof value === 'string' && integerSize(type) > 0) value = numberIn(value, object, type);
  return { oid, type, value };
}

/** What `varbindJson` gives has the name of its type. */
export function asAssignment<T extends Assignment>(given: T | VarbindJson): T | Assignment {
  return typeof given?.type === 'string' ? fromJson(given as VarbindJson) : (given as T);
}

/** A value to set, read and checked. */
export function assigned(given: Assignment | VarbindJson): Varbind {
  const assignment = asAssignment(given);
  checkKeys('A value to set', assignment, ['oid', 'type', 'value']);
  const { oid, type, value } = readAssignment(assignment);
  return { oid, type, value: checkValue(oid, type, value) };
}

/** Whether this is a value that a set may not have, but that a received notification can. */
function isOnlyReceived({ type = 0, value, tag }: Partial<Varbind>): boolean {
  if (type === Tag.Unknown) return isBytes(value) && isWhole(tag, 0, 0xff);
  if (type === Tag.Counter64) return typeof value === 'bigint' && value >= 2n ** 64n && value < 2n ** 72n;
  return type === Tag.Integer ? Number.isSafeInteger(value) : isException(type) && value === null;
}

/** A value for a notification: one to set, or one that a queue gave, which is sent on as it came. */
export function notified(assignment: Assignment | VarbindJson): Varbind {
  const received = assignment as Varbind;
  if (!isObject(assignment) || !isOnlyReceived(received)) return assigned(assignment);
  checkKeys('A value to send', assignment, ['oid', 'type', 'value', 'tag']);
  const { oid, type, value, tag } = received;
  if (!isBytes(value)) return { oid: nameToOid(oid), type, value };
  // The remains of a damaged varbind must not arrive as a sound value that nobody sent.
  const bytes = Buffer.from(value);
  return { oid: nameToOid(oid), type, value: bytes, tag: isValueOf(tag as number, bytes) ? Tag.Opaque : tag };
}
