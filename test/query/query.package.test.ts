import { startAgent } from 'qtomeapi/agent';
import { afterAll, expect, it } from 'vitest';
import { node } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);

it.each([
  [
    "q.snmpGet(q.AddVarbind(null, '1.3.6', null, 0xa0), host, 5, 'public', 6, { signal })",
    /cannot be aborted.*deadline/,
  ],
  ["[...q.walk({ host }, 'system', { signal })]", /cannot be aborted/],
  ["q.table({ host }, 'ifTable', { signal })", /cannot be aborted/],
  ["q.set({ host, community: 'private' }, { oid: 'sysContact.0', value: '' }, { signal })", /cannot be aborted/],
  ["q.get({ host }, 'sysName.0', { signal })", /cannot be aborted/],
  ["q.get({ host }, 'sysName.1', { partial: true })", undefined],
])('%s warns once of what it ignores, if anything', async (call, warning) => {
  const script = `const q = require('qtomeapi'), host = '${agent.host}', { signal } = new AbortController(); ${call}; ${call};`;
  const { status, stderr } = await node(['-e', script]);
  expect(status).toEqual(0);
  expect(stderr.match(/SnmpWarning.*/g)).toEqual(warning ? [expect.stringMatching(warning)] : null);
});
