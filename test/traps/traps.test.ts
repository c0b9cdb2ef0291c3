import * as promises from 'qtomeapi/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { encodeMessage } from '../../src/protocol/message.ts';
import { makePdu } from '../../src/protocol/pdu.ts';
import { FORMS, timed } from '../support/forms.ts';
import { open } from '../support/notifications.ts';
import { describeWith, failure, run, scratch, sleep, udpSocket } from '../support/tools.ts';

const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
const PAYLOAD = ['1.3.6.1.2.1.2.2.1.1.2', 'i', '2'];
const folder = scratch();
const send = (tool, ...args) => run(tool, args, { env: { SNMP_PERSISTENT_DIR: folder } });

/** Sends notifications numbered from 1, and gathers the replies. */
async function sender(queue) {
  const replies = [];
  const socket = await udpSocket((bytes) => replies.push(bytes));
  onTestFinished(() => socket.close());
  const raw = (bytes) => new Promise((done) => socket.send(bytes, Number(queue.host.split(':')[1]), '127.0.0.1', done));
  let requestId = 0;
  const notify = (type = 0xa7, community = 'public') => {
    const varbinds = [{ oid: '1.3.6.1.6.3.1.1.4.1.0', type: 6, value: LINK_DOWN }];
    return raw(encodeMessage(1, Buffer.from(community), { ...makePdu(type, varbinds), requestId: ++requestId }));
  };
  return { raw, notify, replies };
}

describe.each(FORMS)('%s', (_form, q) => {
  it('gives null at the time-out, and after it is closed', async () => {
    const queue = open(q);
    const { result, ms } = await timed(() => queue.receive(0.2));
    expect(result).toEqual(null);
    expect(ms).toBeGreaterThan(180);
    queue.close();
    expect(await queue.receive(100)).toBeNull();
  });

  it('keeps to its bound, counts what it drops and refuses, and acknowledges only what it keeps', async () => {
    const queue = open(q, { limit: 2, communities: ['public'] });
    const { raw, notify, replies } = await sender(queue);
    await raw(Buffer.from('noise'));
    for (const [type, community] of [[0xa6, 'other'], [0xa0], [0xa7], [0xa6], [0xa6], [0xa7]])
      await notify(type, community);
    await vi.waitFor(() => expect([queue.refused, queue.dropped, replies.length]).toEqual([3, 2, 1]), 5000);
    const received = [await queue.receive(0), await queue.receive(0), await queue.receive(0)];
    expect(received).toMatchObject([
      { kind: 'trap', requestId: 3, community: Buffer.from('public') },
      { kind: 'inform', requestId: 4 },
      null,
    ]);
  });

  it.each([100, 101])('keeps the latest 100 of %i refusals, oldest first', async (count) => {
    const queue = open(q);
    const { raw, notify } = await sender(queue);
    const getRequest = 0xa0;
    await notify(getRequest);
    for (let sent = 2; sent < count; sent++) await raw(Buffer.from('noise'));
    await notify(getRequest);
    await vi.waitFor(() => expect(queue.refused).toBe(count), 5000);
    const all = ['not-a-notification', ...Array(count - 2).fill('malformed'), 'not-a-notification'];
    expect(queue.takeRefusals().map(({ reason }) => reason)).toEqual(all.slice(-100));
  });

  it.each([
    [{ listen: 162 }, /listen is not valid/],
    [{ listen: 'example.test:0' }, /Cannot listen on the name/],
    [{ limit: 0 }, /limit is not valid/],
    [{ limit: 1_000_001 }, /limit is not valid/],
    [{ communities: 'public' }, /communities is not valid/],
    [{ communities: [''] }, /0 bytes/],
    [{ communities: ['x'.repeat(256)] }, /256 bytes/],
    [{ engineId: 'xyz' }, /engineId is not valid/],
    [{ engineId: Buffer.alloc(33) }, /engineId is not valid/],
    [{ engineId: Buffer.alloc(0) }, /engineId is not valid/],
    [{ allowClockReset: 1 }, /allowClockReset is not valid/],
    [{ onRefused: 1 }, /onRefused/],
  ])('refuses the options %j', (options, message) => {
    expect(() => open(q, options)).toThrow(message);
  });

  it.each([-1, '1', 2_000_001, Number.NaN])('refuses to wait for %j seconds', async (seconds) => {
    expect((await failure(() => open(q).receive(seconds))).rc).toBe(-108);
  });

  it('listens on IPv6 after udp6:, and on no other transport', () => {
    expect(open(q, { listen: 'udp6:localhost:0' }).host).toMatch(/^\[::1\]:/);
    expect(() => open(q, { listen: 'tcp:1162' })).toThrow(/tcp .*not supported/);
  });

  it('listens at QTOMEAPI_TRAP_ADDRESS, and says when the port is taken', async () => {
    const socket = await udpSocket();
    vi.stubEnv('QTOMEAPI_TRAP_ADDRESS', `127.0.0.1:${socket.address().port}`);
    expect(() => q.openTrapQueue()).toThrow(/EADDRINUSE/);
    socket.close();
  });

  describeWith(['snmptrap'], "from Net-SNMP's tools", () => {
    it.each([
      [['2', '0'], LINK_DOWN],
      [['6', '17'], '1.3.6.1.4.1.32473.0.17'],
    ])('a v1 trap %j comes in v2 form', async (codes, trapOid) => {
      const queue = open(q);
      await send(
        'snmptrap',
        '-v1',
        '-cpublic',
        queue.host,
        '1.3.6.1.4.1.32473',
        '192.0.2.9',
        ...codes,
        '55',
        ...PAYLOAD,
      );
      const trap = await queue.receive(5);
      expect(trap).toMatchObject({ kind: 'trap', version: '1', address: '127.0.0.1', uptime: 55, trapOid });
      expect(trap.varbinds.map(({ value }) => value)).toEqual([55, trapOid, 2, '192.0.2.9', '1.3.6.1.4.1.32473']);
    });

    it('an inform is acknowledged before anyone reads it', async () => {
      const queue = open(q);
      expect(
        (await send('snmpinform', '-v2c', '-cpublic', '-r0', '-t9', queue.host, '1', LINK_DOWN, '1.3.9', 's', 'text'))
          .status,
      ).toBe(0);
      expect((await queue.receive(5)).varbinds[2].value).toEqual(Buffer.from('text'));
    });

    it('a v3 trap is taken from a known user only, at its level, with its keys, and in time', async () => {
      q.snmpAddUser_v3({
        name: 'ops',
        authProtocol: 'SHA',
        authPassword: 'auth secret',
        privProtocol: 'AES',
        privPassword: 'priv secret',
      });
      const queue = open(q, { communities: ['public'] });
      const engine = `0x80000000${queue.host.split(':')[1].padStart(6, '0')}`;
      const trap = (uptime, ...changes) =>
        send(
          'snmptrap',
          '-v3',
          '-e',
          engine,
          '-Z5,1000',
          '-uops',
          '-lauthPriv',
          '-aSHA',
          '-Aauth secret',
          '-xAES',
          '-Xpriv secret',
          ...changes,
          queue.host,
          uptime,
          LINK_DOWN,
        );
      await trap('1', '-nlab');
      for (const change of [
        '-ustranger',
        '-lauthNoPriv',
        '-lnoAuthNoPriv',
        '-Awrong secret',
        '-Xwrong secret',
        '-Z4,1000',
        '-Z5,10',
      ])
        await trap('2', change);
      await trap('3');
      expect([await queue.receive(5), await queue.receive(5)]).toMatchObject([
        { version: '3', user: 'ops', context: 'lab', uptime: 1 },
        { uptime: 3 },
      ]);
      expect(queue.refused).toBe(7);
    });
  });
});

