// A test's own values. Their names are read in the caller's thread, which has its MIBs. Their types are settled in the
// agent's, which knows what it serves.
import { checkFlag, checkKeys, isBytes } from '../../common/checks.ts';
import { warn } from '../../common/warn.ts';
import { type Assignment, asAssignment, assigned, readAssignment } from '../../mib/assignment.ts';
import { type MibNode, nearestNode, nodeAt } from '../../mib/definitions.ts';
import { columnFields, isInstance } from '../../mib/index-codec.ts';
import type { VarbindJson } from '../../mib/json.ts';
import { checkValue } from '../../protocol/check-value.ts';
import { Status } from '../../protocol/numbers.ts';
import { parentOid } from '../../protocol/oid.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import type { Row } from '../extensions/rows.ts';
import { servedBy } from '../requests/read.ts';
import { extensionAt, type MibView } from '../requests/regions.ts';

/** A value for an agent to serve. */
export interface AgentValue extends Assignment {
  /** Refuse a manager's set with notWritable. It holds for later values too, until one says `false`. */
  readOnly?: boolean | undefined;
}

/** One or more values for an agent to serve. */
export type AgentValues = AgentValue | VarbindJson | readonly (AgentValue | VarbindJson)[];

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
export function readValue(given: AgentValue | VarbindJson): NewValue {
  const entry: AgentValue = asAssignment(given);
  checkKeys('A value to set', entry, ['oid', 'type', 'value', 'readOnly']);
  checkFlag('readOnly', entry.readOnly);
  const { oid, type, value } = readAssignment(entry);
  const object = nearestNode(oid);
  const remedy = instanceRemedy(oid, object);
  if (remedy)
    warn(`The agent is given a value for ${object.name} under a name that is not an instance of it; ${remedy}.`);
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

/** What an instance keeps from one value to the next, even if it is removed in between. */
export interface Traits {
  type: number;
  readOnly: boolean;
}

/** The types that an instance has so far. A test that gave one against the MIB gets the MIB's back with its next value. */
function usualTypes({ oid, typeFrom }: NewValue, earlier: Traits | undefined, view: MibView): number[] {
  if (typeFrom === 'entry') return [];
  const types = [typeFrom === 'value' ? earlier?.type : undefined, servedBy(extensionAt(view, oid), oid)?.type];
  return types.filter((type) => type !== undefined);
}

/** The value in the first usual type that it fits, and else in its own. */
function typed({ oid, value, type }: NewValue, usual: readonly number[]): Varbind {
  let misfit: unknown;
  for (const each of usual) {
    try {
      return each === type
        ? { oid, type, value: checkValue(oid, type, value) }
        : assigned({ oid, type: each, value } as Assignment);
    } catch (error) {
      misfit = error;
    }
  }
  try {
    return { oid, type, value: checkValue(oid, type, value) };
  } catch (error) {
    throw misfit ?? error;
  }
}

/**
 * The rows for some values, whose traits are added to `known`.
 * @throws {SnmpError} if a value fits no type that it may take, and then adds none.
 */
export function rowsFor(entries: readonly NewValue[], known: Map<string, Traits>, view: MibView): Row[] {
  const changed = new Map<string, Traits>();
  const rows = entries.map((entry): Row => {
    const earlier = changed.get(entry.oid) ?? known.get(entry.oid);
    const usual = usualTypes(entry, earlier, view);
    const row = { ...typed(entry, usual), object: entry.object };
    const readOnly = entry.readOnly ?? earlier?.readOnly ?? false;
    changed.set(entry.oid, { type: usual[0] ?? row.type, readOnly });
    return readOnly ? row : { ...row, accepts: () => Status.noError };
  });
  for (const [oid, traits] of changed) known.set(oid, traits);
  return rows;
}
