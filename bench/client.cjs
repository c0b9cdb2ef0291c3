// One measurement in a process of its own: `node client.cjs CLIENT PORT COUNT SIZE` prints the microseconds of CPU (all
// threads) and of wall time for each unit of work. Every client turns each answer into text, or counts it, and checks it.
// SIZE is a walk's repetitions, a table's rows, or the values in a set or a trap.
const [name, port, count, size] = process.argv.slice(2).map((word, i) => (i ? Number(word) : word));
const OID = '1.3.6.1.2.1.1.1.0';
const TABLE = '1.3.6.1.2.1.2.2';
const LINK_UP = '1.3.6.1.6.3.1.1.5.4';
const request = Buffer.from('302602010004067075626c6963a019020101020100020100300e300c06082b060102010101000500', 'hex');
const host = `127.0.0.1:${port}`;
const USER = {
  name: 'bench',
  authProtocol: 'SHA',
  authPassword: 'auth secret',
  privProtocol: 'AES',
  privPassword: 'priv secret',
};

const byHelper = (q, varbind) => q.varbindText(varbind);
const byHand = (_q, { val, val_len }) => val.str_val.toString('utf8', 0, val_len);

function ibmGet(room, read = byHelper) {
  const q = require('qtomeapi');
  return () => {
    const pdu = q.AddVarbind(null, OID, null, q.GET_PDU_TYPE, q.API_ASN_OCTET_STRING, room);
    q.snmpGet(pdu, host, 5, 'public', 6);
    const text = read(q, pdu.varbind);
    q.FreePdu(pdu);
    return text;
  };
}

function ibmPromise(room, read = byHelper, call = (q, pdu) => q.snmpGet(pdu, host, 5, 'public', 6)) {
  const q = require('qtomeapi/promises');
  return async () => {
    const pdu = q.AddVarbind(null, OID, null, q.GET_PDU_TYPE, q.API_ASN_OCTET_STRING, room);
    await call(q, pdu);
    const text = read(q, pdu.varbind);
    q.FreePdu(pdu);
    return text;
  };
}

const netSnmpGet = (session) => () =>
  new Promise((resolve, reject) =>
    session.get([OID], (error, varbinds) => (error ? reject(error) : resolve(varbinds[0].value.toString()))),
  );

const v2cSession = (options) =>
  require('net-snmp').createSession('127.0.0.1', 'public', {
    port,
    version: require('net-snmp').Version2c,
    ...options,
  });
const promised = (call) =>
  new Promise((resolve, reject) => call((error, result) => (error ? reject(error) : resolve(result))));
const aliases = () =>
  Array.from({ length: size }, (_, i) => ({
    oid: `1.3.6.1.2.1.31.1.1.1.18.${i + 1}`,
    type: 4,
    value: `uplink ${i + 1}`,
  }));

/** A trap has no answer, so one is first sent to a socket of our own, and checked there. */
async function checkedSender(senderTo) {
  const { once } = require('node:events');
  const socket = require('node:dgram').createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const [[trap]] = await Promise.all([once(socket, 'message'), senderTo(socket.address().port)()]);
  socket.close();
  const values = trap.toString('latin1').split('uplink').length - 1;
  const send = senderTo(port);
  return () => send().then(() => values);
}

