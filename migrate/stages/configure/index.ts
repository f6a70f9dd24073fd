import { rewriteConfigs } from '../../../codemods/configs/index.ts';
import { kindOf } from '../../../codemods/configs/references/kinds.ts';
import { followScriptCalls } from '../../../codemods/configs/references/script-calls.ts';
import { Setup } from '../../../codemods/configs/setup.ts';
import { rewriteArguments } from '../../../codemods/configs/tools/commands.ts';
import { lintCommentChanges } from '../../../codemods/configs/tools/lint-comments.ts';
import { rewriteShellScript } from '../../../codemods/configs/tools/shell-scripts.ts';
import { isJavaScript } from '../../../project/paths.ts';
import type { Progress } from '../../progress.ts';
import type { Converted } from '../convert/index.ts';
import type { Plan } from '../plan/index.ts';
import { otherPackageOf } from '../plan/survey.ts';
import { stayingFiles } from './drafts.ts';
import { removeFlowPackages } from './flow-packages.ts';
import { describeMove } from './move.ts';
import { upgradePrettier } from './prettier.ts';
import { shipTypes, redirectFlowSteps, type Emitting } from './publishing.ts';

export interface Configured {
  /** The edits so far. Later stages add theirs. */
  setup: Setup;
  /** Flow's packages that go. */
  removed: string[];
  emitting: Emitting[];
}

/** For the commands outside package.json. They go ahead of the sweep, as they decide which packages are needed. */
function rewriteCommandsIn(file: string, { toolchain }: Plan, setup: Setup): void {
  const kind = kindOf(file, setup.textOf(file) ?? '');
  if (kind === 'history' || kind === 'prose' || file.endsWith('package.json')) return;
  const folder = toolchain.shellScripts.get(file) ?? setup.packageFolderOf(file);
  if (file.endsWith('/mocha.opts')) rewriteArguments('mocha', file, setup);
  if (kind === 'shell') rewriteShellScript(file, folder || '.', setup);
  followScriptCalls(file, setup);
}

/** Plans the changes to everything but the sources. */
export async function configure(
  plan: Plan,
  { drafts, annotated, flowLeft }: Converted,
  progress: Progress,
): Promise<Configured> {
  progress('Rewriting the configuration');
  const move = await describeMove(plan, drafts, flowLeft);
  const setup = new Setup(move, (file) => plan.survey.read(file)?.text);
  for (const { newPath, after } of annotated) setup.adopt(newPath, after);
  if (!plan.editsConfigs) return { setup, removed: [], emitting: [] };
  const targets = plan.tooling.targets.filter(({ file }) => !move.renames.paths.has(file));
  redirectFlowSteps(plan, setup);
  rewriteConfigs(setup, targets);
  const own = stayingFiles(plan, move).filter((file) => !otherPackageOf(plan.survey, file));
  for (const file of own) rewriteCommandsIn(file, plan, setup);
  // ESLint reports a comment that names a rule of a plugin which has gone.
  for (const file of move.isFlowLeft ? [] : own.filter(isJavaScript))
    setup.edit('lint-comment', file, lintCommentChanges(file, setup.textOf(file) ?? '', []));
  const emitting = shipTypes(drafts, setup);
  const removed = removeFlowPackages(plan, setup);
  upgradePrettier(setup, drafts);
  return { setup, removed, emitting };
}
