// From a response to the caller's structures.
import { API_RC_OK, API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN } from '../common/codes.ts';
import { hex } from '../common/text.ts';
import { agentError, checkAnswers } from '../engine/exchange/answer.ts';
import { integerSize, PduType, Status, Tag } from '../protocol/numbers.ts';
import type { Pdu } from '../protocol/pdu.ts';
import { withNoSuchName } from '../protocol/v1.ts';
import { NO_OID, type Varbind } from '../protocol/varbind.ts';
import { bytesOf, toVarBind } from './layout.ts';
import type { Slot } from './request.ts';
import type { snmppdu, varBind } from './structures.ts';

export interface CallResult {
  rc: number;
  message: string;
}

export const SUCCESS: CallResult = { rc: API_RC_OK, message: '' };

const HAS_MOVED_ON =
  'Each oid has already moved on to the row that was read, so another getnext would skip that row; read it with a get of that oid.';

/** Stores as much of a value as fits, and returns its full length. */
function storeValue({ node, val, buffer, room }: Slot, { type, value }: Varbind): number {
  let length = 0;
  let stored = 0;
  // An earlier call's number must not pass for this call's.
  if (val.int_val !== undefined) val.int_val = undefined;
  if (typeof value === 'number' || typeof value === 'bigint') {
    length = integerSize(type);
    if (room >= length) {
      val.int_val = value;
      stored = length;
    }
  } else {
    const bytes = bytesOf(type, value);
    length = bytes?.length ?? 0;
    stored = buffer ? Math.min(length, room) : 0;
    const part = stored < length ? bytes?.subarray(0, stored) : bytes;
    if (part) buffer?.set(part);
  }
  node.asn_type = type;
  node.val_len = stored;
  try {
    node.returned_len = length;
  } catch {
    // A sealed structure with IBM's fields alone is fine.
  }
  return length;
}

function remarkOnUnknown(varbinds: Varbind[]): CallResult {
  const varbind = varbinds.find(({ type }) => type === Tag.Unknown);
  if (!varbind) return SUCCESS;
  const position = varbinds.indexOf(varbind) + 1;
  const cause =
    varbind.oid === NO_OID
      ? `Varbind ${position} has a malformed name`
      : `Varbind ${position}, ${varbind.oid}, has a malformed or unknown value (tag 0x${hex(varbind.tag ?? 0)})`;
  return { rc: API_RC_OK, message: `${cause}; it is given as API_ASN_UNKNOWN, so read its raw bytes from str_val.` };
}

/** Stores the agent's error status, and returns it if it is an error. */
function storeStatus(pdu: snmppdu, request: Pdu, response: Pdu): CallResult | undefined {
  const error = agentError(request, response);
  if (!error) checkAnswers(request, response);
  pdu.error_status = error?.error_status ?? 0;
  pdu.error_index = error?.error_index ?? 0;
  return error;
}

export function storeResponse(pdu: snmppdu, slots: Slot[], request: Pdu, response: Pdu): CallResult {
  const error = storeStatus(pdu, request, response);
  if (error || request.type === PduType.Set) return error ?? SUCCESS;
  let shortage: string | undefined;
  slots.forEach((slot, index) => {
    const varbind = response.varbinds[index] as Varbind;
    if (request.type === PduType.GetNext && varbind.oid !== NO_OID) slot.node.oid = varbind.oid;
    const length = storeValue(slot, varbind);
    if (length > slot.node.val_len) {
      const remedy =
        slot.room < length
          ? `val_len was ${slot.room}; make more room, and reset val_len before each call`
          : 'it has no str_val; give it a buffer';
      shortage ??= `Varbind ${index + 1}, ${varbind.oid}, needs ${length} bytes but ${remedy}.`;
    }
  });
  if (shortage && request.type === PduType.GetNext) shortage += ` ${HAS_MOVED_ON}`;
  const remark = remarkOnUnknown(response.varbinds);
  return shortage
    ? { rc: API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN, message: `${shortage} ${remark.message}`.trimEnd() }
    : remark;
}

/** Reports a v2c or v3 exception as SNMPv1 would, for a program that knows no other way. The varbinds stay as stored. */
export function addNoSuchName(pdu: snmppdu, request: Pdu, response: Pdu, result: CallResult): CallResult {
  const error = pdu.error_status === Status.noError && agentError(request, withNoSuchName(response));
  if (!error) return result;
  pdu.error_status = error.error_status;
  pdu.error_index = error.error_index;
  return result.rc === API_RC_OK ? error : result;
}

export function storeBulkResponse(pdu: snmppdu, request: Pdu, response: Pdu): CallResult {
  const error = storeStatus(pdu, request, response);
  if (error) return error;
  pdu.varbind = response.varbinds.reduceRight<varBind | null>((next, varbind) => {
    const node = toVarBind(varbind);
    node.returned_len = node.val_len;
    node.next = next;
    return node;
  }, null);
  return remarkOnUnknown(response.varbinds);
}

/** Leaves the diagnostic in a structure, if it is one that can take it, and returns the code. */
export function setDiagnostic(holder: { diagnostic?: string } | undefined, { rc, message }: CallResult): number {
  try {
    if (holder) holder.diagnostic = message;
  } catch {
    // The code alone must do.
  }
  return rc;
}
