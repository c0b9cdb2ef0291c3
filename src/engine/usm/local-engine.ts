// Our own SNMPv3 engine, which is authoritative for the informs that it receives and the traps that it sends.
import { NO_BYTES } from '../../common/bytes.ts';
import { now } from '../../common/clock.ts';
import type { ScopedPdu, V3Header } from '../../protocol/message.ts';
import { PduType, Tag } from '../../protocol/numbers.ts';
import { makePdu } from '../../protocol/pdu.ts';
import { levelOf, seal } from '../../protocol/usm.ts';
import type { Keys } from '../../protocol/usm-keys.ts';
import { randomId } from '../exchange/ids.ts';
import { type Clock, WINDOW_SECONDS } from './remote-engine.ts';
import { USM_STATS } from './reports.ts';

/** The last arcs of USM's counters (RFC 3414 section 5). */
export const UsmCounter = { level: 1, time: 2, user: 3, engine: 4, digest: 5, decryption: 6 } as const;

/** The start of 2020. */
const EPOCH_MS = 1_577_836_800_000;
/** A receiver may remember the seconds since 2020 as a sender's boot count. They stay below this until 2083. */
const TRAP_BOOTS = 2_000_000_000;

function secondsSince2020(): number {
  return Math.max(1, Math.floor((Date.now() - EPOCH_MS) / 1000));
}

/**
 * The clock of our traps. It follows the date, so it survives a reboot and is the same in every process. Its boot count
 * never changes, since a receiver refuses any lower one at once, while it allows the time to lag by 150 seconds.
 */
export function trapClock(): Clock {
  return { boots: TRAP_BOOTS, time: secondsSince2020() };
}

/** An ID in the format of RFC 3411 that says "administratively assigned octets". */
function randomEngineId(): Buffer {
  const id = Buffer.alloc(17).fill('8000000005', 0, 5, 'hex');
  for (let at = 5; at < id.length; at += 4) id.writeUInt32BE(randomId(), at);
  return id;
}

/** An engine that keeps no state on disk. */
export class LocalEngine {
  readonly id: Buffer;
  /** The second at which it started. That grows with every restart, as a stored counter would. */
  boots: number = secondsSince2020();
  private startedAt: number = now();
  private counters: number[] = [];

  constructor(id: Buffer = randomEngineId()) {
    this.id = id;
  }

  /** Acts as after a reboot. */
  restart(): void {
    this.boots++;
    this.startedAt = now();
    this.counters = [];
  }

  /** Seconds since it started. */
  get time(): number {
    return Math.floor((now() - this.startedAt) / 1000);
  }

  /** Whether a message for this engine is inside its time window (RFC 3414 section 3.2, step 7a). */
  isTimely({ boots, time }: V3Header): boolean {
    return boots === this.boots && Math.abs(time - this.time) <= WINDOW_SECONDS;
  }

  /** A message from this engine, secured as far as there are keys. It carries the engine's clock unless given another. */
  seal(
    { msgId, userName }: Pick<V3Header, 'msgId' | 'userName'>,
    scoped: ScopedPdu,
    keys: Keys,
    { boots, time }: Clock = this,
  ): Buffer {
    return seal({ msgId, flags: levelOf(keys), engineId: this.id, boots, time, userName }, scoped, keys);
  }

  /** The Report that tells the sender of `request` which check failed. */
  report(request: V3Header, requestId: number, counter: number, keys: Keys = {}): Buffer {
    const value = ((this.counters[counter] ?? 0) + 1) >>> 0;
    this.counters[counter] = value;
    const varbind = { oid: `${USM_STATS}.${counter}.0`, type: Tag.Counter, value };
    const pdu = { ...makePdu(PduType.Report, [varbind]), requestId };
    return this.seal(request, { contextEngineId: this.id, contextName: NO_BYTES, pdu }, keys);
  }
}