it('a queue is also full at 65,536 varbinds', async () => {
  const queue = open(promises);
  const { raw } = await sender(queue);
  const varbinds = [
    { oid: '1.3.6.1.6.3.1.1.4.1.0', type: 6, value: LINK_DOWN },
    ...Array(8191).fill({ oid: '1.3', type: 5, value: null }),
  ];
  for (let sent = 0; sent < 10; sent++)
    await raw(encodeMessage(1, Buffer.from('public'), makePdu(0xa7, varbinds))).then(() => sleep(5));
  await vi.waitFor(() => expect(queue.dropped).toBe(2), 5000);
});

it('promise queues on one address share it, iterate, and end on a break or an abort', async () => {
  const controller = new AbortController();
  const first = open(promises);
  const second = open(promises, { listen: first.host, signal: controller.signal });
  await (await sender(first)).notify();
  const seen = [];
  for await (const { trapOid } of first) if (seen.push(trapOid)) break;
  for await (const { trapOid } of second) if (seen.push(trapOid)) setImmediate(() => controller.abort());
  expect(seen).toEqual([LINK_DOWN, LINK_DOWN]);
  expect(await first.receive()).toEqual(null);
});

describe.each(FORMS)('%s: informs that were acknowledged', (_form, q) => {
  it.each([0, 1])('can be read after the queue is closed, with %i read before', async (before) => {
    const queue = open(q);
    for (const value of [1, 2, 3])
      await promises.sendInform({ host: queue.host }, 'linkUp', { oid: 'ifIndex.1', value });
    const next = async () => (await queue.receive(100))?.varbinds[2].value;
    const read = before ? [await next()] : [];
    queue.close();
    queue.close();
    while (read.length < 4) read.push(await next());
    expect(read).toEqual([1, 2, 3, undefined]);
  });
});

it('a loop reads what was queued when its signal is aborted', async () => {
  const controller = new AbortController();
  const queue = open(promises, { signal: controller.signal });
  for (const _ of [1, 2, 3]) await promises.sendInform({ host: queue.host }, 'linkUp');
  let count = 0;
  for await (const _ of queue) {
    controller.abort();
    count++;
  }
  expect(count).toBe(3);
});
