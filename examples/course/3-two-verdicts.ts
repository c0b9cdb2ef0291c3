// Lesson 3: the return code says whether a response came; error_status says what the agent made of the request.
import { AddVarbind, GET_PDU_TYPE, listVarbinds, snmpGet } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const { host } = startAgent();

function ask(secondOid: string, version: '1' | '2c'): void {
  const pdu = AddVarbind(null, '1.3.6.1.2.1.1.5.0', null, GET_PDU_TYPE);
  AddVarbind(pdu, secondOid, null, GET_PDU_TYPE);
  const rc = snmpGet(pdu, host, 5, 'public', 6, { version, trace: console.log });
  const types = listVarbinds(pdu).map(({ asn_type }) => asn_type);
  console.log(
    `v${version}: rc ${rc}, error_status ${pdu.error_status}, error_index ${pdu.error_index}, types ${types}\n`,
  );
}

ask('1.3.six.1', '1');
ask('1.3.6.1.2.1.1.5.9', '1');
ask('1.3.6.1.2.1.1.5.9', '2c');
