import type { Observed, Verification, VerifiedCommand } from '../proof/verify.ts';
import { count } from './count.ts';

function observedWords({ exitCode, isTimedOut, tests, built }: Observed): string {
  const failures = tests?.failed ? ` and ${tests.failed} fail` : '';
  return [
    isTimedOut ? 'out of time' : `exit ${exitCode ?? 'by signal'}`,
    ...(tests ? [`${count(tests.passed, 'test passes', 'tests pass')}${failures}`] : []),
    ...(built.length > 0 ? [`${count(built.length, 'file')} built`] : []),
  ].join(', ');
}

export const commandWords = ({ command, before, differences }: VerifiedCommand): string =>
  `${command}: ${differences.length > 0 ? differences.join('; ') : `${observedWords(before)}, before and after`}`;

export function verdictWords({ status, commands }: Verification): string {
  if (status === 'different') return 'Not verified: the project behaves differently after the migration.';
  if (status === 'same') return 'Verified: the same exit codes, test counts and names of built files.';
  if (commands.length === 0) return 'Not verified: there is no test or build script. Give one with --verify-command.';
  return 'Not verified: nothing differs, but a command failed or passed no test before the migration too.';
}
