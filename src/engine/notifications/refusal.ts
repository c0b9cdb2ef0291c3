/** Why a datagram that reached a trap queue was refused. */
export type RefusalReason =
  | 'malformed'
  | 'not-a-notification'
  | 'wrong-community'
  | 'unknown-user'
  | 'wrong-security-level'
  | 'wrong-digest'
  | 'decryption-failed'
  | 'not-in-time-window'
  | 'unknown-engine';

/** A datagram that a trap queue refused. It holds no community, passphrase or key. */
export interface Refusal {
  reason: RefusalReason;
  /** The sender's address. */
  address: string;
  /** The sender's port. */
  port: number;
  /** The cause and the remedy, in one sentence. */
  message: string;
}

/** A refusal, apart from its sender. */
export type Fault = Pick<Refusal, 'reason' | 'message'>;
