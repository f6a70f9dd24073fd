// No repair may clear an error on a line that Flow rejects.
import { Code } from '../../checkers/typescript-codes.ts';
import { INFERRED_GUARD } from '../../codemods/repair/declarations/guards.ts';
import { ASSERTION_FUNCTION } from '../../codemods/repair/declarations/invariant.ts';
import { wordsIn, type Sighting, type Trial } from '../../codemods/repair/judge.ts';
import { groupBy } from '../../project/group-by.ts';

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

/** Applies some trials, and gives the files that have lost an error. */
type Losses = (applied: readonly Trial[]) => ReadonlySet<string>;

/** Yields trials to apply, is told whether they clear an error, and returns those that can stay. */
type Search = Generator<Trial[], Trial[], boolean>;

/** Halving finds a few culprits among many trials in few checks. */
function* halving(trials: readonly Trial[], settled: readonly Trial[]): Search {
  if (trials.length === 0 || !(yield [...settled, ...trials])) return [...trials];
  if (trials.length === 1) return [];
  const half = trials.length >> 1;
  const first = yield* halving(trials.slice(0, half), settled);
  return [...first, ...(yield* halving(trials.slice(half), [...settled, ...first]))];
}

function* inTurn(groups: readonly Trial[][]): Search {
  const kept: Trial[] = [];
  for (const group of groups) kept.push(...(yield* halving(group, kept)));
  return kept;
}

function searchAll(search: Search, settled: readonly Trial[], losses: Losses): Trial[] {
  let step = search.next();
  while (!step.done) step = search.next(losses([...settled, ...step.value]).size > 0);
  return step.value;
}

/** Runs a search for each file, all on the same checks. Each hears only of its own file's errors. */
function searchByFile(searches: ReadonlyMap<string, Search>, settled: readonly Trial[], losses: Losses): Trial[] {
  const steps = new Map([...searches].map(([file, search]) => [file, search.next()]));
  const applied = (): Trial[] => [...steps.values()].flatMap(({ value }) => value);
  while ([...steps.values()].some(({ done }) => !done)) {
    const losing = losses([...settled, ...applied()]);
    for (const [file, search] of searches) if (!steps.get(file)!.done) steps.set(file, search.next(losing.has(file)));
  }
  return applied();
}

/** The trials that can stay beside `settled`, with none of the `lost` errors cleared. */
export function harmlessAmong(
  trials: readonly Trial[],
  settled: readonly Trial[],
  lost: readonly Sighting[],
  losses: Losses,
): Trial[] {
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
  const searchOf = (some: readonly Trial[]): Search => inTurn(byLikelihood(some));
  const isNear = ({ file, fix }: Trial): boolean => !fix.declares && lost.some((error) => error.file === file);
  const [near, others] = [trials.filter(isNear), trials.filter((trial) => !isNear(trial))];
  const [declaring, far] = [others.filter(({ fix }) => fix.declares), others.filter(({ fix }) => !fix.declares)];
  const keptFar = searchAll(inTurn([...byLikelihood(far), declaring]), settled, losses);
  const base = [...settled, ...keptFar];

  const byFile = [...groupBy(near, ({ file }) => file)].map(([file, own]) => [file, searchOf(own)] as const);
  const keptNear = searchByFile(new Map(byFile), base, losses);
  // One file's trial may clear another's error, which the searches by file cannot tell.
  const isSound = keptNear.length === 0 || losses([...base, ...keptNear]).size === 0;
  return [...keptFar, ...(isSound ? keptNear : searchAll(searchOf(near), base, losses))];
}
