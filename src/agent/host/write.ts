// A SET across extensions, all or nothing: TEST everywhere, COMMIT in turn, UNDO after a failure, CLEANUP at the end.
import { Status, Tag } from '../../protocol/numbers.ts';
import { nullVarbind, type Varbind } from '../../protocol/varbind.ts';
import {
  SNMP_EXTENSION_GET,
  SNMP_EXTENSION_SET_CLEANUP,
  SNMP_EXTENSION_SET_COMMIT,
  SNMP_EXTENSION_SET_TEST,
  SNMP_EXTENSION_SET_UNDO,
} from '../microsoft/constants.ts';
import { fromAsnVarBind, toAsnOctets } from '../microsoft/convert.ts';
import type { Hosted, QueryResult } from './hosted.ts';
import { groupBy, ownerOf, Refusal, type Transaction } from './regions.ts';

/** One extension's part in a set. */
interface Share {
  isPhased: boolean;
  test(): QueryResult | undefined;
  commit(): QueryResult;
  /** False if the old values could not be put back. */
  undo(): boolean;
  cleanup(): void;
}

function phasedShare(owner: Hosted, id: number, varbinds: Varbind[]): Share {
  const context = toAsnOctets();
  const run = (phase: number): QueryResult => owner.query(phase, id, varbinds, context);
  return {
    isPhased: true,
    test: () => run(SNMP_EXTENSION_SET_TEST),
    commit: () => run(SNMP_EXTENSION_SET_COMMIT),
    undo: () => run(SNMP_EXTENSION_SET_UNDO).status === Status.noError,
    cleanup: () => run(SNMP_EXTENSION_SET_CLEANUP),
  };
}

function currentValues(owner: Hosted, id: number, varbinds: Varbind[]): Varbind[] | undefined {
  const { status, list } = owner.query(
    SNMP_EXTENSION_GET,
    id,
    varbinds.map(({ oid }) => nullVarbind(oid)),
  );
  try {
    return status === Status.noError ? list.map((varbind) => fromAsnVarBind(varbind)) : undefined;
  } catch {
    return undefined;
  }
}

/** `SnmpExtensionQuery` sets in one step. If another extension may yet fail, the old values are read first. */
function oneStepShare(owner: Hosted, id: number, varbinds: Varbind[], mayBeUndone: boolean): Share {
  let before: Varbind[] | undefined;
  return {
    isPhased: false,
    test: () => undefined,
    commit: () => {
      if (mayBeUndone) before = currentValues(owner, id, varbinds);
      return owner.query(SNMP_EXTENSION_SET_COMMIT, id, varbinds);
    },
    undo: () => before !== undefined && owner.query(SNMP_EXTENSION_SET_COMMIT, id, before).status === Status.noError,
    cleanup: () => {},
  };
}

/** Writes every varbind, or throws a {@link Refusal} with none written, unless that says undoFailed. */
export function set(transaction: Transaction, varbinds: Varbind[]): void {
  varbinds.forEach(({ oid, type }, i) => {
    if (!ownerOf(transaction, oid)) throw new Refusal(Status.notWritable, i + 1);
    if (type === Tag.Unknown) throw new Refusal(Status.wrongEncoding, i + 1);
  });
  const groups = [...groupBy(varbinds, ({ oid }) => ownerOf(transaction, oid))];
  const parts = groups.map(([owner, own], i) => ({
    own,
    share: owner.phased
      ? phasedShare(owner, transaction.id, own)
      : oneStepShare(owner, transaction.id, own, i < groups.length - 1),
  }));
  const check = (own: Varbind[], result: QueryResult | undefined): void => {
    if (result?.status) throw new Refusal(result.status, varbinds.indexOf(own[result.index - 1] as Varbind) + 1);
  };

  const tested: Share[] = [];
  const committed: Share[] = [];
  try {
    for (const { own, share } of parts) {
      const result = share.test();
      // As on Windows, the later phases go to each extension that returned TRUE, even if it set a status.
      if (!result || result.returnedTrue) tested.push(share);
      check(own, result);
    }
    for (const { own, share } of parts) {
      const result = share.commit();
      if (result.status === Status.noError || (result.returnedTrue && share.isPhased)) committed.unshift(share);
      check(own, result);
    }
  } catch (refusal) {
    throw committed.map((share) => share.undo()).includes(false) ? new Refusal(Status.undoFailed, 0) : refusal;
  } finally {
    for (const share of tested) share.cleanup();
  }
}
