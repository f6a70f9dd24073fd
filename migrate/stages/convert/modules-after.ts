// The project's modules as the conversion leaves them, and what TypeScript will reach of those that stay Flow.
import type { Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import { Modules, aliasesOf, keyOf, type Module } from '../plan/modules.ts';
import type { Survey } from '../plan/survey.ts';
import type { FlowLeft } from './flow-left.ts';

/** A survey of the project as the drafts leave it. `copied` are the originals that stay beside theirs. */
function surveyWith(survey: Survey, drafts: readonly Draft[], copied: ReadonlySet<string>): Survey {
  const texts = new Map(drafts.map(({ newPath, after, bom }) => [newPath, { text: after, bom }]));
  const gone = new Set(drafts.map((draft) => draft.path).filter((file) => !texts.has(file) && !copied.has(file)));
  const files = new Set([...survey.files.filter((file) => !gone.has(file)), ...texts.keys()].toSorted());
  return {
    ...survey,
    files: [...files],
    has: (file) => files.has(file),
    read: (file) => texts.get(file) ?? survey.read(file),
  };
}

export function modulesAfter(plan: Plan, flowLeft: FlowLeft, drafts: readonly Draft[]): Modules {
  const survey = surveyWith(plan.survey, drafts, flowLeft.copied);
  const isFlowGone = plan.editsConfigs && flowLeft.checked.length === 0;
  const flowConfig = isFlowGone ? { ...survey.flowConfig, folders: [] } : survey.flowConfig;
  return new Modules({ ...survey, flowConfig }, aliasesOf(plan.tsconfig));
}

export const lacksTypeScript = ({ typeScript, declarations }: Module): boolean => !typeScript && !declarations;

/**
 * The modules that TypeScript has no types for and reaches from its own files. It reads through plain JavaScript.
 * `importsOf` gives what it reaches in turn from a Flow module.
 */
export function reachedByTypeScript(modules: Modules, importsOf: (module: Module) => Module[]): Module[] {
  const reached = new Set(modules.checkedByTypeScript.flatMap((file) => modules.importsOf(file)));
  const inFlow: Module[] = [];
  for (const module of reached) {
    if (!lacksTypeScript(module)) continue;
    const isFlow = modules.flowFileOf(module) !== undefined;
    if (isFlow) inFlow.push(module);
    for (const next of isFlow ? importsOf(module) : modules.importsOf(module.javaScript!)) reached.add(next);
  }
  return inFlow;
}

/** The Flow files that the types of TypeScript's files may depend on. */
export const filesToShadow = (modules: Modules): string[] =>
  reachedByTypeScript(modules, (module) => modules.importsOf(modules.flowFileOf(module)!))
    .map((module) => modules.flowFileOf(module)!)
    .toSorted();

/** The new paths of the drafts that some other file imports. */
export function importedFromOutside(modules: Modules, drafts: readonly Draft[]): Set<string> {
  const own = new Set(drafts.map(({ newPath }) => newPath));
  const others = [...modules.checkedByFlow, ...modules.checkedByTypeScript].filter((file) => !own.has(file));
  const imported = new Set(others.flatMap((file) => modules.importsOf(file)).map(({ key }) => key));
  return new Set([...own].filter((file) => imported.has(keyOf(file))));
}
