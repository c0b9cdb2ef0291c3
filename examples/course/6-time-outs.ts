// Lesson 6: a wrong community gets no answer at all, and EBCDIC "public" is a wrong community.
import { AddVarbind, ebcdicToAscii, GET_PDU_TYPE, snmpGet, toEbcdic } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const { host } = startAgent();
const ebcdic = toEbcdic('public');

for (const community of [ebcdic, ebcdicToAscii(ebcdic)]) {
  const pdu = AddVarbind(null, '1.3.6.1.2.1.1.5.0', null, GET_PDU_TYPE);
  const rc = snmpGet(pdu, host, 1, community, community.length, { trace: console.log });
  console.log(`rc ${rc} ${pdu.diagnostic}\n`);
}
