// A test's own values. Their names are read in the caller's thread, which has its MIBs. Their types are settled in the
// agent's, which knows what it serves.
import { checkFlag, checkKeys, isBytes } from '../../common/checks.ts';
import { warnOnce } from '../../common/warn.ts';
import { type Assignment, readAssignment } from '../../mib/assignment.ts';
import { type MibNode, nearestNode, nodeAt } from '../../mib/definitions.ts';
import { columnFields, isInstance } from '../../mib/index-codec.ts';
import { checkValue } from '../../protocol/check-value.ts';
import { Status } from '../../protocol/numbers.ts';
import { parentOid } from '../../protocol/oid.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { servedBy } from './read.ts';
import { extensionAt, type MibView } from './regions.ts';
import type { Row } from './rows.ts';

/** A value for an agent to serve. */
export interface AgentValue extends Assignment {
  /** Refuse a manager's set with notWritable. It holds for later values too, until one says `false`. */
  readOnly?: boolean | undefined;
}

/** A value as the caller's thread has read it. It may not fit its type. */
export interface NewValue {
  oid: string;
  value: unknown;
  type: number;
  typeFrom: 'entry' | 'MIB' | 'value';
  readOnly: boolean | undefined;
  /** The OID of its scalar or column, if the MIB has one. */
  object: string | undefined;
}

/** What to write in place of an OID that the MIB says is no instance; undefined if it may be one. */
function instanceRemedy(oid: string, object: MibNode): string | undefined {
  if (object.type === undefined) return oid === object.oid ? 'name a scalar or a cell below it' : undefined;
  if (isInstance(oid)) return undefined;
  const index = columnFields(object)?.map((field) => field.object.name);
  if (index) return `add the index of a row (${index.join(', ')})`;
  const isScalar = nodeAt(parentOid(object.oid))?.index === undefined;
  return isScalar ? `write ${object.name}.0` : oid === object.oid ? 'add the index of a row' : undefined;
}

/** Reads an entry as a script's `set` does. */
export function readValue(entry: AgentValue): NewValue {
  checkKeys('A value to set', entry, ['oid', 'type', 'value', 'readOnly']);
  checkFlag('readOnly', entry.readOnly);
  const { oid, type, value } = readAssignment(entry);
  const object = nearestNode(oid);
  const remedy = instanceRemedy(oid, object);
  if (remedy)
    warnOnce(`The agent is given a value for ${object.name} under a name that is not an instance of it; ${remedy}.`);
  const canCrossThreads = ['number', 'bigint', 'string'].includes(typeof value) || isBytes(value);
  return {
    oid,
    value: canCrossThreads ? value : checkValue(oid, type, value),
    type,
    typeFrom: entry.type != null ? 'entry' : object.type === undefined ? 'value' : 'MIB',
    readOnly: entry.readOnly,
    object: object.type === undefined ? undefined : object.oid,
  };
}

/** The types that a value may take, in order of preference. */
function* typesFor({ oid, type, typeFrom }: NewValue, view: MibView): Generator<number | undefined> {
  // A test that has served a wrong type on purpose gets the MIB's back with its next value.
  if (typeFrom === 'value') yield view.overlay.find(oid)?.type;
  if (typeFrom !== 'entry') yield servedBy(extensionAt(view, oid), oid)?.type;
  yield type;
}

function typed(entry: NewValue, view: MibView): Varbind {
  const { oid, value } = entry;
  let firstError: unknown;
  for (const type of typesFor(entry, view)) {
    try {
      if (type !== undefined) return { oid, type, value: checkValue(oid, type, value) };
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** @throws {SnmpError} if the value fits none of the types that it may take. */
export function rowFor(entry: NewValue, view: MibView): Row {
  const earlier = view.overlay.find(entry.oid);
  const isReadOnly = entry.readOnly ?? (earlier !== undefined && !earlier.accepts);
  const row = { ...typed(entry, view), object: entry.object };
  return isReadOnly ? row : { ...row, accepts: () => Status.noError };
}
