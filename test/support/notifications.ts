// Trap queues, and datagrams for them that are written by hand.
import { onTestFinished } from 'vitest';
import { int, oid, str, tlv } from './ber.mjs';
import { udpSocket } from './tools.ts';

/** A queue of either form, until the test ends. */
export function open(q, options = {}) {
  const queue = q.openTrapQueue({ listen: '127.0.0.1:0', ...options });
  onTestFinished(queue.close);
  return queue;
}

export async function sendHex(host, ...datagrams) {
  const socket = await udpSocket();
  for (const hex of datagrams)
    await new Promise((done) => socket.send(Buffer.from(hex, 'hex'), Number(host.split(':')[1]), '127.0.0.1', done));
  socket.close();
}

/** A v2c trap with these names, and values in hex. */
export const v2 = (...pairs) =>
  tlv(
    '30',
    '020101',
    str('public'),
    tlv('a7', int(1), int(0), int(0), tlv('30', ...pairs.map(([name, value]) => tlv('30', oid(name), value)))),
  );
