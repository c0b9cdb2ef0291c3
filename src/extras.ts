// The root of dist/extras.cjs: names, scripts, traps, WinSNMP and the agent. It takes the core's modules from the core,
// so all entry points share their state. The code of each runs only when it is asked for.
import { lazy } from './common/lazy.ts';

/** What `qtomeapi` has besides the IBM calls. */
export const index: () => object = lazy(() => ({
  ...require('./mib/index.ts'),
  ...require('./query/blocking.ts'),
  ...require('./traps/blocking.ts'),
}));
/** What `qtomeapi/promises` has besides the IBM calls. */
export const promises: () => object = lazy(() => ({
  ...require('./mib/index.ts'),
  ...require('./query/promises.ts'),
  ...require('./traps/promises.ts'),
}));
/** `qtomeapi/winsnmp`. */
export const winsnmp: () => object = lazy(() => require('./winsnmp/index.ts'));
/** `qtomeapi/agent`. */
export const agent: () => object = lazy(() => require('./agent/index.ts'));
