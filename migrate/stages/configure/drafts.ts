import type { Move } from '../../../codemods/configs/move.ts';
import { Setup } from '../../../codemods/configs/setup.ts';
import { isFixture, isTest } from '../../../project/paths.ts';
import { draftOf, edited, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import { REASONS } from '../plan/selection.ts';

/** The rewritten and the new files, with each edit's rule. */
export function configDrafts({ survey }: Plan, setup: Setup): Draft[] {
  return [...setup.rewrites]
    .filter(([file]) => !setup.isAdopted(file))
    .map(([file, { text, passes, isNew }]) => {
      if (isNew) return draftOf(file, text, { isNew });
      const original = survey.read(file)!;
      return passes.reduce(edited, draftOf(file, original.text, original));
    });
}

/** The files that stay where they are, and that a person wrote. */
export function stayingFiles({ survey, selection }: Plan, { renames }: Move): string[] {
  const made = [REASONS.built, REASONS.generated];
  const untouched = new Set(selection.left.filter(({ reason }) => made.includes(reason)).map(({ file }) => file));
  const running = new Set(selection.staying.map(({ file }) => file));
  const isData = (file: string): boolean =>
    (isFixture(file) && !running.has(file)) || (isTest(file) && file.endsWith('.json'));
  return [...survey.files, ...survey.hidden].filter(
    (file) => !renames.all.has(file) && !untouched.has(file) && !isData(file),
  );
}
