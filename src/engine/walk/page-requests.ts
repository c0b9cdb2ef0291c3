// The requests for one page of a walk: the first, and the smaller ones that replace it when it is retransmitted.
import { PduType } from '../../protocol/numbers.ts';
import { makeBulkPdu, makePdu, type Pdu } from '../../protocol/pdu.ts';
import { nullVarbind } from '../../protocol/varbind.ts';
import type { Fallback } from '../exchange/channel.ts';
import type { RequestSize } from './request-size.ts';
import type { Subtree } from './subtree.ts';

/** One request of a walk, and the sizes that it was made with. */
export interface PageRequest {
  pdu: Pdu;
  subtrees: Subtree[];
  /** 0 for a GETNEXT. */
  repetitions: number;
  width: number;
}

function makeRequest(open: readonly Subtree[], repetitions: number, width: number): PageRequest {
  const subtrees = open.slice(0, Math.max(width, 1));
  const varbinds = subtrees.map(({ last }) => nullVarbind(last));
  const pdu = repetitions
    ? makeBulkPdu(varbinds, { nonRepeaters: 0, maxRepetitions: repetitions })
    : makePdu(PduType.GetNext, varbinds);
  return { pdu, subtrees, repetitions, width };
}

export class PageRequests implements Fallback {
  readonly first: PageRequest;
  /** The one that the latest reply is for. */
  answered: PageRequest;
  private readonly all: PageRequest[];
  private readonly open: readonly Subtree[];
  private readonly repetitions: RequestSize;
  private readonly width: RequestSize;

  constructor(open: readonly Subtree[], repetitions: RequestSize, width: RequestSize) {
    this.open = open;
    this.repetitions = repetitions;
    this.width = width;
    this.first = makeRequest(open, repetitions.count, width.count);
    this.answered = this.first;
    this.all = [this.first];
  }

  get hasShrunk(): boolean {
    return this.all.length > 1;
  }

  pduFor(attempt: number, isLast: boolean): Pdu {
    const latest = this.all.at(-1) as PageRequest;
    const smaller = makeRequest(
      this.open,
      this.repetitions.countForRetransmission(attempt, isLast),
      this.width.countForRetransmission(attempt, isLast),
    );
    if (smaller.repetitions === latest.repetitions && smaller.subtrees.length === latest.subtrees.length)
      return latest.pdu;
    this.all.push(smaller);
    return smaller.pdu;
  }

  onReply(pdu: Pdu): void {
    this.answered = this.all.find((request) => request.pdu === pdu) ?? this.first;
  }
}
