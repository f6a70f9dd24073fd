import { HELPERS_MODULE } from '../../../codemods/convert/helper-types.ts';
import type { Progress } from '../../progress.ts';
import type { Plan } from '../plan/index.ts';
import { convertProject, type ConvertedProject } from './convert-project.ts';

/** Converts what a plan selects, with the types of the packages installed under `root`. */
export function convertPlanned(
  plan: Plan,
  root: string,
  busyCores: number,
  progress: Progress,
): Promise<ConvertedProject> {
  const { survey, selection, dialect } = plan;
  return convertProject({
    root,
    config: survey.flowConfig,
    sources: selection,
    siblings: selection.siblings,
    replaceable: survey.generated,
    helpersModule: HELPERS_MODULE,
    dialect,
    isThorough: true,
    busyCores,
    progress,
  });
}
