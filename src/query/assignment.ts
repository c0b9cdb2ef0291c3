// From what a script wants to set to a varbind.
import { checkKeys } from '../common/checks.ts';
import { API_RC_INVALID_VALUE_REP } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { nearestNode } from '../mib/definitions.ts';
import { enumChoices, isAmbiguous, numberOf } from '../mib/labels.ts';
import { nameToOid } from '../mib/parse-name.ts';
import { bytesByMib } from '../mib/string-value.ts';
import { checkValue, typeFor } from '../protocol/check-value.ts';
import { Tag } from '../protocol/numbers.ts';
import type { Varbind } from '../protocol/varbind.ts';

/** One value to set. */
export interface Assignment {
  /** A name or a numeric OID. */
  oid: string;
  /** An `API_ASN_` type. Default: the MIB's; else INTEGER for a number, Counter64 for a bigint, else OCTET_STRING. */
  type?: number | undefined;
  /** A string is read as `formatValue` writes it: a label, a name, a list of bits, or by the display hint. */
  value: number | bigint | string | Uint8Array | null;
}

/** A value to set, checked, and with its type and its labels taken from the MIB. */
export function assigned(assignment: Assignment): Varbind {
  checkKeys('A value to set', assignment, ['oid', 'type', 'value']);
  const oid = nameToOid(assignment.oid);
  const object = nearestNode(oid);
  const type = assignment.type ?? object.type ?? typeFor(assignment.value);
  let value: unknown = assignment.value;
  if (typeof value === 'string' && type === Tag.OctetString) value = bytesByMib(object, value) ?? value;
  if (typeof value === 'string' && type === Tag.Oid) value = nameToOid(value);
  if (typeof value === 'string' && type === Tag.Integer && object.enums) {
    if (isAmbiguous(object, value))
      throw new SnmpError(
        API_RC_INVALID_VALUE_REP,
        `${object.name} gives that label several numbers; give the number.`,
      );
    value = numberOf(object, value);
    if (value === undefined)
      throw new SnmpError(API_RC_INVALID_VALUE_REP, `${object.name} has no such label; give ${enumChoices(object)}.`);
  }
  return { oid, type, value: checkValue(oid, type, value) };
}
