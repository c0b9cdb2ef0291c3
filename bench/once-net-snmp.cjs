const session = require('net-snmp').createSession('127.0.0.1', 'public', { port: Number(process.argv[2]) });

session.get(['1.3.6.1.2.1.1.1.0'], (error, varbinds) => {
  console.log(String(error ?? varbinds[0].value));
  session.close();
});
