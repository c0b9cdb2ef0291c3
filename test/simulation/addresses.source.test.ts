// Where a request goes.
import { expect, it } from 'vitest';
import { Agent, NAME, q, simulate } from './index.ts';

const ask = (host) =>
  simulate((net) => {
    const addresses = ['127.0.0.1', '::1'].map((address) => new Agent(net, { address }).address);
    net.names
      .set('both', { addresses })
      .set('udp', { addresses })
      .set('four', { addresses: ['127.0.0.1'] });
    net.sendErrors.set('127.255.255.255', 'EACCES').set('127.0.0.9', 'EMSGSIZE');
    return q.get({ host }, NAME).then(
      ([{ value }]) => String(value).split(' ')[0],
      ({ rc, message }) => `${rc} ${message}`,
    );
  });

it.each([
  ['both', /^127/],
  ['udp:both:161', /^127/],
  ['udp:161', /^127/],
  ['udp:[127.0.0.1]:161', /^127/],
  ['[127.0.0.1]', /^127/],
  ['[both]:161', /^127/],
  ['[]:161', /^-103 /],
  ['udp6:both', /^::1/],
  ['UDPv6:both:161', /^::1/],
  ['udp6:[::1]:161', /^::1/],
  ['udp6:four:161', /^-110 .*no IPv6 address/],
  ['udp6:127.0.0.1', /^-103 .*asks for IPv6/],
  ['tcp:both:161', /^-103 The transport tcp .*not supported/],
  ['tcp6:[::1]', /^-103 The transport tcp /],
  ['127.255.255.255', /^-201 .*is a broadcast address(?!.*privileges)/],
  ['127.0.0.9', /^-5 .*EMSGSIZE/],
])('%s gives %s', async (host, expected) => {
  expect(await ask(host)).toMatch(expected);
});

it('a name that resolves too late is a time-out that says so', () =>
  simulate(async (net) => {
    net.names.set('slow.example', { addresses: [new Agent(net).address], delay: 2000 });
    await expect(q.get({ host: 'slow.example', timeout: 1 }, NAME)).rejects.toMatchObject({
      rc: -18,
      message: expect.stringMatching(/slow.example did not resolve/),
    });
  }));

it.each([
  [999, 1],
  [1001, 2],
])('two calls for one name, %i ms apart, make %i lookups', (ms, lookups) =>
  simulate(async (net) => {
    net.names.set('a.test', { addresses: [new Agent(net, { latency: 0 }).address], delay: 0 });
    await q.get({ host: 'a.test' }, NAME);
    await net.sleep(ms);
    await q.get({ host: 'a.test' }, NAME);
    expect(net.lookups).toBe(lookups);
  }),
);
