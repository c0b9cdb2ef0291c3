// A get or a getnext in as many requests as it takes. A part that is too big is halved. With `partial`, an OID that the
// agent blames is set aside, and a part that fails without blaming one is halved until the culprit stands alone.
import { badOption, checkFlag, isWhole } from '../common/checks.ts';
import { API_RC_OK, API_RC_TIMEOUT } from '../common/codes.ts';
import type { SnmpError } from '../common/error.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import { agentError, CHECK_OID, checkAnswers, isRequestFailure } from '../engine/exchange/answer.ts';
import type { Channel } from '../engine/exchange/channel.ts';
import { nearestNode } from '../mib/definitions.ts';
import { MAX_VARBINDS, Status, Version } from '../protocol/numbers.ts';
import { makePdu, type Pdu } from '../protocol/pdu.ts';
import type { Varbind } from '../protocol/varbind.ts';
import { counter64Remedy } from './counter64.ts';

/** How to read many OIDs. Both may stand in the target, or in the options of `get` and `getNext`. */
export interface ReadOptions {
  /** The most OIDs in one request, for an agent that ignores a large one. A set is never split. */
  maxOids?: number | undefined;
  /** If the agent fails an OID, read the others all the same. The failed one keeps its place, and has an `error`. */
  partial?: boolean | undefined;
}

export const READ_OPTIONS: readonly string[] = ['maxOids', 'partial'];

export function checkReadOptions({ maxOids = 1, partial }: ReadOptions): void {
  if (!isWhole(maxOids, 1, MAX_VARBINDS)) throw badOption('maxOids', `a whole number from 1 to ${MAX_VARBINDS}`);
  checkFlag('partial', partial);
}

/** The remedy for noSuchName, if the version may be its cause. */
function noSuchNameRemedy({ version, versionNote }: Channel, oid: string): string | undefined {
  const { oid: known, type } = nearestNode(oid);
  if (version === Version.V1 && versionNote && type === undefined && known !== oid)
    return `${CHECK_OID}, or it may be a Counter64, which SNMPv1 cannot carry. ${versionNote}`;
  return counter64Remedy(version, oid);
}

/** The agent's error for some of the varbinds of `whole`, with its index counted in all of them. */
function errorFor(channel: Channel, whole: Pdu, part: readonly number[], response: Pdu): SnmpError | undefined {
  const blamed = part[response.errorIndex - 1];
  const oid = response.errorStatus === Status.noSuchName ? whole.varbinds[blamed ?? -1]?.oid : undefined;
  return agentError(
    whole,
    { ...response, errorIndex: (blamed ?? -1) + 1 },
    channel.settings.nameOf,
    oid && noSuchNameRemedy(channel, oid),
  );
}

/** The values at these places of `whole`, or why there are none. */
function* readPart(channel: Channel, whole: Pdu, part: readonly number[]): Operation<Varbind[] | SnmpError> {
  const request = makePdu(
    whole.type,
    part.map((place) => whole.varbinds[place] as Varbind),
  );
  try {
    const response = yield* channel.request(request);
    if (response.errorStatus !== Status.noError) return errorFor(channel, whole, part, response) as SnmpError;
    checkAnswers(request, response);
    return response.varbinds;
  } catch (error) {
    if (isRequestFailure(error)) return error;
    throw error;
  }
}

/** Reads the varbinds of a get or a getnext, and gives them in the order asked. */
export function* readInParts(
  channel: Channel,
  whole: Pdu,
  { maxOids = MAX_VARBINDS, partial }: ReadOptions,
): Operation<Varbind[]> {
  channel.settings.hasMaxOids = true;
  const results = [...whole.varbinds];
  const places = results.map((_, place) => place);
  const parts: number[][] = [];
  for (let start = 0; start < places.length; start += maxOids) parts.push(places.slice(start, start + maxOids));
  for (let part = parts.shift(); part; part = parts.shift()) {
    const result = yield* readPart(channel, whole, part);
    if (Array.isArray(result)) {
      for (let i = 0; i < part.length; i++) results[part[i] as number] = result[i] as Varbind;
      continue;
    }
    const isTooBig = result.error_status === Status.tooBig;
    // Without any response, it is the host that fails, and not an OID.
    if ((!partial && !(isTooBig && part.length > 1)) || !channel.hasAnswered) throw result;
    const blamed = result.rc === API_RC_OK && !isTooBig ? result.error_index - 1 : -1;
    if (part.length > 1 && blamed < 0 && result.rc !== API_RC_TIMEOUT) {
      parts.unshift(part.slice(0, part.length >> 1), part.slice(part.length >> 1));
      continue;
    }
    // A time-out or the deadline blames no OID, so the whole part gets the error, and what was read is kept.
    const failed = blamed < 0 ? part : [blamed];
    for (const place of failed) results[place] = { ...(results[place] as Varbind), error: result };
    if (failed.length < part.length) parts.unshift(part.filter((place) => place !== blamed));
  }
  return results;
}
