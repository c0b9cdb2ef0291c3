// One SNMPv3 user name with other credentials on each device, and keys in place of passphrases.

import { expect, it } from 'vitest';
import { describeWith, qtome } from '../support/tools.ts';
import { hex, useTwoDevices } from '../support/two-devices.ts';

describeWith(['snmpd', 'snmptrap'], 'two devices', () => {
  const { devices, usersFile } = useTwoDevices();
  const [first] = devices;

  it('the command takes keys as Net-SNMP does, and tied users with --hosts', async () => {
    const user = ['-v3', '-ushared', '-lauthPriv', '-aSHA', '-xAES', '-Oqv', first.snmpd.host];
    for (const keys of [
      ['-3m', hex(first.masters[0]), '-3M', hex(first.masters[1])],
      [`-3k${hex(first.locals[0])}`, '-3K', hex(first.locals[1])],
    ])
      expect((await qtome(['get', ...keys, ...user, 'sysDescr.0'])).stdout).toBe('Test snmpd\n');
    const input = devices.map(({ snmpd }) => snmpd.host).join('\n');
    const { stdout } = await qtome(['get', '--users', usersFile, '-ufiled', '-Oqv', '--hosts', '-', 'sysDescr.0'], {
      input,
    });
    expect(stdout).toMatch(/^(\S+ Test snmpd\n){2}$/);
  });
});
