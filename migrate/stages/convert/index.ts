import { HELPERS_MODULE } from '../../../codemods/convert/helper-types.ts';
import { pragmaOffset } from '../../../project/header.ts';
import { lineBreakOf } from '../../../project/lines.ts';
import { draftOf, edited, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import { convertProject, type ConvertedProject, type ConvertRequest } from './convert-project.ts';
import { findFlowLeft, type FlowLeft } from './flow-left.ts';
import { annotateWithJsDoc } from './jsdoc.ts';
import { Libdefs } from './libdefs.ts';
import { filesToShadow, modulesAfter } from './modules-after.ts';

export interface Converted extends ConvertedProject {
  /** The files that stay JavaScript, with their types as JSDoc. */
  annotated: Draft[];
  flowLeft: FlowLeft;
  /** The files that stay Flow, and that TypeScript's types depend on. Their imports must resolve, and have types. */
  reached: Draft[];
  libdefs: Libdefs;
  /** The library definitions of which TypeScript needs nothing. */
  obsolete: string[];
  /** The file that takes the place of their stubs, if it changes. */
  stubs: Draft[];
}

interface ConvertOptions extends Pick<ConvertRequest, 'known' | 'progress'> {
  /** Where the packages are installed. How a type converts depends on their types. */
  root: string;
  busyCores: number;
}

function unchecked(draft: Draft): Draft {
  const start = pragmaOffset(draft.after);
  return edited(draft, [
    { start, end: start, text: `// @ts-nocheck${lineBreakOf(draft.after)}`, rule: 'ignored-by-flow' },
  ]);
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
  const drafts = project.drafts.map((draft) => (selection.ignored.has(draft.path) ? unchecked(draft) : draft));
  const { drafts: inJsDoc, failures } = await annotateWithJsDoc(plan, options.root);
  const flowLeftWith = (others: readonly Draft[]): FlowLeft =>
    findFlowLeft(survey, selection, [...drafts, ...others], failures);
  // As long as Flow must stay for other files, it goes on checking these.
  const isFlowNeeded = inJsDoc.length > 0 && flowLeftWith(inJsDoc).checked.length > 0;
  const annotated = isFlowNeeded ? [] : inJsDoc;
  const flowLeft = flowLeftWith(annotated);
  const modules = modulesAfter(plan, flowLeft, [...drafts, ...annotated]);
  const reached = filesToShadow(modules).map((file) => draftOf(file, modules.textOf(file)));

  const libdefs = new Libdefs(plan, flowLeft.checked, reached);
  const { pruned, stubs } = libdefs.pruneForRepairs([...drafts, ...annotated], project.libdefGlobals);
  const current = drafts.map((draft) => pruned.find(({ path }) => path === draft.path) ?? draft);
  const obsolete = pruned.filter(({ after }) => after === '').map(({ path }) => path);
  return {
    ...project,
    drafts: current.filter(({ path }) => !obsolete.includes(path)),
    diagnostics: [...project.diagnostics, ...failures],
    annotated,
    flowLeft,
    reached,
    libdefs,
    obsolete,
    stubs,
  };
}
