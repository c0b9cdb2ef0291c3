// From a request's datagram to its reply's: the differences of v1 and v2 (RFC 3584 section 4), and the size.
import { writer } from '../../protocol/ber-writer.ts';
import { PduType, Status, Tag } from '../../protocol/numbers.ts';
import { type Pdu, writePdu } from '../../protocol/pdu.ts';
import { responseToV1 } from '../../protocol/v1.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import type { RequestLog } from '../control/request-log.ts';
import { type Admitted, admit, type Policy } from './access.ts';
import { get, getBulk, getNext } from './read.ts';
import { type MibView, nextTransactionId, RequestFailure, type Transaction } from './regions.ts';
import { set } from './write.ts';

const V1_REQUESTS: readonly number[] = [PduType.Get, PduType.GetNext, PduType.Set];

/** The most that the two lengths in a PDU can grow by. */
const LENGTH_GROWTH_BYTES = 4;

function isRequest({ version, pdu }: Admitted): boolean {
  if (pdu.damaged) return false;
  if (version !== '1') return V1_REQUESTS.includes(pdu.type) || pdu.type === PduType.GetBulk;
  // A v1 message with a Counter64 is ill-formed, and so would its answer be (RFC 3584 section 4.2.2.1).
  return V1_REQUESTS.includes(pdu.type) && pdu.varbinds.every(({ type }) => type !== Tag.Counter64);
}

function roomLeft({ maxPduSize }: Admitted, pdu: Pdu): number {
  writePdu(writer.reset(), pdu);
  return maxPduSize - writer.length;
}

function perform(request: Admitted, transaction: Transaction): Varbind[] {
  const { pdu, access } = request;
  if (access === 'none') throw new RequestFailure(Status.authorizationError, 0);
  if (pdu.type === PduType.Set) {
    if (access !== 'write') throw new RequestFailure(Status.noAccess, 1);
    if (roomLeft(request, pdu) < 0) throw new RequestFailure(Status.tooBig, 0);
    set(transaction, pdu.varbinds);
    return pdu.varbinds;
  }
  if (pdu.type === PduType.GetBulk)
    return getBulk(transaction, pdu, roomLeft(request, { ...pdu, varbinds: [] }) - LENGTH_GROWTH_BYTES);
  return (pdu.type === PduType.Get ? get : getNext)(transaction, pdu.varbinds);
}

function responseTo(request: Admitted, view: MibView): Pdu {
  const { pdu } = request;
  const isV1 = request.version === '1';
  let response: Pdu = { ...pdu, type: PduType.Response, errorStatus: 0, errorIndex: 0 };
  try {
    response.varbinds = perform(request, { ...view, id: nextTransactionId(), isV1 });
  } catch (failure) {
    if (!(failure instanceof RequestFailure)) throw failure;
    response.errorStatus = failure.status;
    // The error index of undoFailed is 0 (RFC 3416 section 4.2.5).
    response.errorIndex = failure.status === Status.undoFailed ? 0 : Math.min(failure.index, pdu.varbinds.length);
  }
  if (isV1) response = responseToV1(response);
  if (response.errorStatus !== Status.noError) response.varbinds = pdu.varbinds;
  if (response.errorStatus === Status.tooBig || roomLeft(request, response) < 0) {
    Object.assign(response, { errorStatus: Status.tooBig, errorIndex: 0, varbinds: pdu.varbinds });
    if (!isV1 || roomLeft(request, response) < 0) response.varbinds = [];
  }
  return response;
}

/** The reply to a datagram: a response, an SNMPv3 Report, or nothing. */
export function respond(datagram: Buffer, view: MibView, policy: Policy, requests?: RequestLog): Buffer | undefined {
  const request = admit(datagram, policy);
  if (!request || Buffer.isBuffer(request)) return request;
  if (!isRequest(request)) return undefined;
  // Each arrival is listed, so that a test can count retransmissions.
  requests?.add(request.version, request.pdu);
  return request.encode(responseTo(request, view));
}
