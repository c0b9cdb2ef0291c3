// The checks on an SNMPv3 notification, with datagrams that no real sender would make.
import { expect, it } from 'vitest';
import { q, settled, simulate, USER } from './index.ts';

const { decodeMessage, encodeMessage } = await import('../../src/protocol/message.ts');
const { makePdu } = await import('../../src/protocol/pdu.ts');
const { levelOf, seal } = await import('../../src/protocol/usm.ts');
const { localiseKeys } = await import('../../src/protocol/usm-keys.ts');
const { makeUser } = await import('../../src/users/user.ts');

const [GET, INFORM, TRAP, REPORT] = [0xa0, 0xa6, 0xa7, 0xa8];
const MASTER = makeUser(USER).masterKeys();
const NONE = Buffer.alloc(0);

function message(type, { keys, reportable = type !== TRAP, varbinds = [], ...header }) {
  const used = keys ?? localiseKeys(MASTER, header.engineId);
  const flags = levelOf(used) | (reportable ? 4 : 0);
  const scoped = { contextEngineId: NONE, contextName: NONE, pdu: makePdu(type, varbinds) };
  return seal({ msgId: 1, flags, boots: 0, time: 0, userName: Buffer.from(USER.name), ...header }, scoped, used);
}

/** Runs `scenario` with a queue's clock, and a function that sends it a datagram and says what came of that. */
const withQueue = (scenario) =>
  simulate(async (net) => {
    const address = net.newAddress();
    const queue = q.openTrapQueue({ listen: `${address}:162` });
    const send = async (bytes, port = 5000) => {
      const replies = [];
      net.listeners.set(`127.0.0.1:${port}`, (reply) => replies.push(decodeMessage(reply)));
      net.listeners.get(`${address}:162`)(bytes, { address: '127.0.0.1', port });
      const notification = await queue.receive(0.01);
      const pdus = replies.map((reply) => reply.pdu ?? reply.data.pdu);
      const answers = pdus.map(({ type, varbinds, errorStatus }) =>
        type === REPORT ? `report ${varbinds[0].oid.at(-3)}` : errorStatus ? `status ${errorStatus}` : 'ack',
      );
      const events = [notification?.kind, ...queue.takeRefusals().map(({ reason }) => reason), ...answers];
      return { text: events.filter(Boolean).join(', '), reply: replies[0] };
    };
    const { engineId, boots } = (await send(message(GET, { engineId: NONE, keys: {} }))).reply;
    await scenario(async (...args) => (await send(...args)).text, { engineId, boots }, net, queue);
    queue.close();
  });

const OTHER = Buffer.from('other');

it.each([
  ['an inform in time', INFORM, ({ boots }) => ({ boots, time: 150 }), 'inform, ack'],
  ['an inform from the future', INFORM, ({ boots }) => ({ boots, time: 151 }), 'not-in-time-window, report 2'],
  ['an inform from an earlier run', INFORM, ({ boots }) => ({ boots: boots - 1 }), 'not-in-time-window, report 2'],
  ['an inform with no boots', INFORM, () => ({ time: 5 }), 'not-in-time-window, report 2'],
  ['an inform that asks for the time', INFORM, () => ({}), 'report 2'],
  ['an inform for another engine', INFORM, () => ({ engineId: OTHER }), 'unknown-engine, report 4'],
  [
    'an inform without the reportableFlag',
    INFORM,
    () => ({ time: 5, reportable: false }),
    'not-in-time-window, report 2',
  ],
  ['an inform from a stranger', INFORM, () => ({ userName: OTHER }), 'unknown-user, report 3'],
  ['the same for another engine', INFORM, () => ({ userName: OTHER, engineId: OTHER }), 'unknown-engine, report 4'],
  [
    'an inform in the clear for another engine',
    INFORM,
    () => ({ engineId: OTHER, keys: {} }),
    'unknown-engine, report 4',
  ],
  ['a discovery with our engine ID', GET, () => ({ userName: NONE, keys: {} }), 'report 3'],
  ['a getnext from a stranger', 0xa1, () => ({ userName: OTHER, keys: {} }), 'unknown-user, report 3'],
  [
    'a trap from a stranger that asks for a Report',
    TRAP,
    () => ({ userName: OTHER, keys: {}, reportable: true }),
    'unknown-user',
  ],
  ['a name that can just be echoed', INFORM, () => ({ userName: Buffer.alloc(32, 65) }), 'unknown-user, report 3'],
  ['a name that is too long to echo', INFORM, () => ({ userName: Buffer.alloc(33, 65) }), 'unknown-user'],
  ['a Report that asks for a Report', REPORT, () => ({ userName: OTHER, keys: {} }), 'unknown-user'],
  ['a discovery with a stale engine ID', GET, () => ({ engineId: OTHER, userName: NONE, keys: {} }), 'report 4'],
  ['a get that asks for the time', GET, () => ({}), 'report 2'],
  ['a trap without an engine ID', TRAP, () => ({ engineId: NONE, reportable: true }), 'trap'],
  ['a trap whose boots have run out', TRAP, () => ({ engineId: OTHER, boots: 2 ** 31 - 1 }), 'not-in-time-window'],
])('%s', (_title, type, header, expected) =>
  withQueue(async (send, ours) => {
    expect(await send(message(type, { engineId: ours.engineId, ...header(ours) }))).toBe(expected);
  }),
);

