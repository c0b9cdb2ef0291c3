// The calls for scripts. They take names, need no buffers, and throw an SnmpError.

import type { Walk, WalkOptions } from '../engine/walk/walk.ts';
import { PduType } from '../protocol/numbers.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { runBlocking } from '../transport/blocking.ts';
import type { Assignment } from './assignment.ts';
import { type OneOrMore, openWalk, read, subtreeOf, write } from './operations.ts';
import type { ReadOptions } from './parts.ts';
import { readTable, type Table, type TableOptions } from './table.ts';
import type { Target } from './target.ts';

function readOptionsIn(options: ReadOptions | undefined): ReadOptions {
  return { maxOids: options?.maxOids, partial: options?.partial };
}

/** Reads values. In v2c and v3 a missing one comes back as `API_ASN_noSuchObject` or `API_ASN_noSuchInstance`. */
export function get(target: Target, oids: OneOrMore<string>, options?: ReadOptions): Varbind[] {
  return runBlocking(read(PduType.Get, target, oids, readOptionsIn(options)));
}

/** Reads the successor of each OID. */
export function getNext(target: Target, oids: OneOrMore<string>, options?: ReadOptions): Varbind[] {
  return runBlocking(read(PduType.GetNext, target, oids, readOptionsIn(options)));
}

/** Writes every value or none, and returns the agent's echo. */
export function set(target: Target, assignments: OneOrMore<Assignment>): Varbind[] {
  return runBlocking(write(target, assignments));
}

function* rowsOf(pages: Walk): Generator<Varbind, void, undefined> {
  while (pages.hasMore()) yield* runBlocking(pages.page());
}

/** Reads a subtree as it is iterated, in constant memory. An agent's fault is thrown after the rows before it. */
export function walk(target: Target, root: string, options?: WalkOptions): Generator<Varbind, void, undefined> {
  return rowsOf(openWalk(target, subtreeOf(root), options));
}

/** Reads a table, named by its own OID or its entry's. */
export function table(target: Target, oid: string, options?: TableOptions): Table {
  return runBlocking(readTable(target, oid, options));
}
