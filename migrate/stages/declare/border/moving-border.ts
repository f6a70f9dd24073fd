// The border, as one run of `migrate` moves it.
import type { FileChange } from '../../../../project/changes.ts';
import { draftOf, type Draft } from '../../../draft.ts';
import type { BorderSummary, FlowRun, MigrateResult } from '../../../result.ts';
import { checkFlowAfter } from '../../check/flow-after.ts';
import type { FlowLeft } from '../../convert/flow-left.ts';
import type { Plan } from '../../plan/index.ts';
import { keyOf, Modules } from '../../plan/modules.ts';
import { declarationChanges } from './changes.ts';
import { flowReleaseOf } from './flow-release.ts';
import type { ForFlowOptions } from './for-flow.ts';
import { planBorder, type Border } from './plan-border.ts';
import { builtCopies, entryPoints, wasPublished } from './published.ts';
import { convertShadows, filesToShadow, type Shadows } from './shadows.ts';
import { aliasesOf, surveyWith, type MixedTree } from './tree.ts';

export function modulesAfter(plan: Plan, flowLeft: FlowLeft, drafts: readonly Draft[]): Modules {
  const survey = surveyWith(plan.survey, drafts, flowLeft.copied);
  const isFlowGone = plan.editsConfigs && flowLeft.checked.length === 0;
  const flowConfig = isFlowGone ? { ...survey.flowConfig, folders: [] } : survey.flowConfig;
  return new Modules({ ...survey, flowConfig }, aliasesOf(plan.tsconfig));
}

/** The Flow files that TypeScript will reach. Their imports must resolve, and their packages have types. */
export const flowReached = (modules: Modules): Draft[] =>
  filesToShadow(modules).map((file) => draftOf(file, modules.textOf(file)));

/** The new paths of the drafts that some other file imports. */
export function importedFromOutside(modules: Modules, drafts: readonly Draft[]): Set<string> {
  const own = new Set(drafts.map(({ newPath }) => newPath));
  const others = [...modules.checkedByFlow, ...modules.checkedByTypeScript].filter((file) => !own.has(file));
  const imported = new Set(others.flatMap((file) => modules.importsOf(file)).map(({ key }) => key));
  return new Set([...own].filter((file) => imported.has(keyOf(file))));
}

/** The Flow that each converted module was. A `.js.flow` spoke for the `.js` beside it. */
function originalsOf(drafts: readonly Draft[]): NonNullable<ForFlowOptions['earlier']> {
  const converted = drafts.filter(({ path, newPath }) => path !== newPath);
  const inOrder = converted.toSorted((a, b) => Number(a.path.endsWith('.flow')) - Number(b.path.endsWith('.flow')));
  return new Map(inOrder.map(({ path, before }) => [`${keyOf(path)}js.flow`, { text: before!, trust: 'source' }]));
}

export class Stage {
  border: Border = { files: new Map(), diagnostics: [] };
  /** What the declarations change on disk. */
  changes: FileChange[] = [];
  #declared: readonly Draft[] | undefined;
  #shadows: Shadows | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly flowLeft: FlowLeft,
    private readonly tree: Omit<MixedTree, 'modules'>,
  ) {}

  /** Generates the declarations for the project as `drafts` leave it. */
  async declare(drafts: readonly Draft[]): Promise<FileChange[]> {
    const { plan, tree } = this;
    if (this.#declared && drafts.every(({ after }, index) => after === this.#declared![index]?.after))
      return this.changes;
    this.#declared = drafts;
    const modules = modulesAfter(plan, this.flowLeft, drafts);
    const renamed = drafts.filter(({ path, newPath }) => path !== newPath);
    const overlay = new Map([
      ...tree.overlay,
      ...renamed.map(({ path }): [string, null] => [path, null]),
      ...drafts.map(({ newPath, after }): [string, string] => [newPath, after]),
    ]);
    // What was fresh before the repairs is not made stale by them: Flow's files are to see what they saw.
    const repaired = [...this.border.files].map(([file, text]) => [file, { text, trust: 'restamped' }] as const);
    const entries = plan.isPublished || wasPublished(plan.survey) ? entryPoints(modules) : [];
    this.#shadows ??= await convertShadows(modules, tree.root);
    this.border = await planBorder({ ...tree, modules, overlay }, this.#shadows, {
      release: flowReleaseOf(plan.survey, plan.toolchain.packages),
      published: entries.map(({ module }) => module),
      earlier: new Map([...repaired, ...originalsOf(drafts)]),
    });
    const { files } = this.border;
    this.changes = declarationChanges(plan.survey, new Map([...files, ...builtCopies(modules, entries, files, false)]));
    return this.changes;
  }

  /** Has Flow check the tree that `changes` leave. It may add suppressions to them. */
  async finish(
    changes: FileChange[],
    before: FlowRun,
    addsSuppressions: boolean,
  ): Promise<Pick<MigrateResult, 'changes' | 'border'>> {
    const declarations = [...this.border.files.keys()].toSorted();
    const removed = this.changes.filter(({ after }) => after === null).length;
    if (declarations.length + removed === 0) return { changes };
    const border: BorderSummary = { declarations, removed, flow: { status: 'skipped' } };
    if (before.status !== 'ran' || this.flowLeft.checked.length === 0) return { changes, border };
    const after = await checkFlowAfter(this.plan.survey, changes, { before: before.errors, addsSuppressions });
    return { changes: after.changes, border: { ...border, flow: after.flow } };
  }
}
