import { expect, it } from 'vitest';
import { RequestLog } from '../../src/agent/control/request-log.ts';
import { makePdu } from '../../src/protocol/pdu.ts';

it.each([
  ['10,000 requests', 10_005, null, 10_000],
  ['16 MB', 300, Buffer.alloc(65_000), 257],
])('keeps the latest %s, and says once that it drops others', (_limit, count, value, kept) => {
  const lines = [];
  const log = new RequestLog((line) => lines.push(line));
  for (let i = 1; i <= count; i++) log.add('1', makePdu(0xa0, [{ oid: `1.3.${i}`, type: 5, value }]));
  const requests = log.take();
  expect(requests).toHaveLength(kept);
  expect(requests.at(-1).varbinds[0].oid).toBe(`1.3.${count}`);
  expect(lines).toEqual([expect.stringContaining('takeRequests')]);
});
