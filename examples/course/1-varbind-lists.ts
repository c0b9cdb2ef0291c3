// Lesson 1: a request is a linked list of names, and the answer fills in their values.
import { AddVarbind, FreePdu, GET_PDU_TYPE, snmpGet, varbindText } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const pdu = AddVarbind(null, '1.3.6.1.2.1.1.5.0', null, GET_PDU_TYPE); // sysName.0
AddVarbind(pdu, '1.3.6.1.2.1.1.7.0', null, GET_PDU_TYPE); // sysServices.0

console.log('rc', snmpGet(pdu, startAgent().host, 5, 'public', 6, { trace: console.log }));
for (let varbind = pdu.varbind; varbind; varbind = varbind.next) {
  console.log(`${varbind.oid} has type ${varbind.asn_type} and value ${varbindText(varbind)}`);
}
FreePdu(pdu);
