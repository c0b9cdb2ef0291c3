// An agent whose table never ends cannot make the process run out of memory.
import { expect, it } from 'vitest';
import { scripted } from '../support/scripted.ts';
import { node, QTOME } from '../support/tools.ts';

/** Its ifDescr goes on for ever, under indexes with this tail. */
const endless = (tail = '') =>
  scripted(({ count, answer, oid, data }) => {
    const names = Array.from({ length: 250 }, (_, i) => oid(`1.3.6.1.2.1.2.2.1.2.${count * 250 + i}${data}`));
    answer(Array(250).fill('040141'), { names });
  }, tail);
const inSmallHeap = (...args) => node(['--max-old-space-size=64', ...args]);
const REFUSED = { status: 0, stdout: expect.stringMatching(/^-4 true .*no room.*walk/), stderr: '' };

it.each([
  ['qtomeapi', 1, ''],
  ['qtomeapi/promises', 8, ''],
  ['qtomeapi/promises', 1, '.4000000000'.repeat(40)],
])('in %s, %i at once fail with their rows (%#)', async (entry, count, tail) => {
  const { host } = await endless(tail);
  const script = `const read = async () => require('${entry}').table({ host: '${host}', version: '2c' }, 'ifTable');
    Promise.all(Array.from({ length: ${count} }, () => read().catch((error) => error))).then((errors) =>
      console.log(errors[0].rc, errors.every(({ rows }) => rows.size > 1000), errors[0].message));`;
  expect(await inSmallHeap('-e', script)).toEqual(REFUSED);
});

it('a table that has ended gives its share back', async () => {
  const { host } = await endless();
  const script = `const sizes = [1, 2].map(() => { try { require('qtomeapi').table({ host: '${host}', version: '2c' }, 'ifTable'); } catch ({ message }) { return parseInt(message.slice(6)); } });
    console.log(sizes[1] > sizes[0] / 2);`;
  expect((await inSmallHeap('-e', script)).stdout).toBe('true\n');
});

it.each([['table'], ['walk', '-Cc', '-Oqv']])('qtome %s exits with 1', async (...words) => {
  const { status, stderr } = await inSmallHeap(QTOME, ...words, '-v2c', (await endless()).host, 'ifTable');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/API_RC_OUT_OF_MEMORY.*no room/)]);
});

it('a table fails in a heap of 256 MB too, and a small one beside it is still read', async () => {
  const { host } = await endless();
  // The small table gets its first cell at once, and the rest only when the endless one has failed.
  const script = `const q = require('qtomeapi/promises');
    require('qtomeapi/agent').serveAgent().then(async (agent) => {
      const trace = (text) => text.startsWith('Received') && !isOver && agent.configure({ silent: true });
      let isOver = false;
      const small = q.table({ host: agent.host, version: '2c', timeout: 25, retries: 100, trace }, 'ifTable', { maxRepetitions: 1 });
      const error = await q.table({ host: '${host}', version: '2c' }, 'ifTable').catch((thrown) => thrown);
      isOver = true;
      agent.configure({ silent: false });
      console.log(error.rc, error.rows.size > 100000, (await small).size);
      agent.close();
    });`;
  expect(await node(['--max-old-space-size=256', '-e', script])).toEqual({
    status: 0,
    stdout: '-4 true 3\n',
    stderr: '',
  });
});
