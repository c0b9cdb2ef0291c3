// `npm run fuzz [-- SEED]`: every parser at its full count. `npm test` runs a hundredth of each.
import { createRequire } from 'node:module';
import { fuzzShim } from './shim.ts';
import { fuzz, TARGETS } from './targets.ts';

// The sources get their `require` from the bundler; here they need it for what they load on first use.
globalThis.require = createRequire(new URL('../../src/mib/', import.meta.url));

for (const [name, target] of Object.entries(TARGETS)) {
  const { accepted, slowestMs, largestAllocation } = fuzz(target, target.count, Number(process.argv[2] ?? 161));
  console.log(
    `${name}: ${target.count} inputs, ${accepted} accepted, slowest ${slowestMs.toFixed(0)} ms, largest buffer ${largestAllocation} bytes`,
  );
}
console.log(`shim frames, C side: 200000 inputs, ${fuzzShim(200_000)} accepted`);
