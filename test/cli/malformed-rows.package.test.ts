// What the command prints if an agent sends a malformed name or value.
import { expect, it } from 'vitest';
import { answering, listingMtus } from '../support/scripted.ts';
import { qtome } from '../support/tools.ts';

it.each([['walk'], ['walk', '--json'], ['walk', '--snmprec'], ['table'], ['table', '--csv'], ['table', '--json']])(
  '%s %s prints the rest after a malformed name, and exits with 1',
  async (...words) => {
    const { host } = await listingMtus([1, '02014d'], [null, '020107'], [3, '020163']);
    expect(await qtome([...words, '-v2c', host, 'ifTable'])).toEqual({
      status: 1,
      stdout: expect.stringMatching(/77.*99/s),
      stderr: expect.stringMatching(/^qtome: The walk left out one row[^\n]*\n$/),
    });
  },
);

it('a recording that has to leave a value out exits with 1', async () => {
  const { host } = await listingMtus([1, '0200'], [3, '020163']);
  expect(await qtome(['walk', '--snmprec', '-v2c', host, 'ifTable'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^# .*\n.*\|99\n$/),
  });
});

it.each([['table'], ['table', '--csv'], ['table', '-Cf,'], ['walk', '-Oqv']])(
  '%s %s names a malformed value',
  async (...words) => {
    const { host } = await listingMtus([1, '0200'], [3, '020163']);
    expect(await qtome([...words, '-v2c', host, 'ifTable'])).toEqual({
      status: 0,
      stdout: expect.stringContaining('99'),
      stderr: expect.stringMatching(/^qtome: The agent sent a malformed value for IF-MIB::ifMtu.1;[^\n]*\n$/),
    });
  },
);

it('a row of get --hosts --csv says why such a cell is empty', async () => {
  const { host } = await answering('0200');
  const { stdout } = await qtome(['get', '--hosts', '-', '--csv', 'ifMtu.1'], { input: host });
  expect(stdout).toMatch(/,,"?ifMtu.1: The value is malformed/);
});
