// Which extension owns which subtree, and what all request types share in routing to them.

import { API_RC_NOT_OK } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { Status } from '../../protocol/numbers.ts';
import { compareOids, isUnder } from '../../protocol/oid.ts';
import type { ErrorStatuses, RowStatuses } from '../control/error-statuses.ts';
import type { Overlay } from '../control/overlay.ts';
import type { LoadedExtension } from '../extensions/loaded-extension.ts';

export interface Region {
  root: string;
  owner: LoadedExtension;
}

/** All that an agent serves. */
export interface MibView {
  /** In OID order. */
  regions: readonly Region[];
  overlay: Overlay;
  errorStatuses: ErrorStatuses;
  /** The recording's error rows, by OID. */
  errorRows: ReadonlyMap<string, RowStatuses>;
}

/** One incoming PDU on its way through the extensions. */
export interface Transaction extends MibView {
  id: number;
  isV1: boolean;
}

/** Ends a request with an error status. */
export class RequestFailure extends Error {
  readonly status: number;
  /** The 1-based position in the manager's request, or 0. */
  readonly index: number;

  constructor(status: number, index: number) {
    super('The request is refused.');
    this.status = status;
    this.index = index;
  }
}

/** This mapping is our choice. RFC 3584 section 4.4 maps statuses only from SNMPv2 to SNMPv1. */
const TO_V2: Readonly<Record<number, number>> = {
  [Status.noSuchName]: Status.notWritable,
  [Status.badValue]: Status.wrongValue,
  [Status.readOnly]: Status.notWritable,
};

/** An extension may give one of SNMPv1's statuses to any manager. */
export function extensionStatus({ isV1 }: Transaction, status: number): number {
  return isV1 ? status : (TO_V2[status] ?? status);
}

/** All subtrees in OID order. Two that overlap are refused. */
export function mapRegions(extensions: readonly LoadedExtension[]): Region[] {
  const regions = extensions.flatMap((owner) => owner.roots.map((root) => ({ root, owner })));
  regions.sort((a, b) => compareOids(a.root, b.root));
  regions.forEach((inner, i) => {
    const outer = regions[i - 1];
    if (!outer || !isUnder(inner.root, outer.root)) return;
    throw new SnmpError(
      API_RC_NOT_OK,
      `The subtree ${inner.root} of ${inner.owner.name} overlaps ${outer.root} of ${outer.owner.name}; move one, or leave one out.`,
    );
  });
  return regions;
}

/** The extension whose subtree holds `oid`. */
export function extensionAt({ regions }: MibView, oid: string): LoadedExtension | undefined {
  return regions.find(({ root }) => isUnder(oid, root))?.owner;
}

/** Who answers for `oid`: the overlay, or else an extension. */
export function ownerOf(view: MibView, oid: string): LoadedExtension | undefined {
  return view.overlay.covers(oid) ? view.overlay.owner : extensionAt(view, oid);
}

/** The status that a read or a set of `oid` gets on purpose, or 0. The overlay hides an error row as it does any other. */
export function failureAt(
  { errorStatuses, errorRows, overlay }: MibView,
  oid: string,
  access: keyof RowStatuses,
): number {
  const recorded = errorRows.get(oid);
  return errorStatuses.statusAt(oid, access) || (recorded && !overlay.covers(oid) ? recorded[access] : Status.noError);
}

let transactions = 0;

export function nextTransactionId(): number {
  transactions = (transactions % 0x7fff_ffff) + 1;
  return transactions;
}
