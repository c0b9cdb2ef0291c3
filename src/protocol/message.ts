// Whole messages: v1 and v2c (RFC 1157, RFC 1901), and the v3 envelope (RFC 3412 section 6, RFC 3414 section 2.4).
import { BerReader, Malformed } from './ber-reader.ts';
import { writer } from './ber-writer.ts';
import { MAX_DATAGRAM, Tag, Version } from './numbers.ts';
import { type Pdu, readPdu, writePdu } from './pdu.ts';

/** The two versions that use communities. */
export type CommunityVersion = typeof Version.V1 | typeof Version.V2c;

export interface CommunityMessage {
  version: CommunityVersion;
  community: Buffer;
  pdu: Pdu;
  /** How many bytes of the datagram it took. */
  length: number;
}

/** The bits of a v3 message's msgFlags. */
export const Flag = { Auth: 1, Priv: 2, Reportable: 4 } as const;

/** A PDU and the context that it is for. */
export interface ScopedPdu {
  contextEngineId: Uint8Array;
  contextName: Uint8Array;
  pdu: Pdu;
}

/** What a v3 message says of itself in the clear. */
export interface V3Header {
  msgId: number;
  flags: number;
  engineId: Uint8Array;
  boots: number;
  time: number;
  userName: Uint8Array;
}

/** A decoded v3 message, not yet verified. */
export interface V3Message extends V3Header {
  version: typeof Version.V3;
  maxSize: number;
  /** A view into `bytes`. */
  digest: Buffer;
  salt: Buffer;
  /** The scoped PDU, or its ciphertext. */
  data: ScopedPdu | Buffer;
  /** The message as received, without whatever followed it. */
  bytes: Buffer;
}

export type Message = CommunityMessage | V3Message;

const USM = 3;

function readScopedPdu(reader: BerReader): ScopedPdu {
  reader.expect(Tag.Sequence).enter();
  return { contextEngineId: reader.readOctets(), contextName: reader.readOctets(), pdu: readPdu(reader) };
}

function readV3(reader: BerReader): V3Message {
  const end = reader.expect(Tag.Sequence).enter();
  const msgId = reader.readInteger();
  const maxSize = reader.readInteger();
  const flags = reader.readOctets()[0] ?? reader.refuse('msgFlags');
  if ((flags & (Flag.Auth | Flag.Priv)) === Flag.Priv) reader.refuse('msgFlags');
  if (reader.readInteger() !== USM) reader.refuse('security model');
  reader.leave(end);

  reader.expect(Tag.OctetString).enter();
  const parameters = reader.expect(Tag.Sequence).enter();
  const engineId = reader.readOctets();
  const boots = reader.readInteger();
  const time = reader.readInteger();
  const userName = reader.readOctets();
  const digest = reader.readOctets();
  const salt = reader.readOctets();
  reader.leave(parameters);
  reader.leave(end);

  const data = flags & Flag.Priv ? reader.readOctets() : readScopedPdu(reader);
  const bytes = reader.bytes.subarray(0, end);
  return { version: Version.V3, msgId, maxSize, flags, engineId, boots, time, userName, digest, salt, data, bytes };
}

function readMessage(reader: BerReader): Message {
  reader.expect(Tag.Sequence).enter();
  const length = reader.limit;
  const version = reader.readInteger();
  if (version === Version.V3) return readV3(reader);
  if (version !== Version.V1 && version !== Version.V2c) reader.refuse('version');
  return { version, community: reader.readOctets(), pdu: readPdu(reader), length };
}

function decode<T>(read: (reader: BerReader) => T, bytes: Buffer): T | Malformed {
  try {
    return read(new BerReader(bytes));
  } catch (error) {
    if (error instanceof Malformed) return error;
    throw error;
  }
}

/** Decodes a datagram, or says why it cannot. Bytes after the message are ignored. */
export function decodeMessage(datagram: Buffer): Message | Malformed {
  return decode(readMessage, datagram);
}

/** Decodes a v1 or v2c message in which nothing is damaged; undefined for any other datagram. */
export function decodeIntact(datagram: Buffer): CommunityMessage | undefined {
  const message = decodeMessage(datagram);
  return message instanceof Malformed || message.version === Version.V3 || message.pdu.damaged ? undefined : message;
}

/** Decodes a decrypted scoped PDU, or says why it cannot. Padding is ignored. */
export function decodeScopedPdu(plaintext: Buffer): ScopedPdu | Malformed {
  return decode(readScopedPdu, plaintext);
}

export function encodeMessage(version: CommunityVersion, community: Uint8Array, pdu: Pdu): Buffer {
  const start = writer.reset().open(Tag.Sequence);
  writer.integer(version);
  writer.octets(community);
  writePdu(writer, pdu);
  writer.close(start);
  return writer.finish();
}

function writeScopedPdu(scoped: ScopedPdu): void {
  const start = writer.open(Tag.Sequence);
  writer.octets(scoped.contextEngineId);
  writer.octets(scoped.contextName);
  writePdu(writer, scoped.pdu);
  writer.close(start);
}

/** Encodes a scoped PDU on its own, to be encrypted. */
export function encodeScopedPdu(scoped: ScopedPdu): Buffer {
  writer.reset();
  writeScopedPdu(scoped);
  return writer.finish();
}

/** Encodes a v3 message whose digest is still zeros, and says where the digest goes. */
export function encodeV3(
  header: V3Header,
  digestLength: number,
  salt: Uint8Array,
  data: ScopedPdu | Buffer,
): { bytes: Buffer; digestAt: number } {
  const start = writer.reset().open(Tag.Sequence);
  writer.integer(Version.V3);
  const globals = writer.open(Tag.Sequence);
  writer.integer(header.msgId);
  writer.integer(MAX_DATAGRAM);
  writer.octets(Uint8Array.of(header.flags));
  writer.integer(USM);
  writer.close(globals);

  const wrapper = writer.open(Tag.OctetString);
  const parameters = writer.open(Tag.Sequence);
  writer.octets(header.engineId);
  writer.integer(header.boots);
  writer.integer(header.time);
  writer.octets(header.userName);
  writer.octets(new Uint8Array(digestLength));
  writer.octets(salt);
  writer.close(parameters);
  writer.close(wrapper);

  const dataStart = writer.length;
  if (Buffer.isBuffer(data)) writer.octets(data);
  else writeScopedPdu(data);
  // Measured from the end, because closing an element can move its contents.
  const fromEnd = writer.length - dataStart + 2 + salt.length + digestLength;
  writer.close(start);
  return { bytes: writer.finish(), digestAt: writer.length - fromEnd };
}

/** The PDU of a v3 message, unless it is encrypted. */
export function plainPdu({ data }: V3Message): Pdu | undefined {
  return Buffer.isBuffer(data) ? undefined : data.pdu;
}
