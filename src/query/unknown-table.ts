// Without a MIB, only the agent's data can tell a table's OID from its entry's. Below a table there is just the entry,
// at arc 1. Below an entry there are columns, at several arcs, which share their instances.
import { API_RC_INVALID_OID } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import { isRequestFailure } from '../engine/exchange/answer.ts';
import type { Channel } from '../engine/exchange/channel.ts';
import type { Walk } from '../engine/walk/walk.ts';
import { isException, PduType, Status } from '../protocol/numbers.ts';
import { isUnder, parentOid } from '../protocol/oid.ts';
import { makePdu } from '../protocol/pdu.ts';
import { nullVarbind } from '../protocol/varbind.ts';

/** The first instance after `from` that lies below `root`, if the agent gives one. */
function* nextBelow(channel: Channel, root: string, from: string): Operation<string | undefined> {
  const { errorStatus, varbinds } = yield* channel.request(makePdu(PduType.GetNext, [nullVarbind(from)]));
  const [next] = varbinds;
  return errorStatus === Status.noError && next && !isException(next.type) && isUnder(next.oid, root)
    ? next.oid
    : undefined;
}

function* isEntry(channel: Channel, oid: string, cells: readonly string[]): Operation<boolean> {
  const afterColumn = (cell: string): string => cell.slice(oid.length + 1).replace(/^\d+\.?/, '');
  // A table's cell has a column and an instance after the entry's arc.
  if (cells.some((cell) => !afterColumn(cell).includes('.'))) return true;
  const inLaterColumn = yield* nextBelow(channel, oid, `${oid}.2`);
  if (inLaterColumn === undefined || isUnder(inLaterColumn, `${oid}.1`)) return false;
  const first = (yield* nextBelow(channel, oid, oid)) ?? inLaterColumn;
  return [first, ...cells].some((cell) => afterColumn(cell) === afterColumn(inLaterColumn));
}

/** Throws if `oid`, which was read as a table and gave the cells with these OIDs, turns out to be an entry. */
export function* checkIsNoEntry(walk: Walk, oid: string, cells: readonly string[]): Operation<void> {
  try {
    if (!(yield* isEntry(walk.channel, oid, cells))) return;
  } catch (error) {
    // The rows have been read, so an agent that fails beyond them costs nothing.
    if (!isRequestFailure(error)) throw error;
    if (cells.length === 0)
      walk.warn(`${oid} has no rows, and may be a table's entry instead. ${error.message}`, 'each time');
    return;
  }
  throw new SnmpError(
    API_RC_INVALID_OID,
    `${oid} is not a table, and looks like a table's entry; load its MIB, or give the table's OID, ${parentOid(oid)}.`,
  );
}
