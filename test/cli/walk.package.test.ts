import { expect, it } from 'vitest';
import { scripted } from '../support/scripted.ts';
import { qtome } from '../support/tools.ts';

/** It has nothing to walk, and answers a get with genErr. */
const emptyAndFailing = () =>
  scripted(({ request, answer, oid }) =>
    request.type === 0xa0 ? answer(['0500'], { status: 5, index: 1 }) : answer(['020101'], { names: [oid('2.9')] }),
  );

it.each([
  ['1.3.6.1.4.1.32473.9', 1],
  ['sysDescr.0', 2],
])('walk -Ci %s, at an agent that answers a get with genErr, says so and exits with %i', async (root, expected) => {
  const { host } = await emptyAndFailing();
  expect(await qtome(['walk', '-Ci', host, root])).toMatchObject({
    status: expected,
    stderr: expect.stringMatching(/genErr/),
  });
});

it('a walk that cannot read its root does not say that there is nothing', async () => {
  const { host } = await emptyAndFailing();
  expect(await qtome(['walk', host, '1.3.6.1.4.1.32473.9.0'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^qtome: Nothing lies below[^\n]*genErr[^\n]*\n$/),
  });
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
