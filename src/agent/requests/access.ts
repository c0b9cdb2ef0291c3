// Who may ask the agent: communities in v1 and v2c, and users in v3.
import { timingSafeEqual } from 'node:crypto';
import type { UsmReceiver } from '../../engine/usm/receiver.ts';
import { Malformed } from '../../protocol/ber-reader.ts';
import { type CommunityMessage, decodeMessage, encodeMessage, type V3Message } from '../../protocol/message.ts';
import { Version } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';

/** Who may ask, and how much they get. */
export interface Policy {
  versions: readonly Admitted['version'][];
  community: Uint8Array | undefined;
  writeCommunity: Uint8Array | undefined;
  /** Undefined for an agent that ignores SNMPv3. */
  usm: UsmReceiver | undefined;
  usersMayWrite: boolean;
  maxMessageSize: number;
}

/** A PDU from a sender that the agent knows. */
export interface Admitted {
  version: '1' | '2c' | '3';
  pdu: Pdu;
  access: 'none' | 'read' | 'write';
  /** The most bytes that the PDU of the response may take. */
  maxPduSize: number;
  encode(response: Pdu): Buffer;
}

/** The most bytes that a message adds to its PDU, besides its community, or its IDs, user name and digest. */
const COMMUNITY_ENVELOPE_BYTES = 9;
const V3_ENVELOPE_BYTES = 84;

function matches(given: Buffer, known: Uint8Array | undefined): boolean {
  return known !== undefined && given.length === known.length && timingSafeEqual(given, known);
}

function admitCommunity({ version, community, pdu }: CommunityMessage, policy: Policy): Admitted | undefined {
  const name = version === Version.V1 ? '1' : '2c';
  if (!policy.versions.includes(name)) return undefined;
  const mayWrite = matches(community, policy.writeCommunity);
  if (!mayWrite && !matches(community, policy.community)) return undefined;
  const longLength = community.length < 0x80 ? 0 : 1;
  return {
    version: name,
    pdu,
    access: mayWrite ? 'write' : 'read',
    maxPduSize: policy.maxMessageSize - COMMUNITY_ENVELOPE_BYTES - community.length - longLength,
    encode: (response) => encodeMessage(version, community, response),
  };
}

function admitUser(message: V3Message, { usm, usersMayWrite, maxMessageSize }: Policy): Admitted | Buffer | undefined {
  const { content, report } = usm?.open(message) ?? {};
  if (!content) return report;
  const { pdu, contextName, contextEngineId } = content.scoped;
  // There is only the default context. Like snmpd, the agent does not answer for any other.
  if (contextName.length > 0) return undefined;
  const { engineId, userName, digest, maxSize } = message;
  const envelope = V3_ENVELOPE_BYTES + engineId.length + contextEngineId.length + userName.length + digest.length;
  return {
    version: '3',
    pdu,
    access: content.isBelowLevel ? 'none' : usersMayWrite ? 'write' : 'read',
    maxPduSize: Math.min(maxMessageSize, maxSize) - envelope,
    encode: content.answer,
  };
}

/** What a datagram asks; or the SNMPv3 Report that refuses it; or undefined if it gets no answer. */
export function admit(datagram: Buffer, policy: Policy): Admitted | Buffer | undefined {
  const message = decodeMessage(datagram);
  if (message instanceof Malformed) return undefined;
  return message.version === Version.V3 ? admitUser(message, policy) : admitCommunity(message, policy);
}
