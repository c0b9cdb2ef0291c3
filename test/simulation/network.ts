// A network in virtual time. The engine and both drivers are the real ones; the clock, the timers, the sockets, the
// socket worker, the resolver and the random ids are made here. Import this before anything from the source.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';
import { randomBelow } from '../fuzz/mutate.ts';

const world = vi.hoisted(() => ({ time: 0, hooks: {} }));

vi.mock('../../src/common/clock.ts', () => ({ now: () => world.time }));
vi.mock('../../src/transport/timers.ts', () => ({
  after: (...args) => world.hooks.after(...args),
  guardMicrotasks() {},
}));
vi.mock('../../src/transport/workers/socket-link.ts', () => ({
  startSocketWorker() {},
  awaitSocketWorker: (limit) => world.hooks.awaitWorker(limit),
  askSocketWorker: (...args) => world.hooks.askWorker(...args),
}));
vi.mock('node:dgram', () => ({ createSocket: () => world.hooks.socket() }));
vi.mock('node:dns', () => ({ default: { lookup: (...args) => world.hooks.lookup(...args) } }));
vi.mock('node:crypto', async (original) => ({
  ...(await original()),
  randomInt: (min, max) => min + world.hooks.below(max - min),
}));

const { EngineMemory } = await import('../../src/engine/memory.ts');
const { RequestIds } = await import('../../src/engine/exchange/ids.ts');
const { threadMemory } = await import('../../src/transport/memory.ts');

const MAX_RUN_MS = 43_200_000;
const sockets = [];

class CountedIds extends RequestIds {
  /** How many were taken and not given back. */
  open = 0;

  take(...args) {
    const id = super.take(...args);
    if (id !== undefined) this.open++;
    return id;
  }

  giveBack(...args) {
    this.open--;
    super.giveBack(...args);
  }
}

/** One run. Its times are milliseconds since it began. */
class Network {
  /** By `address:port`: what takes the datagrams that arrive there. */
  listeners = new Map();
  /** By name: `{ addresses, delay }`. */
  names = new Map();
  /** By address: the code of the error that a send gives. */
  sendErrors = new Map();
  /** The latest first. */
  events = [];
  heldUntil = 0;
  /** When the socket worker will have started. */
  workerReadyAt = 0;
  /** How many lookups were made. */
  lookups = 0;
  /** False stands for a `dns.lookup` that the program has replaced. */
  lookupsTakeThreads = true;
  /** How many of them took a thread. */
  lookupsInPool = 0;
  /** How many addresses were handed out. */
  hosts = 0;

  constructor(seed) {
    this.below = randomBelow(Math.imul(seed, 0x9e3779b1) | 1);
    // The drivers keep their memory, so its parts are replaced.
    const { roundTrips, ...fresh } = { ...new EngineMemory(), ids: new CountedIds() };
    Object.assign(threadMemory, fresh).roundTrips.clear();
    world.time = Math.ceil(world.time);
    this.start = world.time;
  }

  get time() {
    return world.time - this.start;
  }

  openSockets() {
    return sockets.filter(({ isClosed }) => !isClosed).length;
  }

  chance(probability) {
    return this.below(1000) < probability * 1000;
  }

  pick(...choices) {
    return choices[this.below(choices.length)];
  }

  newAddress() {
    const hosts = ++this.hosts;
    return `127.${hosts >> 16}.${(hosts >> 8) & 255}.${hosts & 255}`;
  }

  /** Runs `action` after a delay, somewhere else in the network. */
  after(delay, action, isOurs = false) {
    const at = world.time + Math.max(0, delay);
    const place = this.events.findLastIndex((event) => event.at > at) + 1;
    this.events.splice(place, 0, { at, action, isOurs });
  }

  sleep(delay) {
    return new Promise((done) => this.after(delay, done, true));
  }

  /** Keeps our thread busy from now on, while the rest of the network goes on. */
  hold(delay) {
    this.heldUntil = world.time + delay;
  }

  /** Sleeps, as a blocking call does, for `delay` or until `isDone`. The rest of the network goes on. */
  block(delay, isDone = () => false) {
    const end = world.time + delay;
    const ours = [];
    while (!isDone() && this.events.at(-1)?.at <= end) {
      const event = this.events.pop();
      world.time = event.at;
      if (event.isOurs) ours.push(event);
      else event.action();
    }
    if (!isDone()) world.time = end;
    for (const { action } of ours) this.after(0, action, true);
  }

