// The calls for scripts. They take names, need no buffers, and throw an SnmpError.

import type { Walk, WalkOptions } from '../engine/walk/walk.ts';
import { PduType } from '../protocol/numbers.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { runBlocking } from '../transport/blocking.ts';
import { notify } from './notify.ts';
import { type OneOrMore, openWalk, read, subtreeOf, type Values, write } from './operations.ts';
import type { ReadOptions } from './parts.ts';
import { readTable, type TableOptions } from './table.ts';
import type { Table } from './table-cells.ts';
import { checkTarget, type Target } from './target.ts';

/** For a call that has none. A `timeout` here is refused, as it belongs in the target. */
type NoOptions = Record<string, never>;

/**
 * Reads values. In v2c and v3 a missing one comes back as `API_ASN_noSuchObject` or `API_ASN_noSuchInstance`.
 * @example
 * ```ts
 * const [name, mtu] = get({ host: '192.0.2.1', community: 'public', timeout: 2 }, ['sysName.0', 'ifMtu.2']);
 * console.log(varbindText(name), varbindNumber(mtu)); // prints sample 1500
 * ```
 */
export function get(target: Target, oids: OneOrMore<string>, options?: ReadOptions): Varbind[] {
  return runBlocking(read(PduType.Get, checkTarget(target), oids, options), options);
}

/** Reads the successor of each OID. */
export function getNext(target: Target, oids: OneOrMore<string>, options?: ReadOptions): Varbind[] {
  return runBlocking(read(PduType.GetNext, checkTarget(target), oids, options), options);
}

/**
 * Writes every value or none, and returns the agent's echo.
 * @example
 * ```ts
 * const [echo] = set({ host: '192.0.2.1', community: 'private' }, { oid: 'ifAdminStatus.2', value: 'down' });
 * console.log(formatVarbind(echo)); // prints IF-MIB::ifAdminStatus.2 = INTEGER: down(2)
 * ```
 */
export function set(target: Target, assignments: Values, options?: NoOptions): Varbind[] {
  return runBlocking(write(checkTarget(target), assignments, options), options);
}

function* rowsOf(pages: Walk, options: WalkOptions | undefined): Generator<Varbind, void, undefined> {
  while (pages.hasMore()) yield* runBlocking(pages.page(), options);
}

/**
 * Reads a subtree as it is iterated, in constant memory. An agent's fault is thrown after the rows before it.
 * @example
 * ```ts
 * for (const varbind of walk({ host: '192.0.2.1' }, 'ifDescr'))
 *   console.log(formatValue(varbind)); // prints lo, then eth0, then eth1
 * ```
 */
export function walk(target: Target, root: string, options?: WalkOptions): Generator<Varbind, void, undefined> {
  return rowsOf(openWalk(checkTarget(target), subtreeOf(root), options), options);
}

/**
 * Reads a table, named by its own OID or its entry's.
 * @example
 * ```ts
 * const rows = table({ host: '192.0.2.1' }, 'ifTable', { columns: ['ifDescr', 'ifOperStatus'] });
 * console.log(formatValue(rows.get('2')?.columns.ifOperStatus)); // prints up
 * ```
 */
export function table(target: Target, oid: string, options?: TableOptions): Table {
  return runBlocking(readTable(checkTarget(target), oid, options), options);
}

/** Sends a trap, by default to port 162. It returns once the trap is sent; nothing says whether it arrived. */
export function sendTrap(target: Target, trapOid: string, values?: Values, options?: NoOptions): void {
  runBlocking(notify(PduType.Trap, target, trapOid, values, options), options);
}

/** Sends an inform, by default in v2c and to port 162, and throws if it is not acknowledged. */
export function sendInform(target: Target, trapOid: string, values?: Values, options?: NoOptions): void {
  runBlocking(notify(PduType.Inform, target, trapOid, values, options), options);
}
