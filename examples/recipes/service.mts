// node --import tsx service.mts ADDRESS PORT SECONDS HOST...
import { once, setMaxListeners } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { AddVarbind, API_RC_OK, FreePdu, GET_PDU_TYPE, snmpGet, varbindText } from 'qtomeapi/promises';

const SYS_NAME = '1.3.6.1.2.1.1.5.0';
const SYS_UP_TIME = '1.3.6.1.2.1.1.3.0';
const TIME_OUT = 5;

const [address, port, seconds, ...hosts] = process.argv.slice(2);
if (!(address && /^\d+$/.test(port ?? '') && Number(seconds) > 0 && Number(seconds) <= 86_400 && hosts.length > 0))
  throw new Error(
    'Give the address and the port to listen on, the seconds between polls (a day at most), and the hosts.',
  );
const community = process.env.QTOMEAPI_COMMUNITY || 'public';

const stopping = new AbortController();
const { signal } = stopping;
setMaxListeners(0, signal); // every host's timer listens
for (const name of ['SIGTERM', 'SIGINT']) process.once(name, () => stopping.abort());

/** The result of each host's last poll. */
const states = new Map<string, object>(hosts.map((host) => [host, { host, ok: null }]));

async function poll(host: string): Promise<void> {
  // The calls overlap, and each writes into its PDU, so none can be shared.
  const pdu = AddVarbind(null, SYS_NAME, null, GET_PDU_TYPE);
  AddVarbind(pdu, SYS_UP_TIME, null, GET_PDU_TYPE);
  const rc = await snmpGet(pdu, host, TIME_OUT, community, Buffer.byteLength(community), { signal });
  const { error_status, diagnostic, varbind } = pdu;
  const ok = rc === API_RC_OK && error_status === 0;
  const result = ok ? { name: varbindText(varbind), ticks: Number(varbindText(varbind?.next)) } : { diagnostic };
  states.set(host, { host, ok, time: new Date(), rc, error_status, ...result });
  FreePdu(pdu);
}

const server = createServer((_request, response) => {
  response.setHeader('Content-Type', 'application/json');
  response.end(JSON.stringify([...states.values()]));
});
await once(server.listen(Number(port), address), 'listening');
console.log(`Listening on port ${(server.address() as AddressInfo).port}`);

/** Each host has its own timer, so a silent one delays no other. Its polls never overlap. */
async function watch(host: string): Promise<void> {
  while (!signal.aborted) {
    const timer = sleep(Number(seconds) * 1000, undefined, { signal }).catch(() => {});
    await Promise.all([timer, poll(host)]);
  }
}
await Promise.all(hosts.map(watch));
server.close();
server.closeAllConnections();
