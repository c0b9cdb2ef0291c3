// From a request's datagram to its reply's: communities, the differences of v1 and v2c (RFC 3584 section 4), size.
import { timingSafeEqual } from 'node:crypto';
import { writer } from '../../protocol/ber-writer.ts';
import { type CommunityMessage, decodeIntact, encodeMessage } from '../../protocol/message.ts';
import { PduType, Status, Version } from '../../protocol/numbers.ts';
import { type Pdu, writePdu } from '../../protocol/pdu.ts';
import { responseToV1 } from '../../protocol/v1.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { get, getBulk, getNext } from './read.ts';
import { Refusal, type Region, type Transaction } from './regions.ts';
import { set } from './write.ts';

/** Who may ask, and how much they get. */
export interface Policy {
  community: Uint8Array;
  writeCommunity: Uint8Array | undefined;
  maxMessageSize: number;
}

const TO_V2: Readonly<Record<number, number>> = {
  [Status.noSuchName]: Status.notWritable,
  [Status.badValue]: Status.wrongValue,
  [Status.readOnly]: Status.notWritable,
};

/** The most bytes that a message adds to its PDU and community, and that two lengths in a PDU can grow by. */
const ENVELOPE = 10;
const LENGTH_GROWTH = 4;

let transactions = 0;

function matches(given: Buffer, known: Uint8Array | undefined): boolean {
  return known !== undefined && given.length === known.length && timingSafeEqual(given, known);
}

function roomLeft({ community }: CommunityMessage, pdu: Pdu, { maxMessageSize }: Policy): number {
  writePdu(writer.reset(), pdu);
  return maxMessageSize - ENVELOPE - community.length - writer.length;
}

function perform(message: CommunityMessage, transaction: Transaction, policy: Policy): Varbind[] | undefined {
  const { pdu } = message;
  if (pdu.type === PduType.Set) {
    if (!matches(message.community, policy.writeCommunity)) throw new Refusal(Status.noAccess, 1);
    if (roomLeft(message, pdu, policy) < 0) throw new Refusal(Status.tooBig, 0);
    set(transaction, pdu.varbinds);
    return pdu.varbinds;
  }
  if (pdu.type === PduType.GetBulk && !transaction.isV1) {
    return getBulk(transaction, pdu, roomLeft(message, { ...pdu, varbinds: [] }, policy) - LENGTH_GROWTH);
  }
  if (pdu.type !== PduType.Get && pdu.type !== PduType.GetNext) return undefined;
  return (pdu.type === PduType.Get ? get : getNext)(transaction, pdu.varbinds);
}

/** The reply to a datagram; undefined for anything but a request under a known community. */
export function respond(datagram: Buffer, regions: readonly Region[], policy: Policy): Buffer | undefined {
  const message = decodeIntact(datagram);
  if (!message) return undefined;
  const { version, community, pdu } = message;
  if (!matches(community, policy.community) && !matches(community, policy.writeCommunity)) return undefined;

  const isV1 = version === Version.V1;
  transactions = (transactions % 0x7fff_ffff) + 1;
  let response: Pdu = { ...pdu, type: PduType.Response, errorStatus: 0, errorIndex: 0 };
  try {
    const varbinds = perform(message, { id: transactions, regions, isV1 }, policy);
    if (!varbinds) return undefined;
    response.varbinds = varbinds;
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    response.errorStatus = isV1 ? refusal.status : (TO_V2[refusal.status] ?? refusal.status);
    response.errorIndex = Math.min(refusal.index, pdu.varbinds.length);
  }
  if (isV1) response = responseToV1(response);
  if (response.errorStatus !== Status.noError) response.varbinds = pdu.varbinds;
  if (response.errorStatus === Status.tooBig || roomLeft(message, response, policy) < 0) {
    Object.assign(response, { errorStatus: Status.tooBig, errorIndex: 0, varbinds: pdu.varbinds });
    if (!isV1 || roomLeft(message, response, policy) < 0) response.varbinds = [];
  }
  return encodeMessage(version, community, response);
}
