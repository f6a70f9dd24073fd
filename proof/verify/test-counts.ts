export interface TestCounts {
  passed: number;
  failed: number;
}

/** The closing lines of test runners. A line may give `passed`, `failed`, or a `total` of both. */
const CLOSING_LINES = [
  // Jest and Vitest
  /^Tests:? (?=.*?\d+ (?:total|passed|failed|skipped))(?:.*?(?<failed>\d+) failed)?(?:.*?(?<passed>\d+) passed)?/,
  // Mocha, AVA, lab and Bun
  /^(?<passed>\d+) (?:passing\b|tests? passed\b|pass$)/,
  /^(?<failed>\d+) (?:failing\b|tests? failed\b|fail$)/,
  // Node's own runner, tape and QUnit
  /^[#ℹ] pass +(?<passed>\d+)/,
  /^[#ℹ] fail +(?<failed>\d+)/,
  // tap
  /^# \{ total: \d+(?:, pass: (?<passed>\d+))?(?:, fail: (?<failed>\d+))?/,
  // Karma and Jasmine
  /^TOTAL: (?:(?<failed>\d+) FAILED, )?(?<passed>\d+) SUCCESS/,
  /^(?<total>\d+) specs?, (?<failed>\d+) failures?/,
  // uvu
  /^Total: {2,}(?<uvuTotal>\d+)$/,
  /^Passed: {2,}(?<uvuPassed>\d+)$/,
  // Playwright, and runners of a project's own
  /^(?<passed>\d+) passed(?:, (?<failed>\d+) failed\b.*| \(.*\))?$/,
  /^(?<failed>\d+) failed$/,
];

/** What pnpm, Yarn, Lerna, Turborepo, wsrun and concurrently put before each line of a workspace's output. */
const PREFIX = /^(?:➤ |\[[^\]]*\]:? |[\w@./:-]+?(?: [\w:-]+)??: |[\w@./-]* ?\| )/;

function countsIn(line: string): TestCounts | undefined {
  const text = line.trim();
  const found = CLOSING_LINES.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!found) return PREFIX.test(text) ? countsIn(text.replace(PREFIX, '')) : undefined;
  const number = (name: string): number => Number(found.groups![name] ?? 0);
  const passedOfTotal = found.groups!.total ? number('total') - number('failed') : 0;
  return {
    passed: number('passed') + number('uvuPassed') + passedOfTotal,
    failed: number('failed') + number('uvuTotal') - number('uvuPassed'),
  };
}

/** The tests that a command's output counts, over all the runs in it. Unset if it counts none. */
export function countTests(output: string): TestCounts | undefined {
  const counts = output.split('\n').flatMap((line) => (line.length < 500 && countsIn(line)) || []);
  const sum = (kind: keyof TestCounts): number => counts.reduce((total, count) => total + count[kind], 0);
  return counts.length > 0 ? { passed: sum('passed'), failed: sum('failed') } : undefined;
}
