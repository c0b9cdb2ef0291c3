// Sending a trap or an inform.
import { networkInterfaces } from 'node:os';
import { API_RC_ENCODE_ERROR, API_RC_UNKNOWN_LOCAL_USER } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { warn } from '../common/warn.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import { agentError } from '../engine/exchange/answer.ts';
import type { Channel } from '../engine/exchange/channel.ts';
import type { CommunityChannel } from '../engine/exchange/community.ts';
import { communityAdvice } from '../engine/exchange/community-advice.ts';
import { randomId } from '../engine/exchange/ids.ts';
import { sendOneWay } from '../engine/exchange/one-way.ts';
import type { Abortable } from '../engine/exchange/settings.ts';
import { UsmChannel } from '../engine/usm/channel.ts';
import { LocalEngine, trapClock } from '../engine/usm/local-engine.ts';
import type { Clock, UserAt } from '../engine/usm/remote-engine.ts';
import { notified } from '../mib/assignment.ts';
import { nameToOid } from '../mib/parse-name.ts';
import { PduType, Version } from '../protocol/numbers.ts';
import { makePdu, type Pdu } from '../protocol/pdu.ts';
import { notificationVarbinds, trapToV1 } from '../protocol/trap.ts';
import { localiseKeys } from '../protocol/usm-keys.ts';
import { checkOptions, type Values } from './operations.ts';
import { type CheckedTarget, checkTarget, type Target } from './target.ts';

const TRAP_PORT = 162;

/** The engine of the v3 traps that name none. */
let defaultEngine: LocalEngine | undefined;

/** This machine's first IPv4 address, or the loopback address if it has no other, for a v1 trap's agent-addr. */
export function ownAddress(): string {
  try {
    const all = Object.values(networkInterfaces()).flat();
    return all.find((each) => each?.family === 'IPv4' && !each.internal)?.address ?? '127.0.0.1';
  } catch {
    // A sandbox may hide the interfaces, and the field cannot be left out.
    return '0.0.0.0';
  }
}

/** The one engine that the user is tied to, else this thread's. */
function defaultEngineId(user: UserAt): Buffer {
  const [tied, another] = user.tiedTo();
  if (another)
    throw new SnmpError(
      API_RC_UNKNOWN_LOCAL_USER,
      'The user is defined for several engines; give the one that sends this trap as engineId (-e).',
    );
  defaultEngine ??= new LocalEngine();
  return tied ? Buffer.from(tied, 'hex') : defaultEngine.id;
}

/** The sender of a v3 trap is the authoritative engine, so the target's `engineId` is our own. Its clock is read as it leaves. */
function trapEncoder({ channel, engineId: given }: CheckedTarget, pdu: Pdu, clock: Clock | undefined): () => Buffer {
  if (!(channel instanceof UsmChannel)) {
    const datagram = (channel as CommunityChannel).encodeRequest(pdu, randomId());
    // No time-out will tell of a wrong community. One in EBCDIC may be just what an IBM i receiver wants.
    const advice = communityAdvice((channel as CommunityChannel).community, true);
    if (advice) warn(`A receiver may drop this trap in silence: ${advice}.`);
    return () => datagram;
  }
  const { userAt, context: contextName, contextEngineId } = channel;
  const engineId = given ?? defaultEngineId(userAt);
  const user = userAt(engineId);
  const keys = localiseKeys(user.masterKeys(), engineId);
  const scoped = { contextEngineId: contextEngineId ?? engineId, contextName, pdu: { ...pdu, requestId: randomId() } };
  return () =>
    new LocalEngine(engineId).seal({ msgId: randomId(), userName: user.nameBytes }, scoped, keys, clock ?? trapClock());
}

/** Checks the target of a notification. Informs do not exist in SNMPv1, so their version defaults to 2c. */
export function checkReceiver(target: Target, type: number, startedAt?: number): CheckedTarget {
  return checkTarget(target, { startedAt, port: TRAP_PORT, version: type === PduType.Inform ? '2c' : undefined });
}

/** Sends a notification that is already in the form of its version. `clock` is that of a v3 trap. */
export function* deliver(target: CheckedTarget, pdu: Pdu, clock?: Clock): Operation<void> {
  const { channel } = target;
  if (pdu.type !== PduType.Inform) return yield* sendOneWay(channel.settings, trapEncoder(target, pdu, clock));
  const error = agentError(pdu, yield* channel.request(pdu), channel.settings.nameOf);
  if (error) throw error;
}

function inV1Form(pdu: Pdu, { settings }: Channel): Pdu {
  const trap = pdu.type === PduType.Trap && trapToV1(pdu.varbinds, settings.peer.source ?? ownAddress());
  if (trap) return trap;
  const what = pdu.type === PduType.Inform ? 'informs' : 'Counter64, and no trap OID without an enterprise';
  throw new SnmpError(API_RC_ENCODE_ERROR, `SNMPv1 has no ${what}; use version '2c' or SNMPv3.`);
}

/** A trap or an inform, by `type`. It ends when the trap is sent, or the inform is acknowledged. */
export function* notify(
  type: number,
  receiver: Target,
  trapOid: string,
  values: Values = [],
  options?: Abortable,
): Operation<void> {
  checkOptions(options, ['signal']);
  const target = checkReceiver(receiver, type);
  const { channel } = target;
  const identity = { trapOid: nameToOid(trapOid), uptime: Math.floor(process.uptime() * 100) >>> 0 };
  const payload = [values].flat().map((value) => notified(value));
  const pdu = makePdu(type, notificationVarbinds(identity, payload));
  yield* deliver(target, channel.version === Version.V1 ? inV1Form(pdu, channel) : pdu);
}
