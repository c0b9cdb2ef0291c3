// GET, GETNEXT and GETBULK across extensions, in SNMPv2's terms (RFC 3416 section 4.2).
import { groupBy } from '../../common/collections.ts';
import { messageOf } from '../../common/error.ts';
import { writer } from '../../protocol/ber-writer.ts';
import { isException, PduType, Status, Tag } from '../../protocol/numbers.ts';
import { compareOids, isUnder, MAX_ARC } from '../../protocol/oid.ts';
import { bulkCounts, type Pdu } from '../../protocol/pdu.ts';
import { nullVarbind, type Varbind, writeVarbind } from '../../protocol/varbind.ts';
import type { LoadedExtension } from '../extensions/loaded-extension.ts';
import { arcsText, fromAsnVarBind } from '../microsoft/convert.ts';
import type { SnmpVarBind } from '../microsoft/structures.ts';
import {
  extensionStatus,
  failureAt,
  nextTransactionId,
  ownerOf,
  type Region,
  RequestFailure,
  type Transaction,
} from './regions.ts';

/** One varbind of the request, while its answer is sought. */
interface Query {
  /** 1-based. */
  position: number;
  oid: string;
  answer: Varbind;
}

/** How many Counter64 values a v1 GETNEXT steps over before it gives up. */
const MAX_SKIPS = 100_000;

function queriesFor(varbinds: readonly Varbind[], fallback: number, first: number = 1): Query[] {
  return varbinds.map(({ oid }, i) => ({ position: first + i, oid, answer: { oid, type: fallback, value: null } }));
}

/** Asks one extension, and calls `take` for each query that it has an answer to. */
function ask(
  owner: LoadedExtension,
  type: number,
  transaction: Transaction,
  queries: Query[],
  take: (query: Query, reply: SnmpVarBind) => void,
): void {
  const { status, index, list } = owner.query(
    type,
    transaction.id,
    queries.map(({ oid }) => nullVarbind(oid)),
  );
  if (status === Status.noSuchName) {
    // A v1 extension gives up on the whole list for one name; the others are asked for one by one.
    if (queries.length > 1) for (const query of queries) ask(owner, type, transaction, [query], take);
    return;
  }
  if (status !== Status.noError)
    throw new RequestFailure(extensionStatus(transaction, status), (queries[index - 1] as Query).position);
  queries.forEach((query, i) => {
    try {
      take(query, list[i] as SnmpVarBind);
    } catch (error) {
      owner.logFault(`its answer for ${query.oid} cannot be sent: ${messageOf(error)}`);
      throw new RequestFailure(Status.genErr, query.position);
    }
  });
}

/** The value that an extension has at `oid`, asked on the agent's own behalf. */
export function servedBy(owner: LoadedExtension | undefined, oid: string): Varbind | undefined {
  const result = owner?.query(PduType.Get, nextTransactionId(), [nullVarbind(oid)]);
  if (result?.status !== Status.noError) return undefined;
  try {
    const varbind = fromAsnVarBind(result.list[0] as SnmpVarBind, oid);
    return isException(varbind.type) ? undefined : varbind;
  } catch {
    // A manager that asks for it will get genErr, with a log line.
    return undefined;
  }
}

/** The answer to a query, unless it is to fail. */
function answerTo(transaction: Transaction, { position, answer }: Query): Varbind {
  const status = answer.type === Tag.EndOfMibView ? Status.noError : failureAt(transaction, answer.oid, 'read');
  if (status !== Status.noError) throw new RequestFailure(status, position);
  return answer;
}

/** The value of each name, or an exception. */
export function get(transaction: Transaction, varbinds: readonly Varbind[]): Varbind[] {
  const queries = queriesFor(varbinds, Tag.NoSuchObject);
  // No extension is asked for a request that is to fail.
  for (const query of queries) answerTo(transaction, query);
  for (const [owner, group] of groupBy(queries, ({ oid }) => [ownerOf(transaction, oid)])) {
    ask(owner, PduType.Get, transaction, group, (query, reply) => {
      query.answer = fromAsnVarBind(reply, query.oid);
    });
  }
  for (const { oid, answer } of queries)
    if (answer.type === Tag.NoSuchObject && transaction.overlay.hasObject(oid)) answer.type = Tag.NoSuchInstance;
  return queries.map(({ answer }) => answer);
}

