// Lesson 5: a set writes every varbind, or none.
import { AddVarbind, GET_PDU_TYPE, SET_PDU_TYPE, snmpGet, snmpSet, varbindText } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const SYS_LOCATION = '1.3.6.1.2.1.1.6.0';
const { host } = startAgent();
const community = 'private';

function readLocation(): string {
  const pdu = AddVarbind(null, SYS_LOCATION, null, GET_PDU_TYPE);
  const rc = snmpGet(pdu, host, 5, 'public', 6, { trace: console.log });
  return rc === 0 && pdu.error_status === 0 ? `"${varbindText(pdu.varbind)}"` : `unknown (rc ${rc})`;
}

// ifAdminStatus takes 1 to 3.
for (const adminStatus of [9, 2]) {
  const change = AddVarbind(null, SYS_LOCATION, 'Rack 12', SET_PDU_TYPE);
  AddVarbind(change, '1.3.6.1.2.1.2.2.1.7.2', adminStatus, SET_PDU_TYPE);
  const rc = snmpSet(change, host, 5, community, community.length, { version: '1', trace: console.log });
  const verdict = rc === 0 ? `error_status ${change.error_status} at ${change.error_index}` : change.diagnostic;
  console.log(`With ${adminStatus}: rc ${rc}, ${verdict}; the location is ${readLocation()}\n`);
}
