// A walk with nothing below its root reads the root itself, which may be an instance such as sysDescr.0.
import type { SnmpError } from '../../common/error.ts';
import { isException, PduType, Status } from '../../protocol/numbers.ts';
import { makePdu } from '../../protocol/pdu.ts';
import { nullVarbind, type Varbind } from '../../protocol/varbind.ts';
import type { Operation } from '../dispatch/operation.ts';
import { agentError, isRequestFailure } from '../exchange/answer.ts';
import type { Channel } from '../exchange/channel.ts';

/** The value if there is one, or the error if the agent does not say. */
export function* readRoot(channel: Channel, name: string): Operation<Varbind[] | SnmpError> {
  const request = makePdu(PduType.Get, [nullVarbind(name)]);
  try {
    const response = yield* channel.request(request);
    if (response.errorStatus === Status.noSuchName) return [];
    const error = agentError(request, response, channel.settings.nameOf);
    return error ?? response.varbinds.filter(({ oid, type }) => oid === name && !isException(type));
  } catch (error) {
    if (isRequestFailure(error)) return error;
    throw error;
  }
}