const CLIENTS = {
  blocking: () => ibmGet(255),
  'blocking-32k': () => ibmGet(undefined),
  'blocking-32k-touched': () => ibmGet(undefined, byHand),
  synckit() {
    const call = require('synckit').createSyncFn(require.resolve('./synckit-worker.cjs'));
    return () => call(port, OID);
  },
  promise: () => ibmPromise(255),
  'promise-32k': () => ibmPromise(undefined),
  'promise-32k-touched': () => ibmPromise(undefined, byHand),
  'promise-script'() {
    const { get } = require('qtomeapi/promises');
    const target = { host };
    return async () => (await get(target, [OID]))[0].value.toString();
  },
  'net-snmp': () => netSnmpGet(require('net-snmp').createSession('127.0.0.1', 'public', { port })),
  'snmp-native'() {
    const session = new (require('snmp-native').Session)({ host: '127.0.0.1', port });
    const oid = OID.split('.').map(Number);
    return () =>
      new Promise((resolve, reject) =>
        session.get({ oid }, (error, varbinds) => (error ? reject(error) : resolve(varbinds[0].value))),
      );
  },
  dgram() {
    let answer;
    const socket = require('node:dgram').createSocket({
      type: 'udp4',
      lookup: (address, _options, done) => done(null, address, 4),
    });
    socket.on('message', (bytes) => answer(bytes.toString('latin1', request.length)));
    return () =>
      new Promise((resolve) => {
        answer = resolve;
        socket.send(request, port, '127.0.0.1');
      });
  },
  'bare-worker'() {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    new (require('node:worker_threads').Worker)(require.resolve('./bare-worker.cjs'), {
      workerData: { flag, port, request },
    });
    return () => {
      Atomics.store(flag, 0, 1);
      Atomics.notify(flag, 0);
      while (Atomics.wait(flag, 0, 1, 5000) === 'ok');
      return flag[0] === 0 && `${port}:0`;
    };
  },
  async v3() {
    const { snmpAddUser_v3, snmpDiscover_v3 } = require('qtomeapi/promises');
    const cb = {};
    snmpAddUser_v3(USER);
    await snmpDiscover_v3(host, 5, cb);
    return ibmPromise(255, byHelper, (q, pdu) => q.snmpGet_v3(pdu, host, 5, USER.name, cb));
  },
  'net-snmp-v3'() {
    const snmp = require('net-snmp');
    const protocols = { authProtocol: snmp.AuthProtocols.sha, privProtocol: snmp.PrivProtocols.aes };
    const user = {
      name: USER.name,
      level: snmp.SecurityLevel.authPriv,
      ...protocols,
      authKey: USER.authPassword,
      privKey: USER.privPassword,
    };
    return netSnmpGet(snmp.createV3Session('127.0.0.1', user, { port }));
  },
  walk() {
    const { walk } = require('qtomeapi/promises');
    return async () => {
      let values = 0;
      for await (const _varbind of walk({ host, version: '2c' }, TABLE, { maxRepetitions: size })) values++;
      return values;
    };
  },
  'net-snmp-walk'() {
    const session = v2cSession();
    return () =>
      new Promise((resolve, reject) => {
        let values = 0;
        const feed = (varbinds) => {
          values += varbinds.length;
        };
        session.subtree(TABLE, size, feed, (error) => (error ? reject(error) : resolve(values)));
      });
  },
  table() {
    const { table } = require('qtomeapi/promises');
    return async () => (await table({ host }, TABLE)).size;
  },
  'net-snmp-table'() {
    const session = v2cSession();
    return async () => Object.keys(await promised((done) => session.table(TABLE, done))).length;
  },
  set() {
    const [{ set }, values] = [require('qtomeapi/promises'), aliases()];
    return async () => (await set({ host, version: '2c' }, values)).length;
  },
  'net-snmp-set'() {
    const [session, values] = [v2cSession(), aliases()];
    return async () => (await promised((done) => session.set(values, done))).length;
  },
  trap() {
    const [{ sendTrap }, values] = [require('qtomeapi/promises'), aliases()];
    return checkedSender((to) => () => sendTrap({ host: '127.0.0.1', port: to, version: '2c' }, LINK_UP, values));
  },
  'net-snmp-trap': () =>
    checkedSender((trapPort) => {
      const [session, values] = [v2cSession({ trapPort }), aliases()];
      return () => promised((done) => session.trap(LINK_UP, values, done));
    }),
};

const EXPECTED = { walk: 20_000, v3: 'bench', table: size, set: size, trap: size };

async function repeat(work, times) {
  const expected = EXPECTED[name.split('-').at(-1)] ?? `${port}:0`;
  for (let i = 0; i < times; i++) {
    const pending = work();
    const result = pending instanceof Promise ? await pending : pending;
    if (result !== expected) throw new Error(`${name} gave ${result}, not ${expected}.`);
  }
}

(async () => {
  const work = await CLIENTS[name]();
  await repeat(work, count / 2);
  const [cpu, wall] = [process.cpuUsage(), performance.now()];
  await repeat(work, count);
  const { user, system } = process.cpuUsage(cpu);
  console.log((user + system) / count, ((performance.now() - wall) * 1000) / count);
  process.exit(0);
})();
