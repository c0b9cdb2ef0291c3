// `node once-columns.cjs CLIENT PORT` reads three columns of ifTable, and prints the count of rows.
const [client, port] = process.argv.slice(2);
const IF_TABLE = '1.3.6.1.2.1.2.2';
const columns = [2, 8, 10];

if (client === 'net-snmp') {
  const snmp = require('net-snmp');
  const session = snmp.createSession('127.0.0.1', 'public', { port: Number(port), version: snmp.Version2c });
  session.tableColumns(IF_TABLE, columns, 25, (error, rows) => {
    console.log(error ?? `${Object.keys(rows).length} rows`);
    session.close();
  });
} else {
  require('qtomeapi/promises')
    .table({ host: `127.0.0.1:${port}`, version: '2c' }, IF_TABLE, { columns })
    .then((rows) => console.log(`${rows.size} rows`));
}
