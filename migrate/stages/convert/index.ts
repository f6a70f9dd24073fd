import { HELPERS_MODULE } from '../../../codemods/convert/helper-types.ts';
import { draftOf, type Draft } from '../../draft.ts';
import type { Progress } from '../../progress.ts';
import type { Plan } from '../plan/index.ts';
import { convertProject, type ConvertedProject } from './convert-project.ts';
import { findFlowLeft, type FlowLeft } from './flow-left.ts';
import { filesToShadow, modulesAfter } from './modules-after.ts';

export interface Converted extends ConvertedProject {
  flowLeft: FlowLeft;
  /** The files that stay Flow, and that TypeScript's types depend on. Their imports must resolve, and have types. */
  reached: Draft[];
}

interface ConvertOptions {
  /** Where the packages are installed. How a type converts depends on their types. */
  root: string;
  busyCores: number;
  progress: Progress;
}

/** Converts the syntax of the files that the plan selects. */
export async function convert(plan: Plan, options: ConvertOptions): Promise<Converted> {
  const { survey, selection, dialect } = plan;
  const project = await convertProject({
    ...options,
    config: survey.flowConfig,
    sources: selection,
    siblings: selection.siblings,
    replaceable: survey.generated,
    helpersModule: HELPERS_MODULE,
    dialect,
    isThorough: true,
  });
  const flowLeft = findFlowLeft(survey, selection, project.drafts);
  const modules = modulesAfter(plan, flowLeft, project.drafts);
  const reached = filesToShadow(modules).map((file) => draftOf(file, modules.textOf(file)));
  return { ...project, flowLeft, reached };
}
