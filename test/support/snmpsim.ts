import { chmodSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { freePort, launch, scratch } from './tools.ts';

/** snmpsim on loopback, for the tests of the calling suite. `fill` gets the folder for its recordings, each of which is
 * served under its name as the community. */
export function useSnmpsim(fill) {
  const folder = scratch();
  const simulator = { host: '' };
  let daemon;
  beforeAll(async () => {
    for (const name of ['data', 'cache']) mkdirSync(join(folder, name));
    fill(join(folder, 'data'));
    for (const name of ['', 'data', 'cache']) chmodSync(join(folder, name), 0o777);
    simulator.host = `127.0.0.1:${await freePort()}`;
    const asNobody = process.getuid() === 0 ? ['--process-user=nobody', '--process-group=nogroup'] : [];
    daemon = launch('snmpsimd', [
      `--data-dir=${folder}/data`,
      `--cache-dir=${folder}/cache`,
      `--agent-udpv4-endpoint=${simulator.host}`,
      ...asNobody,
    ]);
    await daemon.until(/Listening at/);
  });
  afterAll(() => daemon?.stop());
  return simulator;
}
