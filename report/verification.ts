import type { Observed, Verification, VerifiedCommand, VerifiedPackage } from '../proof/verify/result.ts';
import { groupBy } from '../support/group-by.ts';
import { someOf } from '../support/some-of.ts';
import { count } from './count.ts';
import { listed } from './text.ts';

function observedWords(
  { exitCode, isTimedOut, tests, built, findings }: Observed,
  { role, content }: VerifiedCommand,
): string {
  const failures = tests?.failed ? ` and ${tests.failed} fail` : '';
  const isCounted = built.length > 0 && role !== 'lint';
  return [
    isTimedOut ? 'out of time' : `exit ${exitCode ?? 'by signal'}`,
    ...(tests ? [`${count(tests.passed, 'test passes', 'tests pass')}${failures}`] : []),
    ...(role === 'lint' && exitCode !== 0 ? [findings ? 'no new finding' : 'no finding that could be read'] : []),
    ...(isCounted && !content ? [`${count(built.length, 'file')} built`] : []),
  ].join(', ');
}

/** What a command showed, and then what it could not. */
function commandLines(verified: VerifiedCommand): string[] {
  const { command, after, differences, noise = [], content = { same: 0, uncompared: [] } } = verified;
  const agreement = [
    `${observedWords(after, verified)}, before and after`,
    ...(content.same > 0 ? [`${count(content.same, 'built file is', 'built files are')} the same`] : []),
  ];
  const uncompared = [...groupBy(content.uncompared, ({ reason }) => reason)].map(
    ([reason, files]) => `Not compared in full, as ${reason}: ${someOf(files.map(({ file }) => file))}`,
  );
  const [first, ...rest] = differences.length > 0 ? differences : [agreement.join('; ')];
  const details = [
    ...rest,
    ...uncompared,
    ...noise.map((words) => `Noise, as two runs of the original differ too: ${words}`),
  ];
  return [`${command}: ${first}`, ...details.map((line) => `  ${line}`)];
}

function packageLine({ name, files, entryPoints, unresolved, differences }: VerifiedPackage): string {
  if (differences.length > 0) return `${name}, packed: ${differences.join('; ')}`;
  const gap =
    unresolved.length > 0 ? `; not checked, as the original's tarball lacks them too: ${someOf(unresolved)}` : '';
  const resolved = entryPoints > 0 ? `; ${count(entryPoints, 'entry point resolves', 'entry points resolve')}` : '';
  return `${name}, packed: ${count(files, 'file')}, none lost${resolved}${gap}`;
}

/** The lines under the verdict. Differences come first. */
export function verificationLines({ commands, packages = [], limits = [] }: Verification): string[] {
  const differs = ({ differences }: { differences: string[] }): boolean => differences.length > 0;
  const agrees = (one: { differences: string[] }): boolean => !differs(one);
  return [
    ...commands.filter(differs).flatMap(commandLines),
    ...packages.filter(differs).map(packageLine),
    ...commands.filter(agrees).flatMap(commandLines),
    ...packages.filter(agrees).map(packageLine),
    ...limits,
  ];
}

/** It names only what was seen. */
function agreementWords({ commands, packages = [] }: Verification): string {
  const seen = {
    'exit codes': true,
    'test counts': commands.some(({ after }) => after.tests),
    'sources read': commands.some(({ before }) => before.sourcesRead),
    'built files': commands.some(({ content }) => content?.same),
    'packed files': packages.length > 0,
  };
  return listed(Object.entries(seen).flatMap(([what, isSeen]) => (isSeen ? what : [])));
}

export function verdictWords(verification: Verification): string {
  const { status, commands, doubts = ['a command failed or passed no test before the migration too'] } = verification;
  if (status === 'different') return 'Not verified: the project behaves differently after the migration.';
  if (status === 'same') return `Verified: the same ${agreementWords(verification)}.`;
  if (commands.length === 0) return 'Not verified: there is no test or build script. Give one with --verify-command.';
  return `Not verified: ${doubts.join('; ')}. Nothing that was seen differs.`;
}
