// One SNMPv3 request, and the checks that a reply must pass (RFC 3412 section 7.2, RFC 3414 section 3.2).

import * as rc from '../../common/codes.ts';
import { SEE_TRACE, type SnmpError } from '../../common/error.ts';
import { bytesToText, quote } from '../../common/text.ts';
import { Malformed } from '../../protocol/ber-reader.ts';
import {
  decodeScopedPdu,
  encodeScopedPdu,
  Flag,
  type Message,
  plainPdu,
  type ScopedPdu,
  type V3Message,
} from '../../protocol/message.ts';
import { PduType, Version } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { decrypt, isAuthentic, levelOf, seal } from '../../protocol/usm.ts';
import type { Keys } from '../../protocol/usm-keys.ts';
import { nameDamaged } from '../exchange/answer.ts';
import type { MessageProcessor } from '../exchange/channel.ts';
import { droppedReply, foreignReply } from '../exchange/failures.ts';
import type { RequestSettings, Tracer } from '../exchange/settings.ts';
import { engineIdText, type RemoteEngine, type User, type UserAt } from './remote-engine.ts';
import { reportError } from './reports.ts';

/** A Response that passed every check, or a Report, which anyone could have sent unless it is authentic. */
export interface Reply {
  message: V3Message;
  pdu: Pdu;
  authentic: boolean;
}

/** Who asks, and in which context. */
export interface Principal {
  settings: RequestSettings;
  userAt: UserAt;
  context: Uint8Array;
  hasAnswered: boolean;
  /** The engine behind a proxy; undefined for the agent's own. */
  contextEngineId: Uint8Array | undefined;
  /** The user's keys for an engine. */
  keysFor(engine: RemoteEngine, user: User): Keys;
}

/** The scoped PDU of a message, decrypted if need be; undefined if the keys do not open it. */
export function openScopedPdu(message: V3Message, { priv }: Keys, trace?: Tracer): ScopedPdu | undefined {
  if (!Buffer.isBuffer(message.data)) return message.data;
  const plaintext = priv && decrypt(message, priv);
  if (!plaintext) return undefined;
  trace?.('Its PDU, decrypted', plaintext, true);
  const scoped = decodeScopedPdu(plaintext);
  return scoped instanceof Malformed ? undefined : scoped;
}

/** Talks to one engine as one user. */
export class UsmProcessor implements MessageProcessor<Reply> {
  readonly idPerAttempt: boolean = true;
  private readonly principal: Principal;
  private readonly engine: RemoteEngine;
  private readonly user: User;

  constructor(principal: Principal, engine: RemoteEngine) {
    this.principal = principal;
    this.engine = engine;
    this.user = principal.userAt(engine.id);
  }

  get hasAnswered(): boolean {
    return this.principal.hasAnswered;
  }

  encodeRequest(pdu: Pdu, msgId: number): Buffer {
    const { user } = this;
    const { settings, context, contextEngineId } = this.principal;
    const { id: engineId, boots, time } = this.engine;
    // The request-id stays the same in every attempt.
    pdu.requestId ||= msgId;
    const keys = this.principal.keysFor(this.engine, user);
    const scoped = { contextEngineId: contextEngineId ?? engineId, contextName: context, pdu };
    if (keys.priv) settings.trace?.('The PDU to send, before encryption', encodeScopedPdu(scoped), true);
    return seal(
      { msgId, flags: levelOf(keys) | Flag.Reportable, engineId, boots, time, userName: user.nameBytes },
      scoped,
      keys,
    );
  }

  validateResponse(message: Message, request: Pdu): Reply | SnmpError {
    const { user } = this;
    const { settings, context } = this.principal;
    if (message.version !== Version.V3) return foreignReply(settings, message, Version.V3);
    const keys = this.principal.keysFor(this.engine, user);
    const level = message.flags & (Flag.Auth | Flag.Priv);
    const sameEngine = this.engine.id.equals(message.engineId);
    const sameUser = user.nameBytes.equals(message.userName);
    const authentic =
      level !== 0 && sameEngine && sameUser && keys.auth !== undefined && isAuthentic(message, keys.auth);

    // An agent that could not read our request cannot echo its request-id, so the msgID alone matches a Report.
    const report = plainPdu(message);
    if (report?.type === PduType.Report) {
      if (authentic || request.type !== PduType.Set) return { message, pdu: report, authentic };
      // Anyone can send this Report, so the answer to the set may yet come.
      return reportError(report, settings.peer.label);
    }
    if (!sameEngine)
      return this.refuse(rc.API_RC_UNKNOWN_ENGINE_ID, 'is from another engine; discover the agent again');
    if (!sameUser) return this.refuse(rc.API_RC_UNKNOWN_USER, "is for another user; check the agent's user table");
    if (level !== levelOf(keys)) {
      return this.refuse(
        rc.API_RC_SECURITY_LEVEL,
        'has a different security level from the request; give the user the same security level on both sides',
      );
    }
    if (keys.auth && !authentic) {
      return this.refuse(
        rc.API_RC_WRONG_DIGEST,
        'has a wrong digest; check the authentication protocol and passphrase',
      );
    }
    const scoped = openScopedPdu(message, keys, settings.trace);
    if (!scoped)
      return this.refuse(rc.API_RC_DECRYPTION_ERROR, 'cannot be decrypted; check the privacy protocol and passphrase');
    const { pdu } = scoped;
    if (pdu.type === PduType.Report) return { message, pdu, authentic };
    if (pdu.type !== PduType.Response || pdu.requestId !== request.requestId) {
      return this.refuse(rc.API_RC_DECODE_ERROR, `does not answer the request; ${SEE_TRACE}`);
    }
    if (authentic && !this.engine.admit(message)) {
      return this.refuse(
        rc.API_RC_NOT_IN_TIME_WINDOW,
        "is outside the time window; check the agent's clock, and discover it again",
      );
    }
    if (Buffer.compare(scoped.contextName, context) !== 0) {
      const [carried, asked] = [scoped.contextName, context].map((name) => quote(bytesToText(name)));
      return this.refuse(
        rc.API_RC_UNKNOWN_CONTEXT,
        `is for the context ${carried}, but the request was for ${asked}; check that the agent serves that one`,
      );
    }
    // Some agents leave the field empty, which names no other engine.
    const askedEngine = this.principal.contextEngineId ?? this.engine.id;
    if (scoped.contextEngineId.length > 0 && Buffer.compare(scoped.contextEngineId, askedEngine) !== 0) {
      const [carried, asked] = [scoped.contextEngineId, askedEngine].map(engineIdText);
      return this.refuse(
        rc.API_RC_UNKNOWN_CONTEXT,
        `has the contextEngineID ${carried}, but the request was for ${asked}; check contextEngineId (-E), and the proxy`,
      );
    }
    nameDamaged(request, pdu);
    return { message, pdu, authentic };
  }

  timeOutAdvice(): string {
    const { context } = this.principal;
    const suspects = ['that the agent is running'];
    if (this.user.masterKeys().priv)
      suspects.push('the privacy protocol and passphrase (some agents ignore what they cannot decrypt)');
    if (context.length > 0) suspects.push('the context name (some agents ignore an unknown one)');
    if (this.principal.contextEngineId || this.engine.isPinned) suspects.push('the engine IDs that were given');
    return `check ${suspects.join(', and ')}`;
  }

  private refuse(code: number, fault: string): SnmpError {
    return droppedReply(this.principal.settings, code, fault);
  }
}
