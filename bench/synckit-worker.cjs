const snmp = require('net-snmp');

let session;
require('synckit').runAsWorker(
  (port, oid) =>
    new Promise((resolve, reject) => {
      session ??= snmp.createSession('127.0.0.1', 'public', { port });
      session.get([oid], (error, varbinds) => (error ? reject(error) : resolve(varbinds[0].value.toString())));
    }),
);
