// The least that passes for many agents, so that what is measured is the client. `node responder.mjs AGENTS DEAD ROWS`
// prints the ports. A get of <oid>.<n> is answered "<port>:<n>"; a getbulk reads ROWS rows of four columns.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { split } from '../test/support/ber.mjs';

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

function reply(datagram, port) {
  const [version, community, pdu] = split(split(datagram)[0].body);
  const [id, , repetitions, list] = split(pdu.body);
  const name = split(split(list.body)[0].body)[0].body;
  const lastArc = name.subarray(name.findLastIndex((byte, i) => i < name.length - 1 && byte < 128) + 1);
  const varbinds =
    pdu.tag === 0xa0
      ? [tlv(0x30, tlv(6, name), tlv(4, Buffer.from(`${port}:${arcOf(lastArc)}`)))]
      : cellsAfter(name, repetitions.body[0] || 1);
  return tlv(
    0x30,
    tlv(2, version.body),
    tlv(4, community.body),
    tlv(0xa2, tlv(2, id.body), NO_ERROR, tlv(0x30, ...varbinds)),
  );
}

const ports = [];
for (let i = 0; i < agents + dead; i++) {
  const socket = createSocket({ type: 'udp4', lookup: (address, _options, done) => done(null, address, 4) });
  await Promise.all([once(socket, 'listening'), socket.bind(0, '127.0.0.1')]);
  const { port } = socket.address();
  ports.push(port);
  if (i < agents) socket.on('message', (datagram, from) => socket.send(reply(datagram, port), from.port, from.address));
}
console.log(ports.join());
// Its parent's end is its own.
process.stdin.resume().on('end', () => process.exit());
