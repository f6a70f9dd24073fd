import type { Diagnostic, FileChange } from '../../../project/changes.ts';
import type { Progress } from '../../progress.ts';
import type { BorderSummary, FlowRun, MigrateResult, Checked } from '../../result.ts';
import { MovingBorder } from '../declare/border/moving-border.ts';
import type { Declared } from '../declare/index.ts';
import type { Prepared } from '../install/index.ts';
import type { Repaired } from '../repair/index.ts';
import { ProjectFlow } from '../repair/project-flow.ts';
import { checkFlowAfter } from './flow-after.ts';

interface CheckOptions {
  flow: ProjectFlow | undefined;
  addsSuppressions: boolean;
  progress: Progress;
}

export type Checks = Checked & Pick<MigrateResult, 'changes' | 'border' | 'flow'> & { diagnostics?: Diagnostic[] };

/** Has Flow check the tree that `changes` leave, if any Flow is left. It may add suppressions to them. */
async function checkBorder(
  { plan, converted }: Prepared,
  border: MovingBorder,
  changes: FileChange[],
  { before, addsSuppressions }: { before: FlowRun; addsSuppressions: boolean },
): Promise<Pick<Checks, 'changes' | 'border' | 'diagnostics'>> {
  const declarations = [...border.declared.files.keys()].toSorted();
  const removed = border.changes.filter(({ after }) => after === null).length;
  if (declarations.length + removed === 0) return { changes };
  const summary: BorderSummary = { declarations, removed, flow: { status: 'skipped' } };
  if (before.status !== 'ran' || converted.flowLeft.checked.length === 0) return { changes, border: summary };
  const after = await checkFlowAfter(plan.survey, changes, { before: before.errors, addsSuppressions });
  return { changes: after.changes, diagnostics: after.diagnostics, border: { ...summary, flow: after.flow } };
}

/** Runs both checkers on the result, side by side. */
export async function check(
  prepared: Prepared,
  { border }: Declared,
  repaired: Repaired,
  changes: FileChange[],
  { flow, addsSuppressions, progress }: CheckOptions,
): Promise<Checks> {
  const before: FlowRun = (await flow?.run) ?? { status: 'skipped' };
  await flow?.stop();
  progress('Checking the result');
  // Flow is started first, as TypeScript blocks this thread.
  const [ofFlow, ofTypeScript] = await Promise.all([
    checkBorder(prepared, border, changes, { before, addsSuppressions }),
    repaired.measure(),
  ]);
  return { ...ofTypeScript, ...ofFlow, flow: before };
}