  async run() {
    for (let count = 0; ; count++) {
      await new Promise(setImmediate);
      let event = this.events.pop();
      for (; event; event = this.events.pop()) {
        world.time = event.at;
        if (!event.isOurs) event.action();
        else if (world.time < this.heldUntil) this.after(this.heldUntil - world.time, event.action, true);
        else break;
      }
      if (!event) return;
      if (this.time > MAX_RUN_MS || count > 5_000_000) throw new Error('The run does not end.');
      event.action();
    }
  }
}

let network;
let ports = 40_000;

/** As much of `dgram.Socket` as the package uses. */
class Socket extends EventEmitter {
  bind({ address, port }) {
    this.local = { address, port: port || ++ports };
    if (port) network.listeners.set(`${address}:${port}`, (bytes, from) => this.deliver(bytes, from));
  }

  deliver(bytes, from) {
    network.after(0, () => this.isClosed || this.emit('message', Buffer.from(bytes), from), true);
  }

  send(bytes, port, address, done) {
    const code = network.sendErrors.get(address);
    if (code) return network.after(0, () => done(Object.assign(new Error(code), { code })), true);
    const reply = (answer, from = { address, port }) => this.deliver(answer, from);
    network.listeners.get(`${address}:${port}`)?.(Buffer.from(bytes), reply, this.local.port);
  }

  address() {
    return this.local;
  }

  ref() {}
  unref() {}
  close() {
    this.isClosed = true;
  }
}

function lookUp(name, done, isOurs) {
  const { addresses, delay = 1 } = network.names.get(name) ?? {};
  const found = addresses?.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));
  network.lookups++;
  network.after(delay, () => done(found ? null : { code: 'ENOTFOUND' }, found), isOurs);
}

let workerEvents = [];

/** What the socket worker does with a command. A reply reaches whichever call runs when it comes. */
function askWorker({ kind, isFirst, waitMs, name, address, port, generation }, datagram) {
  if (isFirst) workerEvents = [];
  const thisCall = workerEvents;
  const reply = (bytes, from = { address, port }) =>
    workerEvents.push([{ kind: 'datagram', ...from }, Buffer.from(bytes)]);
  if (kind === 'send') network.listeners.get(`${address}:${port}`)?.(Buffer.from(datagram), reply, 30_000 + generation);
  if (kind === 'lookup')
    lookUp(name, (_error, found) => thisCall.push([{ kind: 'address', address: found[0].address }]));
  network.block(Math.max(waitMs, 0.01), () => workerEvents.length > 0);
  return workerEvents.shift() ?? [{ kind: 'timer' }];
}

process.getActiveResourcesInfo = () => Array(network.lookupsInPool).fill('GetAddrInfoReqWrap');

world.hooks = {
  // A turn of the event loop takes a moment.
  after: (delay, action) => network.after(Math.max(delay, 0.01), action, true),
  socket: () => sockets[sockets.push(new Socket()) - 1],
  below: (bound) => network.below(bound),
  lookup(name, _options, done) {
    lookUp(name, done, true);
    if (network.lookupsTakeThreads) network.lookupsInPool++;
  },
  askWorker,
  awaitWorker(limit) {
    if (network.workerReadyAt > network.time) network.block(Math.min(network.workerReadyAt - network.time, limit));
    return network.workerReadyAt <= network.time;
  },
};

/** Runs `scenario` until nothing more happens, and gives its result. A failure names the seed. */
export async function simulate(scenario, seed = 1) {
  network = new Network(seed);
  let outcome;
  Promise.resolve(scenario(network)).then(
    (value) => {
      outcome = { value };
    },
    (error) => {
      outcome = { error };
    },
  );
  await network.run();
  outcome ??= { error: new Error('A call never settled.') };
  if (!outcome.error && threadMemory.ids.open !== 0) outcome.error = new Error('An id was not given back.');
  if (outcome.error) throw Object.assign(outcome.error, { message: `Seed ${seed}: ${outcome.error.message}` });
  return outcome.value;
}

/** How a call ended, and after how many milliseconds. A blocking call is given as a function. */
export async function settled(net, call) {
  const start = net.time;
  const outcome = await (typeof call === 'function' ? (async () => call())() : call).then(
    (value) => ({ value }),
    (error) => ({ error }),
  );
  return { ...outcome, ms: Math.round(net.time - start) };
}
