// The script calls as operations, which both the blocking and the promise form run.
import { badOption, checkFlag, checkKeys, isWhole } from '../common/checks.ts';
import { API_RC_INVALID_POINTER, API_RC_INVALID_VALUE_REP, API_RC_OUT_OF_VARBINDS } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { agentError, checkAnswers } from '../engine/exchange/answer.ts';
import { type Abortable, checkSignal } from '../engine/exchange/route.ts';
import type { Operation } from '../engine/exchange/steps.ts';
import { startOf } from '../engine/walk/subtree.ts';
import { type Scope, Walk, type WalkOptions } from '../engine/walk/walk.ts';
import { nearestNode } from '../mib/definitions.ts';
import { enumChoices, isAmbiguous, numberOf } from '../mib/labels.ts';
import { nameToOid, nameToRoot } from '../mib/parse-name.ts';
import { checkValue, typeFor } from '../protocol/check-value.ts';
import { MAX_VARBINDS, PduType, Tag } from '../protocol/numbers.ts';
import { makePdu } from '../protocol/pdu.ts';
import { nullVarbind, type Varbind } from '../protocol/varbind.ts';
import { channelTo, type Target } from './target.ts';

/** One value to set. */
export interface Assignment {
  /** A name or a numeric OID. */
  oid: string;
  /** An `API_ASN_` type. Default: the MIB's; else INTEGER for a number, Counter64 for a bigint, else OCTET_STRING. */
  type?: number | undefined;
  /** An enumeration may be given by its label, and an OID by its name. */
  value: number | bigint | string | Uint8Array | null;
}

/** One item, or several. */
export type OneOrMore<T> = T | readonly T[];

function checkOptions(options: Abortable | undefined, known: readonly string[]): void {
  if (options === undefined) return;
  checkKeys('options', options, known);
  checkSignal(options.signal);
}

/** A value to set, checked, and with its type and its labels taken from the MIB. */
export function assigned(assignment: Assignment): Varbind {
  checkKeys('A value to set', assignment, ['oid', 'type', 'value']);
  const oid = nameToOid(assignment.oid);
  const object = nearestNode(oid);
  const type = assignment.type ?? object.type ?? typeFor(assignment.value);
  let value: unknown = assignment.value;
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

function* ask<T>(
  type: number,
  target: Target,
  items: OneOrMore<T>,
  convert: (item: T) => Varbind,
  options?: Abortable,
  counts: [nonRepeaters?: number, maxRepetitions?: number] = [],
): Operation<Varbind[]> {
  checkOptions(options, ['signal']);
  const channel = channelTo(target);
  const list = (Array.isArray(items) ? items : [items]) as readonly T[];
  if (list.length === 0) throw new SnmpError(API_RC_INVALID_POINTER, 'The list of OIDs is empty; give at least one.');
  if (list.length > MAX_VARBINDS)
    throw new SnmpError(API_RC_OUT_OF_VARBINDS, `There are more than ${MAX_VARBINDS} OIDs; split the request.`);
  const request = makePdu(type, list.map(convert), ...counts);
  const response = yield* channel.request(request);
  const error = agentError(request, response);
  if (error) throw error;
  checkAnswers(request, response);
  return type === PduType.Set && response.varbinds.length === 0 ? request.varbinds : response.varbinds;
}

function instanceNamed(name: string): Varbind {
  return nullVarbind(nameToOid(name));
}

function placeNamed(name: string): Varbind {
  return nullVarbind(startOf(nameToRoot(name)));
}

/** A get or a getnext, by `type`. */
export function read(type: number, target: Target, oids: OneOrMore<string>, options?: Abortable): Operation<Varbind[]> {
  return ask(type, target, oids, type === PduType.Get ? instanceNamed : placeNamed, options);
}

/** A getbulk. */
export function readBulk(target: Target, oids: OneOrMore<string>, ...counts: [number, number]): Operation<Varbind[]> {
  return ask(PduType.GetBulk, target, oids, placeNamed, undefined, counts);
}

/** A set. */
export function write(target: Target, assignments: OneOrMore<Assignment>, options?: Abortable): Operation<Varbind[]> {
  return ask(PduType.Set, target, assignments, assigned, options);
}

/** The scope of an ordinary walk. */
export function subtreeOf(root: string, triesRoot: boolean = true): Scope {
  return { roots: [root], isTable: false, triesRoot };
}

/** Checks the arguments of a walk, and sets it up. */
export function openWalk(target: Target, scope: Scope, options: WalkOptions & Abortable = {}): Walk {
  checkOptions(options, ['maxRepetitions', 'bulk', 'allowUnsorted', 'stopAt', 'onWarning', 'signal']);
  const { maxRepetitions = 1, bulk, allowUnsorted, onWarning } = options;
  if (!isWhole(maxRepetitions, 1, 65_535)) throw badOption('maxRepetitions', 'a whole number from 1 to 65535');
  checkFlag('bulk', bulk);
  checkFlag('allowUnsorted', allowUnsorted);
  if (onWarning !== undefined && typeof onWarning !== 'function') throw badOption('onWarning', 'a function');
  const channel = channelTo(target);
  const stopAt = options.stopAt === undefined ? undefined : nameToRoot(options.stopAt);
  return new Walk(channel, { ...scope, roots: scope.roots.map((root) => nameToRoot(root)) }, { ...options, stopAt });
}
