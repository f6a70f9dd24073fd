import os from 'node:os';
import { defineConfig } from 'vitest/config';

/** These install real tools from the registry. */
const TOOLCHAINS = ['test/projects/*.test.ts', 'test/codemods/brand/compilers.test.ts'];

/** The converter, each rule's example, the proof and the writer. None needs a browser. */
const QUICK = [
  'test/codemods/catalogue.test.ts',
  'test/codemods/configs/*.test.ts',
  'test/codemods/convert/{lowering,text}.test.ts',
  'test/codemods/brand/fixtures.test.ts',
  'test/migrate/{project,suppress}.test.ts',
  'test/{project,proof}/**/*.test.ts',
  'test/report/{count,patch,html-rows,stored-result}.test.ts',
  'test/docs.test.ts',
];

const suite = (name: string, include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name, include, exclude: ['**/fixtures/**', ...exclude] },
});

export default defineConfig({
  test: {
    projects: [
      suite('quick', QUICK),
      suite('offline', ['test/**/*.test.ts'], [...QUICK, ...TOOLCHAINS]),
      suite('toolchains', TOOLCHAINS),
    ],
    // A test often waits for a checker to start, or for the registry.
    maxWorkers: os.availableParallelism() + 1,
    // Tests start the real checkers.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
