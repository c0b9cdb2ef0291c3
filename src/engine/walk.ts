// The next step of a walk: what to ask, what of the answer belongs to the subtree, and when an agent has gone wrong.
import { API_RC_DECODE_ERROR } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { isException, PduType, Status, Tag, Version } from '../protocol/numbers.ts';
import { compareOids } from '../protocol/oid.ts';
import { makePdu, type Pdu } from '../protocol/pdu.ts';
import { nullVarbind, type Varbind } from '../protocol/varbind.ts';
import { agentError } from './answer.ts';
import type { Channel } from './exchange.ts';
import { Repetitions } from './repetitions.ts';
import type { Operation } from './steps.ts';

/** How to walk. */
export interface WalkOptions {
  /** The most values to ask for in one GETBULK. A walk asks for fewer while the agent fails at more. Default: 25. */
  maxRepetitions?: number | undefined;
  /** False walks by GETNEXT from the start. SNMPv1 always does. */
  bulk?: boolean | undefined;
  /** Accept OIDs out of order, and stop only at one that repeats. Every OID is then remembered. */
  allowUnsorted?: boolean | undefined;
  /** Told of each row that is left out because its name is malformed. Default: `process.emitWarning`. */
  onWarning?: ((message: string) => void) | undefined;
}

/** The name to ask for the successor of. BER cannot carry a single arc, so its first child stands in. */
export function startOf(root: string): string {
  return root.includes('.') ? root : `${root}.0`;
}

function emitWarning(message: string): void {
  process.emitWarning(message, 'SnmpWarning');
}

/** One walk, a page at a time. */
export class Walk {
  private readonly channel: Channel;
  /** As text, the OIDs below the root lie between these two, which is quicker to test than a prefix. */
  private readonly low: string;
  private readonly high: string;
  private readonly seen: Set<string> | undefined;
  private readonly repetitions: Repetitions;
  private readonly warn: (message: string) => void;
  private last: string;
  /** How many rows with malformed names follow `last`. */
  private nameless: number = 0;
  /** Where a whole page last had no usable name. */
  private stuckAt: string | undefined = undefined;
  private found: boolean = false;
  private ended: boolean = false;
  private fault: SnmpError | undefined = undefined;

  /** `root` may be a single arc. */
  constructor(channel: Channel, root: string, options: WalkOptions) {
    const { maxRepetitions = 25, bulk = true, allowUnsorted = false, onWarning = emitWarning } = options;
    this.channel = channel;
    this.low = `${root}.`;
    this.high = `${root}/`;
    this.last = startOf(root);
    this.seen = allowUnsorted ? new Set([this.last]) : undefined;
    this.repetitions = new Repetitions(bulk && channel.version !== Version.V1 ? maxRepetitions : 0);
    this.warn = onWarning;
  }

  /** Whether there is a page left to fetch. A fault is thrown here, so that the rows before it are not lost. */
  hasMore(): boolean {
    if (this.fault) throw this.fault;
    return !this.ended;
  }

  /** The next rows, which may be none. */
  *page(): Operation<Varbind[]> {
    const { repetitions } = this;
    const sent = [this.requestFor(repetitions.count)];
    const response = yield* this.channel.request(sent[0] as Pdu, (attempt, isLast) => {
      const count = repetitions.fewer(attempt, isLast);
      if (count !== sent[0]?.errorIndex) sent.unshift(this.requestFor(count));
      return sent[0] as Pdu;
    });
    const request = sent.find(({ requestId }) => requestId === response.requestId) as Pdu;
    const { errorStatus, varbinds } = response;
    let rows: Varbind[] = [];
    if (errorStatus === Status.noError && varbinds.length > 0) {
      repetitions.answered(request.errorIndex);
      rows = this.rowsOf(response, request.errorIndex);
    } else if (request.type === PduType.GetBulk) {
      // An agent may refuse a whole GETBULK for what lies at its end, so only a GETNEXT can end the walk.
      repetitions.stepDown(errorStatus === Status.tooBig ? request.errorIndex >> 1 : 0);
    } else if (errorStatus === Status.noSuchName) {
      this.ended = true;
    } else {
      throw agentError(request, response) ?? this.faultOf('answered with no varbind');
    }
    this.found ||= rows.length > 0;
    return this.ended && !this.found ? yield* this.rootItself() : rows;
  }

  private requestFor(count: number): Pdu {
    return makePdu(count ? PduType.GetBulk : PduType.GetNext, [nullVarbind(this.last)], 0, count);
  }

  private faultOf(what: string): SnmpError {
    return new SnmpError(
      API_RC_DECODE_ERROR,
      `The agent ${what} after ${this.last}; look at a trace, and walk on from a later OID.`,
    );
  }

  private rowsOf({ varbinds, damaged }: Pdu, asked: number): Varbind[] {
    const rows: Varbind[] = [];
    this.nameless = 0;
    for (let i = 0; i < varbinds.length && !this.ended && !this.fault; i++) {
      const varbind = varbinds[i] as Varbind;
      const isInside = varbind.oid > this.low && varbind.oid < this.high;
      const advances = this.advances(varbind.oid, isInside);
      if (damaged?.has(i) && !(isInside && advances)) {
        this.nameless++;
        continue;
      }
      if (this.nameless > 0) this.warnOfNameless();
      if (this.admit(varbind, isInside, advances)) rows.push(varbind);
    }
    if (this.nameless === varbinds.length) this.reachPastNameless(asked);
    return rows;
  }

  private warnOfNameless(): void {
    const rows = this.nameless === 1 ? 'one row' : `${this.nameless} rows`;
    this.warn(`The walk left out ${rows} after ${this.last}, because the agent sent a malformed name.`);
    this.nameless = 0;
  }

  /** Nobody can ask for the successor of a row without a name; only a longer GETBULK gets past it. */
  private reachPastNameless(asked: number): void {
    const { repetitions } = this;
    if (Math.max(asked, 1) < repetitions.most && this.stuckAt !== this.last) repetitions.count = repetitions.most;
    else this.fault = this.faultOf('sent a malformed name');
    this.stuckAt = this.last;
  }

  private advances(oid: string, isInside: boolean): boolean {
    return this.seen ? !this.seen.has(oid) : compareOids(oid, this.last, isInside ? this.low.length - 1 : 0) > 0;
  }

  private admit({ oid, type }: Varbind, isInside: boolean, advances: boolean): boolean {
    if (type === Tag.EndOfMibView || (advances ? !isInside : isException(type))) {
      this.ended = true;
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
    this.seen?.add(oid);
    this.last = oid;
    return true;
  }

  /** With nothing below it, the root may be an instance, such as sysDescr.0. */
  private *rootItself(): Operation<Varbind[]> {
    const { errorStatus, varbinds } = yield* this.channel.request(makePdu(PduType.Get, [nullVarbind(this.last)]));
    return errorStatus === Status.noError
      ? varbinds.filter(({ oid, type }) => oid === this.last && !isException(type))
      : [];
  }
}
