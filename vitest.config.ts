import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/fixtures/**'],
    // Tests start the real checkers.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
