// How much may wait in a trap queue.
import { expect, it } from 'vitest';
import { q, simulate } from './index.ts';

const { v2 } = await import('../support/notifications.ts');

const times = (count, varbinds) => Array(count).fill(varbinds);

// Each list has the varbinds of the traps that just fit.
it.each([
  ['1,024 notifications', undefined, times(1024, 2)],
  ['65,536 varbinds', undefined, [...times(65, 1000), 535, 1]],
  ['65,536 varbinds with a lower limit too', 100, [...times(65, 1000), 535, 1]],
  ['64 varbinds for each place of a higher limit', 1025, [...times(65, 1000), 599, 1]],
])('it holds %s, and drops the next', (_title, limit, sizes) =>
  simulate(async (net) => {
    const listen = `${net.newAddress()}:162`;
    const queue = q.openTrapQueue({ listen, limit });
    for (const size of [...sizes, 3]) {
      const trap = v2(...times(size, ['1.3', '0500']));
      net.listeners.get(listen)(Buffer.from(trap, 'hex'), { address: '127.0.0.1', port: 5000 });
      await net.sleep(1);
    }
    queue.close();
    const kept = [];
    for await (const { varbinds } of queue) kept.push(varbinds.length);
    expect({ kept, dropped: queue.dropped }).toEqual({ kept: sizes, dropped: 1 });
  }),
);
