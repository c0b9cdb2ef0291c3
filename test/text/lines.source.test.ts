import { expect, it } from 'vitest';
import { rawLines } from '../../src/text/lines.ts';

it.each([
  [8, 1],
  [9, 2],
])('%i CRs before an LF make %i line ends, and lose no byte', (count, ends) => {
  const text = `a${'\r'.repeat(count)}\n`;
  const lines = [...rawLines(Buffer.from(text))];
  expect([lines.length, lines.map((line) => line.text + line.end).join('')]).toEqual([ends, text]);
});

it.each([0, 1])('a line of a megabyte and %i bytes is cut at a megabyte', (more) => {
  const lines = [...rawLines(Buffer.from(`${'a'.repeat((1 << 20) + more)}\nb`))];
  expect(lines.map(({ text }) => text.length)).toEqual([1 << 20, 1]);
});
