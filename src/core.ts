// The root of the one bundle behind all entry points, which therefore share their state. The code of an entry point
// runs only when that one is imported.
import { lazy } from './common/lazy.ts';

/** `qtomeapi`. */
export const index: () => object = lazy(() => require('./index.ts'));
/** `qtomeapi/promises`. */
export const promises: () => object = lazy(() => require('./promises.ts'));
/** `qtomeapi/winsnmp`. */
export const winsnmp: () => object = lazy(() => require('./winsnmp/index.ts'));
/** `qtomeapi/agent`. */
export const agent: () => object = lazy(() => require('./agent/index.ts'));
