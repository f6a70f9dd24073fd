// What differs between two runs of the original is no work of the migration.
import { compareRuns, type RunComparison } from './compare-runs.ts';
import { Counterparts } from './counterparts.ts';
import type { Difference } from './difference.ts';
import type { Side, Sides } from './observe.ts';
import type { Observed, Role } from './result.ts';

export type DenoisedComparison = RunComparison & { noise: Difference[] };

const totalOf = ({ tests }: Observed): number | undefined => tests && tests.passed + tests.failed;

/** `again` is a second run of the original. */
export function compareWithoutNoise(
  role: Role,
  index: number,
  sides: Sides,
  again: Side,
  counterparts: Counterparts,
): DenoisedComparison {
  const twice = { before: sides.before, after: again };
  const unchanged = new Counterparts(counterparts.files);
  const noise = compareRuns(role, index, twice, unchanged).differences;
  // Ids and times are masked, and the rest of such a file is still compared. This is the noise that no mask covers.
  const unmasked = noise.length > 0 ? compareRuns(role, index, twice, unchanged, again).differences : [];
  const [second, after] = [again, sides.after].map(({ runs }) => runs[index].observed);
  const mostFailed = Math.max(...[sides.before, again].map(({ runs }) => runs[index].observed.tests?.failed ?? 0));

  const isNoise = ({ kind, file }: Difference): boolean => {
    const original = file && counterparts.oldPathOf(file);
    if (!unmasked.some((other) => other.kind === kind && other.file === original)) return false;
    // A flaky test passes or fails, but it does not go away.
    if (kind === 'tests') return totalOf(after) === totalOf(second) && (after.tests?.failed ?? 0) <= mostFailed;
    return kind !== 'exit' || after.exitCode === second.exitCode;
  };
  const comparison = compareRuns(role, index, sides, counterparts, again);
  const excused = comparison.differences.filter(isNoise);
  const unsteady = excused.flatMap(({ kind, file }) =>
    kind === 'content' ? { file, reason: 'it differs from run to run' } : [],
  );
  return {
    ...comparison,
    differences: comparison.differences.filter((difference) => !excused.includes(difference)),
    uncompared: [...comparison.uncompared, ...unsteady],
    noise,
  };
}
