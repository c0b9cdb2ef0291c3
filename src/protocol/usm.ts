// Signs, encrypts, verifies and decrypts v3 messages: RFC 3414 sections 6 to 8, RFC 3826 and RFC 7860.

import { createCipheriv, createDecipheriv, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { NO_BYTES, ownCopy } from '../common/bytes.ts';
import { API_RC_DECRYPTION_ERROR } from '../common/codes.ts';
import { messageOf, SnmpError } from '../common/error.ts';
import { encodeScopedPdu, encodeV3, Flag, type ScopedPdu, type V3Header, type V3Message } from './message.ts';
import { DES, type Keys } from './usm-keys.ts';

type Auth = NonNullable<Keys['auth']>;
type Priv = NonNullable<Keys['priv']>;

const SALT_LENGTH = 8;
const DES_BLOCK_BYTES = 8;

let saltCounter: bigint | undefined;

/** A 64-bit counter from a random start: no salt repeats within a process, and hardly ever between two. */
function nextSalt(): Buffer {
  saltCounter = BigInt.asUintN(64, (saltCounter ?? randomBytes(SALT_LENGTH).readBigUInt64BE()) + 1n);
  const salt = Buffer.allocUnsafe(SALT_LENGTH);
  salt.writeBigUInt64BE(saltCounter);
  return salt;
}

function cipherArguments({ spec, key }: Priv, header: V3Header, salt: Buffer): [string, Uint8Array, Uint8Array] {
  if (spec.cipher === DES) {
    const iv = salt.map((byte, i) => byte ^ (key[DES_BLOCK_BYTES + i] as number));
    return [DES, Buffer.alloc(3 * DES_BLOCK_BYTES, key.subarray(0, DES_BLOCK_BYTES)), iv];
  }
  const iv = Buffer.allocUnsafe(16);
  iv.writeInt32BE(header.boots | 0, 0);
  iv.writeInt32BE(header.time | 0, 4);
  iv.set(salt, 8);
  return [spec.cipher, key, iv];
}

/** Runs `create`, and explains its failure if the runtime lacks the cipher. */
function withCipher<T>({ spec }: Priv, create: () => T): T {
  try {
    return create();
  } catch (error) {
    if (!/cipher|unsupported/i.test(messageOf(error))) throw error;
    const name = spec.cipher === DES ? 'DES' : 'AES-CFB';
    throw new SnmpError(
      API_RC_DECRYPTION_ERROR,
      `This JavaScript runtime does not support ${name} (${spec.cipher}); run on Node, or give the user another privacy protocol.`,
    );
  }
}

function encrypt(priv: Priv, header: V3Header, salt: Buffer, plaintext: Buffer): Buffer {
  const cipher = withCipher(priv, () => createCipheriv(...cipherArguments(priv, header, salt)));
  // Whole blocks and a stream cipher both leave nothing for final().
  if (priv.spec.cipher !== DES) return cipher.update(plaintext);
  const padded = Buffer.alloc(Math.ceil(plaintext.length / DES_BLOCK_BYTES) * DES_BLOCK_BYTES);
  padded.set(plaintext);
  return cipher.update(padded);
}

function digestOf({ spec, key }: Auth, bytes: Buffer): Buffer {
  return createHmac(spec.hash, key).update(bytes).digest().subarray(0, spec.digestLength);
}

/** The security level that these keys give, as msgFlags bits. */
export function levelOf({ auth, priv }: Keys): number {
  return (auth ? Flag.Auth : 0) | (priv ? Flag.Priv : 0);
}

/** Encodes a v3 message, encrypted and signed as far as there are keys. */
export function seal(header: V3Header, scoped: ScopedPdu, { auth, priv }: Keys): Buffer {
  let salt = NO_BYTES;
  let data: ScopedPdu | Buffer = scoped;
  if (priv) {
    const fresh = nextSalt();
    salt = fresh;
    data = encrypt(priv, header, fresh, encodeScopedPdu(scoped));
  }
  const { bytes, digestAt } = encodeV3(header, auth?.spec.digestLength ?? 0, salt, data);
  if (auth) bytes.set(digestOf(auth, bytes), digestAt);
  return bytes;
}

/** Checks the digest over the bytes as they were received, in constant time. */
export function isAuthentic({ bytes, digest }: V3Message, auth: Auth): boolean {
  if (digest.length !== auth.spec.digestLength) return false;
  const digestAt = digest.byteOffset - bytes.byteOffset;
  const unsigned = ownCopy(bytes).fill(0, digestAt, digestAt + digest.length);
  return timingSafeEqual(digestOf(auth, unsigned), digest);
}

/** The plaintext of an encrypted message, with any padding; undefined if its salt or length rules that out. */
export function decrypt(message: V3Message, priv: Priv): Buffer | undefined {
  const { data, salt } = message;
  if (!Buffer.isBuffer(data) || salt.length !== SALT_LENGTH) return undefined;
  const decipher = withCipher(priv, () => createDecipheriv(...cipherArguments(priv, message, salt)));
  if (priv.spec.cipher !== DES) return decipher.update(data);
  return data.length % DES_BLOCK_BYTES === 0 ? decipher.setAutoPadding(false).update(data) : undefined;
}
