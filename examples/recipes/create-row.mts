// npx tsx create-row.mts HOST NAME IPV4-ADDRESS
import { isIPv4 } from 'node:net';
import { API_ASN_INTEGER, API_ASN_OBJECT_IDENTIFIER, API_ASN_OCTET_STRING, set } from 'qtomeapi';

const [host = '', name = '', address = ''] = process.argv.slice(2);
// Net-SNMP's snmpd leaves a broken row behind for a name beyond ASCII.
if (!/^[ -~]{1,32}$/.test(name) || !isIPv4(address))
  throw new Error('Give a host, a name of 1 to 32 ASCII characters, and an IPv4 address.');
const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const version = (process.env.QTOMEAPI_VERSION || '2c') as '1' | '2c';
const CREATE_AND_GO = 4;

// The index is the name. It is IMPLIED, so no length stands before its bytes.
const cell = (column: number): string => `1.3.6.1.6.3.12.1.2.1.${column}.${Buffer.from(name).join('.')}`;
set({ host, version, community }, [
  { oid: cell(9), type: API_ASN_INTEGER, value: CREATE_AND_GO }, // snmpTargetAddrRowStatus
  { oid: cell(2), type: API_ASN_OBJECT_IDENTIFIER, value: '1.3.6.1.6.1.1' }, // the domain: UDP
  { oid: cell(3), type: API_ASN_OCTET_STRING, value: Buffer.from([...address.split('.').map(Number), 0, 162]) },
  { oid: cell(7), type: API_ASN_OCTET_STRING, value: name }, // the row of snmpTargetParamsTable to use
]);
console.log(`The row ${name} is active.`);
