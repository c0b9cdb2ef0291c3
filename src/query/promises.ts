// The calls for scripts, as promises. They reject with an SnmpError.

import type { Operation } from '../engine/dispatch/operation.ts';
import type { Abortable } from '../engine/exchange/settings.ts';
import type { WalkOptions } from '../engine/walk/walk.ts';
import { PduType } from '../protocol/numbers.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { runAsync } from '../transport/promise.ts';
import { AsyncWalk } from './async-walk.ts';
import { notify } from './notify.ts';
import { type OneOrMore, openWalk, read, subtreeOf, type Values, write } from './operations.ts';
import type { ReadOptions } from './parts.ts';
import { readTable, type TableOptions } from './table.ts';
import type { Table } from './table-cells.ts';
import { type CheckedTarget, checkTarget, type Target } from './target.ts';

/** Checks a target as the first step of an operation, so that a bad one rejects like any other error. */
function* withTarget<T>(target: Target, operation: (checked: CheckedTarget) => Operation<T>): Operation<T> {
  return yield* operation(checkTarget(target));
}

/** Reads values. In v2c and v3 a missing one comes back as `API_ASN_noSuchObject` or `API_ASN_noSuchInstance`. */
export function get(target: Target, oids: OneOrMore<string>, options?: ReadOptions & Abortable): Promise<Varbind[]> {
  return runAsync(
    withTarget(target, (checked) => read(PduType.Get, checked, oids, options)),
    options,
  );
}

/** Reads the successor of each OID. */
export function getNext(
  target: Target,
  oids: OneOrMore<string>,
  options?: ReadOptions & Abortable,
): Promise<Varbind[]> {
  return runAsync(
    withTarget(target, (checked) => read(PduType.GetNext, checked, oids, options)),
    options,
  );
}

/** Writes every value or none, and resolves to the agent's echo. */
export function set(target: Target, assignments: Values, options?: Abortable): Promise<Varbind[]> {
  return runAsync(
    withTarget(target, (checked) => write(checked, assignments, options)),
    options,
  );
}

/** Reads a subtree as it is iterated, in constant memory. An agent's fault is thrown after the rows before it. */
export function walk(target: Target, root: string, options?: WalkOptions & Abortable): AsyncIterableIterator<Varbind> {
  return new AsyncWalk(() => openWalk(checkTarget(target), subtreeOf(root), options), options);
}

/** Reads a table, named by its own OID or its entry's. */
export function table(target: Target, oid: string, options?: TableOptions & Abortable): Promise<Table> {
  return runAsync(
    withTarget(target, (checked) => readTable(checked, oid, options)),
    options,
  );
}

/** Sends a trap, by default to port 162. It resolves once the trap is sent; nothing says whether it arrived. */
export function sendTrap(target: Target, trapOid: string, values?: Values, options?: Abortable): Promise<void> {
  return runAsync(notify(PduType.Trap, target, trapOid, values, options), options);
}

/** Sends an inform, by default in v2c and to port 162, and rejects if it is not acknowledged. */
export function sendInform(target: Target, trapOid: string, values?: Values, options?: Abortable): Promise<void> {
  return runAsync(notify(PduType.Inform, target, trapOid, values, options), options);
}
