// One walk: which subtrees it reads, and what it does if they are empty.

import { API_RC_TIMEOUT } from '../../common/codes.ts';
import { type SnmpError, withCallerStack } from '../../common/error.ts';
import { warn } from '../../common/warn.ts';
import { MAX_VARBINDS, Status, Version } from '../../protocol/numbers.ts';
import { compareOids } from '../../protocol/oid.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import type { Operation } from '../dispatch/operation.ts';
import { isRequestFailure } from '../exchange/answer.ts';
import type { Channel } from '../exchange/channel.ts';
import type { EngineMemory } from '../memory.ts';
import type { AgentProfile } from './agent-profile.ts';
import { NegotiatingChannel } from './negotiation.ts';
import { MAX_VALUES, Pager } from './pager.ts';
import { readRoot } from './root-value.ts';
import { rangeOf, Subtree, startOf, WHOLE_TREE } from './subtree.ts';

/** How to walk. */
export interface WalkOptions {
  /** The values to ask for in one GETBULK, or fewer while the agent fails at more. Default: 10, growing to 25 while replies are quick. */
  maxRepetitions?: number | undefined;
  /** False walks by GETNEXT from the start. SNMPv1 always does. */
  bulk?: boolean | undefined;
  /** Accept OIDs out of order, and stop only at one that repeats. Every OID is then remembered. */
  allowUnsorted?: boolean | undefined;
  /** End just before this OID, which in a walk may lie past the root's subtree. */
  stopAt?: string | undefined;
  /** Told of a row that is left out because its name is malformed, of a root that could not be read, of a table's malformed values, and of values that SNMPv1 may have passed over. Default: a process warning. */
  onWarning?: ((message: string) => void) | undefined;
}

/** A slow agent works through every copy of a page's request, and can fall more than a time-out behind. */
const MAX_RESTARTS = 3;
/** These say that a view lacks something, and not that reading it failed. */
const REFUSALS: readonly unknown[] = [Status.authorizationError, Status.noAccess];

/** What a walk reads. */
export interface Scope {
  /** A root may be a single arc. */
  roots: readonly string[];
  /** Whether they are a table or its columns. `stopAt` then never leads past them. */
  isTable: boolean;
  /** For a whole table: the OIDs of the columns that its MIB has, in order. */
  columns?: (() => string[]) | undefined;
  /** Whether a single root with nothing below it is then read as an instance, such as sysDescr.0. */
  triesRoot: boolean;
  /** Whether the MIB says that this root is an instance; undefined if it does not say. */
  isRootInstance?: boolean | undefined;
  /** The warning if there are no rows. */
  whyEmpty?: ((channel: Channel) => string | undefined) | undefined;
}

/** One walk of one or more subtrees, a page at a time. */
export class Walk {
  readonly channel: Channel;
  /** Whether it has found nothing in SNMPv2c, and has gone on to SNMPv1. */
  wasEmptyInV2c: boolean = false;
  /** Whether it has found anything below its roots. */
  hasRows: boolean = false;
  /** Whether it has warned of values that it left out. */
  isIncomplete: boolean = false;
  private readonly memory: EngineMemory;
  private readonly scope: Scope;
  private readonly options: WalkOptions;
  private readonly maxOids: number;
  /** The name that its first request starts from. */
  private readonly start: string;
  private profile: AgentProfile | undefined = undefined;
  private pager: Pager | undefined = undefined;
  /** The subtrees that have not ended. */
  private open: Subtree[];
  private isSplit: boolean = false;
  /** Why the root could not be read as an instance. */
  private rootError: SnmpError | undefined = undefined;
  /** The error that made it change to SNMPv1, until that has given rows or has ended. */
  private v2cError: SnmpError | undefined = undefined;

  constructor(
    channel: Channel,
    memory: EngineMemory,
    scope: Scope,
    options: WalkOptions,
    maxOids: number = MAX_VARBINDS,
  ) {
    this.channel = channel;
    // A caller who gives `retries` has fixed the number of attempts, which a restart would exceed.
    if (channel.settings.retries === undefined) channel.settings.restarts = MAX_RESTARTS;
    this.memory = memory;
    this.scope = scope;
    this.options = options;
    this.maxOids = maxOids;
    this.start = startOf(scope.roots[0] as string);
    this.open = this.newSubtrees();
  }

  /** A walk of something else, with the same agent, options and deadline. */
  another(scope: Scope): Walk {
    return new Walk(this.channel, this.memory, scope, this.options, this.maxOids);
  }

  warn(message: string, how?: 'each time'): void {
    if (this.options.onWarning) this.options.onWarning(message);
    else warn(message, how);
  }

  /** Warns of values that are left out. A poller must hear of that each time. */
  private warnOfLoss(message: string): void {
    this.isIncomplete = true;
    this.warn(message, 'each time');
  }

  /** Whether there is a page left to fetch. A fault is thrown here, so that the rows before it are not lost. */
  hasMore(): boolean {
    for (const { fault } of this.open) if (fault) throw withCallerStack(fault);
    return this.open.length > 0;
  }

  /** Settles the channel's version. The first page does so if nobody has. */
  *begin(): Operation<AgentProfile> {
    const { channel } = this;
    this.profile ??=
      channel instanceof NegotiatingChannel ? yield* channel.negotiate(this.start) : this.memory.profiles.of(channel);
    return this.profile;
  }

