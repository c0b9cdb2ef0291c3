import { API_RC_DECODE_ERROR, API_RC_OK, API_RC_TIMEOUT } from '../../common/codes.ts';
import { SEE_TRACE, SnmpError } from '../../common/error.ts';
import { nameIn, PduType, Status } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { withNoSuchName } from '../../protocol/v1.ts';
import { NO_OID } from '../../protocol/varbind.ts';
import { mayHaveRun } from './failures.ts';

export const CHECK_OID = 'check the OID and its instance (a scalar ends in .0)';
/** SNMPv1 has this one status for a set that is not allowed, whatever the reason. */
const SET_REFUSED: string = `${CHECK_OID}, that the object is writable, and that the community may write`;

const REMEDIES: Readonly<Record<number, string>> = {
  [Status.tooBig]: 'ask for fewer values at a time',
  [Status.noSuchName]: CHECK_OID,
  [Status.badValue]: "check the value's type, length and range",
  [Status.readOnly]: 'that object cannot be set',
  [Status.noAccess]: 'use a community or user that may write',
  [Status.wrongType]: 'give the type that the MIB states',
  [Status.wrongLength]: 'give a length that the MIB allows',
  [Status.wrongValue]: 'give a value that the MIB allows',
  [Status.noCreation]: 'name an instance that exists',
  [Status.undoFailed]: 'read the objects back, as some may have changed',
  [Status.authorizationError]: "check the access rights of the community or the user, and the user's security level",
  [Status.notWritable]: 'that object cannot be set',
};

/** The error that the agent reports in a response, if it reports one. */
export function agentError(
  request: Pdu,
  response: Pdu,
  nameOf?: (oid: string) => string,
  ownRemedy?: string,
): SnmpError | undefined {
  // Some agents refuse a set with an exception in place of a value, and no error status.
  const { errorStatus, errorIndex } = request.type === PduType.Set ? withNoSuchName(response) : response;
  if (errorStatus === Status.noError) return undefined;
  const isRefusedSet = request.type === PduType.Set && errorStatus === Status.noSuchName;
  const remedy = ownRemedy ?? (isRefusedSet ? SET_REFUSED : REMEDIES[errorStatus]) ?? "look in the agent's log";
  const blamed = request.varbinds[errorIndex - 1];
  const where = blamed ? ` for varbind ${errorIndex}, ${blamed.oid}${nameOf ? ` (${nameOf(blamed.oid)})` : ''}` : '';
  return new SnmpError(
    API_RC_OK,
    `The agent answered ${nameIn(Status, errorStatus)}${where}; ${remedy}.`,
    errorStatus,
    errorIndex,
  );
}

/** Whether an error says that the agent refused one request, spoilt its answer or gave none. Others may still work. */
export function isRequestFailure(error: unknown): error is SnmpError {
  return error instanceof SnmpError && [API_RC_OK, API_RC_DECODE_ERROR, API_RC_TIMEOUT].includes(error.rc);
}

function notAnAnswer(request: Pdu, fault: string): SnmpError {
  const error = new SnmpError(API_RC_DECODE_ERROR, `The agent ${fault}; ${SEE_TRACE}, or ask for one OID at a time.`);
  return request.type === PduType.Set ? mayHaveRun(error) : error;
}

/** The answers to a get or a set come in the order asked, so a damaged one can be given its name. */
export function nameDamaged(request: Pdu, { damaged, varbinds }: Pdu): void {
  if (!damaged || request.type === PduType.GetNext || request.type === PduType.GetBulk) return;
  varbinds.forEach((varbind, position) => {
    if (damaged.has(position)) varbind.oid = request.varbinds[position]?.oid ?? varbind.oid;
  });
}

/** Refuses a response without an error whose varbinds are not the ones asked for. Some agents add `.0` to a name. */
export function checkAnswers(request: Pdu, { varbinds, damaged }: Pdu): void {
  if (request.type === PduType.GetBulk) return;
  // Some agents confirm a set without repeating it.
  if (request.type === PduType.Set && varbinds.length === 0) return;
  if (varbinds.length !== request.varbinds.length) {
    throw notAnAnswer(request, `answered ${request.varbinds.length} varbinds with ${varbinds.length}`);
  }
  if (request.type === PduType.GetNext) {
    // A loop of getnext calls could never advance.
    if (damaged && varbinds.every(({ oid }) => oid === NO_OID))
      throw notAnAnswer(request, 'answered with a malformed name');
    return;
  }
  request.varbinds.forEach(({ oid }, i) => {
    const answered = varbinds[i]?.oid;
    if (answered !== oid && answered !== `${oid}.0`)
      throw notAnAnswer(request, `was asked about ${oid} and answered about ${answered}`);
  });
}
