// What the comparisons add up to, and what they leave open.
import { someOf } from '../../support/some-of.ts';
import type { PackageComparison } from './compare-packed.ts';
import { Counterparts } from './counterparts.ts';
import { sentencesOf, noiseSentencesOf } from './difference.ts';
import type { DenoisedComparison } from './noise.ts';
import type { CommandRun, Sides, VerifyCommand } from './observe.ts';
import type { Verification, VerifiedCommand } from './result.ts';

/** Why a command that agrees on both sides shows too little, if it does. */
function doubtAbout({ line, role }: VerifyCommand, before: CommandRun, after: CommandRun): string | undefined {
  const { exitCode, tests, sourcesRead } = after.observed;
  if (role === 'lint') return undefined;
  if (exitCode !== 0) return `\`${line}\` fails in the original too`;
  if (tests?.passed === 0) return `\`${line}\` passes no test, before or after`;
  // A script that loads none of the project's code and prints nothing has no tests to lose.
  const runsNoTests = before.isSilent && after.isSilent && before.observed.sourcesRead === 0 && sourcesRead === 0;
  return role === 'test' && !tests && !runsNoTests ? `no test count found in the output of \`${line}\`` : undefined;
}

/** A lint that fails on both sides is compared by its findings. With none, and no other command, nothing was seen. */
function doubtAboutAll(commands: readonly VerifiedCommand[]): string | undefined {
  const showsNothing = ({ role, after }: VerifiedCommand): boolean =>
    role === 'lint' && after.exitCode !== 0 && !after.findings;
  if (commands.every(showsNothing)) return 'no command passes in the original';
  const onlyLints = commands.every(({ role }) => role === 'lint');
  return onlyLints ? 'only the lint ran, which builds and tests nothing' : undefined;
}

/** What the reads do not cover. */
function limitOfReads({ after }: Sides, counterparts: Counterparts, isDifferent: boolean): string | undefined {
  if (after.runs.some(({ read }) => !read))
    return 'The file system under TMPDIR keeps no access times, so a source that is no longer read goes unseen.';
  if (isDifferent) return undefined;
  const moved = counterparts.changes.filter(({ path, newPath }) => path !== newPath && counterparts.isSource(path));
  const unread = moved.map(({ newPath }) => newPath).filter((file) => !after.runs.some(({ read }) => read!.has(file)));
  return unread.length > 0
    ? `Migrated sources that no command reads (${unread.length} of ${moved.length}): ${someOf(unread)}.`
    : undefined;
}

interface Comparisons {
  /** One for each command. */
  comparisons: readonly DenoisedComparison[];
  packages: readonly PackageComparison[];
}

export function verdictOf(
  given: readonly VerifyCommand[],
  sides: Sides,
  { comparisons, packages }: Comparisons,
  counterparts: Counterparts,
): Verification {
  const { before, after } = sides;
  const commands = comparisons.map(({ differences, noise, same, uncompared }, index): VerifiedCommand => ({
    command: given[index].line,
    role: given[index].role,
    before: before.runs[index].observed,
    after: after.runs[index].observed,
    differences: sentencesOf(differences),
    noise: noiseSentencesOf(noise),
    content: { same, uncompared },
  }));
  const isDifferent = [...comparisons, ...packages].some(({ differences }) => differences.length > 0);
  const doubts = [
    ...given.map((command, index) => doubtAbout(command, before.runs[index], after.runs[index])),
    doubtAboutAll(commands),
  ];
  const lostFlowFiles = comparisons.flatMap((comparison) => comparison.lostFlowFiles);
  const limits = [
    limitOfReads(sides, counterparts, isDifferent),
    ...comparisons.map(({ limit }, index) => limit && `\`${given[index].line}\` ${limit}.`),
    lostFlowFiles.length > 0 ? `Flow's types are no longer built: ${someOf(lostFlowFiles)}.` : undefined,
  ];
  const verification = {
    commands,
    packages: packages.map((packed) => ({ ...packed, differences: sentencesOf(packed.differences) })),
    doubts: isDifferent ? [] : doubts.filter((doubt) => doubt !== undefined),
    limits: limits.filter((limit) => limit !== undefined),
  };
  if (isDifferent) return { status: 'different', ...verification };
  return { status: verification.doubts.length > 0 ? 'unknown' : 'same', ...verification };
}
