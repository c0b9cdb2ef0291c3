// Asks an agent for its engine ID with an empty, unauthenticated request (RFC 3414 section 4).
import { NO_BYTES } from '../common/bytes.ts';
import { API_RC_UNKNOWN_ENGINE_ID } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { Flag, type Message } from '../protocol/message.ts';
import { PduType, Version } from '../protocol/numbers.ts';
import { makePdu, type Pdu } from '../protocol/pdu.ts';
import { seal } from '../protocol/usm.ts';
import { type Dialogue, exchange } from './exchange.ts';
import { RemoteEngine } from './remote-engine.ts';
import type { Route } from './route.ts';
import type { Operation } from './steps.ts';

/** Whether an engine ID can be used. RFC 3411 asks for 5 bytes at least; some agents have fewer. */
export function isEngineId(id: Uint8Array): boolean {
  return id.length >= 1 && id.length <= 32;
}

const discovery: Dialogue<RemoteEngine> = {
  idPerAttempt: true,

  compose(pdu: Pdu, msgId: number): Buffer {
    const header = { msgId, flags: Flag.Reportable, engineId: NO_BYTES, boots: 0, time: 0, userName: NO_BYTES };
    return seal(header, { contextEngineId: NO_BYTES, contextName: NO_BYTES, pdu: { ...pdu, requestId: msgId } }, {});
  },

  // Which counter the Report names is of no account: agents differ.
  judge(message: Message): RemoteEngine | SnmpError | undefined {
    if (message.version !== Version.V3 || Buffer.isBuffer(message.data) || message.data.pdu.type === PduType.Get)
      return undefined;
    if (isEngineId(message.engineId)) return new RemoteEngine(message);
    return new SnmpError(
      API_RC_UNKNOWN_ENGINE_ID,
      `The agent's engine ID has ${message.engineId.length} bytes; give it one of 5 to 32.`,
    );
  },

  advice: (): string => 'check the address, and that the agent speaks SNMPv3',
};

/** Ends in the engine of the agent on this route. */
export function discover(route: Route, deadline: number): Operation<RemoteEngine> {
  return exchange(route, discovery, makePdu(PduType.Get, []), deadline);
}
