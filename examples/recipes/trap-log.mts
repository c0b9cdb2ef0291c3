// npx tsx trap-log.mts ADDRESS:PORT FILE
import { appendFile } from 'node:fs/promises';
import { loadMibs, oidToName, openTrapQueue, varbindJson } from 'qtomeapi/promises';

loadMibs(['Printer-MIB', 'UPS-MIB', 'Q-BRIDGE-MIB', 'LLDP-MIB', 'ENTITY-SENSOR-MIB']); // and all that they import
const TRAP_COMMUNITY = '1.3.6.1.6.3.18.1.4.0'; // A proxy adds the sender's community.
const [listen, file = 'traps.log'] = process.argv.slice(2);
const communities = [process.env.QTOMEAPI_COMMUNITY || 'public'];
const queue = openTrapQueue({ listen, communities, onRefused: ({ message }) => console.error(message) });
console.log(`Listening on ${queue.host}`);

for await (const { address, trapOid, varbinds } of queue) {
  const values = varbinds.filter(({ oid }) => oid !== TRAP_COMMUNITY).map((varbind) => varbindJson(varbind));
  await appendFile(file, `${JSON.stringify({ time: new Date(), address, trap: oidToName(trapOid), values })}\n`);
}
