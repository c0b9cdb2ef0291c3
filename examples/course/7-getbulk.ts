// Lesson 7: one GETBULK does the work of many getnexts.
import { AddVarbind, formatVarbind, GETBULK_PDU_TYPE, listVarbinds, snmpGetbulk, type snmppdu } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const bulk = AddVarbind(null, '1.3.6.1.2.1.2.1', null, GETBULK_PDU_TYPE); // ifNumber, once
AddVarbind(bulk, '1.3.6.1.2.1.2.2.1.2', null, GETBULK_PDU_TYPE); // ifDescr, repeated
AddVarbind(bulk, '1.3.6.1.2.1.2.2.1.4', null, GETBULK_PDU_TYPE); // ifMtu, repeated
bulk.non_repeaters = 1;
bulk.max_repetitions = 3;

const response: snmppdu = { pdu_type: 0, error_status: 0, error_index: 0, varbind: null };
const rc = snmpGetbulk(bulk, startAgent().host, 5, 'public', 6, response, { trace: console.log });
const varbinds = listVarbinds(response);
console.log(`rc ${rc}, error_status ${response.error_status}, ${varbinds.length} varbinds`);
for (const varbind of varbinds) console.log(formatVarbind(varbind));
