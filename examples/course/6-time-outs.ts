// Lesson 6: what silence means, and what a community hides.
import { createSocket } from 'node:dgram';
import { AddVarbind, GET_PDU_TYPE, SET_PDU_TYPE, snmpGet, snmpSet, toEbcdic, varbindText } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const SYS_LOCATION = '1.3.6.1.2.1.1.6.0';
const options = { trace: console.log };

function read(title: string, host: string, seconds: number, community: string | Uint8Array): void {
  const pdu = AddVarbind(null, SYS_LOCATION, null, GET_PDU_TYPE);
  const rc = snmpGet(pdu, host, seconds, community, community.length, options);
  const isAnswered = rc === 0 && pdu.error_status === 0;
  console.log(`${title}: rc ${rc}, ${isAnswered ? varbindText(pdu.varbind) : pdu.diagnostic}\n`);
}

read('A read whose request is lost', startAgent({ loseRequests: [1] }).host, 5, 'public');

const { host } = startAgent({ loseReplies: [1] });
const change = AddVarbind(null, SYS_LOCATION, 'Rack 12', SET_PDU_TYPE);
console.log(`A set whose reply is lost: rc ${snmpSet(change, host, 1, 'private', 7, options)}\n`);
read('The location after it', host, 5, 'public');

read('A community in EBCDIC', host, 1, toEbcdic('public'));

// This socket answers nothing. It stands for anyone who can see the network.
const listener = createSocket('udp4');
listener.once('message', (datagram) => {
  const bytes = datagram.subarray(7, 13);
  console.log(`Bytes 7 to 12 of that datagram are ${bytes.toString('hex')}, or "${bytes}".`);
  listener.close();
});
listener.bind(0, '127.0.0.1', () =>
  read('A read that is overheard', `127.0.0.1:${listener.address().port}`, 1, 'public'),
);
