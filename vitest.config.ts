import { defineConfig } from 'vitest/config';
import { WORKER_SUFFIX, workerSourceModule } from './scripts/worker-source.ts';

export default defineConfig({
  plugins: [
    {
      name: 'inline-workers',
      enforce: 'pre',
      load: (id: string): string | undefined => (WORKER_SUFFIX.test(id) ? workerSourceModule(id) : undefined),
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 30_000,
    hookTimeout: 180_000,
    maxWorkers: 3,
  },
});
