import type { CarriedCommit, RebaseResult } from '../migrate/rebase/result.ts';
import { someOf } from '../support/some-of.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { diagnosticSections, firstOf, page, printable, section } from './text.ts';

const MOST_LISTED = 10;

const shortHash = (commit: string): string => commit.slice(0, 7);

const hasConflicts = ({ conflicts }: CarriedCommit): boolean => conflicts.length > 0;

function headline({ written, onto, commits, waiting }: RebaseResult): string {
  const conflicting = commits.filter(hasConflicts).length;
  const carried = (amount: number): string => `${count(amount, 'commit')} onto ${printable(onto)}`;
  if (!written) {
    const verdict = conflicting > 0 ? `${count(conflicting, 'needs', 'need')} a hand` : 'none conflicts';
    return `Dry run: would carry ${carried(commits.length)}; ${verdict}.`;
  }
  if (conflicting === 0) return `Carried ${carried(commits.length)}.`;
  return `Carried ${carried(commits.length - 1)}, and stopped at a conflict; ${waiting} more to come.`;
}

function commitLines(carried: CarriedCommit): string[] {
  const { commit, subject, converted, conflicts, dropped, generated, repairedNearby, overridden, suppressions } =
    carried;
  const amounts = [
    converted.length > 0 && `${converted.length} converted`,
    suppressions > 0 && count(suppressions, 'suppression'),
  ].filter(Boolean);
  const noteOn = (words: string, places: readonly string[]): string[] =>
    places.length > 0 ? [printable(`${words}: ${someOf(places, 3)}`)] : [];
  const notes = [
    ...conflicts.map((file) => colors.red(`conflict in ${printable(file)}`)),
    ...noteOn('left out, as the migration removed it', dropped),
    ...noteOn('repaired beyond its own lines', repairedNearby),
    ...noteOn('generated', generated),
    ...overridden.flatMap(({ file, text }) =>
      noteOn(`in ${file} it replaces`, [text.replace(/\s+/g, ' ').slice(0, 100)]),
    ),
  ];
  const tail = amounts.length > 0 ? colors.dim(` (${amounts.join(', ')})`) : '';
  return [`${shortHash(commit)} ${printable(subject.slice(0, 72))}${tail}`, ...notes.map((note) => `        ${note}`)];
}

function nextSteps({ written, commits, errors = [], backup, oldHead }: RebaseResult): string[] {
  if (!written) {
    const isGuessed = commits.slice(0, -1).some(hasConflicts);
    const guess = "This run took the branch's side of each conflict, so the later commits may turn out otherwise.";
    return ['Add --write to rebase.', ...(isGuessed ? [guess] : [])];
  }
  if (commits.some(hasConflicts))
    return [
      'Resolve the conflicts in TypeScript, `git add` the files, and run `git rebase --continue`.',
      '`git rebase --abort` takes it all back.',
    ];
  return [
    "Install the project's packages again, and run its tests.",
    ...(errors.length > 0 ? ['`flowshift fix --write` repairs or suppresses the errors.'] : []),
    `\`git reset --hard ${printable(backup ?? shortHash(oldHead))}\` takes it all back.`,
  ];
}

export function rebaseSummary(result: RebaseResult): string {
  const { commits, errors, skipped, caveats, onto, written } = result;
  if (!written && !errors) return `Nothing to carry: this branch holds all of ${printable(onto)}.\n`;
  const errorLines = (errors ?? []).map(({ file, line, code, message }) =>
    printable(`${file}:${line}: TS${code}: ${message.slice(0, 120)}`),
  );
  const sentences = [
    colors.bold(headline(result)),
    ...(errors?.length === 0 ? ['TypeScript reports no new error after the last.'] : []),
    ...(skipped > 0 ? [`Left out, as git does: ${count(skipped, 'commit')}, each a merge or upstream already.`] : []),
    ...caveats.map((caveat) => colors.yellow(printable(caveat.replace(/\s+/g, ' ').slice(0, 300)))),
  ];
  return page([
    sentences.join('\n'),
    ...section('Commits', commits.flatMap(commitLines)),
    ...diagnosticSections(commits.flatMap(({ diagnostics }) => diagnostics)),
    ...section('New errors of TypeScript', firstOf(errorLines, MOST_LISTED)),
    ...section('Next steps', nextSteps(result)),
  ]);
}
