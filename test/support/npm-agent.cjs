// An agent made with npm net-snmp: the peer that we did not write, and that needs nothing but Node.
const snmp = require('net-snmp');

const agent = snmp.createAgent({ port: Number(process.argv[2]), address: '127.0.0.1' }, () => {});
agent.getAuthorizer().addCommunity('public');
agent.getAuthorizer().addUser({
  name: 'peer',
  level: snmp.SecurityLevel.authPriv,
  authProtocol: snmp.AuthProtocols.sha256,
  authKey: 'auth secret',
  privProtocol: snmp.PrivProtocols.aes,
  privKey: 'priv secret',
});
const scalars = {
  Integer: -5,
  OctetString: 'text',
  OID: '1.3.6.1.4.1.9',
  IpAddress: '192.0.2.7',
  Counter: 4000000000,
  Gauge: 7,
  TimeTicks: 100,
};
Object.entries(scalars).forEach(([name, value], i) => {
  agent.getMib().registerProvider({
    name,
    type: snmp.MibProviderType.Scalar,
    oid: `1.3.6.1.4.1.32473.${i + 1}`,
    scalarType: snmp.ObjectType[name],
    maxAccess: snmp.MaxAccess['read-write'],
  });
  agent.getMib().setScalarValue(name, value);
});
setTimeout(() => console.log('ready'), 50);
