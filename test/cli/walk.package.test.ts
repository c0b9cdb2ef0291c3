import { expect, it } from 'vitest';
import { scripted } from '../support/scripted.ts';
import { qtome } from '../support/tools.ts';

it.each([
  ['1.3.6.1.4.1.32473.9', 1],
  ['sysDescr.0', 2],
])('walk -Ci %s, at an agent that answers a get with genErr, says so and exits with %i', async (root, expected) => {
  const { host } = await scripted(({ request, answer, oid }) =>
    request.type === 0xa0 ? answer(['0500'], { status: 5, index: 1 }) : answer(['020101'], { names: [oid('2.9')] }),
  );
  expect(await qtome(['walk', '-Ci', host, root])).toMatchObject({
    status: expected,
    stderr: expect.stringMatching(/genErr/),
  });
});
