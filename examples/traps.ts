// A blocking receive with a time-out. The trap comes from the kettle in extension.mjs.
import { formatVarbind, openTrapQueue, set } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const queue = openTrapQueue({ listen: '127.0.0.1:0', communities: ['public'] });
const { host } = startAgent({ extensions: [new URL('extension.mjs', import.meta.url)], traps: [{ host: queue.host }] });
set({ host, community: 'private' }, [{ oid: '1.3.6.1.4.1.32473.10.2.0', value: 100 }]);

const trap = queue.receive(5);
console.log(trap ? `${trap.trapOid} from ${trap.address}` : 'No trap came.');
for (const varbind of trap?.varbinds ?? []) console.log(`  ${formatVarbind(varbind)}`);
queue.close();
