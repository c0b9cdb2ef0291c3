import { expect, it } from 'vitest';
import { Scheduler } from '../../src/engine/timing/scheduler.ts';
import { TimeLimit } from '../../src/engine/timing/time-limit.ts';

it('the scheduler forgets an agent with its last request, so that polling many hosts does not grow it', () => {
  const scheduler = new Scheduler(new Map());
  const add = (label) => scheduler.addRequest({}, { limit: new TimeLimit({ timeoutMs: 1000 }, 0), sent: [] }, label, 0);
  const [first, second] = [add('a'), add('a')];
  scheduler.remove(first, 1);
  expect(scheduler.peers.keys()).toEqual(['a']);
  scheduler.remove(second, 1);
  expect(scheduler.peers.keys()).toEqual([]);
});
