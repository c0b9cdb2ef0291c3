// Notifications as the entries that IBM i programs read from a data queue; qtomeapi.h declares the structures.

import { NO_BYTES } from '../common/bytes.ts';
import { bytesOf } from '../ibm/layout.ts';
import {
  API_RC_OK,
  API_RC_TIMEOUT,
  API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN,
  type Notification,
  openTrapQueue,
  type TrapQueue,
  type Varbind,
} from '../promises.ts';
import { parseIpv4 } from '../protocol/address.ts';
import { trapPayload } from '../protocol/trap.ts';
import { numberMemory } from './c-varbinds.ts';
import type { Reply } from './frames.ts';

const HEADER = '*SNMPTRAP 01';
const MAX_ENTRY_SIZE = 32_780;
const TRAP_DATA_SIZE = 48;
const VARBIND_SIZE = 20;
const VERSIONS: Readonly<Record<Notification['version'], number>> = { 1: 0, '2c': 1, 3: 3 };

let queue: TrapQueue | undefined;
/** The reply for a trap that the program had no room for. */
let held: Reply | undefined;

function memoryOf({ type, value }: Varbind): Uint8Array {
  if (typeof value === 'number' || typeof value === 'bigint') return numberMemory(value);
  return bytesOf(type, value) ?? NO_BYTES;
}

/** Each field starts at a multiple of 8 bytes, so that numbers can be read in place, and a NUL follows it. */
function roomFor({ length }: { length: number }): number {
  return (length + 8) & ~7;
}

function replyFor(notification: Notification): Reply {
  const { version, community, user = '', enterprise = '', agentAddress = '', generic = 0, specific = 0 } = notification;
  const head = [
    community?.subarray(0, 255) ?? Buffer.from(user),
    Buffer.from(enterprise),
    parseIpv4(agentAddress) ?? NO_BYTES,
  ];
  const all = trapPayload(notification.varbinds, enterprise).map((varbind) => ({
    ...varbind,
    memory: memoryOf(varbind),
  }));
  let size = HEADER.length + TRAP_DATA_SIZE + 8 + head.reduce((sum, field) => sum + roomFor(field), 0);
  const kept = all.filter(({ oid, memory }) => {
    const needed = VARBIND_SIZE + roomFor(oid) + roomFor(memory);
    const fits = size + needed <= MAX_ENTRY_SIZE;
    if (fits) size += needed;
    return fits;
  });

  const entry = Buffer.alloc(size);
  let end = roomFor({ length: HEADER.length + TRAP_DATA_SIZE + VARBIND_SIZE * kept.length });
  const place = (field: Uint8Array): [length: number, displacement: number] => {
    entry.set(field, end);
    end += roomFor(field);
    return [field.length, end - roomFor(field) - HEADER.length];
  };
  const numbers = [
    [VERSIONS[version], ...head.flatMap(place), generic, specific, notification.uptime, kept.length, TRAP_DATA_SIZE],
    ...kept.map(({ oid, type, memory }) => [...place(Buffer.from(oid)), ...place(memory), type]),
  ];
  entry.set(new Uint8Array(Int32Array.from(numbers.flat()).buffer), entry.write(HEADER));
  const bytes = entry.subarray(0, end);
  if (kept.length === all.length) return { rc: API_RC_OK, diagnostic: '', bytes };
  return {
    rc: API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN,
    diagnostic: `An entry holds ${MAX_ENTRY_SIZE} bytes, so ${all.length - kept.length} of the trap's varbinds were left out; openTrapQueue and qtome traps have no such limit.`,
    bytes,
  };
}

/** `qtomeapi_receive_trap`, for a program that has `room` bytes. */
export async function receiveTrap(seconds: number, room: number): Promise<Reply> {
  queue ??= openTrapQueue();
  const notification = held ? null : await queue.receive(seconds);
  const reply = notification ? replyFor(notification) : held;
  if (!reply) {
    const refusal = queue.takeRefusals().at(-1);
    const advice = refusal
      ? `a datagram from ${refusal.address} was refused: ${refusal.message}`
      : 'check QTOMEAPI_TRAP_ADDRESS, and where the agents send their traps.';
    return { rc: API_RC_TIMEOUT, diagnostic: `No trap came to ${queue.host} in time; ${advice}` };
  }
  const needed = reply.bytes?.length ?? 0;
  held = needed > room ? reply : undefined;
  if (!held) return reply;
  const diagnostic = `The trap needs ${needed} bytes but entry_size is ${room}; call again with a larger buffer.`;
  return { ...reply, rc: API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN, diagnostic };
}
