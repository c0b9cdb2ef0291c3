// A log that is named as the users file or the hosts file by mistake.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { node, QTOME, scratch } from '../support/tools.ts';

const LIMIT = 16 << 20;
const file = join(scratch(), 'file');
const agent = startAgent({ users: [{ name: 'ops' }] });
afterAll(agent.close);
const get = (options, input) =>
  node(['--max-old-space-size=128', QTOME, 'get', '-Oqv', ...options, 'sysName.0'], { input });
const padded = (line, size) => `${line}\n`.padEnd(size, '# A comment.\n');

it.each([
  ['users file', 'createUser ops', ['-uops', '--users', file, agent.host]],
  ['hosts file', agent.host, ['--hosts', file]],
  ['hosts file', agent.host, ['--hosts', '-']],
  ['hosts file', agent.host, ['--hosts', '-', '--deadline', '20']],
])('a %s may have 16 MB, and no more (%#)', async (name, line, options) => {
  const withSize = (size) => {
    writeFileSync(file, padded(line, size));
    return get(options, options.includes('-') ? padded(line, size) : '');
  };
  expect(await withSize(LIMIT)).toMatchObject({ status: 0, stdout: expect.stringContaining('sample') });
  expect(await withSize(LIMIT + 1)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`The ${name} .* limit of 16 MB`),
  });
});

it('a smaller log of short lines is refused at its first', async () => {
  writeFileSync(file, 'a\n'.repeat(LIMIT / 2));
  expect((await get(['-uops', '--users', file, agent.host])).stderr).toMatch(/line 1: The line does not start/);
});

it.each([
  ['a log', 'Jan 2 sshd[7]: Accepted publickey for ops\n'.repeat(350_000), 64, /Most lines of the hosts file/],
  ['one long line', 'log '.repeat(LIMIT / 4), 1, /Line 1 has more than a host/],
  ['1,000 bad lines', 'a b\n'.repeat(1000), 1, /Line 1000 has more than a host/],
])('%s below that size, named as the hosts file, gets a message', async (_title, text, status, message) => {
  writeFileSync(file, text);
  expect(await get(['--hosts', file])).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
