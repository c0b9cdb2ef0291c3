// The same calls as promises: several at once, under one signal.
import { startAgent } from 'qtomeapi/agent';
import { AddVarbind, API_ASN_OCTET_STRING, GET_PDU_TYPE, snmpGet, varbindText } from 'qtomeapi/promises';

const hosts = [startAgent().host, startAgent().host];
const signal = AbortSignal.timeout(3000);

async function nameOf(host: string): Promise<string> {
  const pdu = AddVarbind(null, '1.3.6.1.2.1.1.5.0', null, GET_PDU_TYPE, API_ASN_OCTET_STRING, 255);
  const rc = await snmpGet(pdu, host, 5, 'public', 6, { version: '2c', signal });
  return `${host}: ${rc === 0 ? varbindText(pdu.varbind) : pdu.diagnostic}`;
}

console.log((await Promise.all(hosts.map(nameOf))).join('\n'));
