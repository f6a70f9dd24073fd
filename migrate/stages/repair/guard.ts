// No repair may clear an error on a line that Flow rejects.
import { Code } from '../../../checkers/typescript-codes.ts';
import { INFERRED_GUARD } from '../../../codemods/repair/functions/guards.ts';
import { ASSERTION_FUNCTION } from '../../../codemods/repair/functions/invariant.ts';
import { wordsIn, type Sighting, type Trial } from '../../../codemods/repair/judge.ts';
import { groupBy } from '../../../support/group-by.ts';

/**
 * The errors on rejected lines that `after` has fewer of. Both are placed in the same texts. That JSX has no types was
 * never Flow's complaint.
 */
export function clearedErrors(before: readonly Sighting[], after: readonly Sighting[]): Sighting[] {
  const byLine = (sightings: readonly Sighting[]): Map<string, Sighting[]> =>
    groupBy(
      sightings.filter(({ verdict, code }) => verdict === 'rejected' && code !== Code.NoIntrinsicElements),
      ({ file, line }) => `${file}:${line}`,
    );
  const left = byLine(after);
  return [...byLine(before)].flatMap(([place, errors]) =>
    errors.length > (left.get(place)?.length ?? 0) ? errors : [],
  );
}

/**
 * Flow narrowed by these functions too, so an error that only their narrowing clears was never the one that Flow meant.
 */
export const isExempt = ({ fix }: Trial): boolean =>
  fix.clearsOnlyOurs === true || fix.rule === ASSERTION_FUNCTION || fix.rule === INFERRED_GUARD;

/** Applies some trials, and gives those of `files` that have lost an error. */
export type Losses = (applied: readonly Trial[], files: ReadonlySet<string>) => ReadonlySet<string>;

interface Question {
  trials: Trial[];
  files: string[];
}

/** Asks which of some files lose an error by some trials, and returns the trials that can stay. */
type Search = Generator<Question, Trial[], string[]>;

/** Halving finds a few culprits among many trials in few checks. A half is only checked where the whole lost errors. */
function* halving(trials: Trial[], settled: Trial[], files: string[]): Search {
  if (trials.length === 0) return [];
  const losing = yield { trials: [...settled, ...trials], files };
  if (losing.length === 0) return trials;
  if (trials.length === 1) return [];
  const half = trials.length >> 1;
  const first = yield* halving(trials.slice(0, half), settled, losing);
  return [...first, ...(yield* halving(trials.slice(half), [...settled, ...first], losing))];
}

function* inTurn(groups: readonly Trial[][], files: string[]): Search {
  const kept: Trial[] = [];
  for (const group of groups) kept.push(...(yield* halving(group, kept, files)));
  return kept;
}

/** Runs searches on the same checks, so that a project with culprits in many files needs no more than one with few. */
function together(searches: readonly Search[], settled: readonly Trial[], losses: Losses): Trial[] {
  const kept = [...settled];
  for (let steps = searches.map((search) => ({ search, step: search.next() })); ;) {
    kept.push(...steps.flatMap(({ step }) => (step.done ? step.value : [])));
    const open = steps.flatMap(({ search, step }) => (step.done ? [] : { search, ...step.value }));
    if (open.length === 0) return kept;
    const applied = [...kept, ...open.flatMap(({ trials }) => trials)];
    const losing = losses(applied, new Set(open.flatMap(({ files }) => files)));
    steps = open.map(({ search, files }) => ({ search, step: search.next(files.filter((file) => losing.has(file))) }));
  }
}

/** The trials that can stay, with none of the `lost` errors cleared. */
export function harmlessAmong(trials: readonly Trial[], lost: readonly Sighting[], losses: Losses): Trial[] {
  const isLikely = ({ file, reach, names, targets }: Trial): boolean =>
    lost.some(
      (error) =>
        (error.file === file && reach.start <= error.offset && error.offset <= reach.end) ||
        names.some((name) => wordsIn(error.lineText + error.message).has(name)) ||
        targets.some((target) => target.file === error.file && target.line === error.line),
    );
  // The unlikely ones are let in first, and mostly all at once.
  const byLikelihood = (some: readonly Trial[]): Trial[][] => [
    some.filter((trial) => !isLikely(trial)),
    some.filter(isLikely),
  ];
  const files = new Set(lost.map(({ file }) => file));
  const declaring = trials.filter(({ fix }) => fix.declares);
  const near = trials.filter(({ file, fix }) => !fix.declares && files.has(file));
  const far = trials.filter(({ file, fix }) => !fix.declares && !files.has(file));
  const base = together([inTurn([...byLikelihood(far), declaring], [...files])], [], losses);
  const byFile = [...groupBy(near, ({ file }) => file)].map(([file, own]) => inTurn(byLikelihood(own), [file]));
  let kept = together(byFile, base, losses);
  // A search hears only of some files, and a trial may clear an error in another.
  while (kept.length > 0 && losses(kept, files).size > 0) kept = together([inTurn([kept], [...files])], [], losses);
  return kept;
}
