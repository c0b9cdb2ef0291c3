import { toBytes } from '../../common/checks.ts';
import { now } from '../../common/clock.ts';
import { API_RC_ENCODE_ERROR, API_RC_INVALID_COMMUNITY_NAME_LENGTH, API_RC_TIMEOUT } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import { type CommunityVersion, encodeMessage, type Message } from '../../protocol/message.ts';
import { PduType, Tag, Version } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import type { Operation } from '../dispatch/operation.ts';
import { TimeLimit } from '../timing/time-limit.ts';
import { nameDamaged } from './answer.ts';
import type { Channel, Fallback, MessageProcessor } from './channel.ts';
import { communityAdvice, lengthAdvice } from './community-advice.ts';
import { exchange } from './exchange.ts';
import { foreignReply } from './failures.ts';
import type { RequestSettings } from './settings.ts';

/** The bytes of a community, which must be text or bytes, and neither empty nor too long. `what` names it in errors. */
export function checkCommunity(what: string, value: unknown): Buffer {
  const community = toBytes(what, value);
  if (community.length >= 1 && community.length <= 255) return community;
  throw new SnmpError(
    API_RC_INVALID_COMMUNITY_NAME_LENGTH,
    `The community has ${community.length} bytes; give 1 to 255.`,
  );
}

function checkFitsV1({ type, varbinds }: Pdu): void {
  const what =
    type === PduType.GetBulk ? 'GETBULK' : varbinds.some((varbind) => varbind.type === Tag.Counter64) && 'Counter64';
  if (what) throw new SnmpError(API_RC_ENCODE_ERROR, `SNMPv1 has no ${what}; use version '2c' or SNMPv3.`);
}

const V1_BY_DEFAULT =
  "No version was named, so SNMPv1 was used; for SNMPv2c, give the version '2c' (-v2c, or QTOMEAPI_VERSION=2c)";

export class CommunityChannel implements Channel, MessageProcessor<Pdu> {
  readonly settings: RequestSettings;
  version: CommunityVersion;
  readonly isVersionNamed: boolean;
  readonly idPerAttempt: boolean = false;
  knowsExceptions: boolean = false;
  hasAnswered: boolean = false;
  readonly community: Uint8Array;
  /** The caller's field, of which the community is the start. */
  private readonly field: Uint8Array;

  /** Without a version it speaks SNMPv1. `length` is an IBM call's `comm_len`. */
  constructor(
    settings: RequestSettings,
    version: CommunityVersion | undefined,
    field: Uint8Array,
    length: number = field.length,
  ) {
    this.settings = settings;
    this.version = version ?? Version.V1;
    this.isVersionNamed = version !== undefined;
    this.community = length < field.length ? field.subarray(0, length) : field;
    this.field = field;
  }

  get versionNote(): string | undefined {
    return this.isVersionNamed ? undefined : V1_BY_DEFAULT;
  }

  request(pdu: Pdu, fallback?: Fallback): Operation<Pdu> {
    return exchange(this.settings, this, pdu, new TimeLimit(this.settings, now()), fallback);
  }

  encodeRequest(pdu: Pdu, id: number): Buffer {
    const version = this.versionOf(pdu);
    if (version === Version.V1) checkFitsV1(pdu);
    pdu.requestId = id;
    return encodeMessage(version, this.community, pdu);
  }

  // Agents echo a community empty, cut short or replaced, so it is compared only if the sender is not the one asked.
  validateResponse(message: Message, request: Pdu, isFromPeer: boolean): Pdu | SnmpError {
    const version = this.versionOf(request);
    if (message.version !== version || message.pdu.type !== PduType.Response)
      return foreignReply(this.settings, message, version);
    const { community, pdu } = message;
    if (!isFromPeer && !community.equals(this.community)) {
      return new SnmpError(
        API_RC_TIMEOUT,
        `The only answer for ${this.settings.peer.label} came from another address and under another community; ask the agent at the address that it answers from.`,
      );
    }
    // The values that the caller gets are views into this datagram.
    community.fill(0);
    nameDamaged(request, pdu);
    this.hasAnswered = true;
    return pdu;
  }

  timeOutAdvice(): string {
    return this.versionNote ? `${this.adviceOnSilence()}. ${this.versionNote}` : this.adviceOnSilence();
  }

  protected versionOf(_request: Pdu): CommunityVersion {
    return this.version;
  }

  private adviceOnSilence(): string {
    if (this.hasAnswered)
      return 'check whether this reply is slow or too large for the network, as the agent answered earlier requests';
    const guess = lengthAdvice(this.field, this.community.length) ?? communityAdvice(this.community);
    const usual = 'check the address, the SNMP version and the community, because agents do not answer a wrong one';
    return guess ? `${guess}; if that is not the cause, ${usual}` : usual;
  }
}
