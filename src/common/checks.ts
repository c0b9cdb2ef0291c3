// Small checks for arguments at the edge, where a JavaScript caller can pass anything.
import { types } from 'node:util';
import { ownCopy, shortUtf8 } from './bytes.ts';
import { API_RC_INVALID_PTR_TYPE, API_RC_NOT_OK } from './codes.ts';
import { SnmpError } from './error.ts';
import { nearestName } from './suggest.ts';
import { quote } from './text.ts';

/** Whether `value` is a whole number from `min` to `max`. */
export function isWhole(value: unknown, min: number, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether `value` is a Buffer or a Uint8Array, from any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || types.isUint8Array(value);
}

/** The error for an argument of the wrong type. It shows the type alone, as the value may be a secret. */
export function wrongType(what: string, value: unknown, wanted: string): SnmpError {
  const found = value == null ? String(value) : `of type ${typeof value}`;
  return new SnmpError(API_RC_INVALID_PTR_TYPE, `${what} is ${found}; pass ${wanted}.`);
}

/** The error for an option or setting with a wrong value. */
export function badOption(name: string, wanted: string): SnmpError {
  return new SnmpError(API_RC_NOT_OK, `${name} is not valid; give ${wanted}.`);
}

/** Refuses an option that is given and is not a boolean. */
export function checkFlag(name: string, value: unknown): boolean {
  if (value !== undefined && typeof value !== 'boolean') throw badOption(name, 'true or false');
  return value === true;
}

/** Refuses anything but an object with only `known` keys, so that a misspelt option is not silently ignored. */
export function checkKeys(what: string, value: unknown, known: readonly string[]): void {
  if (!isObject(value)) throw wrongType(what, value, 'an object');
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) {
      const like = nearestName(key, known);
      const lead = like ? `did you mean ${like}? Its fields are` : 'use';
      throw new SnmpError(API_RC_NOT_OK, `${what} has no field ${quote(key)}; ${lead} ${known.join(', ')}.`);
    }
  }
}

/** A plain copy of a caller's object. Spreading alone would lose the `known` fields that are inherited, or a class's getters. */
export function copyFields<T>(value: T, known: readonly string[]): T {
  if (!isObject(value)) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const field of known) if (field in value && !Object.hasOwn(copy, field)) copy[field] = value[field];
  return copy as T;
}

/** A private copy of bytes, or of a string's UTF-8 bytes, fit to hold a secret. */
export function toBytes(what: string, value: unknown): Buffer {
  if (typeof value === 'string') return shortUtf8(value);
  if (isBytes(value)) return ownCopy(value);
  throw wrongType(what, value, 'a string or a Uint8Array');
}
