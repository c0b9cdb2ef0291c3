// One page of a walk: how much to ask for, and what to make of an error. Several subtrees are read side by side.
import { now } from '../../common/clock.ts';
import { PduType, Status, Version } from '../../protocol/numbers.ts';
import { compareOids } from '../../protocol/oid.ts';
import { bulkCounts, type Pdu } from '../../protocol/pdu.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import type { Operation } from '../dispatch/operation.ts';
import { agentError } from '../exchange/answer.ts';
import type { Channel } from '../exchange/channel.ts';
import type { AgentProfile } from './agent-profile.ts';
import { contradictsItself } from './layout.ts';
import { type PageRequest, PageRequests } from './page-requests.ts';
import { RequestSize } from './request-size.ts';
import type { Subtree } from './subtree.ts';

const INITIAL_VALUES = 10;
/** Common tools ask for no more, and there are devices that fail above it. */
export const MAX_VALUES = 25;

/** How much one request may ask for. */
export interface PageLimits {
  bulk: boolean;
  /** Undefined lets the repetitions follow the agent's speed. */
  maxRepetitions: number | undefined;
  /** How many subtrees it may name. */
  maxWidth: number;
  /** The round trip of a single GETNEXT, if the sizes are ours alone and must not fail a slow agent where that would not. */
  singleMs: number | undefined;
}

/** Whether a reply has varbinds, and they can be told apart by their places. */
function isInRows(request: Pdu, response: Pdu): boolean {
  const [asked, answered] = [request.varbinds.length, response.varbinds.length];
  if (asked === 1 || answered === 0) return answered > 0;
  return (request.type === PduType.GetBulk || answered === asked) && !contradictsItself(request, response);
}

export class Pager {
  private readonly channel: Channel;
  private readonly profile: AgentProfile;
  private readonly repetitions: RequestSize;
  private readonly width: RequestSize;
  /** The one of those that follows the agent's speed. */
  private readonly fitted: RequestSize | undefined;
  /** A subtree that the agent has said to be at its end, to be asked for alone. */
  private inDoubt: Subtree | undefined = undefined;

  constructor(channel: Channel, profile: AgentProfile, { bulk, maxRepetitions, maxWidth, singleMs }: PageLimits) {
    this.channel = channel;
    this.profile = profile;
    const usesBulk = bulk && channel.version !== Version.V1;
    const share = (singleMs ?? 0) / channel.settings.timeoutMs;
    this.width = new RequestSize(maxWidth, maxWidth, usesBulk ? 0 : share);
    this.repetitions = new RequestSize(
      usesBulk ? (maxRepetitions ?? MAX_VALUES) : 0,
      maxRepetitions ?? Math.ceil(INITIAL_VALUES / maxWidth),
      maxRepetitions ? 0 : share * maxWidth,
    );
    if (usesBulk) this.fitted = maxRepetitions ? undefined : this.repetitions;
    else this.fitted = singleMs === undefined ? undefined : this.width;
    this.followProfile();
  }

  get usesBulk(): boolean {
    return this.repetitions.max > 0;
  }

  /** The next rows of these subtrees, which may be none. */
  *read(open: readonly Subtree[]): Operation<Varbind[]> {
    const requests = new PageRequests(this.inDoubt ? [this.inDoubt] : open, this.repetitions, this.width);
    this.inDoubt = undefined;
    const startedAt = now();
    const response = yield* this.channel.request(requests.first.pdu, requests);
    const { answered } = requests;
    const share = (now() - startedAt) / this.channel.settings.timeoutMs;
    if (answered === requests.first) this.fitted?.fitToTime(share, requests.hasShrunk);
    const isUsable = response.errorStatus === Status.noError && isInRows(answered.pdu, response);
    this.updateProfile(requests, isUsable || response.errorStatus === Status.tooBig, isUsable);
    if (!isUsable) this.handleError(open, answered, response);
    const rows = isUsable ? this.take(answered, response) : [];
    this.followProfile();
    return rows;
  }

  private updateProfile({ first, answered }: PageRequests, isUnderstood: boolean, isUsable: boolean): void {
    const { bulk, width } = this.profile;
    bulk.onPage(Math.sign(first.repetitions), isUnderstood ? Math.sign(answered.repetitions) : 0);
    // A GETBULK that the agent may ignore at any width says nothing about the width.
    if (isUsable && (first.repetitions === 0 || bulk.largestAnswered > 0))
      width.onPage(first.subtrees.length, answered.subtrees.length);
  }

  private followProfile(): void {
    if (this.profile.bulk.limit === 0) this.repetitions.limitTo(0);
    this.width.limitTo(this.profile.width.limit);
  }

  private take({ subtrees: asked, repetitions: count, width }: PageRequest, response: Pdu): Varbind[] {
    const rows: Varbind[] = [];
    this.width.onAnswer(width);
    const qualities = asked.map((subtree, i) => subtree.take(response, i, asked.length, count > 0, rows));
    if (qualities.includes('suspect')) this.repetitions.stepDown(0);
    else this.repetitions.onAnswer(count);
    for (const [i, subtree] of asked.entries())
      if (qualities[i] === 'malformed names') this.skipMalformedNames(subtree, count);
    return rows;
  }

  private handleError(open: readonly Subtree[], { subtrees: asked, pdu: request }: PageRequest, response: Pdu): void {
    const { errorStatus, errorIndex } = response;
    const blamed = asked[asked.length === 1 ? 0 : errorIndex - 1];
    if (request.type === PduType.GetBulk) {
      // An agent may refuse a whole GETBULK for what lies at its end, so only a GETNEXT can end the walk.
      if (errorStatus === Status.tooBig) this.repetitions.onTooLarge(bulkCounts(request).maxRepetitions >> 1);
      else this.repetitions.stepDown(0);
    } else if (errorStatus === Status.noSuchName && blamed) {
      // The columns that the agent lacks at the end of its MIB would each cost a request.
      const place = open.indexOf(blamed);
      if (open[place - 1]?.merge(open.slice(place))) return;
      // Some agents give a wrong index. But if any name has no successor, the highest has none.
      if (asked.some(({ last }) => compareOids(last, blamed.last) > 0)) this.inDoubt = blamed;
      else blamed.hasEnded = true;
    } else if (asked.length > 1) {
      this.width.stepDown(asked.length >> 1);
    } else {
      throw agentError(request, response, this.channel.settings.nameOf) ?? blamed?.faultOf('answered with no varbind');
    }
  }

  /** A GETNEXT cannot start from a malformed name, so only a longer GETBULK gets past that row. */
  private skipMalformedNames(subtree: Subtree, count: number): void {
    const { repetitions } = this;
    if (Math.max(count, 1) < repetitions.max && subtree.stuckAt !== subtree.last) repetitions.count = repetitions.max;
    else subtree.fault = subtree.faultOf('sent a malformed name');
    subtree.stuckAt = subtree.last;
  }
}
