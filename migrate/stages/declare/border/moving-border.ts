// The border, as one run of `migrate` moves it.
import type { FileChange } from '../../../../project/changes.ts';
import type { Draft } from '../../../draft.ts';
import type { FlowLeft } from '../../convert/flow-left.ts';
import { modulesAfter } from '../../convert/modules-after.ts';
import type { Plan } from '../../plan/index.ts';
import { keyOf } from '../../plan/modules.ts';
import { declarationChanges } from './changes.ts';
import { flowReleaseOf } from './flow-release.ts';
import type { ForFlowOptions } from './for-flow.ts';
import { planBorder, type Border } from './plan-border.ts';
import { builtCopies, entryPoints, markedAsPublished, shippedModules } from './published.ts';
import { convertShadows, type Shadows, type RepairShadows } from './shadows.ts';
import type { MixedTree } from './tree.ts';

/** The Flow that each converted module was. A `.js.flow` spoke for the `.js` beside it. */
function originalsOf(drafts: readonly Draft[]): NonNullable<ForFlowOptions['earlier']> {
  const converted = drafts.filter(({ path, newPath }) => path !== newPath);
  const inOrder = converted.toSorted((a, b) => Number(a.path.endsWith('.flow')) - Number(b.path.endsWith('.flow')));
  return new Map(inOrder.map(({ path, before }) => [`${keyOf(path)}js.flow`, { text: before!, trust: 'source' }]));
}

export class MovingBorder {
  declared: Border = { files: new Map(), diagnostics: [] };
  /** What the declarations change on disk. */
  changes: FileChange[] = [];
  #drafts: readonly Draft[] | undefined;
  #shadows: Shadows | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly flowLeft: FlowLeft,
    private readonly tree: Omit<MixedTree, 'modules'>,
    private readonly repair: RepairShadows,
  ) {}

  /** Generates the declarations for the project as `drafts` leave it. */
  async declare(drafts: readonly Draft[]): Promise<FileChange[]> {
    const { plan, tree } = this;
    if (this.#drafts && drafts.every(({ after }, index) => after === this.#drafts![index]?.after)) return this.changes;
    this.#drafts = drafts;
    const modules = modulesAfter(plan, this.flowLeft, drafts);
    const renamed = drafts.filter(({ path, newPath }) => path !== newPath);
    const overlay = new Map([
      ...tree.overlay,
      ...renamed.map(({ path }): [string, null] => [path, null]),
      ...drafts.map(({ newPath, after }): [string, string] => [newPath, after]),
    ]);
    // What was fresh before the repairs is not made stale by them: Flow's files are to see what they saw.
    const repaired = [...this.declared.files].map(([file, text]) => [file, { text, trust: 'restamped' }] as const);
    const marked = markedAsPublished(modules);
    const entries = plan.isPublished || marked.length > 0 ? entryPoints(modules) : [];
    const shipped = plan.shipments.flatMap((shipment) => shippedModules(shipment, modules, plan.survey));
    this.#shadows ??= await convertShadows(modules, tree.root);
    this.declared = await planBorder({ ...tree, modules, overlay }, this.#shadows, this.repair, {
      release: flowReleaseOf(plan.survey, plan.toolchain.packages),
      published: [...entries.map(({ module }) => module), ...marked, ...shipped],
      earlier: new Map([...repaired, ...originalsOf(drafts)]),
    });
    const { files } = this.declared;
    this.changes = declarationChanges(plan.survey, new Map([...files, ...builtCopies(modules, entries, files, false)]));
    return this.changes;
  }
}
