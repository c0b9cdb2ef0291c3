// Lesson 4: getnext follows lexicographic order, so a table comes column by column unless you ask for a row.
import { AddVarbind, API_MAX_VALUE_SIZE, formatVarbind, GETNEXT_PDU_TYPE, listVarbinds, snmpGetnext } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const { host } = startAgent();
const pdu = AddVarbind(null, '1.3.6.1.2.1.2.2.1.2', null, GETNEXT_PDU_TYPE); // ifDescr
AddVarbind(pdu, '1.3.6.1.2.1.2.2.1.4', null, GETNEXT_PDU_TYPE); // ifMtu
const row = listVarbinds(pdu);

// The table has three rows; the fourth step shows what lies past its end.
for (let step = 1; step <= 4; step++) {
  for (const varbind of row) varbind.val_len = API_MAX_VALUE_SIZE;
  const rc = snmpGetnext(pdu, host, 5, 'public', 6, { trace: console.log });
  if (rc !== 0 || pdu.error_status !== 0) {
    console.log(`step ${step}: rc ${rc}, error_status ${pdu.error_status} ${pdu.diagnostic}`);
    break;
  }
  for (const varbind of row) console.log(`step ${step}: ${formatVarbind(varbind)}`);
  console.log();
}
