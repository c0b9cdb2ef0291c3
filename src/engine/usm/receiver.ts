// The checks that an incoming SNMPv3 request or notification must pass, in the order of RFC 3414 section 3.2. For a
// trap the sender is the authoritative engine. For the rest we are, so the sender learns our ID and clock from Reports.
import { remember } from '../../common/collections.ts';
import { asBuffer, bytesToText, quote } from '../../common/text.ts';
import { Flag, plainPdu, type ScopedPdu, type V3Message } from '../../protocol/message.ts';
import { isConfirmedClass, MIN_MESSAGE_SIZE } from '../../protocol/numbers.ts';
import type { Pdu } from '../../protocol/pdu.ts';
import { decrypt, isAuthentic, levelOf } from '../../protocol/usm.ts';
import { type Keys, localiseKeys } from '../../protocol/usm-keys.ts';
import type { Fault, RefusalReason } from '../notifications/refusal.ts';
import { type LocalEngine, UsmCounter } from './local-engine.ts';
import { openScopedPdu } from './processor.ts';
import { engineIdText, RemoteEngine, type User } from './remote-engine.ts';

export interface Content {
  user: User;
  scoped: ScopedPdu;
  /** Whether it is less protected than its user can be. Only an agent is given such a message, to refuse it. */
  isBelowLevel: boolean;
  /** The datagram that carries a response to it. */
  answer(response: Pdu): Buffer;
}

/** What came of a v3 message. A step of discovery has only a `report`; a trap with an old clock has a fault too. */
export interface Opened {
  content?: Content;
  fault?: Fault;
  report?: Buffer | undefined;
}

/** Gives the credentials of a user's name with an engine. */
export type UserLookup = (name: string, engineId: Buffer) => User | undefined;

const LEVELS: readonly string[] = ['noAuthNoPriv', 'authNoPriv', 'noAuthPriv', 'authPriv'];
const MAX_USER_NAME_BYTES = 32;

/** The PDU's type decides, and the reportableFlag only if the PDU cannot be read (RFC 3412 section 6.4). */
function expectsAnswer(message: V3Message, pdu: Pdu | undefined = plainPdu(message)): boolean {
  return pdu ? isConfirmedClass(pdu.type) : (message.flags & Flag.Reportable) !== 0;
}

/** Whether the header keeps the ranges of RFC 3412 section 6 and RFC 3414 section 2.4. */
function isInRange({ msgId, maxSize, boots, time, userName }: V3Message): boolean {
  return Math.min(msgId, boots, time) >= 0 && maxSize >= MIN_MESSAGE_SIZE && userName.length <= MAX_USER_NAME_BYTES;
}

export class UsmReceiver {
  readonly local: LocalEngine;
  private readonly userNamed: UserLookup;
  /**
   * An agent does exactly as the RFCs say. A trap receiver also takes other engines' messages and headers out of range,
   * and sends a Report for a low level or a wrong privacy key, where the sender would otherwise just time out.
   */
  private readonly isAgent: boolean;
  /** By engine ID. Only an authentic message adds one. */
  private readonly engines: Map<string, RemoteEngine> = new Map();

  constructor(local: LocalEngine, userNamed: UserLookup, role: 'agent' | 'trap receiver' = 'trap receiver') {
    this.local = local;
    this.userNamed = userNamed;
    this.isAgent = role === 'agent';
  }

