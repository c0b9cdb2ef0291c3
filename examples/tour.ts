// What `npm start` runs: the IBM calls, one after another, against the embedded agent.
import {
  AddVarbind,
  API_ASN_OCTET_STRING,
  API_MAX_VALUE_SIZE,
  ebcdicToAscii,
  FreePdu,
  GET_PDU_TYPE,
  GETNEXT_PDU_TYPE,
  SET_PDU_TYPE,
  snmpGet,
  snmpGetnext,
  snmpSet,
  snmpStrerror,
  toEbcdic,
  varbindText,
} from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const SYS_DESCR = '1.3.6.1.2.1.1.1.0';
const SYS_LOCATION = '1.3.6.1.2.1.1.6.0';
const IF_DESCR = '1.3.6.1.2.1.2.2.1.2';

function showGet(oid: string, community: string | Uint8Array, val_len?: number): void {
  const pdu = AddVarbind(null, oid, null, GET_PDU_TYPE, API_ASN_OCTET_STRING, val_len);
  const rc = snmpGet(pdu, agent.host, 1, community, community.length);
  console.log(`   rc ${rc}: ${rc < 0 ? snmpStrerror(rc) : `${oid} = "${varbindText(pdu.varbind)}"`}`);
  if (pdu.diagnostic) console.log(`   ${pdu.diagnostic}`);
  FreePdu(pdu);
}

const agent = startAgent();
console.log(`The embedded agent listens on ${agent.host}.`);

console.log('\n1. A get');
showGet(SYS_DESCR, 'public');

console.log('\n2. A getnext loop over ifDescr');
const next = AddVarbind(null, IF_DESCR, null, GETNEXT_PDU_TYPE);
while (next.varbind && snmpGetnext(next, agent.host, 1, 'public', 6) === 0 && next.error_status === 0) {
  if (!next.varbind.oid.startsWith(`${IF_DESCR}.`)) break;
  console.log(`   ${next.varbind.oid} = "${varbindText(next.varbind)}"`);
  next.varbind.val_len = API_MAX_VALUE_SIZE; // the call shrank it to the value's length
}
FreePdu(next);

console.log('\n3. A set, read back');
const change = AddVarbind(null, SYS_LOCATION, 'Rack 12', SET_PDU_TYPE, API_ASN_OCTET_STRING);
console.log(`   rc ${snmpSet(change, agent.host, 1, 'private', 7)}: error_status ${change.error_status}`);
FreePdu(change);
showGet(SYS_LOCATION, 'public');

console.log('\n4. A buffer that is too short');
showGet(SYS_DESCR, 'public', 8);

console.log('\n5. An EBCDIC community times out, and works once converted');
const ebcdic = toEbcdic('public');
showGet(SYS_DESCR, ebcdic);
showGet(SYS_DESCR, ebcdicToAscii(ebcdic));

agent.close();
