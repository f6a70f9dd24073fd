import { rewriteConfigs } from '../../../codemods/configs/index.ts';
import { Setup } from '../../../codemods/configs/setup.ts';
import { rewriteWorkflow } from '../../../codemods/configs/tools/commands.ts';
import { rewriteShellScript } from '../../../codemods/configs/tools/shell-scripts.ts';
import type { Progress } from '../../progress.ts';
import type { Converted } from '../convert/index.ts';
import type { Plan } from '../plan/index.ts';
import { removeFlowPackages } from './flow-packages.ts';
import { workflowFiles, removeFlowLintComments, followElsewhere } from './follow.ts';
import { describeMove } from './move.ts';
import { upgradePrettier } from './prettier.ts';

export interface Configured {
  /** The edits so far. Later stages add theirs. */
  setup: Setup;
  /** Flow's packages that go. */
  removed: string[];
}

/** Plans the changes to everything but the sources. */
export async function configure(plan: Plan, { drafts, flowLeft }: Converted, progress: Progress): Promise<Configured> {
  progress('Rewriting the configuration');
  const move = await describeMove(plan, drafts, flowLeft);
  const setup = new Setup(move, (file) => plan.survey.read(file)?.text);
  if (!plan.editsConfigs) return { setup, removed: [] };
  const targets = plan.tooling.targets.filter(({ file }) => !move.renames.paths.has(file));
  rewriteConfigs(setup, targets);
  followElsewhere(plan, setup);
  removeFlowLintComments(plan, setup);
  for (const [file, folder] of plan.toolchain.shellScripts) rewriteShellScript(file, folder || '.', setup);
  for (const file of workflowFiles(plan)) rewriteWorkflow(file, setup);
  const removed = removeFlowPackages(plan, setup);
  upgradePrettier(setup, drafts);
  return { setup, removed };
}
