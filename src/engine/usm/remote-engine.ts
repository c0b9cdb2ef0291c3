// What we know of another SNMPv3 engine: its ID, its clock and our keys for it.
//
// Against replays, every message carries the clock of one side, the authoritative engine: how often it has restarted
// (boots), and the seconds since then (time). A message more than 150 seconds off is refused. We keep a copy of that
// clock, and let it run on by our own. At first the copy is a guess, taken from discovery. After that it follows
// authenticated messages, and only forwards (RFC 3414 section 3.2, step 7b). The one way back is a signed Report in
// answer to our own request, which cannot be a replay.

import { now } from '../../common/clock.ts';
import { remember } from '../../common/collections.ts';
import { asBuffer } from '../../common/text.ts';
import type { V3Header } from '../../protocol/message.ts';
import { type Keys, localiseKeys, wipeKeys } from '../../protocol/usm-keys.ts';

/** An SNMPv3 user, ready for the engine. */
export interface User {
  name: string;
  /** The name as it goes on the wire. */
  nameBytes: Buffer;
  /** Equal for two users only if their keys are. */
  fingerprint: string;
  /** Derives the keys on first use. */
  masterKeys(): Keys;
}

/** A user's name, which may have other credentials with each engine. */
export interface UserAt {
  /** The credentials with this engine. It throws if there are none. */
  (engineId: Buffer): User;
  /** The IDs in hex of the engines that it is tied to. If it serves any engine, only the `-e` in a users file counts. */
  tiedTo(): string[];
}

/** How often an engine has restarted, and its seconds since then. */
export type Clock = Pick<V3Header, 'boots' | 'time'>;

/** How far a message's time may be from its engine's. */
export const WINDOW_SECONDS = 150;
/** Boots that reach this stay there, and every message is then out of time (RFC 3414 section 2.2.2). */
export const MAX_BOOTS_OR_TIME = 0x7fff_ffff;

/** An engine ID as messages show it. One from the network may be of any length. */
export function engineIdText(id: Uint8Array): string {
  return `0x${asBuffer(id).toString('hex', 0, 32)}`;
}

/** The authoritative side of a conversation: an agent, or the sender of a trap. */
export class RemoteEngine {
  readonly id: Buffer;
  /** How often it has restarted, as far as we know. */
  boots: number = 0;
  /** Whether the caller named it, so that no other may take its place. */
  isPinned: boolean = false;
  /** Whether an authenticated message has come from it. Until then its clock is a guess. */
  isConfirmed: boolean = false;
  private latestTime: number = 0;
  private heardAt: number = 0;
  private readonly keys: Map<string, Keys> = new Map();

  /** The clock of `first` need not be authentic: if it is wrong, the engine will say so in a signed report. */
  constructor(first: Clock & Pick<V3Header, 'engineId'>) {
    this.id = Buffer.from(first.engineId);
    this.setClock(first);
  }

  /** An engine whose ID is known without discovery. The first request learns its clock. */
  static pinned(engineId: Uint8Array): RemoteEngine {
    return Object.assign(new RemoteEngine({ engineId, boots: 0, time: 0 }), { isPinned: true });
  }

  /** Its seconds since the last restart, as far as we know. */
  get time(): number {
    // Zeros ask for the clock (RFC 3414 section 4), so they must not count up.
    if (!this.isConfirmed && this.boots === 0 && this.latestTime === 0) return 0;
    return Math.min(MAX_BOOTS_OR_TIME, this.latestTime + Math.floor((now() - this.heardAt) / 1000));
  }

  /** Takes the clock as stated, even if that is a step back. */
  setClock({ boots, time }: Clock): void {
    this.boots = Math.max(0, Math.min(boots, MAX_BOOTS_OR_TIME));
    this.latestTime = Math.max(0, time);
    this.heardAt = now();
  }

  /** Learns from an authentic message's clock, and says whether that is inside the time window. */
  admit(clock: Clock): boolean {
    if (clock.boots > this.boots || (clock.boots === this.boots && clock.time > this.latestTime)) this.setClock(clock);
    this.isConfirmed = true;
    // Some senders' clocks never move, so the newest time seen does not grow old.
    const oldest = Math.min(this.latestTime, this.time - WINDOW_SECONDS);
    return this.boots !== MAX_BOOTS_OR_TIME && clock.boots === this.boots && clock.time >= oldest;
  }

  /** The user's keys for this engine, derived once. */
  keysFor(user: User): Keys {
    return (
      this.keys.get(user.fingerprint) ?? remember(this.keys, user.fingerprint, localiseKeys(user.masterKeys(), this.id))
    );
  }

  wipe(): void {
    for (const keys of this.keys.values()) wipeKeys(keys);
    this.keys.clear();
  }
}
