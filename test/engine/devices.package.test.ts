import { expect, it } from 'vitest';
import { echoing } from '../support/scripted.ts';
import { qtome } from '../support/tools.ts';

it('--encoding writes and reads text, and refuses what it cannot', async () => {
  const echo = await echoing();
  const set = (encoding) => qtome(['set', '--encoding', encoding, '-Oqv', echo.host, '1.3.9.0', 's', '办公室']);
  expect((await set('gbk')).stdout).toBe('"办公室"\n');
  expect((await echo.requests())[0].values).toEqual(['0406b0ecb9abcad2']);
  expect((await set('latin1')).stderr).toMatch(/latin1 has no "办"/);
  expect((await set('klingon')).stderr).toMatch(/"klingon" is not supported/);
});
