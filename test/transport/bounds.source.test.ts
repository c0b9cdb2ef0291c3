// The bounds on what a process remembers, and the parts of the transport that need no network.
import { expect, it } from 'vitest';
import { remember } from '../../src/common/collections.ts';
import { endpoint } from '../../src/engine/address/endpoint.ts';
import { arrivalOf, isFrom } from '../../src/engine/dispatch/arrival.ts';
import { Strays } from '../../src/engine/dispatch/strays.ts';
import { claimId, isRecentId, releaseId } from '../../src/engine/exchange/ids.ts';
import { rttOf } from '../../src/engine/timing/rtt.ts';
import { Mailbox, Turn } from '../../src/transport/workers/mailbox.ts';

const times = (count, work) => Array.from({ length: count }, (_, i) => work(i));

it('a cache, such as that of round-trip times, holds 4,096 entries', () => {
  const cache = new Map();
  for (const key of [...times(4097, Number), 9]) remember(cache, key, key);
  times(4097, (peer) => rttOf(String(peer)).addSample(5));
  expect({ size: cache.size, second: rttOf('1').srtt, first: rttOf('0').srtt }).toEqual({
    size: 4096,
    second: 5,
    first: 0,
  });
});

it('an id that was given back counts as recent for a while only, and no longer as under way', () => {
  const ids = times(100_000, () => {
    const id = claimId(false, new Set());
    releaseId(id, true);
    return id;
  });
  expect(isRecentId(ids[0])).toEqual(false);
  expect(isRecentId(ids.at(-1))).toEqual(true);
  expect(claimId(true)).toBeLessThan(32_768);
});

it('strays are kept for 256 senders', () => {
  const strays = new Strays();
  times(257, (port) => strays.add({ address: '127.0.0.1', port, id: 5 }));
  expect([0, 1].map((port) => strays.from(endpoint('127.0.0.1', port), 0)?.port)).toEqual([undefined, 1]);
});

it('of the strays since a request was sent, a malformed one explains most', () => {
  const strays = new Strays();
  const malformed = arrivalOf(Buffer.of(0), '127.0.0.1', 161);
  for (const arrival of [malformed, { address: '127.0.0.1', port: 161, id: 5 }]) strays.add(arrival);
  const kindAfter = (count) => strays.from(endpoint('127.0.0.1', 161), count)?.kind;
  expect([0, 1, 2].map(kindAfter)).toEqual(['malformed', 'wrong id', undefined]);
});

it('a sender is known by its address and port, whatever its zone', () => {
  const senders = [
    ['fe80::1%2', 161],
    ['fe80::1%2', 162],
    ['fe80::2%2', 161],
  ];
  expect(senders.map(([address, port]) => isFrom({ address, port }, endpoint('fe80::1%eth0', 161)))).toEqual([
    true,
    false,
    false,
  ]);
});

it("a dead worker's mailbox stays dead", () => {
  const mailbox = new Mailbox();
  for (const turn of [Turn.Caller, Turn.Dead, Turn.Worker, Turn.Caller]) mailbox.pass(turn);
  expect(mailbox.turn).toBe(Turn.Dead);
});

it('a mailbox gives each message whole, whether or not it repeats the last', () => {
  const caller = new Mailbox();
  const worker = new Mailbox(caller.memory);
  const send = { kind: 'send', address: '127.0.0.1', port: 161, source: undefined, wait: 500 };
  const changes = [{}, {}, { port: 162 }, {}, { source: '127.0.0.2' }, {}, { wait: 1 }, { address: '::1' }];
  const orders = [...changes.map((change) => ({ ...send, ...change })), { kind: 'listen', wait: 500 }];
  const taken = orders.map((order) => {
    caller.post(order);
    const message = worker.message();
    worker.post({ kind: 'silence' });
    expect(caller.message()).toEqual({ kind: 'silence' });
    return message;
  });
  expect(taken).toEqual(orders);
});
