// One blocking get.
import { AddVarbind, FreePdu, GET_PDU_TYPE, snmpGet, varbindText } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const { host } = startAgent(); // or your device: '192.0.2.1'
const pdu = AddVarbind(null, '1.3.6.1.2.1.1.1.0', null, GET_PDU_TYPE);
const rc = snmpGet(pdu, host, 5, 'public', 6); // blocks for 5 seconds at most; 'public' has 6 bytes

if (rc === 0 && pdu.error_status === 0) console.log(varbindText(pdu.varbind));
else console.error(rc, pdu.diagnostic);
FreePdu(pdu);
