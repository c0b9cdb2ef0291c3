// `qtome trap` beside Net-SNMP's snmptrap.
import { writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { openTrapQueue } from 'qtomeapi';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, freePort, launch, qtome, run, scratch, which } from '../support/tools.ts';

describeWith(['snmptrapd', 'snmptrap'], 'snmptrapd', () => {
  const folder = scratch();

  it('logs snmptrap, qtome trap and snmptrap under one engine ID, if each is given -Z', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    const config = join(folder, 'traps.conf');
    writeFileSync(config, 'createUser -e 0x8000000001 ops SHA passphrase\nauthUser log ops\n');
    const daemon = launch(which('snmptrapd'), ['-f', '-Lo', '-C', '-c', config, '-On', host], {
      SNMP_PERSISTENT_DIR: folder,
    });
    onTestFinished(() => daemon.stop());
    await daemon.until(/NET-SNMP version/);
    const words = (arc) => [
      '-v3',
      '-e0x8000000001',
      `-Z1,${1_800_000_000 + arc}`,
      '-uops',
      '-lauthNoPriv',
      '-aSHA',
      '-Apassphrase',
      host,
      '1',
      `1.3.9.${arc}`,
    ];
    await run('snmptrap', words(1));
    await qtome(['trap', ...words(2)]);
    await run('snmptrap', words(3));
    await daemon.until(/1\.3\.9\.3/);
    expect(daemon.stdout.match(/1\.3\.9\.\d/g)).toEqual(['1.3.9.1', '1.3.9.2', '1.3.9.3']);
  });
});

describeWith(['snmptrap'], "a v1 trap's AGENT", () => {
  it.each(['', 'localhost', '127.1', '0', '192.0.2.9'])('%j is what snmptrap makes of it', async (word) => {
    const queue = openTrapQueue({ listen: '127.0.0.1:0' });
    onTestFinished(queue.close);
    const words = ['-v1', '-cpublic', queue.host, '1.3.9', word, '6', '1', '1'];
    await run('snmptrap', words);
    expect(await qtome(['trap', ...words])).toMatchObject({ status: 0, stderr: '' });
    const [theirs, ours] = [queue.receive(5), queue.receive(5)].map(({ agentAddress }) => agentAddress);
    const own = Object.values(networkInterfaces()).flatMap((list) => list.map(({ address }) => address));
    // A machine with several addresses may list them in another order for snmptrap.
    expect(word === '' ? own : [theirs]).toContain(ours);
  });
});
