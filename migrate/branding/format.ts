import type { Edit } from '../../codemods/edits.ts';
import { isDeclarationPath } from '../../project/paths.ts';
import { runsTheSame } from '../../proof/runs-the-same.ts';
import type { Packages } from '../../toolchain/packages.ts';
import { draftOf } from '../draft.ts';
import { editsBetween, Formatter } from '../formatter.ts';
import type { Attempt, Trial } from './trial.ts';

/** Runs the project's Prettier on the changed files that it had formatted, unless that changes code or errors. */
export async function formatTrial(
  packages: Packages,
  trial: Trial,
  attempt: Attempt,
  originals: ReadonlyMap<string, string>,
): Promise<Trial> {
  const drafts = [...trial.texts].flatMap(([file, after]) =>
    after === null ? [] : { ...draftOf(file, originals.get(file)!), after },
  );
  const formatted = await new Formatter(packages, packages, {}).format(drafts);
  const edits = formatted.flatMap(({ path, before, after }, index): [string, Edit[]][] => {
    const unformatted = drafts[index].after;
    const isDue = after !== unformatted && (isDeclarationPath(path) || runsTheSame(path, unformatted, after));
    return isDue ? [[path, editsBetween(before!, after, 'formatted')]] : [];
  });
  if (edits.length === 0) return trial;
  // The mix-ups have moved, and a directive may have lost its line.
  const { texts, errors } = await attempt({ ...trial.plan, edits: new Map([...trial.plan.edits, ...edits]) });
  return errors.length === trial.errors.length ? { plan: trial.plan, texts, errors } : trial;
}
