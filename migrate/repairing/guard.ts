// No repair may clear an error on a line that Flow rejects.
import { Code } from '../../checkers/typescript-codes.ts';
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
  fix.clearsOnlyOurs === true || fix.rule === 'assertion-function' || fix.rule === 'inferred-guard';

/**
 * The trials that can stay beside `settled`. `clears` applies some and says whether an error is gone. Halving finds a
 * few culprits among many trials in few checks.
 */
function harmless(
  trials: readonly Trial[],
  settled: readonly Trial[],
  clears: (applied: readonly Trial[]) => boolean,
): Trial[] {
  if (trials.length === 0 || !clears([...settled, ...trials])) return [...trials];
  if (trials.length === 1) return [];
  const half = trials.length >> 1;
  const first = harmless(trials.slice(0, half), settled, clears);
  return [...first, ...harmless(trials.slice(half), [...settled, ...first], clears)];
}

/** As `harmless`, but it first lets in, all at once, the trials that are neither near a lost error nor named in it. */
export function harmlessAmong(
  trials: readonly Trial[],
  settled: readonly Trial[],
  lost: readonly Sighting[],
  clears: (applied: readonly Trial[]) => boolean,
): Trial[] {
  const isLikely = ({ file, reach, names, targets }: Trial): boolean =>
    lost.some(
      (error) =>
        (error.file === file && reach.start <= error.offset && error.offset <= reach.end) ||
        names.some((name) => wordsIn(error.lineText + error.message).has(name)) ||
        targets.some((target) => target.file === error.file && target.line === error.line),
    );
  const isNear = (trial: Trial): boolean =>
    trial.fix.declares !== undefined || lost.some(({ file }) => file === trial.file);
  const likely = trials.filter(isLikely);
  const near = trials.filter((trial) => !likely.includes(trial) && isNear(trial));
  const far = trials.filter((trial) => !likely.includes(trial) && !isNear(trial));
  const kept: Trial[] = [];
  for (const group of [far, near, likely]) kept.push(...harmless(group, [...settled, ...kept], clears));
  return kept;
}