  open(message: V3Message): Opened {
    if (this.isAgent && !isInRange(message)) return {};
    // Step 3. An encrypted message may be a trap that sets the reportableFlag by mistake, so it is opened first.
    const isOurs = this.local.id.equals(message.engineId);
    const isEncrypted = plainPdu(message) === undefined;
    const mayBeTrap = !this.isAgent && (!expectsAnswer(message) || (isEncrypted && message.engineId.length > 0));
    if (!isOurs && !mayBeTrap) return this.refuseEngine(message);

    // Step 4.
    const userName = bytesToText(message.userName);
    const name = quote(userName);
    const refuse = (reason: RefusalReason, counter: number, text: string): Opened => ({
      fault: { reason, message: text },
      report: this.report(message, isOurs ? counter : UsmCounter.engine),
    });
    const user = this.userNamed(userName, asBuffer(message.engineId));
    if (!user) {
      const text = `The user ${name} is not defined here for this engine; add it, or fix the sender.`;
      const refusal = refuse('unknown-user', UsmCounter.user, text);
      // A sender that knows our ID already may still run its discovery.
      return userName === '' && refusal.report ? { report: refusal.report } : refusal;
    }

    // Step 5. A sender may ask for our clock at a lower level than its user's, so a signed message goes on to step 7a.
    const level = message.flags & (Flag.Auth | Flag.Priv);
    const wanted = levelOf(user.masterKeys());
    const refuseLevel = (): Opened => {
      const text = `Expected ${LEVELS[wanted]} for the user ${name} but got ${LEVELS[level]}; use one level on both sides.`;
      return refuse('wrong-security-level', UsmCounter.level, text);
    };
    const isTooLow = level < wanted && !this.isAgent;
    if (level > wanted || (isTooLow && !(level === Flag.Auth && expectsAnswer(message)))) return refuseLevel();

    // Step 6.
    const engine = level === 0 ? undefined : this.authenticate(message, user);
    if (level !== 0 && !engine) {
      const text = `The digest is wrong for the user ${name}; check the authentication protocol and passphrase.`;
      return refuse('wrong-digest', UsmCounter.digest, text);
    }
    const { auth, priv } = engine?.keysFor(user) ?? {};
    const keys: Keys = { auth, priv: isEncrypted ? priv : undefined };

    // Step 7a. Which of its two forms applies depends on the PDU's type.
    const scoped = openScopedPdu(message, keys);
    const isRequest = this.isAgent || expectsAnswer(message, scoped?.pdu);
    if (isRequest && scoped && !isOurs) return this.refuseEngine(message, scoped.pdu);
    if (isRequest && isOurs && auth && !this.local.isTimely(message))
      return this.refuseTime(message, scoped?.pdu, { auth });
    if (isTooLow) return refuseLevel();

    // Step 8. A wrong key decrypts to nonsense, which an agent drops like any other (RFC 3412 section 7.2, step 7).
    if (!scoped) {
      if (this.isAgent && priv && decrypt(message, priv)) return {};
      const text = `The message of the user ${name} cannot be decrypted; check the privacy protocol and passphrase.`;
      return refuse('decryption-failed', UsmCounter.decryption, text);
    }

    const answer = (pdu: Pdu): Buffer => this.local.seal(message, { ...scoped, pdu }, keys);
    const content = { user, scoped, isBelowLevel: level < wanted, answer };
    // Step 7b.
    if (isRequest || !engine || engine.admit(message)) return { content };
    const text = `The sender's clock went back to boots ${message.boots} and time ${message.time}; if it does not count its restarts, set allowClockReset (--allow-clock-reset).`;
    return { content, fault: { reason: 'not-in-time-window', message: text } };
  }

  private refuseEngine(message: V3Message, pdu?: Pdu): Opened {
    const report = this.report(message, UsmCounter.engine, pdu);
    const isDiscovery = message.engineId.length === 0 || message.userName.length === 0;
    if (isDiscovery) return { report };
    const [theirs, ours] = [message.engineId, this.local.id].map(engineIdText);
    const text = `The inform is for the engine ${theirs}, but this one is ${ours}; let the sender discover it again, or set engineId (-e).`;
    return { fault: { reason: 'unknown-engine', message: text }, report };
  }

  private refuseTime(message: V3Message, pdu: Pdu | undefined, keys: Keys): Opened {
    const report = this.report(message, UsmCounter.time, pdu, keys);
    // With zeros, a sender asks for our clock (RFC 3414 section 4).
    if (message.boots === 0 && message.time === 0) return { report };
    const text =
      "The inform is outside this engine's time window; the sender was told the time, and can send it again.";
    return { fault: { reason: 'not-in-time-window', message: text }, report };
  }

  /** A Report is never encrypted, so it echoes only a request-id that came in the clear. */
  private report(message: V3Message, counter: number, pdu?: Pdu, keys?: Keys): Buffer | undefined {
    if (!expectsAnswer(message, pdu) || message.userName.length > MAX_USER_NAME_BYTES) return undefined;
    return this.local.report(message, plainPdu(message)?.requestId ?? 0, counter, keys);
  }

  private authenticate(message: V3Message, user: User): RemoteEngine | undefined {
    const id = asBuffer(message.engineId).toString('hex');
    const known = this.engines.get(id);
    const { auth } = known?.keysFor(user) ?? localiseKeys({ auth: user.masterKeys().auth }, message.engineId);
    if (!auth || !isAuthentic(message, auth)) return undefined;
    return known ?? remember(this.engines, id, new RemoteEngine({ engineId: message.engineId, boots: 0, time: 0 }));
  }
}
