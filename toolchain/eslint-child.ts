// Asks the project's own ESLint for a file's rules, and so runs its configuration and plugins.
import { createRequire } from 'node:module';
import { answerParent } from './process.ts';

answerParent(async ({ folder, file }: { folder: string; file: string }): Promise<Record<string, unknown>> => {
  const { loadESLint, ESLint, CLIEngine } = createRequire(import.meta.url)(folder);
  if (!ESLint) return new CLIEngine().getConfigForFile(file).rules;
  const Linter = (await loadESLint?.()) ?? ESLint;
  return (await new Linter().calculateConfigForFile(file)).rules;
});
