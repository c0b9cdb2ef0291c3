import { expect, it } from 'vitest';
import { describeWith } from '../support/tools.ts';
import { fuzzShim } from './shim.ts';
import { fuzz, TARGETS } from './targets.ts';

// A run that accepted all or nothing would not have reached both sides of its parser.
const isSomeOf = (count) => (accepted) => accepted > count / 200 && accepted < count * 0.9;

it.each(Object.entries(TARGETS))('%s: no mutated input gets an exception out', (_name, target) => {
  expect(fuzz(target, target.count / 100).accepted).toSatisfy(isSomeOf(target.count / 100));
});

describeWith(['cc'], 'the C shim', () => {
  it('writes nothing out of bounds, whatever the reply', () => {
    expect(fuzzShim(5000)).toSatisfy(isSomeOf(5000));
  });
});
