import type { Packages } from './packages.ts';
import { askChild } from './process.ts';

/** The rules that ESLint applies to a file, by name: each a severity and then its options. */
export type LintRules = Record<string, unknown[]>;

const TIMEOUT_MS = 60_000;

/** Of the rules that misread TypeScript, those that `eslint:recommended` turns on. */
const RECOMMENDED: LintRules = {
  'no-undef': ['error'],
  'no-redeclare': ['error'],
  'no-dupe-class-members': ['error'],
  'no-unused-vars': ['error'],
};

/** Only ESLint knows what shared configurations turn on. If it gives no answer, its recommended rules are assumed. */
export async function lintRulesOf(packages: Packages, file: string): Promise<LintRules> {
  const folder = packages.installedAt('eslint');
  if (!folder) return RECOMMENDED;
  const child = new URL('eslint-child.js', import.meta.url);
  const rules = await askChild<object>(child, { folder, file }, { cwd: packages.root, timeoutMs: TIMEOUT_MS }).catch(
    () => RECOMMENDED,
  );
  const settings = Object.entries(rules).map(([name, setting]) => [name, [setting].flat()] as const);
  return Object.fromEntries(settings.filter(([, [severity]]) => severity !== 0 && severity !== 'off'));
}
