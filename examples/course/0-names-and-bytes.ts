// Lesson 0: an OID is a path in a tree, a MIB names its steps, and BER turns it into bytes.
import { AddVarbind, GET_PDU_TYPE, nameToOid, oidToName, snmpGet } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const oid = nameToOid('sysName.0');
const arcs = oid.split('.');
for (let depth = 2; depth <= arcs.length; depth++) {
  const path = arcs.slice(0, depth).join('.');
  console.log(`${path} is ${oidToName(path)}`);
}

console.log();
const pdu = AddVarbind(null, oid, null, GET_PDU_TYPE);
console.log('rc', snmpGet(pdu, startAgent().host, 5, 'public', 6, { trace: console.log }));
