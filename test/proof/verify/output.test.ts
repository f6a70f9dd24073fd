import { expect, test } from 'vitest';
import { findingsIn, newFindings } from '../../../proof/verify/findings.ts';
import { countTests } from '../../../proof/verify/test-counts.ts';

test.each([
  ['Tests:       2 failed, 1 skipped, 5 passed, 8 total', { passed: 5, failed: 2 }],
  ['Test Suites: 1 passed, 1 total\nTests:       0 total\nSnapshots:   3 passed, 3 total', { passed: 0, failed: 0 }],
  [' Test Files  1 passed (1)\n      Tests  1 failed | 3 passed (4)', { passed: 3, failed: 1 }],
  ['  4 passing (2s)\n  1 failing\n  2 passing', { passed: 6, failed: 1 }],
  ['# pass 7\n# fail 0', { passed: 7, failed: 0 }],
  ['9 specs, 2 failures', { passed: 7, failed: 2 }],
  ['  Total:     3\n  Passed:    2\n  Skipped:   0', { passed: 2, failed: 1 }],
  ['TOTAL: 1 FAILED, 4 SUCCESS', { passed: 4, failed: 1 }],
  ['packages/a test: # pass 1\npackages/b test: # pass 2', { passed: 3, failed: 0 }],
  ['@shop/cart: Tests:       4 passed, 4 total\n@shop/cart: Test Suites: 2 passed, 2 total', { passed: 4, failed: 0 }],
  ['cart:test:   2 passing (4ms)', { passed: 2, failed: 0 }],
  ['➤ YN0000: [cart]: ℹ pass 5', { passed: 5, failed: 0 }],
  ['[unit] Tests: 1 failed, 1 total', { passed: 0, failed: 1 }],
  ['cart\n | Tests:       6 passed, 6 total', { passed: 6, failed: 0 }],
  ['built in 2 s', undefined],
])('%j is counted', (output, counts) => {
  expect(countTests(output)).toEqual(counts);
});

const FILES = ['src/a.js', 'src/a.ts', 'src/b.js'];
const added = (before: string, after: string) =>
  newFindings(findingsIn(before, FILES), findingsIn(after, FILES), (file) => file.replace('.ts', '.js'));

test.each([
  [
    'a finding that moved, under the rule that took its place',
    "src/a.js\n  3:7  error  'x' is never used  no-unused-vars",
    "src/a.ts\n  2:7  error  'x' is never used  @typescript-eslint/no-unused-vars",
    [],
  ],
  [
    'another rule in the same file',
    'src/a.js\n  3:7  error  Unexpected var  no-var',
    "src/a.ts\n  3:7  error  'x' is not defined  no-undef",
    [{ file: 'src/a.ts', what: 'no-undef' }],
  ],
  [
    'one more of the same',
    'src/a.js:1:1: Unexpected var [no-var]',
    'src/a.ts:1:1: Unexpected var [no-var]\nsrc/a.ts:9:1: Unexpected var [no-var]',
    [{ file: 'src/a.ts', what: 'no-var' }],
  ],
  ['a further file', '[warn] src/b.js', '[warn] src/a.ts\n[warn] src/b.js', [{ file: 'src/a.ts', what: 'warn' }]],
  ['the echo of the command', '> lint src/b.js\nsrc/b.js', '> lint src/a.ts src/b.js\nsrc/b.js', []],
])('new findings: %s', (_, before, after, expected) => {
  expect(added(before, after)).toEqual(expected);
});
