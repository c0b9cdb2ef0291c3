import { parseIpv4 } from './address.ts';
import type { BerReader } from './ber-reader.ts';
import type { BerWriter } from './ber-writer.ts';
import { PduType, Tag } from './numbers.ts';
import { readVarbind, type Varbind, writeVarbind } from './varbind.ts';

/** The fields that an SNMPv1 trap has in place of a request id and the error fields (RFC 1157 section 4.1.6). */
export interface TrapHeader {
  enterprise: string;
  agentAddress: Uint8Array;
  generic: number;
  specific: number;
  timestamp: number;
}

/** Any PDU, as it is on the wire. For a GETBULK, use {@link makeBulkPdu} and {@link bulkCounts}. */
export interface Pdu {
  type: number;
  requestId: number;
  errorStatus: number;
  errorIndex: number;
  varbinds: Varbind[];
  trap?: TrapHeader;
  /** Of a decoded PDU: the positions, from 0, of the varbinds whose encoding is damaged. Their names may be wrong. */
  damaged?: Set<number>;
}

/** A PDU whose request id is yet to be chosen. */
export function makePdu(type: number, varbinds: Varbind[], errorStatus: number = 0, errorIndex: number = 0): Pdu {
  return { type, requestId: 0, errorStatus, errorIndex, varbinds };
}

/** What a GETBULK has where other PDUs have their error fields (RFC 3416 section 3). */
export interface BulkCounts {
  nonRepeaters: number;
  maxRepetitions: number;
}

/** A GETBULK whose request id is yet to be chosen. */
export function makeBulkPdu(varbinds: Varbind[], { nonRepeaters, maxRepetitions }: BulkCounts): Pdu {
  return makePdu(PduType.GetBulk, varbinds, nonRepeaters, maxRepetitions);
}

/** The counts of a GETBULK. A negative one stands for 0, as in RFC 1905 section 4.2.3; RFC 3416 allows none. */
export function bulkCounts({ errorStatus, errorIndex }: Pdu): BulkCounts {
  return { nonRepeaters: Math.max(0, errorStatus), maxRepetitions: Math.max(0, errorIndex) };
}

export function isPduType(tag: number): boolean {
  return tag >= PduType.Get && tag <= PduType.Report;
}

/** Steps over the next element, which must be a PDU, and returns its type. */
export function expectPdu(reader: BerReader): number {
  const type = reader.next();
  return isPduType(type) ? type : reader.refuse('PDU');
}

/** Senders give the address and the time stamp all sorts of tags; their place says what they are. */
function readTrapHeader(reader: BerReader): TrapHeader {
  const enterprise = reader.readOid();
  reader.next();
  const address = reader.contents();
  const agentAddress = (address.length > 4 && parseIpv4(address.toString('latin1'))) || address;
  const generic = reader.readInteger();
  const specific = reader.readInteger();
  if (reader.next() === Tag.Sequence) reader.refuse('time stamp');
  return { enterprise, agentAddress, generic, specific, timestamp: reader.unsigned32() ?? 0 };
}

export function readPdu(reader: BerReader): Pdu {
  const type = expectPdu(reader);
  const outer = reader.enter();
  const pdu = makePdu(type, []);
  if (type === PduType.TrapV1) {
    pdu.trap = readTrapHeader(reader);
  } else {
    pdu.requestId = reader.readInteger();
    pdu.errorStatus = reader.readInteger();
    pdu.errorIndex = reader.readInteger();
  }
  // A trap with nothing to add may leave its list out.
  if (type !== PduType.TrapV1 || reader.at < reader.limit) {
    const list = reader.expect(Tag.Sequence).enter();
    const onDamage = (): void => {
      pdu.damaged ??= new Set();
      pdu.damaged.add(pdu.varbinds.length);
    };
    while (reader.at < reader.limit) pdu.varbinds.push(readVarbind(reader, onDamage));
    reader.leave(list);
  }
  reader.leave(outer);
  return pdu;
}

export function writePdu(writer: BerWriter, pdu: Pdu): void {
  const start = writer.open(pdu.type);
  if (pdu.trap) {
    writer.oid(pdu.trap.enterprise);
    writer.octets(pdu.trap.agentAddress, Tag.IpAddress);
    writer.integer(pdu.trap.generic);
    writer.integer(pdu.trap.specific);
    writer.integer(pdu.trap.timestamp, Tag.TimeTicks);
  } else {
    writer.integer(pdu.requestId);
    writer.integer(pdu.errorStatus);
    writer.integer(pdu.errorIndex);
  }
  const list = writer.open(Tag.Sequence);
  for (const varbind of pdu.varbinds) writeVarbind(writer, varbind);
  writer.close(list);
  writer.close(start);
}
