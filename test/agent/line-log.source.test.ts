import { expect, it } from 'vitest';
import { LineLog } from '../../src/agent/recordings/line-log.ts';

it('no more than 999 causes wait for further lines', () => {
  const lines = [];
  const log = new LineLog('device', (line) => lines.push(line));
  for (let line = 1; line <= 20 + 999; line++) log.note(line, `Cause ${line}.`);
  expect(lines).toHaveLength(20);
  log.note(2000, 'One more.');
  expect(lines).toHaveLength(1020);
});
