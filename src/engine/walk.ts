// The next step of a walk: what to ask, what of the answer belongs to the subtree, and when an agent has gone wrong.
import { API_RC_DECODE_ERROR } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { isException, PduType, Status, Tag, Version } from '../protocol/numbers.ts';
import { compareOids } from '../protocol/oid.ts';
import { makePdu } from '../protocol/pdu.ts';
import { nullVarbind, type Varbind } from '../protocol/varbind.ts';
import { agentError } from './answer.ts';
import type { Channel } from './exchange.ts';
import type { Operation } from './steps.ts';

/** How to walk. */
export interface WalkOptions {
  /** How many values to ask for in one GETBULK. It is halved whenever the agent says tooBig. Default: 25. */
  maxRepetitions?: number | undefined;
  /** False walks by GETNEXT, for an agent that has no GETBULK. SNMPv1 always does. */
  bulk?: boolean | undefined;
  /** Accept OIDs out of order, and stop only at one that repeats. Every OID is then remembered. */
  allowUnsorted?: boolean | undefined;
}

/** The name to ask for the successor of. BER cannot carry a single arc, so its first child stands in. */
export function startOf(root: string): string {
  return root.includes('.') ? root : `${root}.0`;
}

/** One walk, a page at a time. */
export class Walk {
  private readonly channel: Channel;
  /** As text, the OIDs below the root lie between these two, which is quicker to test than a prefix. */
  private readonly low: string;
  private readonly high: string;
  private readonly seen: Set<string> | undefined;
  /** 0 stands for GETNEXT. */
  private repetitions: number;
  private last: string;
  private found: boolean = false;
  private ended: boolean = false;
  private fault: SnmpError | undefined = undefined;

  /** `root` may be a single arc. */
  constructor(
    channel: Channel,
    root: string,
    { maxRepetitions = 25, bulk = true, allowUnsorted = false }: WalkOptions,
  ) {
    this.channel = channel;
    this.low = `${root}.`;
    this.high = `${root}/`;
    this.last = startOf(root);
    this.seen = allowUnsorted ? new Set([this.last]) : undefined;
    this.repetitions = bulk && channel.version !== Version.V1 ? maxRepetitions : 0;
  }

  /** Whether there is a page left to fetch. A fault is thrown here, so that the rows before it are not lost. */
  hasMore(): boolean {
    if (this.fault) throw this.fault;
    return !this.ended;
  }

  /** The next rows, which may be none. */
  *page(): Operation<Varbind[]> {
    const request = makePdu(
      this.repetitions ? PduType.GetBulk : PduType.GetNext,
      [nullVarbind(this.last)],
      0,
      this.repetitions,
    );
    const response = yield* this.channel.request(request);
    const { errorStatus, varbinds } = response;
    if (errorStatus === Status.tooBig && this.repetitions > 0) {
      this.repetitions >>= 1;
      return [];
    }
    let count = 0;
    if (errorStatus === Status.noSuchName) {
      this.ended = true;
    } else if (errorStatus !== Status.noError) {
      throw agentError(request, response);
    } else if (varbinds.length === 0) {
      throw new SnmpError(
        API_RC_DECODE_ERROR,
        `The agent answered with no varbind after ${this.last}; try a walk by GETNEXT (bulk: false, or --getnext).`,
      );
    } else {
      while (count < varbinds.length && this.admit(varbinds[count] as Varbind)) count++;
    }
    this.found ||= count > 0;
    if (this.ended && !this.found) return yield* this.rootItself();
    return count < varbinds.length ? varbinds.slice(0, count) : varbinds;
  }

  private admit({ oid, type }: Varbind): boolean {
    const isInside = oid > this.low && oid < this.high;
    const advances = this.seen
      ? !this.seen.has(oid)
      : compareOids(oid, this.last, isInside ? this.low.length - 1 : 0) > 0;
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
