// Lesson 8: the device speaks first. This program plays the device too, and writes its datagram by hand.
import { createSocket } from 'node:dgram';
import { formatVarbind, oidToName, openTrapQueue } from 'qtomeapi';

const MESSAGE = [
  '30 51', // message, 81 bytes
  '02 01 01', // version: v2c
  '04 06 70 75 62 6c 69 63', // community: public
  'a7 44', // the PDU's tag, 68 bytes
  '02 01 2a 02 01 00 02 01 00', // request-id 42, error-status 0, error-index 0
  '30 39', // varbind list, 57 bytes
  '30 0d 06 08 2b 06 01 02 01 01 03 00 43 01 64', // sysUpTime.0 = 100 hundredths of a second
  '30 17 06 0a 2b 06 01 06 03 01 01 04 01 00 06 09 2b 06 01 06 03 01 01 05 03', // snmpTrapOID.0 = linkDown
  '30 0f 06 0a 2b 06 01 02 01 02 02 01 01 0c 02 01 0c', // ifIndex.12 = 12
];
const datagram = Buffer.from(MESSAGE.join('').replaceAll(' ', ''), 'hex');

const queue = openTrapQueue({ listen: '127.0.0.1:0', communities: ['public'] });
const device = createSocket('udp4');
let replies = 0;
device.on('message', (reply) => console.log(`Reply ${++replies}: ${reply.toString('hex')}`));

device.send(datagram, Number(queue.host.split(':')[1]), '127.0.0.1', () => {
  console.log(`Sent: ${datagram.toString('hex')}`);
  const notification = queue.receive(5);
  console.log(notification ? `Received: ${notification.kind} ${oidToName(notification.trapOid)}` : 'Nothing came.');
  for (const varbind of notification?.varbinds ?? []) console.log(formatVarbind(varbind));

  setTimeout(() => {
    console.log(`Replies to the device: ${replies}`);
    device.close();
    queue.close();
  }, 500);
});
