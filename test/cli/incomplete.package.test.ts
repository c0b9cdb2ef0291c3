// A walk or a table that cannot give all that the agent has.
import { expect, it } from 'vitest';
import { answering, scripted } from '../support/scripted.ts';
import { node, qtome } from '../support/tools.ts';

/** An agent whose ifMtu has these rows, each a name (null for a malformed one) and a value in hex. */
const listing = (...rows) =>
  scripted(
    ({ answer, oid, data }) =>
      answer([...data.map(([, value]) => value), '020100'], {
        names: [...data.map(([row]) => (row ? oid(`1.3.6.1.2.1.2.2.1.4.${row}`) : '060181')), oid('2.9')],
      }),
    rows,
  );

it.each([['walk'], ['walk', '--json'], ['walk', '--snmprec'], ['table'], ['table', '--csv'], ['table', '--json']])(
  '%s %s prints the rest after a malformed name, and exits with 1',
  async (...words) => {
    const { host } = await listing([1, '02014d'], [null, '020107'], [3, '020163']);
    expect(await qtome([...words, '-v2c', host, 'ifTable'])).toEqual({
      status: 1,
      stdout: expect.stringMatching(/77.*99/s),
      stderr: expect.stringMatching(/^qtome: The walk left out one row[^\n]*\n$/),
    });
  },
);

it('a recording that has to leave a value out exits with 1', async () => {
  const { host } = await listing([1, '0200'], [3, '020163']);
  expect(await qtome(['walk', '--snmprec', '-v2c', host, 'ifTable'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^# .*\n.*\|99\n$/),
  });
});

it('a walk that cannot read its root does not say that there is nothing', async () => {
  const { host } = await scripted(({ request, answer, oid }) =>
    request.type === 0xa0 ? answer(['0500'], { status: 5, index: 1 }) : answer(['020101'], { names: [oid('2.9')] }),
  );
  expect(await qtome(['walk', host, '1.3.6.1.4.1.32473.9.0'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^qtome: Nothing lies below[^\n]*genErr[^\n]*\n$/),
  });
});

it.each([['table'], ['table', '--csv'], ['table', '-Cf,'], ['walk', '-Oqv']])(
  '%s %s names a malformed value',
  async (...words) => {
    const { host } = await listing([1, '0200'], [3, '020163']);
    expect(await qtome([...words, '-v2c', host, 'ifTable'])).toEqual({
      status: 0,
      stdout: expect.stringContaining('99'),
      stderr: expect.stringMatching(/^qtome: The agent sent a malformed value for IF-MIB::ifMtu.1;[^\n]*\n$/),
    });
  },
);

it.each(['qtomeapi', 'qtomeapi/promises'])('table in %s warns of malformed values, and names ten', async (entry) => {
  const { host } = await listing(...Array.from({ length: 11 }, (_, i) => [i + 1, '0200']));
  const { stderr } = await node(['-e', `require('${entry}').table({ host: '${host}', version: '2c' }, 'ifTable')`]);
  expect(stderr).toMatch(/SnmpWarning: .*malformed value for .*ifMtu.10 and 1 more;/);
});

it('a row of get --hosts --csv says why such a cell is empty', async () => {
  const { host } = await answering('0200');
  const { stdout } = await qtome(['get', '--hosts', '-', '--csv', 'ifMtu.1'], { input: host });
  expect(stdout).toMatch(/,,"?ifMtu.1: The value is malformed/);
});

it.each([
  ['ifMtu.1', 1, /^qtome: The agent answered genErr[^\n]*\n$/],
  ['ifMtu', 0, /^$/],
])('walk -Ci %s prints what lies below a root that fails, and exits with %i', async (root, status, message) => {
  const { host } = await scripted(({ request, answer, oid }) =>
    request.type === 0xa0
      ? answer(['0500'], { status: 5, index: 1 })
      : answer(['02014d', '020100'], { names: [oid('1.3.6.1.2.1.2.2.1.4.1.1'), oid('2.9')] }),
  );
  expect(await qtome(['walk', '-v2c', '-Ci', '-Oqv', host, root])).toEqual({
    status,
    stdout: '77\n',
    stderr: expect.stringMatching(message),
  });
});

it('each table warns of its malformed values, even one that fails later', async () => {
  const { host } = await scripted(({ request, answer, oid }) => {
    if (request.names[0] === oid('1.3.6.1.2.1.2.2.1')) answer(['0200'], { names: [oid('1.3.6.1.2.1.2.2.1.4.1')] });
    else answer(['0500'], { status: 5, index: 1 });
  });
  const script = `for (const i of [1, 2]) try { require('qtomeapi').table({ host: '${host}', version: '1' }, 'ifTable'); } catch {}`;
  expect((await node(['-e', script])).stderr.match(/malformed value for/g)).toHaveLength(2);
});

it('each walk warns of the row that it leaves out', async () => {
  const { host } = await listing([1, '02014d'], [null, '020107'], [3, '020163']);
  const script = `for (const i of [1, 2]) [...require('qtomeapi').walk({ host: '${host}', version: '2c' }, 'ifTable')];`;
  expect((await node(['-e', script])).stderr.match(/left out one row/g)).toHaveLength(2);
});
