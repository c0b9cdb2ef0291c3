import { describe, expect, it } from 'vitest';
import { mibFolder } from '../support/mib-files.ts';
import { node, qtome } from '../support/tools.ts';

const { folder, write } = mibFolder();

describe('a module with its imports', () => {
  it('is found through MIBDIRS and -m, and described by -Td', async () => {
    expect((await qtome(['translate', '-Td', 'ROOM-MIB::roomHeat'], { env: { MIBDIRS: folder } })).stdout).toMatch(
      /UNITS\t\t"C".*DESCRIPTION\t"Text."/s,
    );
    expect((await qtome(['translate', '-M', `+${folder}`, '-m', '+ROOM-MIB', '-On', 'roomhot'])).stdout).toBe(
      '.1.3.6.1.4.1.32473.20.0.7\n',
    );
  });
});

it('a module loads for a user without a home folder', async () => {
  const script = `os.homedir = () => { throw new Error('uv_os_homedir returned ENOENT'); };
    const q = require('qtomeapi'); q.loadMibs('SNMPv2-TC'); console.log('loaded');`;
  expect(await node(['-e', script])).toEqual({ status: 0, stdout: 'loaded\n', stderr: '' });
});

it.each([
  ['snmp', 2, '.1.3.6.1.6.3.1.1.5.3'],
  ['{ mib-2 11 }', 0, '.1.3.6.1.6.3.1.1.5.1'],
  ['snmp', 6, '.1.3.6.1.2.1.11.0.6'],
  ['system', 2, '.1.3.6.1.2.1.1.0.2'],
])('a TRAP-TYPE of the enterprise %s with the number %i is %s', async (enterprise, number, oid) => {
  const body = `IMPORTS snmp, system, mib-2 FROM RFC1213-MIB; ownTrap TRAP-TYPE ENTERPRISE ${enterprise} ::= ${number}`;
  const { stdout } = await qtome(['translate', '-m', write('OWN-TRAPS', body), '-On', 'ownTrap']);
  expect(stdout.trim()).toBe(oid);
});
