// What a response becomes for a manager that speaks only SNMPv1 (RFC 3584 sections 4.2 and 4.4).
import { isException, Status, Tag } from './numbers.ts';
import type { Pdu } from './pdu.ts';
import { nullVarbind, type Varbind } from './varbind.ts';

const TO_V1: Readonly<Record<number, number>> = {
  [Status.noAccess]: Status.noSuchName,
  [Status.wrongType]: Status.badValue,
  [Status.wrongLength]: Status.badValue,
  [Status.wrongEncoding]: Status.badValue,
  [Status.wrongValue]: Status.badValue,
  [Status.noCreation]: Status.noSuchName,
  [Status.inconsistentValue]: Status.badValue,
  [Status.resourceUnavailable]: Status.genErr,
  [Status.commitFailed]: Status.genErr,
  [Status.undoFailed]: Status.genErr,
  [Status.authorizationError]: Status.noSuchName,
  [Status.notWritable]: Status.noSuchName,
  [Status.inconsistentName]: Status.noSuchName,
};

function isUnfit({ type }: Varbind): boolean {
  return isException(type) || type === Tag.Counter64;
}

/** The response, with the status noSuchName if it has none and holds an exception in place of a value. */
export function withNoSuchName(response: Pdu): Pdu {
  if (response.errorStatus !== Status.noError) return response;
  const errorIndex = response.varbinds.findIndex(({ type }) => isException(type)) + 1;
  return errorIndex > 0 ? { ...response, errorStatus: Status.noSuchName, errorIndex } : response;
}

/** A response in SNMPv1's terms. If it holds a value that v1 lacks, it becomes noSuchName and loses its values. */
export function responseToV1(response: Pdu): Pdu {
  const { errorStatus, varbinds } = response;
  const unfit = errorStatus === Status.noError ? varbinds.findIndex(isUnfit) : -1;
  if (unfit < 0) return { ...response, errorStatus: TO_V1[errorStatus] ?? errorStatus };
  return {
    ...response,
    errorStatus: Status.noSuchName,
    errorIndex: unfit + 1,
    varbinds: varbinds.map(({ oid }) => nullVarbind(oid)),
  };
}
