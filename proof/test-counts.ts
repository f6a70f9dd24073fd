export interface TestCounts {
  passed: number;
  failed: number;
}

/** How the closing lines of Jest, Vitest, Mocha, AVA, Karma, tape and Node's own runner give each count. */
const PASSED =
  /^\s*(?:Tests:? .*?(\d+) passed|(\d+) passing|(\d+) tests? passed|[#ℹ] pass +(\d+)|TOTAL: .*?(\d+) SUCCESS)/gm;
const FAILED =
  /^\s*(?:Tests:? .*?(\d+) failed|(\d+) failing|(\d+) tests? failed|[#ℹ] fail +(\d+)|TOTAL: (\d+) FAILED)/gm;
const JASMINE = /^(\d+) specs?, (\d+) failures?/gm;

/** The tests that a command's output counts, over all the runs in it. Unset if it counts none. */
export function countTests(output: string): TestCounts | undefined {
  const numbers = (pattern: RegExp): number[] =>
    [...output.matchAll(pattern)].map(([, ...groups]) => Number(groups.find(Boolean)));
  const [passed, failed] = [numbers(PASSED), numbers(FAILED)];
  for (const [, specs, failures] of output.matchAll(JASMINE)) {
    passed.push(Number(specs) - Number(failures));
    failed.push(Number(failures));
  }
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  return passed.length + failed.length > 0 ? { passed: sum(passed), failed: sum(failed) } : undefined;
}