/** Whether `oid` comes before the best successor that has been found so far. */
function precedesAnswer(oid: string, { answer }: Query): boolean {
  return answer.type === Tag.EndOfMibView || compareOids(oid, answer.oid) < 0;
}

/** Where to go on after an OID that the manager must not see. A hidden subtree is passed in one step. */
function placeAfter(oid: string, { overlay }: Transaction): string {
  const hiddenRoot = overlay.hiddenRootOf(oid) ?? oid;
  const end = `${hiddenRoot}.${MAX_ARC}`;
  return hiddenRoot !== oid && compareOids(end, oid) > 0 ? end : oid;
}

/** Looks for successors in one subtree. An extension that has none names something outside it. */
function searchRegion(transaction: Transaction, { root, owner }: Region, queries: Query[]): void {
  const { isV1, overlay } = transaction;
  let open = queries;
  // An extension is asked only about its own subtree, so a name that comes before that is raised to its root.
  for (const query of open) if (compareOids(query.oid, root) < 0) query.oid = root;
  for (let round = 0; open.length > 0; round++) {
    const again: Query[] = [];
    ask(owner, PduType.GetNext, transaction, open, (query, reply) => {
      if (isException(reply.value.asnType)) return;
      const oid = arcsText(reply.name);
      if (compareOids(oid, query.oid) <= 0)
        return owner.logFault(`it did not advance from ${query.oid}, so the rest of ${root} is skipped`);
      if (!isUnder(oid, root) || !precedesAnswer(oid, query)) return;
      if (overlay.covers(oid) || (isV1 && reply.value.asnType === Tag.Counter64)) {
        if (round === MAX_SKIPS) throw new Error('there is no end to its Counter64 values');
        query.oid = placeAfter(oid, transaction);
        if (isUnder(query.oid, root)) again.push(query);
      } else {
        query.answer = fromAsnVarBind(reply);
      }
    });
    open = again;
  }
}

/** Finds the successor of each name. `first` is the position of the first in the manager's request. */
function findSuccessors(transaction: Transaction, varbinds: readonly Varbind[], first: number = 1): Query[] {
  const { regions, overlay, isV1 } = transaction;
  const queries = queriesFor(varbinds, Tag.EndOfMibView, first);
  for (const query of queries) query.answer = overlay.successorOf(query.oid, isV1) ?? query.answer;
  for (const region of regions) {
    const { root } = region;
    const open = queries.filter(
      (query) => precedesAnswer(root, query) && (compareOids(query.oid, root) < 0 || isUnder(query.oid, root)),
    );
    searchRegion(transaction, region, open);
  }
  return queries;
}

/** The successor of each name, or endOfMibView. */
export function getNext(transaction: Transaction, varbinds: readonly Varbind[]): Varbind[] {
  return findSuccessors(transaction, varbinds).map((query) => answerTo(transaction, query));
}

/** Repeated GETNEXTs, cut off where the varbinds would take more than `room` bytes. */
export function getBulk(transaction: Transaction, request: Pdu, room: number): Varbind[] {
  const { nonRepeaters, maxRepetitions } = bulkCounts(request);
  const results: Varbind[] = [];
  let left = room;
  const add = (query: Query): boolean => {
    writeVarbind(writer.reset(), query.answer);
    left -= writer.length;
    if (left >= 0) results.push(answerTo(transaction, query));
    else if (results.length === 0) throw new RequestFailure(Status.tooBig, 0);
    return left >= 0;
  };
  if (!findSuccessors(transaction, request.varbinds.slice(0, nonRepeaters)).every(add)) return results;
  let row = request.varbinds.slice(nonRepeaters);
  for (let repetition = 0; repetition < maxRepetitions; repetition++) {
    const queries = findSuccessors(transaction, row, nonRepeaters + 1);
    row = queries.map(({ answer }) => answer);
    if (!queries.every(add) || row.every(({ type }) => type === Tag.EndOfMibView)) break;
  }
  return results;
}
