// The calls for scripts: names in, values out, and no buffers.
import { formatValue, formatVarbind, get, set, type Target, table, walk } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const target: Target = { host: startAgent().host, community: 'private', version: '2c', timeout: 2 };

set(target, [{ oid: 'ifAdminStatus.12', value: 'down' }]);
for (const { oid, value } of get(target, ['sysName.0', 'ifHCInOctets.2'])) console.log(oid, String(value));
for (const varbind of walk(target, 'ifAdminStatus')) console.log(formatVarbind(varbind));

for (const { index, columns } of table(target, 'ipNetToPhysicalTable').values()) {
  const mac = columns.ipNetToPhysicalPhysAddress;
  if (mac) console.log(index?.ipNetToPhysicalNetAddress, 'is at', formatValue(mac));
}
