import { expect, it, onTestFinished } from 'vitest';
import { sendHex, v2 } from '../support/notifications.ts';
import { launch, QTOME } from '../support/tools.ts';

it('qtome traps prints refusals as they happen, at a bounded rate', async () => {
  const listener = launch(process.execPath, [QTOME, 'traps', '--listen', '127.0.0.1:0', '--count', '1']);
  onTestFinished(() => listener.stop());
  const [, host] = await listener.until(/Listening on (\S+)/);
  await sendHex(host, ...Array(100).fill('00'));
  await listener.until(/Refused a datagram from 127\.0\.0\.1:\d+ \(malformed\)/);
  await sendHex(host, v2());
  await listener.closed;
  expect(listener.stderr.match(/Refused(?!.*were not shown)/g)).toHaveLength(10);
  expect(listener.stderr.split('Refused').length).toBeLessThan(20);
  expect(listener.stderr.includes('100 refused')).toEqual(true);
});
