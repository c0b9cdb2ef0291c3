// What the exchange asks of each SNMP version, and what each version offers to the public APIs.
import type { SnmpError } from '../../common/error.ts';
import type { Message } from '../../protocol/message.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import type { Operation } from '../dispatch/operation.ts';
import type { RequestSettings } from './settings.ts';

/** Chooses what to retransmit, for a caller that would rather ask for less than ask for the same again. */
export interface Fallback {
  /** `attempt` counts from 1, and `isLast` says that no later one could be answered in time. */
  pduFor(attempt: number, isLast: boolean): Pdu;
  /** Told which PDU a reply is for: the first, or one from `pduFor`. */
  onReply(pdu: Pdu): void;
}

/** Sends requests to one agent, under a community or as a v3 user. */
export interface Channel {
  readonly settings: RequestSettings;
  readonly version: number;
  /** Undefined in SNMPv3. */
  readonly community?: Uint8Array;
  /** Whether an IBM call has named its version in the options, and so knows that version's exceptions. */
  readonly knowsExceptions?: boolean;
  /** If the caller named no version: a sentence on the one that is used, and on how to get the other. */
  readonly versionNote?: string | undefined;
  /** Whether a response has come through it. */
  readonly hasAnswered: boolean;
  /** Ends in the agent's response to `pdu`, or to a fallback. */
  request(pdu: Pdu, fallback?: Fallback): Operation<Pdu>;
}

/** The part of an exchange that depends on the SNMP version: a message processing model of RFC 3412. */
export interface MessageProcessor<T> {
  /** Whether even a set or an inform gets a new id for each attempt, as RFC 3412 section 6.2 asks of v3. */
  readonly idPerAttempt: boolean;
  /** Whether the agent has answered an earlier request of this call. */
  readonly hasAnswered: boolean;
  /** The result, if another call has found it meanwhile. */
  knownResult?(): T | undefined;
  /** The datagram that carries `pdu` under this id. */
  encodeRequest(pdu: Pdu, id: number): Buffer;
  /** Checks a message with the id of `pdu`. An error is returned, not thrown: a good answer may yet follow. */
  validateResponse(message: Message, pdu: Pdu, isFromPeer: boolean): T | SnmpError;
  /** What to check when nothing came. */
  timeOutAdvice(): string;
}
