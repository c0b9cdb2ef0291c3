// What every runtime must be able to do with the packed package. It prints one line of JSON.
import { createSocket } from 'node:dgram';
import * as q from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import * as promises from 'qtomeapi/promises';

const { host } = startAgent();
const target = { host, version: '2c', timeout: 20 };
const sysDescr = () => q.AddVarbind(null, '1.3.6.1.2.1.1.1.0', null, q.GET_PDU_TYPE);
const results = {};

const pdu = sysDescr();
results.get = [q.snmpGet(pdu, host, 20, 'public', 6), q.varbindText(pdu.varbind)];
results.walk = [...q.walk(target, 'ifHCInOctets')].map(q.formatValue);
results.table = (await promises.table(target, 'ifTable')).size;
results.standard = q.nameToOid('upsBatteryStatus');

// A worker that starts late has a clock of its own on Bun and Deno.
let sent = 0;
const trace = (text) => text.startsWith('Sent') && sent++;
results.silence = [q.snmpGet(sysDescr(), host, 1, 'wrong!', 6, { trace }), sent > 1];
results.promiseSilence = await promises.snmpGet(sysDescr(), host, 1, 'wrong!', 6);

const waiting = Array.from({ length: 60 }, () => promises.snmpGet(sysDescr(), host, 2, 'public', 6, { retries: 0 }));
await promises.get(target, 'sysName.0');
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100);
results.held = [...new Set(await Promise.all(waiting))];

const queue = q.openTrapQueue({ listen: '127.0.0.1:0' });
const socket = createSocket('udp4');
const trap = Buffer.from('3013020101040161a70b0201070201000201003000', 'hex');
await new Promise((done) => socket.send(trap, Number(queue.host.split(':')[1]), '127.0.0.1', done));
socket.close();
results.trap = queue.receive(20)?.requestId;
queue.close();

const closedEarly = promises.openTrapQueue({ listen: '127.0.0.1:0' });
const pending = closedEarly.receive();
closedEarly.close();
results.closedEarly = await pending;

console.log(JSON.stringify(results));
