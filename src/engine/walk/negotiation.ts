// The channel of a walk that names no version: it finds out whether the agent speaks SNMPv2c.
//
// A GETNEXT in v1 shows that the agent is there. The same in v2c follows, as a probe. If that gets no answer in a short
// while, v1 is asked again. An agent answers in order, so an answer to that shows that the probe was lost or ignored,
// and is not merely waiting in a queue. After three such rounds the agent is taken to speak only v1. An answer to a probe
// counts whenever it comes. The probes are counted in the agent's profile, so all walks share them, and take turns.
import { now } from '../../common/clock.ts';
import type { CommunityVersion, Message } from '../../protocol/message.ts';
import { PduType, Status, Version } from '../../protocol/numbers.ts';
import { makePdu, type Pdu } from '../../protocol/pdu.ts';
import { nullVarbind } from '../../protocol/varbind.ts';
import { resolvePeer } from '../address/resolve.ts';
import type { Operation } from '../dispatch/operation.ts';
import type { Fallback } from '../exchange/channel.ts';
import { CommunityChannel } from '../exchange/community.ts';
import { exchange } from '../exchange/exchange.ts';
import { probe } from '../exchange/probe.ts';
import type { RequestSettings } from '../exchange/settings.ts';
import type { EngineMemory } from '../memory.ts';
import { TimeLimit } from '../timing/time-limit.ts';
import type { AgentProfile } from './agent-profile.ts';

/** An agent that allows only v1 may raise authenticationFailure for each. */
const MAX_PROBES = 3;
const PROBE_WAIT_RTTS = 3;
const MIN_PROBE_WAIT_MS = 60;
/** The walk needs most of its deadline. One probe may wait for the first share; after the second, the rest go in one round. */
const DEADLINE_SHARE_PER_PROBE = 1 / 8;
const DEADLINE_SHARE_FOR_ROUNDS = 1 / 4;
const WAIT_WITHIN_ROUND_MS = 5;
/** The probes in v1, for an agent that has answered only v2c. */
const V1_PROBES = 2;
const V1_PROBE_WAIT_MS = 400;
/** How often a walk looks whether it is its turn. */
const POLL_MS = 10;
/** The retransmissions that are probes while v1 has had no answer. One probe is kept for when it has. */
const PROBING_ATTEMPTS: readonly number[] = [1, 4];

function getNext(name: string): Pdu {
  return makePdu(PduType.GetNext, [nullVarbind(name)]);
}

export class NegotiatingChannel extends CommunityChannel {
  private readonly memory: EngineMemory;
  /** Set by `negotiate`, which comes before all else. */
  private profile!: AgentProfile;
  /** The limit that the lookup of a name has begun, which the first request shares. */
  private begunLimit: TimeLimit | undefined = undefined;
  /** The retransmission of a v1 request that goes in v2c. */
  private v2cCopy: Pdu | undefined = undefined;
  /** The number, from 1, of the latest probe that this channel has sent. */
  private ownProbe: number = 0;

  constructor(settings: RequestSettings, community: Uint8Array, memory: EngineMemory) {
    super(settings, undefined, community);
    this.memory = memory;
    settings.onLateAnswer = (message): void => this.noteVersion(message);
  }

  override get versionNote(): string | undefined {
    if (this.version === Version.V1) return super.versionNote;
    return "No version was named, and SNMPv2c was used because the agent has answered it; for SNMPv1, give the version '1' (-v1)";
  }

  /** Sets `version`. If that must be found out, it asks for the successor of `name`. */
  *negotiate(name: string): Operation<AgentProfile> {
    const { settings, memory } = this;
    if (this.profile) return this.profile;
    this.begunLimit = new TimeLimit(settings, now());
    // One name may stand for several agents.
    if (settings.peer.family === 0) settings.peer = yield* resolvePeer(settings.peer, this.begunLimit);
    const profile = memory.profiles.of(this);
    this.profile = profile;
    try {
      if (!profile.speaksV1 && !profile.speaksV2c) yield* this.askInV1(name);
      while (!this.isDecided()) {
        if (profile.probes > 0) yield* this.awaitTurn();
        if (this.isDecided()) break;
        const mayProbe =
          profile.probes === profile.overtakenProbes || (this.isShortOfTime() && profile.probes < this.maxProbes());
        yield* mayProbe ? this.sendProbe(name) : this.askInV1(name);
      }
    } catch (error) {
      // If no walk is left to hear the answer to our probe, it must not count as unanswered.
      if (this.ownProbe > profile.overtakenProbes && profile.v1InFlight === 0) profile.probes = profile.overtakenProbes;
      memory.profiles.onFailure(profile, this, error);
      throw error;
    }
    this.version = profile.speaksV2c ? Version.V2c : Version.V1;
    return profile;
  }

  /** Changes from v2c to v1, if the agent answers that. */
  *fallBack(name: string): Operation<boolean> {
    const { profile } = this;
    if (this.version === Version.V1) return false;
    this.version = Version.V1;
    profile.speaksV1 ??= yield* this.answersInV1(name);
    if (!profile.speaksV1) this.version = Version.V2c;
    return profile.speaksV1;
  }

