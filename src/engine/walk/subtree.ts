// How far a walk has come in one subtree: what of an answer belongs to it, and when an agent has gone wrong.
import { API_RC_DECODE_ERROR } from '../../common/codes.ts';
import { SEE_TRACE, SnmpError } from '../../common/error.ts';
import { isException, Tag } from '../../protocol/numbers.ts';
import { compareOids, isUnder } from '../../protocol/oid.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { nullVarbind, type Varbind } from '../../protocol/varbind.ts';
import { bytesFor, exceedsBudget, outOfRoom } from './heap-share.ts';

/** The root that stands for everything. */
export const WHOLE_TREE = '.';

/** The name to ask for the successor of. BER cannot carry a single arc, so its first child stands in. */
export function startOf(root: string): string {
  if (root === WHOLE_TREE) return '0.0';
  return root.includes('.') ? root : `${root}.0`;
}

/** The test of whether an OID belongs to the walk of one root. */
export function rangeOf(root: string, stopAt: string | undefined, isTable: boolean): (oid: string) => boolean {
  if (root === WHOLE_TREE) return (oid) => stopAt === undefined || compareOids(oid, stopAt) < 0;
  const isBelow = (oid: string): boolean => oid !== root && isUnder(oid, root);
  if (stopAt === undefined) return isBelow;
  return (oid) => compareOids(oid, stopAt) < 0 && (isTable ? isBelow(oid) : compareOids(oid, root) > 0);
}

/** After a suspect page, the walk asks again by GETNEXT. */
export type PageQuality = 'valid' | 'suspect' | 'malformed names';

export class Subtree {
  /** The name to go on from. */
  last: string;
  hasEnded: boolean = false;
  fault: SnmpError | undefined = undefined;
  /** Where a whole page last had no usable name. */
  stuckAt: string | undefined = undefined;
  private readonly contains: (oid: string) => boolean;
  private readonly seen: Set<string> | undefined;
  private seenBytes: number = 0;
  private readonly warn: (message: string) => void;
  /** In a part of a split: the last name that belongs to it. */
  private end: string | undefined = undefined;
  /** How many rows with malformed names follow `last`. */
  private malformedNames: number = 0;

  constructor(
    root: string,
    contains: (oid: string) => boolean,
    allowUnsorted: boolean,
    warn: (message: string) => void,
  ) {
    this.contains = contains;
    this.last = startOf(root);
    this.seen = allowUnsorted ? new Set([this.last]) : undefined;
    this.warn = warn;
  }

  /** Adds its rows among every `step`th varbind from `first` to `rows`. */
  take({ varbinds, damaged }: Pdu, first: number, step: number, isBulk: boolean, rows: Varbind[]): PageQuality {
    const before = this.last;
    this.malformedNames = 0;
    for (let i = first; i < varbinds.length && !this.hasEnded && !this.fault; i += step) {
      const varbind = varbinds[i] as Varbind;
      const { oid, type } = varbind;
      const isInside = this.contains(oid) && (this.end === undefined || compareOids(oid, this.end) <= 0);
      const advances = this.seen ? !this.seen.has(oid) : compareOids(oid, this.last) > 0;
      if (damaged?.has(i) && !(isInside && advances)) {
        this.malformedNames++;
        continue;
      }
      if (isBulk && !advances && type !== Tag.EndOfMibView) {
        // A row that merely repeats the last one can be passed over.
        if (oid === this.last) continue;
        return 'suspect';
      }
      if (this.malformedNames > 0) this.warnOfMalformedNames();
      if (this.admit(varbind, isInside, advances)) rows.push(varbind);
    }
    if (this.last !== before || this.hasEnded || this.fault || first >= varbinds.length) return 'valid';
    return this.malformedNames > 0 ? 'malformed names' : 'suspect';
  }

  /** What is left of it, cut after each of these names, which are in order. It must not allow unsorted names. */
  splitAt(names: readonly string[]): Subtree[] {
    const starts = [this.last, ...names.filter((name) => compareOids(name, this.last) > 0 && this.contains(name))];
    return starts.map((start, i) => {
      const part = new Subtree(start, this.contains, false, this.warn);
      part.end = starts[i + 1];
      return part;
    });
  }

  /** Takes over these parts of a split, and ends them. False unless they follow it directly, and have had no row. */
  merge(parts: readonly Subtree[]): boolean {
    if (parts.some(({ last }, i) => last !== (parts[i - 1] ?? this).end)) return false;
    this.end = parts.at(-1)?.end;
    for (const part of parts) part.hasEnded = true;
    return true;
  }

  /** The error for something that the agent did at this point. */
  faultOf(what: string): SnmpError {
    return new SnmpError(
      API_RC_DECODE_ERROR,
      `The agent ${what} after ${this.last}; ${SEE_TRACE}, and walk on from a later OID.`,
    );
  }

  private remember(seen: Set<string>, oid: string): void {
    seen.add(oid);
    this.seenBytes += bytesFor(nullVarbind(oid));
    if (exceedsBudget(this.seenBytes))
      this.fault = outOfRoom(seen.size - 1, 'walk without allowUnsorted (-Cc), which keeps every OID');
  }

  private warnOfMalformedNames(): void {
    const rows = this.malformedNames === 1 ? 'one row' : `${this.malformedNames} rows`;
    this.warn(`The walk left out ${rows} after ${this.last}, because the agent sent a malformed name.`);
    this.malformedNames = 0;
  }

  private admit({ oid, type }: Varbind, isInside: boolean, advances: boolean): boolean {
    if (type === Tag.EndOfMibView || (advances ? !isInside : isException(type))) {
      this.hasEnded = true;
      return false;
    }
    if (!advances) {
      const remedy =
        this.seen || oid === this.last
          ? 'it repeats itself, so walk on from a later OID'
          : 'if its table is merely unsorted, allow that (allowUnsorted, or -Cc)';
      this.fault = new SnmpError(
        API_RC_DECODE_ERROR,
        `The agent gave ${oid} as the successor of ${this.last}; ${remedy}.`,
      );
      return false;
    }
    if (this.seen) this.remember(this.seen, oid);
    this.last = oid;
    return true;
  }
}
