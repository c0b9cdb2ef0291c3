import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { freePort, launch, scratch, which } from './tools.ts';

/** Debian's snmpd on loopback, for the tests of the calling suite. `config` gets a scratch folder. */
export function useSnmpd(config = (_folder) => '') {
  const folder = scratch();
  let daemon;
  const start = async () => {
    daemon = launch(which('snmpd'), ['-f', '-Lo', '-C', '-I', '-smux', '-c', join(folder, 'main.conf')], {
      SNMP_PERSISTENT_DIR: join(folder, 'state'),
    });
    await daemon.until(/NET-SNMP version/);
  };
  const snmpd = {
    host: '',
    port: 0,
    /** With `forget`, it comes back with a new engine ID, or under a fixed one with the same boot count. */
    async restart({ forget = false } = {}) {
      await daemon.stop();
      if (forget) rmSync(join(folder, 'state'), { recursive: true, force: true });
      await start();
    },
  };
  beforeAll(async () => {
    snmpd.port = await freePort();
    snmpd.host = `127.0.0.1:${snmpd.port}`;
    const base = [
      `agentaddress udp:${snmpd.host},udp6:[::1]:${snmpd.port}`,
      'dontLogTCPWrappersConnects yes',
      'rocommunity public 127.0.0.1',
      'rocommunity6 public ::1',
      'rwcommunity private 127.0.0.1',
      'sysDescr Test snmpd',
    ];
    writeFileSync(join(folder, 'main.conf'), `${base.join('\n')}\n${config(folder)}\n`);
    await start();
  });
  afterAll(() => daemon?.stop());
  return snmpd;
}
