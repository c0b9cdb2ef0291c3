// When `--hosts` starts its hosts, in virtual time.
import { beforeEach, expect, it, vi } from 'vitest';
import { HostWindow } from '../../src/cli/commands/host-window.ts';

const world = vi.hoisted(() => ({ time: 0, hasFreeThread: true, onTick() {} }));
vi.mock('../../src/common/clock.ts', () => ({ now: () => world.time }));
vi.mock('../../src/transport/resolver.ts', () => ({ hasFreeThread: () => world.hasFreeThread }));
vi.mock('node:timers/promises', () => ({
  async setTimeout(ms) {
    world.time += ms;
    world.onTick();
  },
}));
beforeEach(() => void Object.assign(world, { time: 0, hasFreeThread: true, onTick() {} }));

/** Starts so many hosts, and gives the time at which the last one started. */
async function startAll(count, deadlineAt, resultOf = () => new Promise(() => {}), isName = false) {
  const window = new HostWindow(count, 5000, deadlineAt);
  for (let i = 0; i < count; i++) {
    await window.waitForRoom(isName);
    window.add(resultOf());
  }
  return world.time;
}

it.each([
  [3001, Infinity, 1100, 1100],
  [3001, 60_000, 1100, 1100],
  [3001, 1000, 300, 800],
  [3001, 200, 110, 190],
])(
  '%i silent hosts under a deadline at %d ms have all started between %i and %i ms',
  async (count, deadlineAt, least, most) => {
    expect(await startAll(count, deadlineAt)).toEqual(expect.toSatisfy((ms) => ms >= least && ms <= most));
  },
);

it('no deadline makes it start more than 256 silent hosts in 10 ms', async () => {
  let inTime = 0;
  await startAll(20_000, 100, () => {
    if (world.time < 100) inTime++;
    return new Promise(() => {});
  });
  expect(inTime).toBe(10 * 256);
});

it('hosts that answer are started no faster than they do, however near the deadline is', async () => {
  const waiting = [];
  let most = 0;
  world.onTick = () => {
    most = Math.max(most, waiting.length);
    for (const answer of waiting.splice(0, 2)) answer();
  };
  await startAll(2400, 2600, () => new Promise((answer) => waiting.push(answer)));
  expect(most).toBe(256);
});

/** Starts hosts whose results come at the times that `endOf` gives, and gives the longest wait and the last start. */
async function startTimed(count, deadlineAt, endOf, answers = count) {
  const waiting = [];
  let longestMs = 0;
  world.onTick = () => {
    waiting.sort((a, b) => a.at - b.at);
    while (waiting[0]?.at <= world.time) waiting.shift().end(answers-- > 0);
  };
  const lastStart = await startAll(count, deadlineAt, () => {
    // No two hosts start in the same moment.
    world.time += 0.001;
    const at = endOf();
    longestMs = Math.max(longestMs, at - world.time);
    return new Promise((end) => waiting.push({ at, end }));
  });
  return { longestMs, lastStart };
}

it('a path that carries 1,000 a second is not flooded after a pause of 250 ms', async () => {
  let freeAt = 250;
  const endOf = () => {
    freeAt = Math.max(freeAt, world.time) + 1;
    return freeAt;
  };
  expect((await startTimed(8000, Infinity, endOf)).longestMs).toBeLessThan(1000);
});

it('hosts that are from 0.2 to 2.5 s away, each on a path of its own, are hardly held up', async () => {
  let count = 0;
  const endOf = () => world.time + 200 + ((count++ * 997) % 2300);
  expect((await startTimed(8000, Infinity, endOf)).lastStart).toBeLessThan(4500);
});

it('hosts that are all 600 ms away are started as fast as silent ones', async () => {
  expect((await startTimed(5000, Infinity, () => world.time + 600)).lastStart).toBeLessThan(1950);
});

/** The first host answers at once, and the others end after so long. */
function afterNearHost(ms) {
  let count = 0;
  return () => world.time + (count++ === 0 ? 0 : ms);
}

it('a line that fails at once does not make distant hosts seem to wait in a queue', async () => {
  const window = new HostWindow(5001, 5000, Infinity);
  window.add(Promise.resolve(false));
  const waiting = [];
  world.onTick = () => {
    while (waiting[0]?.at <= world.time) waiting.shift().end(true);
  };
  for (let i = 0; i < 5000; i++) {
    await window.waitForRoom(false);
    window.add(new Promise((end) => waiting.push({ at: world.time + 600, end })));
  }
  expect(world.time).toBeLessThan(1950);
});

it('under a deadline, late answers hold up no host', async () => {
  expect((await startTimed(5000, 60_000, afterNearHost(600))).lastStart).toBeLessThan(1950);
});

it('the time-outs of earlier hosts hold up no later ones', async () => {
  expect((await startTimed(20_000, Infinity, afterNearHost(5000), 1)).lastStart).toBeLessThan(7900);
});

it('names wait for lookups that hang no longer than half of a deadline', async () => {
  world.hasFreeThread = false;
  expect(await startAll(10, 1000, undefined, true)).toBe(500);
});
