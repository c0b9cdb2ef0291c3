// `--deadline` is for the whole command.
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { launch, QTOME, qtome, sleep, udpSocket } from '../support/tools.ts';

const agent = startAgent({ delay: 0.4 });
afterAll(agent.close);

it.each([[[]], [['-Ci']]])(
  'a walk with %j names the deadline as given, and does not blame a sound agent',
  async (flags) => {
    const { status, stderr } = await qtome([
      'walk',
      '-v2c',
      '-Cr1',
      ...flags,
      '--deadline',
      '1.05',
      agent.host,
      'system',
    ]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/was not done before the deadline of 1.05 s; raise it, or ask for less.\n$/);
  },
);

it('--hosts asks a live host that stands behind 6,000 silent ones', { retry: 2 }, async () => {
  const [live, silent] = [startAgent(), await udpSocket()];
  const input = [...Array(6000).fill(`127.0.0.1:${silent.address().port}`), live.host].join('\n');
  const { stdout } = await qtome(['get', '-Oqv', '--deadline', '2.3', '--hosts', '-', 'sysName.0'], { input });
  silent.close();
  live.close();
  expect(stdout).toBe(`${live.host} sample\n`);
});

const readHosts = (deadline) =>
  launch(process.execPath, [QTOME, 'get', '--deadline', deadline, '--hosts', '-', 'sysName.0']);

it('the wait for a slow standard input counts', async () => {
  const slow = startAgent({ delay: 1.9 });
  const command = readHosts('2');
  await sleep(1200);
  command.child.stdin.end(slow.host);
  expect((await command.closed)[0]).toBe(1);
  expect(command.stderr).toMatch(/before the deadline of 2 s/);
  slow.close();
});

it('a standard input that stays open does not outlast it', async () => {
  const command = readHosts('0.5');
  expect((await command.closed)[0]).toBe(1);
  expect(command.stderr).toMatch(/standard input did not end before the deadline of 0.5 s/);
});
