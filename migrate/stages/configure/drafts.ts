import { Setup } from '../../../codemods/configs/setup.ts';
import { draftOf, edited, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';

/** The rewritten and the new files, with each edit's rule. */
export function configDrafts({ survey }: Plan, setup: Setup): Draft[] {
  return [...setup.rewrites].map(([file, { text, passes, isNew }]) => {
    if (isNew) return draftOf(file, text, { isNew });
    const original = survey.read(file)!;
    return passes.reduce(edited, draftOf(file, original.text, original));
  });
}
