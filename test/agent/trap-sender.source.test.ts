import { expect, it } from 'vitest';
import { canSendFrom, endpoint } from '../../src/engine/address/endpoint.ts';

// Tests send nothing beyond loopback, so these cases are checked without a socket.
it.each([
  ['127.0.0.1', '192.0.2.1', false],
  ['::1', '2001:db8::1', false],
  ['fe80::1', '2001:db8::1', false],
  ['::', '2001:db8::1', false],
  ['::ffff:192.0.2.7', '2001:db8::1', false],
  ['192.0.2.7', '192.0.2.1', true],
  ['192.0.2.7', '127.0.0.1', true],
  ['2001:db8::7', '2001:db8::1', true],
])('a trap can leave %s for %s: %s', (local, peer, expected) => {
  expect(canSendFrom(endpoint(local, 161), endpoint(peer, 162))).toBe(expected);
});
