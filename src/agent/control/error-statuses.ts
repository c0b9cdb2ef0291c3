// The instances and subtrees at which requests fail on purpose.
import { badOption, isWhole } from '../../common/checks.ts';
import { Status } from '../../protocol/numbers.ts';
import { prefixesOf } from '../../protocol/oid.ts';

/** The name of an error status (RFC 3416 section 3). */
export type ErrorStatusName = Exclude<keyof typeof Status, 'noError'>;

/** The statuses that reads and sets of a recorded row get. With 0, they are carried out. */
export interface RowStatuses {
  read: number;
  write: number;
}

/** The statuses that a read can get. The others say why a value cannot be written. */
const READ_STATUSES: readonly number[] = [
  Status.noError,
  Status.tooBig,
  Status.noSuchName,
  Status.genErr,
  Status.noAccess,
  Status.resourceUnavailable,
  Status.authorizationError,
];

/** The number of a status that a test gives; 0 for null. */
export function checkStatus(status: ErrorStatusName | number | null): number {
  if (status === null) return Status.noError;
  const number = typeof status === 'string' ? Status[status] : status;
  if (isWhole(number, Status.tooBig, Status.inconsistentName)) return number;
  const names = Object.keys(Status).slice(1).join(', ');
  throw badOption('The status', `null to end the failure, a number from 1 to 18, or one of ${names}`);
}

/** The subtrees that a test has made to fail. Where they overlap, the one that was set last counts. */
export class ErrorStatuses {
  private readonly byRoot: Map<string, { status: number; order: number }> = new Map();
  private count: number = 0;

  set(root: string, status: number): void {
    this.byRoot.set(root, { status, order: ++this.count });
  }

  statusAt(oid: string, access: keyof RowStatuses): number {
    if (this.count === 0) return Status.noError;
    const failures = prefixesOf(oid).flatMap((root) => this.byRoot.get(root) ?? []);
    const applying = failures.filter(({ status }) => access === 'write' || READ_STATUSES.includes(status));
    return applying.sort((a, b) => b.order - a.order)[0]?.status ?? Status.noError;
  }
}
