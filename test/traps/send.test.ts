// Notifications from a script, in both forms.

import { once } from 'node:events';
import { openTrapQueue, snmpAddUser_v3 } from 'qtomeapi';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';
import { failure, freePort, udpSocket } from '../support/tools.ts';

const ALARM = '1.3.6.1.4.1.32473.0.17';
const USER = { name: 'ops', authProtocol: 'SHA', authPassword: 'auth-secret', privProtocol: 'AES' };
snmpAddUser_v3(USER);

function receiver() {
  const queue = openTrapQueue({ listen: '127.0.0.1:0' });
  onTestFinished(queue.close);
  return queue;
}

describe.each(FORMS)('%s', (_form, q) => {
  it.each([
    ['sendTrap', {}, 'trap', '1'],
    ['sendTrap', { version: '2c' }, 'trap', '2c'],
    ['sendTrap', { user: USER }, 'trap', '3'],
    ['sendInform', {}, 'inform', '2c'],
    ['sendInform', { user: USER }, 'inform', '3'],
  ])('%s with %j arrives as a %s in version %s', async (call, target, kind, version) => {
    const queue = receiver();
    await q[call]({ host: queue.host, ...target }, 'linkDown', { oid: 'ifOperStatus.2', value: 'down' });
    const notification = queue.receive(5);
    expect(notification).toMatchObject({ kind, version, trapOid: q.nameToOid('linkDown') });
    expect(notification.varbinds[2]).toEqual({ oid: q.nameToOid('ifOperStatus.2'), type: 2, value: 2 });
  });

  it("a v3 trap from a user who is tied to an engine is sent under that engine's ID", async () => {
    const name = `tied-${_form}`;
    const tied = { ...USER, name, engineId: '8000000005cc' };
    q.snmpAddUser_v3(tied);
    const queue = receiver();
    for (const user of [name, tied]) {
      await q.sendTrap({ host: queue.host, user }, 'linkUp');
      expect(queue.receive(5)).toMatchObject({ user: name });
    }
    q.snmpAddUser_v3({ ...tied, engineId: '8000000005dd' });
    const { rc, message } = await failure(() => q.sendTrap({ host: queue.host, user: name }, 'linkUp'));
    expect({ rc, message }).toEqual({ rc: -302, message: expect.stringMatching(/several engines.*engineId/) });
  });

  it('a v3 trap from a user of any engine is not sent under an engine that the user is also defined for', async () => {
    const name = `any-${_form}`;
    for (const engineId of [undefined, '8000000005c1']) q.snmpAddUser_v3({ ...USER, name, engineId });
    const socket = await udpSocket();
    onTestFinished(() => socket.close());
    const arrived = once(socket, 'message');
    await q.sendTrap({ host: `127.0.0.1:${socket.address().port}`, user: name }, 'linkUp');
    expect((await arrived)[0].includes('8000000005c1', 'hex')).toBe(false);
  });

  it.each([
    ['a Counter64 that no datagram could have held', { type: 0x46, value: 2n ** 72n }],
    ['bytes under a tag that is no byte', { type: q.API_ASN_UNKNOWN, value: Buffer.from([1]), tag: 256 }],
    ['bytes without their tag', { type: q.API_ASN_UNKNOWN, value: Buffer.from([1]) }],
  ])('refuses to send %s', async (_title, fields) => {
    const target = { host: receiver().host, version: '2c' };
    expect((await failure(() => q.sendTrap(target, 'linkUp', { oid: '1.3.9.1', ...fields }))).rc).toBeLessThan(0);
  });

  it('a v3 trap that is too large for a datagram fails, and the next one is sent', async () => {
    const queue = receiver();
    const target = { host: queue.host.replace('127.0.0.1', 'localhost'), user: USER };
    const values = Array(3).fill({ oid: '1.3.9.1', value: Buffer.alloc(30_000) });
    expect((await failure(() => q.sendTrap(target, 'linkUp', values))).rc).toBe(q.API_RC_OUT_OF_BUFFER);
    await q.sendTrap(target, 'linkUp');
    expect(queue.receive(5)).toMatchObject({ version: '3' });
  });

  it('a v1 trap keeps a value that equals its enterprise', async () => {
    const queue = receiver();
    const value = { oid: '1.3.9.1.0', type: q.API_ASN_OBJECT_IDENTIFIER, value: '1.3.9' };
    await q.sendTrap({ host: queue.host, version: '1' }, '1.3.9.0.1', value);
    expect(queue.receive(5).varbinds[2]).toEqual(value);
  });

  it('fills the fields of a v1 trap by RFC 3584', async () => {
    const queue = receiver();
    await q.sendTrap({ host: queue.host, localAddress: '127.0.0.1' }, ALARM, { oid: 'sysUpTime.0', value: 4200 });
    expect(queue.receive(5)).toMatchObject({
      enterprise: '1.3.6.1.4.1.32473',
      generic: 6,
      specific: 17,
      uptime: 4200,
      agentAddress: '127.0.0.1',
    });
  });

  it('forwards a notification without repeating its first two varbinds', async () => {
    const queue = receiver();
    const target = { host: queue.host, version: '2c' };
    await q.sendTrap(target, ALARM, { oid: 'sysName.0', value: 'ups' });
    const first = queue.receive(5);
    await q.sendTrap(target, first.trapOid, first.varbinds);
    expect(queue.receive(5).varbinds).toEqual(first.varbinds);
  });

  it('uses port 162 unless it is given another', async () => {
    const stop = (text) => {
      throw new Error(text.split('\n')[0]);
    };
    expect((await failure(() => q.sendTrap({ host: '127.0.0.1', trace: stop }, ALARM))).message).toMatch(
      /127.0.0.1:162$/,
    );
    expect((await failure(() => q.sendTrap({ host: '127.0.0.1', port: 9, trace: stop }, ALARM))).message).toMatch(
      /:9$/,
    );
  });

  it('throws if an inform is answered with an error', async () => {
    const { host } = await scripted(({ answer }) => answer([], { status: 1 }));
    expect((await failure(() => q.sendInform({ host }, ALARM))).error_status).toBe(1);
  });

  it('throws if an inform is not acknowledged', async () => {
    const target = { host: `127.0.0.1:${await freePort()}`, timeout: 0.2 };
    expect((await failure(() => q.sendInform(target, ALARM))).rc).toBe(q.API_RC_TIMEOUT);
  });

  it.each([
    ['an inform in v1', 'sendInform', { version: '1' }, [ALARM], /no informs/],
    ['a Counter64 in v1', 'sendTrap', {}, [ALARM, { oid: ALARM, value: 1n }], /no Counter64/],
    ['an unknown name', 'sendTrap', {}, ['noSuchTrap'], /noSuchTrap/],
    [
      'a trap larger than a datagram',
      'sendTrap',
      {},
      [ALARM, { oid: ALARM, value: Buffer.alloc(66_000) }],
      /smaller|fewer/,
    ],
    ['an address that cannot be sent from', 'sendTrap', { localAddress: '::1' }, [ALARM], /Cannot send/],
  ])('refuses %s', async (_title, call, target, args, message) => {
    const { host } = receiver();
    expect((await failure(() => q[call]({ host, ...target }, ...args))).message).toMatch(message);
  });
});
