// The calls as operations, which both the blocking and the promise form run. They end in a return code and never throw.

import { toSnmpError } from '../common/error.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import type { Channel } from '../engine/exchange/channel.ts';
import { mayHaveRun } from '../engine/exchange/failures.ts';
import { PduType, Version } from '../protocol/numbers.ts';
import { beginUse, checkUnused, endUse, type Use } from './in-use.ts';
import { checkPdu, checkWritable, emptyPdu, prepareBulkRequest, prepareRequest } from './request.ts';
import { addNoSuchName, type CallResult, setDiagnostic, storeBulkResponse, storeResponse } from './results.ts';
import type { snmp_auth_cb, snmppdu, snmppdu_bulk } from './structures.ts';

/** Nothing can overlap a blocking call, and Ctrl-C in the REPL would leave its PDU in use for ever. */
type Form = 'blocking' | 'promise';

/** Gives what must be ended with `endUse`. */
function claim(form: Form, use: Use): Use | undefined {
  checkUnused(use);
  if (form === 'blocking') return undefined;
  beginUse(use);
  return use;
}

/** A get, getnext or set, by `type`. A v3 call's control block gets the diagnostic too. */
export function* call(
  form: Form,
  type: number,
  pdu: snmppdu,
  open: () => Channel,
  cb?: snmp_auth_cb,
): Operation<number> {
  let result: CallResult;
  let use: Use | undefined;
  try {
    checkPdu('pdu', pdu);
    const channel = open();
    const { request, slots } = prepareRequest(pdu, type);
    use = claim(form, { pdu, slots, isSet: type === PduType.Set });
    const response = yield* channel.request(request);
    // A promise call leaves time for FreePdu.
    if (pdu.varbind == null) throw type === PduType.Set ? mayHaveRun(emptyPdu()) : emptyPdu();
    result = storeResponse(pdu, slots, request, response);
    if (channel.version !== Version.V1 && !channel.knowsExceptions)
      result = addNoSuchName(pdu, request, response, result);
  } catch (error) {
    result = toSnmpError(error);
  }
  if (use) endUse(use);
  setDiagnostic(cb, result);
  return setDiagnostic(pdu, result);
}

export function* bulkCall(
  form: Form,
  pdu: snmppdu_bulk,
  response_pdu: snmppdu,
  open: () => Channel,
  cb?: snmp_auth_cb,
): Operation<number> {
  let result: CallResult;
  let use: Use | undefined;
  try {
    checkPdu('bulk_pdu', pdu);
    checkPdu('response_pdu', response_pdu);
    const channel = open();
    const request = prepareBulkRequest(pdu);
    checkWritable(response_pdu, true);
    use = claim(form, { pdu: response_pdu, slots: [], isSet: false });
    result = storeBulkResponse(response_pdu, request, yield* channel.request(request));
  } catch (error) {
    result = toSnmpError(error);
  }
  if (use) endUse(use);
  setDiagnostic(cb, result);
  setDiagnostic(response_pdu, result);
  return setDiagnostic(pdu, result);
}
