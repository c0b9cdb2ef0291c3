import { expect, it } from 'vitest';
import { SmallMap } from '../../src/common/small-map.ts';
import { randomBelow } from '../fuzz/mutate.ts';

it('a SmallMap acts as a Map does, whatever is set and deleted', () => {
  const below = randomBelow(1);
  const [ours, theirs] = [new SmallMap(), new Map()];
  const keys = [0, 1, 2];
  const state = (map) => [map.size, [...map.keys()], keys.map((key) => [map.has(key), map.get(key)])];
  for (let step = 0; step < 1000; step++) {
    const [key, method] = [below(keys.length), ['set', 'delete'][below(2)]];
    for (const map of [ours, theirs]) map[method](key, step);
    expect(state(ours)).toEqual(state(theirs));
  }
});
