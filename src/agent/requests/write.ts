// A SET across extensions, all or nothing: TEST everywhere, COMMIT in turn, UNDO after a failure, CLEANUP at the end.
import { groupBy } from '../../common/collections.ts';
import { Status, Tag } from '../../protocol/numbers.ts';
import { nullVarbind, type Varbind } from '../../protocol/varbind.ts';
import type { LoadedExtension, QueryResult } from '../extensions/loaded-extension.ts';
import {
  SNMP_EXTENSION_GET,
  SNMP_EXTENSION_SET_CLEANUP,
  SNMP_EXTENSION_SET_COMMIT,
  SNMP_EXTENSION_SET_TEST,
  SNMP_EXTENSION_SET_UNDO,
} from '../microsoft/constants.ts';
import { fromAsnVarBind, toAsnOctets } from '../microsoft/convert.ts';
import { servedBy } from './read.ts';
import { extensionAt, extensionStatus, failureAt, ownerOf, RequestFailure, type Transaction } from './regions.ts';

/** One extension's part in a set. */
interface Participant {
  isPhased: boolean;
  test(): QueryResult | undefined;
  commit(): QueryResult;
  /** False if the old values could not be put back. */
  undo(): boolean;
  cleanup(): void;
}

function phasedParticipant(owner: LoadedExtension, id: number, varbinds: Varbind[]): Participant {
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

function currentValues(owner: LoadedExtension, id: number, varbinds: Varbind[]): Varbind[] | undefined {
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
function oneStepParticipant(
  owner: LoadedExtension,
  id: number,
  varbinds: Varbind[],
  mayBeUndone: boolean,
): Participant {
  let before: Varbind[] | undefined;
  return {
    isPhased: false,
    // It has no TEST, so a fault that any other TEST finds is reported first, even in a later varbind.
    test: () => undefined,
    commit: () => {
      if (mayBeUndone) before = currentValues(owner, id, varbinds);
      return owner.query(SNMP_EXTENSION_SET_COMMIT, id, varbinds);
    },
    undo: () => before !== undefined && owner.query(SNMP_EXTENSION_SET_COMMIT, id, before).status === Status.noError,
    cleanup: () => {},
  };
}

/** What the extension under the overlay says to a set of an instance that it has; undefined if it cannot be asked. */
function testUnderOverlay(transaction: Transaction, varbind: Varbind): number | undefined {
  const extension = extensionAt(transaction, varbind.oid);
  if (!extension?.phased || !servedBy(extension, varbind.oid)) return undefined;
  const participant = phasedParticipant(extension, transaction.id, [varbind]);
  const result = participant.test();
  if (result?.returnedTrue) participant.cleanup();
  return extensionStatus(transaction, result?.status ?? Status.noError);
}

/** The overlay and an extension may each have cells of one column, so what one cannot write is judged by the other too. */
function exactStatus(transaction: Transaction, varbind: Varbind, status: number): number {
  const { overlay, id, isV1 } = transaction;
  const { oid } = varbind;
  const served = (): Varbind | undefined => servedBy(ownerOf(transaction, oid), oid);
  // SNMPv1 does not see a Counter64 (RFC 3584 section 4.2.2.1). No value that it can send has that type.
  if (isV1 && served()?.type === Tag.Counter64) return Status.noSuchName;
  if (status !== Status.notWritable || !overlay.hasObject(oid)) return status;
  const instance = served();
  let other = overlay.owner.query(SNMP_EXTENSION_SET_TEST, id, [varbind]).status;
  if (!instance) {
    const isRemoved = other === Status.notWritable && overlay.hiddenRootOf(oid) === oid;
    return isRemoved ? testUnderOverlay(transaction, varbind) || Status.noCreation : other;
  }
  // A scalar has no other instance.
  if (overlay.covers(oid) && !oid.endsWith('.0')) other = testUnderOverlay(transaction, varbind) ?? other;
  const isWrongType = other === Status.wrongType && varbind.type !== instance.type;
  return isWrongType ? Status.wrongType : status;
}

/** The status that a varbind earns before any extension is asked. */
function statusBeforeTest(transaction: Transaction, varbind: Varbind): number {
  if (!ownerOf(transaction, varbind.oid)) return exactStatus(transaction, varbind, Status.notWritable);
  return varbind.type === Tag.Unknown ? Status.wrongEncoding : Status.noError;
}

/** Writes every varbind, or throws a {@link RequestFailure} with none written, unless that says undoFailed. */
export function set(transaction: Transaction, varbinds: Varbind[]): void {
  // The manager is told of the first faulty varbind (RFC 3416 section 4.2.5), whoever finds it.
  const statuses = varbinds.map(
    (varbind) => failureAt(transaction, varbind.oid, 'write') || statusBeforeTest(transaction, varbind),
  );
  const note = (own: Varbind[], result: QueryResult | undefined): void => {
    if (!result?.status) return;
    const varbind = own[result.index - 1] as Varbind;
    statuses[varbinds.indexOf(varbind)] ||= exactStatus(
      transaction,
      varbind,
      extensionStatus(transaction, result.status),
    );
  };
  const throwFirstFault = (before: number = varbinds.length): void => {
    const at = statuses.slice(0, before).findIndex(Boolean);
    if (at >= 0) throw new RequestFailure(statuses[at] as number, at + 1);
  };
  const decoded = varbinds.filter(({ type }) => type !== Tag.Unknown);
  const groups = [...groupBy(decoded, ({ oid }) => [ownerOf(transaction, oid)])];
  const parts = groups.map(([owner, own], i) => ({
    own,
    participant: owner.phased
      ? phasedParticipant(owner, transaction.id, own)
      : oneStepParticipant(owner, transaction.id, own, i < groups.length - 1),
  }));

  const tested: Participant[] = [];
  const committed: Participant[] = [];
  try {
    for (const { own, participant } of parts) {
      // An extension is not asked if none of its varbinds can be the first faulty one.
      throwFirstFault(varbinds.indexOf(own[0] as Varbind) + 1);
      const result = participant.test();
      // As on Windows, the later phases go to each extension that returned TRUE, even if it set a status.
      if (!result || result.returnedTrue) tested.push(participant);
      note(own, result);
    }
    throwFirstFault();
    for (const { own, participant } of parts) {
      const result = participant.commit();
      if (result.status === Status.noError || (result.returnedTrue && participant.isPhased))
        committed.unshift(participant);
      note(own, result);
      throwFirstFault();
    }
  } catch (failure) {
    throw committed.map((participant) => participant.undo()).includes(false)
      ? new RequestFailure(Status.undoFailed, 0)
      : failure;
  } finally {
    for (const participant of tested) participant.cleanup();
  }
}
