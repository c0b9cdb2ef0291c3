// Lesson 5: a set writes every varbind, or none.
import { AddVarbind, GET_PDU_TYPE, SET_PDU_TYPE, snmpGet, snmpSet, varbindText } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const SYS_LOCATION = '1.3.6.1.2.1.1.6.0';
const { host } = startAgent();

// ifAdminStatus takes 1 to 3.
for (const adminStatus of [9, 2]) {
  const change = AddVarbind(null, SYS_LOCATION, 'Rack 12', SET_PDU_TYPE);
  AddVarbind(change, '1.3.6.1.2.1.2.2.1.7.2', adminStatus, SET_PDU_TYPE);
  snmpSet(change, host, 5, 'private', 7, { trace: console.log });

  const check = AddVarbind(null, SYS_LOCATION, null, GET_PDU_TYPE);
  snmpGet(check, host, 5, 'public', 6);
  console.log(
    `With ${adminStatus}: error_status ${change.error_status} at ${change.error_index}; the location is "${varbindText(check.varbind)}"\n`,
  );
}
