// Lesson 1: a request is a linked list of names, and the answer fills in their values.
import { AddVarbind, FreePdu, formatPdu, GET_PDU_TYPE, snmpGet } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const pdu = AddVarbind(null, '1.3.6.1.2.1.1.5.0', null, GET_PDU_TYPE); // sysName.0
AddVarbind(pdu, '1.3.6.1.2.1.1.7.0', null, GET_PDU_TYPE); // sysServices.0
console.log(`${formatPdu(pdu)}\n`);

console.log('rc', snmpGet(pdu, startAgent().host, 5, 'public', 6, { trace: console.log }));
console.log(formatPdu(pdu));
FreePdu(pdu);
