// One walk: which subtrees it reads, and what it does if they are empty.

import { withCallerStack } from '../../common/error.ts';
import { isException, MAX_VARBINDS, PduType, Status } from '../../protocol/numbers.ts';
import { compareOids, isUnder } from '../../protocol/oid.ts';
import { makePdu } from '../../protocol/pdu.ts';
import { nullVarbind, type Varbind } from '../../protocol/varbind.ts';
import type { Operation } from '../dispatch/operation.ts';
import { agentError, isRequestFailure } from '../exchange/answer.ts';
import type { Channel } from '../exchange/channel.ts';
import type { AgentProfiles } from './agent-profile.ts';
import { MAX_VALUES, Pager } from './pager.ts';
import { Subtree, startOf, WHOLE_TREE } from './subtree.ts';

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
  /** Told of a row that is left out because its name is malformed, of a root that could not be read, and of columns that SNMPv1 cannot carry. Default: `process.emitWarning`. */
  onWarning?: ((message: string) => void) | undefined;
}

/** A slow agent works through every copy of a page's request, and can fall more than a time-out behind. */
const MAX_RESTARTS = 3;

function emitWarning(message: string): void {
  process.emitWarning(message, 'SnmpWarning');
}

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
  whyEmpty?: string | undefined;
}

/** The test of whether an OID belongs to the walk of one root. */
function rangeOf(root: string, stopAt: string | undefined, isTable: boolean): (oid: string) => boolean {
  if (root === WHOLE_TREE) return (oid) => stopAt === undefined || compareOids(oid, stopAt) < 0;
  const isBelow = (oid: string): boolean => oid !== root && isUnder(oid, root);
  if (stopAt === undefined) return isBelow;
  return (oid) => compareOids(oid, stopAt) < 0 && (isTable ? isBelow(oid) : compareOids(oid, root) > 0);
}

/** One walk of one or more subtrees, a page at a time. */
export class Walk {
  readonly channel: Channel;
  private readonly profiles: AgentProfiles;
  private readonly scope: Scope;
  private readonly options: WalkOptions;
  private readonly maxOids: number;
  private readonly triesRoot: boolean;
  private pager: Pager;
  /** The subtrees that have not ended. */
  private open: Subtree[];
  private hasRows: boolean = false;
  private isSplit: boolean = false;

  constructor(
    channel: Channel,
    profiles: AgentProfiles,
    scope: Scope,
    options: WalkOptions,
    maxOids: number = MAX_VARBINDS,
  ) {
    const { roots, isTable, triesRoot } = scope;
    const { allowUnsorted = false, stopAt, onWarning = emitWarning } = options;
    this.channel = channel;
    if (channel.settings.retries === undefined) channel.settings.restarts = MAX_RESTARTS;
    this.profiles = profiles;
    this.scope = scope;
    this.options = options;
    this.maxOids = maxOids;
    this.triesRoot =
      triesRoot &&
      roots[0] !== WHOLE_TREE &&
      roots.every((root) => stopAt === undefined || compareOids(root, stopAt) < 0);
    this.open = roots.map((root) => new Subtree(root, rangeOf(root, stopAt, isTable), allowUnsorted, onWarning));
    this.pager = this.newPager(roots.length);
  }

  /** A walk of something else, with the same agent, options and deadline. */
  another(scope: Scope): Walk {
    return new Walk(this.channel, this.profiles, scope, this.options, this.maxOids);
  }

  warn(message: string): void {
    (this.options.onWarning ?? emitWarning)(message);
  }

  /** Whether there is a page left to fetch. A fault is thrown here, so that the rows before it are not lost. */
  hasMore(): boolean {
    for (const { fault } of this.open) if (fault) throw withCallerStack(fault);
    return this.open.length > 0;
  }

  /** The next rows, which may be none. */
  *page(): Operation<Varbind[]> {
    if (this.hasRows && !this.pager.usesBulk) this.splitIntoColumns();
    const rows = yield* this.pager.read(this.open);
    this.open = this.open.filter(({ hasEnded }) => !hasEnded);
    this.hasRows ||= rows.length > 0;
    if (this.hasRows || this.open.length > 0) return rows;
    const root = this.triesRoot ? yield* this.instance(startOf(this.scope.roots[0] as string)) : [];
    if (root.length === 0 && this.scope.whyEmpty) this.warn(this.scope.whyEmpty);
    return root;
  }

  private newPager(width: number, bulk: boolean = this.options.bulk ?? true): Pager {
    const { maxRepetitions } = this.options;
    return new Pager(this.channel, this.profiles.of(this.channel), {
      bulk,
      maxRepetitions,
      maxWidth: Math.min(width, this.maxOids),
    });
  }

  /**
   * By GETNEXT, a table takes a round trip for each row if its columns are read side by side. Each gets the range up to
   * the next, so a column that the MIB lacks is read too. Without retransmission, an agent that ignores so wide a request
   * would fail the walk, and an unsorted agent may not keep to the ranges.
   */
  private splitIntoColumns(): void {
    if (this.isSplit || !this.scope.columns || this.options.allowUnsorted || this.channel.settings.retries === 0)
      return;
    this.isSplit = true;
    this.open = (this.open[0] as Subtree).splitAt(this.scope.columns());
    this.pager = this.newPager(Math.min(this.open.length, MAX_VALUES), false);
  }

  /** The root's own value. The caller did not ask for this get, so it fails the walk only if the root is an instance. */
  private *instance(name: string): Operation<Varbind[]> {
    const request = makePdu(PduType.Get, [nullVarbind(name)]);
    try {
      const response = yield* this.channel.request(request);
      const error = agentError(request, response, this.channel.settings.nameOf);
      if (error) throw error;
      return response.varbinds.filter(({ oid, type }) => oid === name && !isException(type));
    } catch (error) {
      if (!isRequestFailure(error)) throw error;
      if (error.error_status === Status.noSuchName || this.scope.isRootInstance === false) return [];
      if (this.scope.isRootInstance) throw error;
      this.warn(`Nothing lies below ${name}, and it could not be read as an instance. ${error.message}`);
      return [];
    }
  }
}
