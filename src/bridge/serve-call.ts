// Makes the call that a request stands for. Arguments go on as they came, so C gets the codes that TypeScript does.

import { toSnmpError } from '../common/error.ts';
import { bytesToText } from '../common/text.ts';
import * as api from '../promises.ts';
import { fromList, toList } from './c-varbinds.ts';
import { discoverBlock, freeBlock, openBlock, setBlockContext } from './control-blocks.ts';
import { Call, type Reply, type Request } from './frames.ts';
import { receiveTrap } from './trap-entry.ts';

const BY_COMMUNITY: readonly (typeof api.snmpGet)[] = [api.snmpGet, api.snmpGetnext, api.snmpSet];
const BY_USER: readonly (typeof api.snmpGet_v3)[] = [api.snmpGet_v3, api.snmpGetnext_v3, api.snmpSet_v3];

function textOf(bytes: Buffer | null): string {
  return (bytes && bytesToText(bytes)) as string;
}

function invoke(
  request: Request,
  pdu: api.snmppdu & api.snmppdu_bulk,
  result: api.snmppdu,
  cb: api.snmp_auth_cb,
): Promise<number> {
  const { call, isV3, timeOut, commLen } = request;
  const host = textOf(request.host);
  if (isV3) {
    const user = textOf(request.name);
    return BY_USER[call]?.(pdu, host, timeOut, user, cb) ?? api.snmpGetbulk_v3(pdu, host, timeOut, user, cb, result);
  }
  const comm = request.name as Buffer;
  return (
    BY_COMMUNITY[call]?.(pdu, host, timeOut, comm, commLen) ??
    api.snmpGetbulk(pdu, host, timeOut, comm, commLen, result)
  );
}

async function servePdu(request: Request): Promise<Reply> {
  const { call, pduType } = request;
  const opened = request.isV3 ? await openBlock(textOf(request.host), request.timeOut, request.cb) : { cb: {} };
  if ('rc' in opened) return opened;
  const pdu = {
    pdu_type: pduType,
    error_status: 0,
    error_index: 0,
    non_repeaters: request.nonRepeaters,
    max_repetitions: request.maxRepetitions,
    varbind: toList(request.varbinds, call === Call.Set),
    diagnostic: '',
  };
  const result = call === Call.GetBulk ? { ...pdu, varbind: null } : pdu;
  const orNull = <T>(isThere: boolean, structure: T): T => (isThere ? structure : null) as T;
  const rc = await invoke(request, orNull(pduType >= 0, pdu), orNull(request.hasResponsePdu, result), opened.cb);
  const diagnostic = pdu.diagnostic || (rc === api.API_RC_OK ? '' : api.snmpStrerror(rc));
  if (rc !== api.API_RC_OK && rc !== api.API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN) return { rc, diagnostic };
  // In v2c and v3, noSuchName comes together with the values.
  const hasValues = call !== Call.Set && result.varbind?.returned_len !== undefined;
  return {
    rc,
    diagnostic,
    status: result,
    varbinds: hasValues ? fromList(api.listVarbinds(result), call !== Call.Get) : [],
  };
}

/** The reply to a request. It never rejects. */
export async function serveCall(request: Request): Promise<Reply> {
  try {
    if (request.call === Call.Discover) return await discoverBlock(textOf(request.host), request.timeOut, request.cb);
    if (request.call === Call.ReceiveTrap) return await receiveTrap(request.timeOut, request.commLen);
    if (request.call === Call.SetContext) return setBlockContext(request.cb, textOf(request.name));
    return request.call === Call.FreeAuthCb ? freeBlock(request.cb) : await servePdu(request);
  } catch (thrown) {
    const { rc, message } = toSnmpError(thrown);
    return { rc, diagnostic: message };
  }
}
