import { Option, type Command } from 'commander';
import type { RebaseResult } from '../../migrate/rebase/result.ts';
import { formatOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { printJson } from '../rewriting.ts';

interface Flags {
  write?: boolean;
  install?: boolean;
  resume?: boolean;
  format: string;
}

function needsAHand({ commits, errors = [] }: RebaseResult): boolean {
  const hasFailed = commits.some(({ diagnostics }) => diagnostics.some(({ severity }) => severity === 'error'));
  return hasFailed || errors.length > 0 || commits.some(({ conflicts }) => conflicts.length > 0);
}

export function registerRebase(program: Command): void {
  program
    .command('rebase')
    .description('carry the current branch across a migration, commit by commit')
    .argument('<onto>', 'the branch or commit that holds the migration')
    .option('--write', 'rebase the branch (default: only report)')
    .option('--install', "install each branch's packages in a copy, with lifecycle scripts off")
    .addOption(new Option('--resume', 'for git to call after a conflict').hideHelp())
    .addOption(formatOption())
    .action(async (onto: string, flags: Flags) => {
      const [{ rebase, resumeRebase }, { rebaseSummary }] = await Promise.all([
        import('../../migrate/commands/rebase.ts'),
        import('../../report/rebase.ts'),
      ]);
      const result = await withProgress((onProgress) =>
        flags.resume ? resumeRebase(onto, onProgress) : rebase(onto, { ...flags, onProgress }),
      );
      if (flags.format === 'json') printJson(result);
      else process.stdout.write(rebaseSummary(result));
      // Git would take a failure of its step for one to try again.
      process.exitCode = !flags.resume && needsAHand(result) ? 1 : 0;
    });
}
