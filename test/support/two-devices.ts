// Two snmpds that give the same SNMPv3 user names other credentials.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useSnmpd } from './snmpd.ts';
import { scratch } from './tools.ts';

const sha = (...parts) => createHash('sha1').update(Buffer.concat(parts)).digest();
const NAMES = ['shared', 'tied', 'filed'];
export const hex = (key) => `0x${key.toString('hex')}`;

/** Runs them for the calling suite. The users file has the keys of `filed` for each. */
export function useTwoDevices() {
  const devices = ['first secret', 'second secret'].map((password, i) => {
    const engineId = `80001f880${i}abcdef`;
    const users = NAMES.map(
      (name) => `createUser ${name} SHA "${password}" AES "priv ${password}"\nrouser ${name} priv`,
    );
    const snmpd = useSnmpd(() => `exactEngineID 0x${engineId}\n${users.join('\n')}`);
    const masters = [password, `priv ${password}`].map((text) => sha(Buffer.alloc(1 << 20, text)));
    const locals = masters.map((key) => sha(key, Buffer.from(engineId, 'hex'), key));
    const protocols = { authProtocol: 'SHA', privProtocol: 'AES' };
    const user = { ...protocols, authPassword: password, privPassword: `priv ${password}` };
    return { snmpd, engineId, password, protocols, user, masters, locals };
  });
  const [first, second] = devices;
  const usersFile = join(scratch(), 'users');
  writeFileSync(
    usersFile,
    `createUser -e 0x${first.engineId} filed SHA -m ${hex(first.masters[0])} AES -m ${hex(first.masters[1])}
    createUser -e ${second.engineId} filed SHA -l ${hex(second.locals[0])} AES -l ${hex(second.locals[1].subarray(0, 16))}`,
  );
  return { devices, usersFile };
}
