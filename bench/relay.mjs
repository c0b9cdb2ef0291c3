// A network in front of one agent: `node relay.mjs PORT [DELAY]` prints its own port. With DELAY it only adds so many
// milliseconds to each round trip. Otherwise it is a bad network: each way it drops 20%, duplicates
// 20%, and delays by up to 40 ms, which reorders; one datagram in fifty comes after a one-second call has given up.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';

let state = 161;
function random() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}

function mistreat(socket, bytes, port) {
  if (process.argv[3]) return void setTimeout(() => socket.send(bytes, port, '127.0.0.1'), Number(process.argv[3]) / 2);
  if (random() < 0.2) return;
  for (let copies = random() < 0.2 ? 2 : 1; copies > 0; copies--) {
    setTimeout(() => socket.send(bytes, port, '127.0.0.1'), random() < 0.02 ? 1200 : random() * 40);
  }
}

const front = createSocket({ type: 'udp4', recvBufferSize: 1 << 22 });
const backs = new Map();
front.on('message', (request, client) => {
  if (!backs.has(client.port))
    backs.set(client.port, createSocket('udp4', (reply) => mistreat(front, reply, client.port)).bind(0, '127.0.0.1'));
  mistreat(backs.get(client.port), request, Number(process.argv[2]));
});
await once(front.bind(0, '127.0.0.1'), 'listening');
console.log(front.address().port);
process.stdin.resume().on('end', () => process.exit());
