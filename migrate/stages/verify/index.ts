import type { FileChange } from '../../../project/changes.ts';
import { lendRepository } from '../../../project/git.ts';
import { ScratchCopy } from '../../../project/scratch.ts';
import { compareCommands, type Verification } from '../../../proof/verify.ts';
import { launcherOf } from '../../../toolchain/package-manager.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';
import type { Progress } from '../../progress.ts';
import type { Prepared } from '../install/index.ts';

export interface VerifyOptions {
  /** Run the project's `build` and `test` scripts before and after, on copies, and compare. */
  verify?: boolean;
  /** Shell commands to compare in the place of those scripts. Giving one implies `verify`. */
  verifyCommand?: readonly string[];
  /** Seconds that each command may take. Default: 900. */
  verifyTimeout?: number;
}

const DEFAULT_TIMEOUT_SECONDS = 900;

/** The build comes first: tests that load its output must not find that of an earlier build. */
function scriptCommands({ packages, packageManager }: Toolchain): string[] {
  const { scripts = {} } = packages.manifests.get('') ?? {};
  return ['build', 'test']
    .filter((name) => scripts[name])
    .map((name) => [...launcherOf(packageManager), 'run', name].join(' '));
}

export async function verify(
  { plan: { survey, toolchain }, installed }: Prepared,
  changes: readonly FileChange[],
  { verifyCommand = [], verifyTimeout = DEFAULT_TIMEOUT_SECONDS }: VerifyOptions,
  progress: Progress,
): Promise<Verification> {
  const commands = verifyCommand.length > 0 ? verifyCommand : scriptCommands(toolchain);
  if (commands.length === 0) return { status: 'unknown', commands: [] };
  progress('Copying the project to verify it');
  const before = new ScratchCopy(survey.root, 'copy');
  const after = installed.copy ?? new ScratchCopy(survey.root, 'copy');
  try {
    after.apply(changes);
    for (const copy of [before, after]) lendRepository(survey.project, copy.root);
    const renames = new Map(changes.map(({ path, newPath }) => [path, newPath]));
    const roots = { before: before.root, after: after.root };
    return await compareCommands({ roots, commands, renames, timeoutMs: verifyTimeout * 1000, progress });
  } finally {
    before.dispose();
    after.dispose();
  }
}
