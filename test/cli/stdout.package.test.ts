import { expect, it } from 'vitest';
import { node, QTOME } from '../support/tools.ts';

it.each([
  [true, 'stream:.1.3.6.1.2.1.1\n'],
  [false, '.1.3.6.1.2.1.1\n'],
])("where Windows' output is a terminal: %s, it goes through Node's stream or not", async (isTTY, expected) => {
  const pretend = `Object.defineProperty(process, 'platform', { value: 'win32' });
    for (const stream of [process.stdout, process.stderr])
      Object.assign(stream, { isTTY: ${isTTY}, write: (text) => Boolean(text && fs.writeSync(stream.fd, 'stream:' + text)) });
    require(process.argv[1]);`;
  expect((await node(['-e', pretend, QTOME, 'translate', '-On', 'system'])).stdout).toBe(expected);
  expect((await node(['-e', pretend, QTOME, 'nonsense'])).stderr.startsWith('stream:')).toBe(isTTY);
});