  /** The next rows, which may be none. */
  *page(): Operation<Varbind[]> {
    const profile = this.profile ?? (yield* this.begin());
    try {
      const rows = yield* this.readOn(profile);
      return this.hasRows || this.open.length > 0 ? rows : yield* this.whenEmpty();
    } catch (error) {
      if (!isRequestFailure(error)) throw error;
      this.memory.profiles.onFailure(profile, this.channel, error);
      if (error.error_status === Status.noError || !(yield* this.fallBack())) throw error;
      this.v2cError = error;
      return [];
    }
  }

  private *readOn(profile: AgentProfile): Operation<Varbind[]> {
    this.pager ??= this.newPager(profile);
    if (!this.pager.usesBulk && this.splitIntoColumns()) this.pager = this.newPager(profile);
    const rows = yield* this.pager.read(this.open);
    this.open = this.open.filter(({ hasEnded }) => !hasEnded);
    if (this.hasRows && (rows.length > 0 || this.open.length === 0)) this.warnOfV2cError();
    // If SNMPv2c failed from the start, and SNMPv1 has rows, their views differ.
    if (rows.length > 0) this.v2cError = undefined;
    this.hasRows ||= rows.length > 0;
    return rows;
  }

  private warnOfV2cError(): void {
    if (!this.v2cError) return;
    const { message } = this.v2cError;
    this.warnOfLoss(
      `The walk went on in SNMPv1, which passes over every Counter64, after an error in SNMPv2c. ${message}`,
    );
  }

  /** The root's own value. The caller did not ask for that get, so it fails the walk only if the root is an instance. */
  private *whenEmpty(): Operation<Varbind[]> {
    const { channel, scope, start } = this;
    const root = this.triesRoot() ? yield* readRoot(channel, start) : [];
    if (Array.isArray(root) && root.length > 0) return root;
    if (!Array.isArray(root) && scope.isRootInstance) throw root;
    if (!Array.isArray(root)) this.rootError = root;
    if (yield* this.fallBack()) {
      this.wasEmptyInV2c = true;
      return [];
    }
    if (!REFUSALS.includes(this.v2cError?.error_status)) this.warnOfV2cError();
    // SNMPv1 has added nothing, so its limits are not the cause.
    if (this.wasEmptyInV2c) (channel as NegotiatingChannel).version = Version.V2c;
    if (this.rootError && scope.isRootInstance === undefined)
      this.warnOfLoss(
        `Nothing lies below ${start}, and it could not be read as an instance. ${this.rootError.message}`,
      );
    const why = scope.whyEmpty?.(channel);
    if (why) this.warn(why);
    return [];
  }

  private triesRoot(): boolean {
    const [{ triesRoot, roots }, { stopAt }] = [this.scope, this.options];
    if (!triesRoot || roots[0] === WHOLE_TREE || this.rootError?.rc === API_RC_TIMEOUT) return false;
    return stopAt === undefined || compareOids(roots[0] as string, stopAt) < 0;
  }

  /** Goes on in SNMPv1 if no version was named, since an agent may have another view for it. */
  private *fallBack(): Operation<boolean> {
    if (!(this.channel instanceof NegotiatingChannel && (yield* this.channel.fallBack(this.start)))) return false;
    if (!this.hasRows) this.open = this.newSubtrees();
    this.pager = undefined;
    return true;
  }

  private newSubtrees(): Subtree[] {
    const { roots, isTable } = this.scope;
    const { allowUnsorted = false, stopAt } = this.options;
    const onLoss = (message: string): void => this.warnOfLoss(message);
    return roots.map((root) => new Subtree(root, rangeOf(root, stopAt, isTable), allowUnsorted, onLoss));
  }

  private newPager(profile: AgentProfile): Pager {
    const { channel, isSplit } = this;
    const { bulk = true, maxRepetitions } = this.options;
    const isUnnamedV2c = channel instanceof NegotiatingChannel && channel.version === Version.V2c;
    const singleMs =
      isSplit || isUnnamedV2c ? (this.memory.roundTrips.get(channel.settings.peer.label) ?? 0) : undefined;
    // Without retransmission, an agent that ignores GETBULK would fail a walk that has not asked for SNMPv2c.
    const avoidsBulk = isSplit || (isUnnamedV2c && channel.settings.retries === 0);
    const maxWidth = Math.min(this.open.length, this.maxOids, isSplit ? MAX_VALUES : MAX_VARBINDS);
    return new Pager(channel, profile, { bulk: bulk && !avoidsBulk, maxRepetitions, maxWidth, singleMs });
  }

  /**
   * By GETNEXT, a table takes a round trip for each row if its columns are read side by side. Each gets the range up to
   * the next, so a column that the MIB lacks is read too. Without retransmission, an agent that ignores so wide a request
   * would fail the walk, and an unsorted agent may not keep to the ranges.
   */
  private splitIntoColumns(): boolean {
    const { columns } = this.scope;
    if (!columns || !this.hasRows || this.isSplit) return false;
    if (this.options.allowUnsorted || this.channel.settings.retries === 0) return false;
    this.open = (this.open[0] as Subtree).splitAt(columns());
    this.isSplit = true;
    return true;
  }
}
