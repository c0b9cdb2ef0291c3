// A script that ends right after its notification, and Net-SNMP's receiver.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as q from 'qtomeapi/promises';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { describeWith, freePort, launch, node, QTOME, scratch, udpSocket, which } from '../support/tools.ts';

const USER = { name: 'ops', authProtocol: 'SHA', authPassword: 'auth-secret', privProtocol: 'AES' };

it("a v3 trap's time is the second in which it leaves, after the lookup of the receiver's name", async () => {
  const script = `const socket = dgram.createSocket('udp4').bind(0, '127.0.0.1', () => {
      Date.now = () => Date.UTC(2020, 0, 1) + 0x111111 * 1000;
      dns.lookup = (name, options, done) => {
        Date.now = () => Date.UTC(2020, 0, 1) + 0x222222 * 1000;
        done(null, [{ address: '127.0.0.1', family: 4 }]);
      };
      require('qtomeapi/promises').sendTrap({ host: 'a.test:' + socket.address().port, user: ${JSON.stringify(USER)} }, 'linkUp');
    });
    socket.on('message', (bytes) => (console.log(bytes.includes('0203222222', 'hex')), socket.close()));`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: 'true\n', stderr: '' });
});

describeWith(['snmptrapd'], 'snmptrapd', () => {
  const folder = scratch();
  let receiver;
  let host;
  beforeAll(async () => {
    host = `127.0.0.1:${await freePort()}`;
    const users = ['', '-e 0x8000000005aa ', '-e 0x8000000005bb ', '-e 0x8000000005cc '].map(
      (engine) => `createUser ${engine}ops SHA auth-secret AES\n`,
    );
    writeFileSync(join(folder, 'trapd.conf'), `disableAuthorization yes\n${users.join('')}`);
    const args = ['-f', '-Lo', '-On', '-n', '-X', '-C', '-c', join(folder, 'trapd.conf'), `udp:${host}`];
    receiver = launch(which('snmptrapd'), args, { SNMP_PERSISTENT_DIR: folder });
    await receiver.until(/NET-SNMP version/);
  });
  afterAll(() => receiver.stop());

  it.each([
    ['qtomeapi', 'sendTrap', { version: '1' }, 'process.exit()'],
    ['qtomeapi/promises', 'sendTrap', { version: '2c' }, 'process.exit()'],
    ['qtomeapi/promises', 'sendTrap', { user: USER, engineId: '8000000005aa' }, ''],
    ['qtomeapi', 'sendInform', {}, ''],
    ['qtomeapi', 'sendInform', { user: USER }, ''],
  ])('gets what %s sends by %s with %j, and the script ends', async (entry, call, options, ending) => {
    const text = `${call} ${Object.values(options).length} ${options.version} ${entry.length}`;
    const script = `const q = await import('${entry}');
      await q.${call}(${JSON.stringify({ host, ...options })}, 'linkDown', { oid: 'sysName.0', value: '${text}' });
      ${ending}`;
    expect(await node(['--input-type=module', '-e', script])).toMatchObject({ status: 0, stderr: '' });
    await receiver.until(new RegExp(`STRING: "${text}"`));
  });

  it('gets a v3 trap from a user whose line in the users file names the engine', async () => {
    const users = join(folder, 'users');
    writeFileSync(users, 'createUser -e 0x8000000005aa ops SHA auth-secret AES\n');
    const script = `require('qtomeapi').sendTrap({ host: '${host}', user: 'ops' }, 'linkUp', { oid: 'sysName.0', value: 'filed 0' })`;
    const command = [QTOME, 'trap', '-uops', host, '', 'linkUp', 'sysName.0', 's', 'filed 1'];
    for (const [i, args] of [['-e', script], command].entries()) {
      expect(await node(args, { env: { QTOMEAPI_USERS: users } })).toMatchObject({ status: 0, stderr: '' });
      await receiver.until(new RegExp(`STRING: "filed ${i}"`));
    }
  });

  it('like our queue, gets traps of neighbouring seconds in reverse order, after one with the clock of 0.3.0', async () => {
    const datagrams = [];
    const relay = await udpSocket((bytes) => datagrams.push(bytes));
    const queue = q.openTrapQueue({ listen: '127.0.0.1:0' });
    onTestFinished(() => [relay.close(), queue.close()]);
    q.snmpAddUser_v3(USER);
    const [start, to] = [Date.now(), `127.0.0.1:${relay.address().port}`];
    const oldClock = `-Z${Math.floor((start - Date.UTC(2020, 0)) / 1000)},0`;
    await node([
      QTOME,
      'trap',
      '-uops',
      '-aSHA',
      '-Aauth-secret',
      '-xAES',
      '-e8000000005cc',
      oldClock,
      to,
      '',
      'linkUp',
      'sysName.0',
      's',
      'order 0',
    ]);
    for (const i of [1, 2]) {
      vi.spyOn(Date, 'now').mockReturnValue(start + i * 1000);
      await q.sendTrap({ host: to, user: USER, engineId: '8000000005cc' }, 'linkUp', {
        oid: 'sysName.0',
        value: `order ${i}`,
      });
    }
    vi.restoreAllMocks();
    await vi.waitFor(() => expect(datagrams).toHaveLength(3));
    for (const i of [0, 2, 1]) {
      for (const each of [host, queue.host]) relay.send(datagrams[i], Number(each.split(':')[1]), '127.0.0.1');
      expect(q.varbindText((await queue.receive(5))?.varbinds[2])).toBe(`order ${i}`);
      await receiver.until(new RegExp(`STRING: "order ${i}"`));
    }
  });

  /** Sends a v3 trap in each way from a machine whose `os.uptime` has this body, and waits for them. */
  async function sendFrom(uptime, name) {
    const preload = join(folder, 'machine.cjs');
    writeFileSync(preload, `require('os').uptime = () => { ${uptime} };`);
    const target = JSON.stringify({ host, user: USER, engineId: '8000000005bb' });
    const script = (entry) =>
      `require('${entry}').sendTrap(${target}, 'linkDown', { oid: 'sysName.0', value: '${name} ${entry}' })`;
    const command = [QTOME, 'trap', '-uops', '-aSHA', '-Aauth-secret', '-xAES', '-e8000000005bb', host, '', 'linkDown'];
    for (const [way, args] of [
      ['qtomeapi', ['-e', script('qtomeapi')]],
      ['qtomeapi/promises', ['-e', script('qtomeapi/promises')]],
      ['qtome', [...command, 'sysName.0', 's', `${name} qtome`]],
    ]) {
      expect(await node(['-r', preload, ...args])).toMatchObject({ status: 0, stderr: '' });
      await receiver.until(new RegExp(`STRING: "${name} ${way}"`));
    }
  }

  it('gets v3 traps under one engine ID before and after the sender has rebooted', async () => {
    await sendFrom('return 5_000_000', 'before');
    await sendFrom('return 30', 'after');
  });

  it('gets them from a machine that does not tell its uptime, as IBM i does not', () =>
    sendFrom("throw Object.assign(new Error('uv_uptime'), { code: 'ENOSYS' })", 'without'));
});
