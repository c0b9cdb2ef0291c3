// The calls for scripts. They take names, need no buffers, and throw an SnmpError.

import { isObject } from '../common/checks.ts';
import { warn } from '../common/warn.ts';
import type { Walk, WalkOptions } from '../engine/walk/walk.ts';
import { PduType } from '../protocol/numbers.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { runBlocking } from '../transport/blocking.ts';
import { notify } from './notify.ts';
import { type OneOrMore, openWalk, read, subtreeOf, type Values, write } from './operations.ts';
import { READ_OPTIONS, type ReadOptions } from './parts.ts';
import { readTable, type TableOptions } from './table.ts';
import type { Table } from './table-cells.ts';
import type { AnyTarget } from './target.ts';

/** `map` passes an index as the last argument. A type with only optional fields would refuse that number. */
type OptionsOrIndex = ReadOptions & { valueOf(): unknown };

/** These calls have always let a last argument pass, so what they do not know in it is a warning and no error. */
function warnOfIgnored(options: unknown, known: readonly string[]): void {
  const isKnown =
    options === undefined ||
    typeof options === 'number' ||
    (isObject(options) && Object.keys(options).every((key) => known.includes(key)));
  if (!isKnown)
    warn(
      'A blocking get, getNext or set ignores its third argument, except for maxOids and partial in a read; put timeout, deadline and the like in the target, and for a signal use qtomeapi/promises.',
    );
}

function readOptionsIn(options: ReadOptions | undefined): ReadOptions {
  warnOfIgnored(options, READ_OPTIONS);
  return { maxOids: options?.maxOids, partial: options?.partial };
}

/**
 * Reads values. In v2c and v3 a missing one comes back as `API_ASN_noSuchObject` or `API_ASN_noSuchInstance`.
 * @example
 * ```ts
 * const [name, mtu] = get({ host: '192.0.2.1', community: 'public', timeout: 2 }, ['sysName.0', 'ifMtu.2']);
 * console.log(varbindText(name), varbindNumber(mtu)); // prints sample 1500
 * ```
 */
export function get(target: AnyTarget, oids: OneOrMore<string>, options?: OptionsOrIndex): Varbind[] {
  return runBlocking(read(PduType.Get, target, oids, readOptionsIn(options)));
}

/** Reads the successor of each OID. */
export function getNext(target: AnyTarget, oids: OneOrMore<string>, options?: OptionsOrIndex): Varbind[] {
  return runBlocking(read(PduType.GetNext, target, oids, readOptionsIn(options)));
}

/**
 * Writes every value or none, and returns the agent's echo.
 * @example
 * ```ts
 * const [echo] = set({ host: '192.0.2.1', community: 'private' }, { oid: 'ifAdminStatus.2', value: 'down' });
 * console.log(formatVarbind(echo)); // prints IF-MIB::ifAdminStatus.2 = INTEGER: down(2)
 * ```
 */
export function set(target: AnyTarget, assignments: Values, ...ignored: []): Varbind[] {
  warnOfIgnored((ignored as unknown[])[0], []);
  return runBlocking(write(target, assignments));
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
export function walk(target: AnyTarget, root: string, options?: WalkOptions): Generator<Varbind, void, undefined> {
  return rowsOf(openWalk(target, subtreeOf(root), options), options);
}

/**
 * Reads a table, named by its own OID or its entry's.
 * @example
 * ```ts
 * const rows = table({ host: '192.0.2.1' }, 'ifTable', { columns: ['ifDescr', 'ifOperStatus'] });
 * console.log(formatValue(rows.get('2')?.columns.ifOperStatus)); // prints up
 * ```
 */
export function table(target: AnyTarget, oid: string, options?: TableOptions): Table {
  return runBlocking(readTable(target, oid, options), options);
}

/** Sends a trap, by default to port 162. It returns once the trap is sent; nothing says whether it arrived. */
export function sendTrap(target: AnyTarget, trapOid: string, values?: Values): void {
  runBlocking(notify(PduType.Trap, target, trapOid, values));
}

/** Sends an inform, by default in v2c and to port 162, and throws if it is not acknowledged. */
export function sendInform(target: AnyTarget, trapOid: string, values?: Values): void {
  runBlocking(notify(PduType.Inform, target, trapOid, values));
}
