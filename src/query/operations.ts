// The script calls as operations, which both the blocking and the promise form run.

import { badOption, checkFlag, checkKeys, isWhole } from '../common/checks.ts';
import { API_RC_INVALID_POINTER, API_RC_OUT_OF_VARBINDS } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import { agentError, checkAnswers } from '../engine/exchange/answer.ts';
import type { Channel } from '../engine/exchange/channel.ts';
import { CommunityChannel } from '../engine/exchange/community.ts';
import { type Abortable, checkSignal } from '../engine/exchange/settings.ts';
import { NegotiatingChannel } from '../engine/walk/negotiation.ts';
import { startOf, WHOLE_TREE } from '../engine/walk/subtree.ts';
import { type Scope, Walk, type WalkOptions } from '../engine/walk/walk.ts';
import { type Assignment, assigned } from '../mib/assignment.ts';
import { isInstance } from '../mib/index-codec.ts';
import type { VarbindJson } from '../mib/json.ts';
import { nameToOid, nameToRoot } from '../mib/parse-name.ts';
import { MAX_VARBINDS, PduType, Version } from '../protocol/numbers.ts';
import { type BulkCounts, makeBulkPdu, makePdu, type Pdu } from '../protocol/pdu.ts';
import { nullVarbind, type Varbind } from '../protocol/varbind.ts';
import { threadMemory } from '../transport/memory.ts';
import { channelForGet, counter64Remedy } from './counter64.ts';
import { checkReadOptions, READ_OPTIONS, type ReadOptions, readInParts } from './parts.ts';
import type { CheckedTarget } from './target.ts';

export type OneOrMore<T> = T | readonly T[];
/** The values of a set or a notification. */
export type Values = OneOrMore<Assignment | VarbindJson>;

const GET_OPTIONS: readonly string[] = [...READ_OPTIONS, 'signal'];
const WALK_OPTIONS: readonly string[] = ['maxRepetitions', 'bulk', 'allowUnsorted', 'stopAt', 'onWarning', 'signal'];
export const TABLE_OPTIONS: readonly string[] = ['columns', ...WALK_OPTIONS];

export function checkOptions(options: Abortable | undefined, known: readonly string[]): void {
  if (options === undefined) return;
  checkKeys('options', options, known);
  checkSignal(options.signal);
}

function varbindsOf<T>(items: OneOrMore<T>, convert: (item: T) => Varbind): Varbind[] {
  const list = (Array.isArray(items) ? items : [items]) as readonly T[];
  if (list.length === 0) throw new SnmpError(API_RC_INVALID_POINTER, 'The list of OIDs is empty; give at least one.');
  if (list.length > MAX_VARBINDS)
    throw new SnmpError(API_RC_OUT_OF_VARBINDS, `There are more than ${MAX_VARBINDS} OIDs; split the request.`);
  return list.map((item) => convert(item));
}

function* askOnce(channel: Channel, request: Pdu): Operation<Varbind[]> {
  const response = yield* channel.request(request);
  const error = agentError(request, response, channel.settings.nameOf);
  if (error) throw error;
  checkAnswers(request, response);
  return response.varbinds;
}

function instanceNamed(name: string): Varbind {
  return nullVarbind(nameToOid(name));
}

function placeNamed(name: string): Varbind {
  return nullVarbind(startOf(nameToRoot(name)));
}

/** A get or a getnext, by `type`. */
export function* read(
  type: number,
  target: CheckedTarget,
  oids: OneOrMore<string>,
  options?: ReadOptions & Abortable,
): Operation<Varbind[]> {
  checkOptions(options, GET_OPTIONS);
  const { channel } = target;
  const { maxOids = target.maxOids, partial = target.partial } = options ?? {};
  checkReadOptions({ maxOids, partial });
  const request = makePdu(type, varbindsOf(oids, type === PduType.Get ? instanceNamed : placeNamed));
  return yield* readInParts(type === PduType.Get ? channelForGet(channel, request) : channel, request, {
    maxOids,
    partial,
  });
}

export function* readBulk(target: CheckedTarget, oids: OneOrMore<string>, counts: BulkCounts): Operation<Varbind[]> {
  return yield* askOnce(target.channel, makeBulkPdu(varbindsOf(oids, placeNamed), counts));
}

/** A set. It is never split, since it is all or nothing. */
export function* write(target: CheckedTarget, assignments: Values, options?: Abortable): Operation<Varbind[]> {
  checkOptions(options, ['signal']);
  const request = makePdu(PduType.Set, varbindsOf(assignments, assigned));
  const echo = yield* askOnce(target.channel, request);
  return echo.length > 0 ? echo : request.varbinds;
}

/** The scope of an ordinary walk. */
export function subtreeOf(root: string, triesRoot: boolean = true): Scope {
  return { roots: [root], isTable: false, triesRoot };
}

/** The warning for a walk that has found nothing, if SNMPv1 may be the cause. */
function whyEmpty(root: string, { version, versionNote }: Channel): string | undefined {
  if (version !== Version.V1) return undefined;
  const remedy = root !== WHOLE_TREE && counter64Remedy(version, root);
  return remedy ? `The walk found no value; ${remedy}.` : versionNote && `The walk found no value. ${versionNote}.`;
}

/** What is known about a walk that finds nothing below its root. */
function hintsFor(root: string): Pick<Scope, 'isRootInstance' | 'whyEmpty'> {
  return { isRootInstance: root !== WHOLE_TREE && isInstance(root), whyEmpty: (channel) => whyEmpty(root, channel) };
}

function channelForWalk({ channel }: CheckedTarget): Channel {
  const isUnnamed = channel instanceof CommunityChannel && !channel.isVersionNamed;
  return isUnnamed ? new NegotiatingChannel(channel.settings, channel.community, threadMemory) : channel;
}

/** Checks the arguments of a walk, and sets it up. */
export function openWalk(target: CheckedTarget, scope: Scope, options: WalkOptions & Abortable = {}): Walk {
  checkOptions(options, scope.isTable ? TABLE_OPTIONS : WALK_OPTIONS);
  const { maxRepetitions, bulk, allowUnsorted, onWarning } = options;
  if (maxRepetitions !== undefined && !isWhole(maxRepetitions, 1, 65_535))
    throw badOption('maxRepetitions', 'a whole number from 1 to 65535');
  checkFlag('bulk', bulk);
  checkFlag('allowUnsorted', allowUnsorted);
  if (onWarning !== undefined && typeof onWarning !== 'function') throw badOption('onWarning', 'a function');
  const channel = channelForWalk(target);
  const stopAt = options.stopAt === undefined ? undefined : nameToRoot(options.stopAt);
  const roots = scope.roots.map((root) => (root === WHOLE_TREE ? root : nameToRoot(root)));
  const hints = scope.isTable ? {} : hintsFor(roots[0] as string);
  return new Walk(
    channel,
    threadMemory,
    { ...scope, ...hints, roots },
    { maxRepetitions, bulk, allowUnsorted, stopAt, onWarning: onWarning?.bind(options) },
    target.maxOids,
  );
}
