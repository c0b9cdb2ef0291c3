import { defineConfig } from 'vitest/config';
import { viteTextImports } from './scripts/text-imports.ts';

export default defineConfig({
  plugins: [viteTextImports],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 30_000,
    hookTimeout: 180_000,
    maxWorkers: 3,
  },
});
