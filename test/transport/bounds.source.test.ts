// The bounds on what a process remembers, and the parts of the transport that need no network.
import { expect, it } from 'vitest';
import { remember } from '../../src/common/collections.ts';
import { endpoint } from '../../src/engine/address/endpoint.ts';
import { arrivalOf, isFrom } from '../../src/engine/dispatch/arrival.ts';
import { Strays } from '../../src/engine/dispatch/strays.ts';
import { RequestIds } from '../../src/engine/exchange/ids.ts';
import { Mailbox, Turn } from '../../src/transport/workers/mailbox.ts';

const times = (count, work) => Array.from({ length: count }, (_, i) => work(i));

it('a cache, such as that of round-trip times, holds 4,096 entries', () => {
  const cache = new Map();
  for (const key of [...times(4097, Number), 9]) remember(cache, key, key);
  expect({ size: cache.size, second: cache.get(1), first: cache.get(0) }).toEqual({ size: 4096, second: 1 });
});

it('an id that was given back counts as recent for a while only', () => {
  const ids = new RequestIds();
  times(4097, (i) => ids.giveBack(100_000 + i, 0));
  expect([100_000, 100_001].map((id) => ids.countStray(id))).toEqual(['unknown', 'duplicate']);
});

it('an id that is in use is not handed out', () => {
  const refused = [];
  const id = new RequestIds().take(false, { has: (each) => refused.length < 3 && refused.push(each) });
  expect(refused).toHaveLength(3);
  expect(refused).not.toContain(id);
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
