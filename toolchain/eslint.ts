import path from 'node:path';
import type { Packages } from './packages.ts';
import { run } from './process.ts';

/** The rules that ESLint applies to a file, by name: each a severity and then its options. */
export type LintRules = Record<string, unknown[]>;

const TIMEOUT_MS = 60_000;

/** Asks the project's own ESLint, which alone knows what shared configurations turn on. Unset if it does not answer. */
export async function lintRulesOf(packages: Packages, file: string): Promise<LintRules | undefined> {
  const folder = packages.installedAt('eslint');
  if (!folder) return undefined;
  const command = [process.execPath, path.join(folder, 'bin/eslint.js'), '--print-config', `./${file}`];
  const { stdout } = await run(command, { cwd: packages.root, timeoutMs: TIMEOUT_MS });
  try {
    const rules: Record<string, unknown> = JSON.parse(stdout.slice(stdout.indexOf('{'))).rules;
    const settings = Object.entries(rules).map(([name, setting]) => [name, [setting].flat()] as const);
    return Object.fromEntries(settings.filter(([, [severity]]) => severity !== 0 && severity !== 'off'));
  } catch {
    return undefined;
  }
}
