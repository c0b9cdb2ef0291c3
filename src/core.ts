// The root of dist/core.cjs, which holds the IBM calls and what they stand on. Everything else is in dist/extras.cjs,
// which is not even read until one of its functions is called: that saves 6 ms at every start.
import { lazy } from './common/lazy.ts';

type Entry = Record<string, (...args: unknown[]) => unknown>;

/** The IBM part of `qtomeapi`. */
export const index: () => object = lazy(() => ({ ...require('./shared-exports.ts'), ...require('./ibm/blocking.ts') }));
/** The IBM part of `qtomeapi/promises`. */
export const promises: () => object = lazy(() => ({
  ...require('./shared-exports.ts'),
  ...require('./ibm/promises.ts'),
}));
/** The rest of each entry point; see extras.ts. */
export const extras: () => Record<string, () => Entry> = lazy(() => require('../dist/extras.cjs'));

/** Stands for a function of an entry point that is not in the core, and loads the rest at its first call. */
export function onDemand(entry: string, name: string): Entry[string] {
  const load = lazy(() => extras()[entry]?.()[name] as Entry[string]);
  return Object.defineProperty((...args: unknown[]) => load()(...args), 'name', { value: name });
}
