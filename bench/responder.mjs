// The least that passes for many agents, so that what is measured is the client. `node responder.mjs AGENTS DEAD ROWS`
// prints the ports. A get of <oid>.<n> is answered "<port>:<n>"; a getbulk reads ROWS rows of four columns.
// A set is confirmed, and a trap is ignored.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';

const [agents, dead, rows] = process.argv.slice(2).map(Number);
const ENTRY = Buffer.from('2b06010201020201', 'hex');
const NO_ERROR = Buffer.from('020100020100', 'hex');

function tlv(tag, ...parts) {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat([Buffer.from(size < 128 ? [tag, size] : [tag, 0x82, size >> 8, size & 255]), ...parts]);
}

const base128 = (arc, more = 0) => [...(arc > 127 ? base128(arc >> 7, 128) : []), (arc & 127) | more];
const arcOf = (bytes) => bytes.reduce((arc, byte) => arc * 128 + (byte & 127), 0);

/** Like ifTable's first columns: an integer, a string, a counter and a gauge. */
function cell(position) {
  const [column, row] = [Math.floor(position / rows) + 1, (position % rows) + 1];
  if (column > 4) return tlv(0x30, tlv(6, Buffer.from('2b0601020103', 'hex')), Buffer.from('020100', 'hex'));
  const number = Buffer.of(1, row >> 16, row >> 8, row);
  const value =
    column === 2 ? tlv(4, Buffer.from(`GigabitEthernet0/${row}`)) : tlv([2, 4, 0x41, 0x42][column - 1], number);
  return tlv(0x30, tlv(6, ENTRY, Buffer.from([column, ...base128(row)])), value);
}

function cellsAfter(name, count) {
  const start =
    name.length > ENTRY.length + 1 ? (name[ENTRY.length] - 1) * rows + arcOf(name.subarray(ENTRY.length + 1)) : 0;
  return Array.from({ length: count }, (_, i) => cell(start + i));
}

function varbindsFor(type, repetitions, name, port) {
  if (type !== 0xa0) return cellsAfter(name, repetitions || 1);
  const lastArc = name.subarray(name.findLastIndex((byte, i) => i < name.length - 1 && byte < 128) + 1);
  return [tlv(0x30, tlv(6, name), tlv(4, Buffer.from(`${port}:${arcOf(lastArc)}`)))];
}

/** Replies by their request without its id, so that a repeated request costs next to nothing. */
const replies = new Map();

/** Reads here have one varbind, so every length is one byte. */
function replyToRead(request, port) {
  const pduAt = 7 + request[6];
  const idEnd = pduAt + 4 + request[pduAt + 3];
  const key = `${port} ${idEnd} ${request[4]} ${request[pduAt]} ${request.latin1Slice(idEnd)}`;
  let known = replies.get(key);
  if (!known) {
    const name = request.subarray(idEnd + 12, idEnd + 12 + request[idEnd + 11]);
    const list = tlv(0x30, ...varbindsFor(request[pduAt], request[idEnd + 5], name, port));
    const bytes = tlv(0x30, request.subarray(2, pduAt), tlv(0xa2, request.subarray(pduAt + 2, idEnd), NO_ERROR, list));
    known = { bytes, shift: bytes.length - list.length - NO_ERROR.length - idEnd };
    if (replies.size < 8192) replies.set(key, known);
  }
  for (let at = pduAt + 4; at < idEnd; at++) known.bytes[at + known.shift] = request[at];
  return known.bytes;
}

function reply(request, port) {
  const pduAt = request.indexOf('public') + 6;
  if (request[pduAt] === 0xa3) return request.fill(0xa2, pduAt, pduAt + 1);
  return request[pduAt] === 0xa7 ? undefined : replyToRead(request, port);
}

const ports = [];
for (let i = 0; i < agents + dead; i++) {
  const socket = createSocket({ type: 'udp4', lookup: (address, _options, done) => done(null, address, 4) });
  await Promise.all([once(socket, 'listening'), socket.bind(0, '127.0.0.1')]);
  const { port } = socket.address();
  ports.push(port);
  socket.on('message', (datagram, from) => {
    const answer = i < agents && reply(datagram, port);
    if (answer) socket.send(answer, from.port, from.address);
  });
}
console.log(ports.join());
// Its parent's end is its own.
process.stdin.resume().on('end', () => process.exit());
