import fc from 'fast-check';
import { afterEach, vi } from 'vitest';

fc.configureGlobal({ seed: 161, numRuns: 300 });

for (const name of Object.keys(process.env)) if (name.startsWith('QTOMEAPI_')) delete process.env[name];

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});
