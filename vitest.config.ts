import os from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/fixtures/**'],
    // Most of a test's time goes to waiting for a checker or the registry.
    maxWorkers: Math.max(2, os.availableParallelism() - 1),
    // Tests start the real checkers.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