it("a trap may lag 150 s behind its sender's newest, and no more", () =>
  withQueue(async (send) => {
    const trapAt = (time) => send(message(TRAP, { engineId: OTHER, boots: 1, time }));
    expect([await trapAt(1000), await trapAt(850), await trapAt(849)]).toEqual(['trap', 'trap', 'not-in-time-window']);
  }));

it('an inform that is replayed after 150 s is refused', () =>
  withQueue(async (send, ours, net) => {
    const inform = message(INFORM, ours);
    expect(await send(inform)).toBe('inform, ack');
    await net.sleep(152_000);
    expect(await send(inform)).toBe('not-in-time-window, report 2');
  }));

it('an encrypted inform for another engine is refused with a Report', () =>
  withQueue(async (send) => {
    const user = { name: 'hidden', authProtocol: 'SHA', authPassword: 'passphrase', privProtocol: 'AES' };
    q.snmpAddUser_v3(user);
    const keys = localiseKeys(makeUser(user).masterKeys(), OTHER);
    const header = { engineId: OTHER, userName: Buffer.from('hidden'), keys, reportable: true };
    expect(await send(message(INFORM, header))).toBe('unknown-engine, report 4');
    expect(await send(message(TRAP, header))).toBe('trap');
  }));

it('a datagram from port 0 is not answered', () =>
  withQueue(async (send, ours) => {
    expect(await send(message(INFORM, ours), 0)).toBe('inform');
  }));

it('an inform whose echo would not fit in a datagram is taken, and answered with tooBig', () =>
  withQueue(async (send) => {
    // An empty OID comes back as 0.0, which is one byte longer.
    const inform = encodeMessage(
      1,
      OTHER,
      makePdu(
        INFORM,
        Array(7500)
          .fill({ oid: '1.3', type: 6, value: NONE })
          .concat({ oid: '1.3', type: 4, value: Buffer.alloc(9000) }),
      ),
    );
    expect(await send(inform)).toBe('inform, status 1');
  }));

it('a second queue on an address cannot have another engine ID', () =>
  withQueue(async (_send, _ours, _net, { host }) => {
    expect(() => q.openTrapQueue({ listen: host, engineId: OTHER })).toThrow(/already listens/);
  }));

it('of two who wait, one gets the notification, and each other wait lasts its own time', () =>
  withQueue(async (_send, _ours, net, queue) => {
    const waits = [1, 2, 3].map((seconds) => settled(net, queue.receive(seconds)));
    await net.sleep(1500);
    net.listeners.get(queue.host)(encodeMessage(1, OTHER, makePdu(TRAP, [])), { address: '127.0.0.1', port: 5000 });
    const ends = (await Promise.all(waits)).map(({ value, ms }) => [value?.kind, Math.round(ms / 100)]);
    expect(ends).toEqual([
      [undefined, 10],
      ['trap', 15],
      [undefined, 30],
    ]);
  }));

it('closing one of two queues on a port leaves the other listening', () =>
  withQueue(async (send, ours, _net, queue) => {
    q.openTrapQueue({ listen: queue.host }).close();
    expect(await send(message(INFORM, ours))).toBe('inform, ack');
  }));

it('a user without keys needs no clock, in a trap or an inform', () =>
  withQueue(async (send, { engineId }) => {
    q.snmpAddUser_v3({ name: 'open' });
    const header = { engineId, userName: Buffer.from('open'), keys: {}, time: 9999 };
    expect(await send(message(TRAP, header))).toEqual('trap');
    expect(await send(message(INFORM, header))).toEqual('inform, ack');
  }));

it('a user with privacy who asks for the clock at authNoPriv is told it, and may send nothing else at that level', () =>
  withQueue(async (send, { engineId, boots }) => {
    q.snmpAddUser_v3({ ...USER, name: 'private', privProtocol: 'AES' });
    const userName = Buffer.from('private');
    expect(await send(message(GET, { engineId, userName }))).toBe('report 2');
    expect(await send(message(INFORM, { engineId, userName, boots }))).toBe('wrong-security-level, report 1');
    expect(await send(message(TRAP, { engineId: OTHER, userName }))).toBe('wrong-security-level');
    expect(await send(message(GET, { engineId, userName, keys: {} }))).toBe('wrong-security-level, report 1');
  }));

it.each([
  [484, 300, 'inform, ack'],
  [484, 500, 'inform, status 1'],
  [1400, 500, 'inform, ack'],
  [0, 500, 'inform, ack'],
])('an inform with a msgMaxSize of %i and a value of %i bytes gives "%s"', (maxSize, length, expected) =>
  withQueue(async (send, { engineId, boots }) => {
    q.snmpAddUser_v3({ name: 'plain' });
    const varbinds = [{ oid: '1.3.9', type: 4, value: Buffer.alloc(length) }];
    const bytes = message(INFORM, { engineId, boots, varbinds, userName: Buffer.from('plain'), keys: {} });
    bytes.writeUInt16BE(maxSize, bytes.indexOf('020300ffe3', 'hex') + 3);
    expect(await send(bytes)).toBe(expected);
  }),
);
