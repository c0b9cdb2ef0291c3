// npx tsx trap-log.mts ADDRESS:PORT FILE
import { appendFile } from 'node:fs/promises';
import { oidToName, openTrapQueue, varbindJson } from 'qtomeapi/promises';

const [listen, file = 'traps.log'] = process.argv.slice(2);
const communities = [process.env.QTOMEAPI_COMMUNITY || 'public'];
const queue = openTrapQueue({ listen, communities, onRefused: ({ message }) => console.error(message) });
console.log(`Listening on ${queue.host}`);

for await (const { address, trapOid, varbinds } of queue) {
  const values = varbinds.map((varbind) => varbindJson(varbind));
  await appendFile(file, `${JSON.stringify({ time: new Date(), address, trap: oidToName(trapOid), values })}\n`);
}
