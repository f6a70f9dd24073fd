import type { Linted } from '../migrate/result.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { firstOf, printable } from './text.ts';

/** Nothing, where ESLint needed no directive and read every file. */
export function lintSentences({ disabled, unchecked }: Linted = { disabled: {}, unchecked: [] }): string[] {
  const rules = Object.entries(disabled).toSorted((a, b) => b[1] - a[1]);
  const lines = count(
    rules.reduce((sum, [, amount]) => sum + amount, 0),
    'line',
  );
  const commonest = firstOf(
    rules.map(([rule, amount]) => `${rule} ×${amount}`),
    2,
  ).join(', ');
  const failures = unchecked
    .slice(0, 1)
    .map(({ file, reason }) => `ESLint could not read ${count(unchecked.length, 'file')}; ${file}: ${reason}`);
  return [
    ...(rules.length > 0 ? [printable(`An ESLint rule is disabled on ${lines}: ${commonest}.`)] : []),
    ...failures.map((words) => colors.yellow(printable(words))),
  ];
}