  /** Nobody has asked for GETBULK, so an agent that has never answered one is not given long before a GETNEXT follows. */
  override *request(pdu: Pdu, fallback?: Fallback): Operation<Pdu> {
    const { bulk } = this.profile;
    if (pdu.type !== PduType.GetBulk || !fallback || bulk.largestAnswered > 0)
      return yield* exchange(this.settings, this, pdu, this.nextLimit(), fallback);
    const onLateAnswer = (message: Message): void => {
      if (message.version === Version.V2c && message.pdu.errorStatus === Status.noError) bulk.onPage(1, 1);
    };
    const response = yield* probe({ ...this.settings, onLateAnswer }, this, pdu, this.nextLimit(), this.probeWaitMs());
    if (response) return response;
    const smallest = fallback.pduFor(1, true);
    fallback.onReply(smallest);
    return yield* this.request(smallest);
  }

  protected override versionOf(request: Pdu): CommunityVersion {
    return request === this.v2cCopy ? Version.V2c : this.version;
  }

  private isDecided(): boolean {
    return this.profile.speaksV2c || this.profile.overtakenProbes >= this.maxProbes();
  }

  private maxProbes(): number {
    return this.settings.retries === 0 ? 1 : MAX_PROBES;
  }

  private isShortOfTime(): boolean {
    const { deadline } = this.settings;
    return (
      deadline !== undefined && deadline.endsAt - now() < deadline.seconds * 1000 * (1 - DEADLINE_SHARE_FOR_ROUNDS)
    );
  }

  private noteVersion({ version }: Pick<Message, 'version'>): void {
    if (version === Version.V1) this.profile.speaksV1 = true;
    if (version === Version.V2c) this.profile.speaksV2c = true;
  }

  private nextLimit(): TimeLimit {
    const limit = this.begunLimit ?? new TimeLimit(this.settings, now());
    this.begunLimit = undefined;
    return limit;
  }

  /** Some retransmissions go in v2c, for an agent that speaks nothing else. */
  private *askInV1(name: string): Operation<void> {
    const { profile } = this;
    const overtakes = profile.probes;
    const [request, v2cCopy] = [getNext(name), getNext(name)];
    this.v2cCopy = v2cCopy;
    const fallback: Fallback = {
      pduFor: (attempt, isLast) => {
        const isProbe =
          !profile.speaksV1 && !profile.speaksV2c && !isLast && attempt === PROBING_ATTEMPTS[profile.probes];
        if (isProbe) this.countProbe();
        return isProbe || profile.speaksV2c ? v2cCopy : request;
      },
      onReply: (pdu) => this.noteVersion({ version: this.versionOf(pdu) }),
    };
    if (profile.v1InFlight++ === 0) profile.v1QuietAt = now() + this.probeWaitMs();
    try {
      yield* this.request(request, fallback);
    } finally {
      profile.v1InFlight--;
    }
    profile.v1QuietAt = now() + this.probeWaitMs();
    profile.overtakenProbes = Math.max(profile.overtakenProbes, overtakes);
  }

  /** For an agent whose first answer was in v2c. It may speak nothing else, or v1's requests were lost. */
  private *answersInV1(name: string): Operation<boolean> {
    const waitMs = Math.max(this.probeWaitMs(), V1_PROBE_WAIT_MS);
    for (let count = 0; count < V1_PROBES && !this.profile.speaksV1; count++)
      if (yield* probe(this.settings, this, getNext(name), this.nextLimit(), waitMs)) return true;
    return this.profile.speaksV1 ?? false;
  }

  private *sendProbe(name: string): Operation<void> {
    this.countProbe();
    this.v2cCopy = getNext(name);
    const waitMs = this.isShortOfTime() ? WAIT_WITHIN_ROUND_MS : this.probeWaitMs();
    if (yield* probe(this.settings, this, this.v2cCopy, this.nextLimit(), waitMs)) this.profile.speaksV2c = true;
    this.profile.probeEndsAt = now();
  }

  /** Waits while the agent is answering the requests of other walks, as a probe could be dropped from a queue that they fill. */
  private *awaitTurn(): Operation<void> {
    const { profile } = this;
    const { deadline } = this.settings;
    const turnAt = (): number => Math.max(profile.probeEndsAt, profile.v1InFlight > 0 ? profile.v1QuietAt : 0);
    while (!this.isDecided() && now() < Math.min(turnAt(), deadline?.endsAt ?? Number.POSITIVE_INFINITY)) {
      this.begunLimit = undefined;
      yield { kind: 'sleep', limit: new TimeLimit({ timeoutMs: POLL_MS, deadline }, now()) };
    }
  }

  private countProbe(): void {
    this.ownProbe = ++this.profile.probes;
    this.profile.probeEndsAt = now() + this.probeWaitMs();
  }

  private probeWaitMs(): number {
    const rttMs = this.memory.roundTrips.get(this.settings.peer.label) ?? 0;
    const { timeoutMs, deadline } = this.settings;
    const deadlineMs = (deadline?.seconds ?? Number.POSITIVE_INFINITY) * 1000;
    const mostMs = Math.min(timeoutMs / 2, deadlineMs * DEADLINE_SHARE_PER_PROBE);
    return Math.min(Math.max(PROBE_WAIT_RTTS * rttMs, MIN_PROBE_WAIT_MS), mostMs);
  }
}
