// One SNMPv3 user name with other credentials on each device, and keys in place of passphrases.

import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { describeWith, failure, run, scratch } from '../support/tools.ts';
import { hex, useTwoDevices } from '../support/two-devices.ts';

const folder = scratch();

describeWith(['snmpd', 'snmptrap'], 'two devices', () => {
  const { devices, usersFile } = useTwoDevices();
  const [first, second] = devices;

  describe.each(FORMS)('%s', (_form, q) => {
    const read = async ({ snmpd }, user) => String((await q.get({ host: snmpd.host, user }, 'sysDescr.0'))[0].value);
    const readBoth = (userOf) => Promise.all(devices.map((device) => read(device, userOf(device))));
    const BOTH = ['Test snmpd', 'Test snmpd'];

    it.each([
      ['passphrases', ({ user }) => user],
      ['master keys', ({ masters }) => ({ authMasterKey: masters[0], privMasterKey: hex(masters[1]) })],
      ['localised keys', ({ locals }) => ({ authLocalizedKey: hex(locals[0]), privLocalizedKey: locals[1] })],
    ])('each target has a whole user, with %s', async (_title, secretsOf) => {
      expect(await readBoth((device) => ({ name: 'shared', ...device.protocols, ...secretsOf(device) }))).toEqual(BOTH);
      expect((await failure(() => read(first, { name: 'shared', ...second.user }))).rc).toBe(-304);
    });

    it('users are tied to their engines, by the program or by the file', async () => {
      for (const { user, engineId } of devices) q.snmpAddUser_v3({ name: 'tied', ...user, engineId });
      vi.stubEnv('QTOMEAPI_USERS', usersFile);
      expect(await readBoth(() => 'tied')).toEqual(BOTH);
      expect(await readBoth(() => 'filed')).toEqual(BOTH);
      const error = await failure(() => read(second, { name: 'tied', ...second.user, engineId: first.engineId }));
      expect(error.rc).toEqual(-302);
      expect(error.message).toContain(second.engineId);
    });

    it("a trap is checked by the credentials of its sender's engine", async () => {
      vi.stubEnv('QTOMEAPI_USERS', usersFile);
      const queue = q.openTrapQueue({ listen: '127.0.0.1:0' });
      onTestFinished(queue.close);
      const senders = [{ ...first, engineId: second.engineId }, { ...first, engineId: '8000000009' }, first, second];
      for (const [i, { engineId, password }] of senders.entries()) {
        const user = ['-v3', '-ufiled', '-lauthPriv', '-aSHA', `-A${password}`, '-xAES', `-Xpriv ${password}`];
        await run('snmptrap', [...user, `-e0x${engineId}`, queue.host, String(i), '1.3.9'], {
          env: { SNMP_PERSISTENT_DIR: folder },
        });
      }
      expect((await queue.receive(5)).uptime).toEqual(2);
      expect((await queue.receive(5)).uptime).toEqual(3);
      expect(queue.takeRefusals().map(({ reason }) => reason)).toEqual(['wrong-digest', 'unknown-user']);
    });

    it.each([
      [{ authMasterKey: '00' }, /give 20 bytes/],
      [{ authLocalizedKey: Buffer.alloc(21) }, /give 20 bytes/],
      [{ authPassword: 'password', privProtocol: 'AES', privLocalizedKey: Buffer.alloc(15) }, /privacy key/],
      [{ authPassword: 'password', authMasterKey: Buffer.alloc(20) }, /give one of them/],
      [{ authPassword: 'password', engineId: 'x' }, /engineId is not valid/],
    ])('a wrong key is refused (%#)', (secrets, why) => {
      expect(() => q.snmpAddUser_v3({ name: 'wrong', authProtocol: 'SHA', ...secrets })).toThrow(why);
    });
  });
});
