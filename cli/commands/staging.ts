import type { Command } from 'commander';
import type { StatusResult } from '../../migrate/commands/status.ts';
import { CannotRun } from '../../project/errors.ts';
import { prefixOf } from '../../project/run-git.ts';
import { formatOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { printJson, printResult, type RewriteFlags } from '../rewriting.ts';

export function registerSync(program: Command): void {
  program
    .command('sync')
    .description("renew the declarations by which Flow and TypeScript see each other's modules")
    .argument('[dir]', 'the project', '.')
    .option('--write', 'change the files in place (default: exit 1 if any is stale)')
    .option('--published', "keep .js.flow files for the packages' entry points too")
    .option('--diff', 'print the changes as a patch; the summary goes to stderr')
    .addOption(formatOption())
    .action(async (dir: string, flags: RewriteFlags) => {
      const [{ sync }, { syncSummary }] = await Promise.all([
        import('../../migrate/commands/sync.ts'),
        import('../../report/staging.ts'),
      ]);
      const result = await withProgress((onProgress) => sync(dir, { ...flags, onProgress }));
      await printResult(result, flags, syncSummary);
      const isStale = !result.written && result.changes.length > 0;
      const isRefused = result.flow.status === 'ran' && result.flow.added.length > 0;
      process.exitCode = isStale || isRefused ? 1 : 0;
    });
}

export function registerStatus(program: Command): void {
  program
    .command('status')
    .description('show what is migrated, by folder, and which folder is best moved next')
    .argument('[dir]', 'the project, or one folder of it', '.')
    .option('--since <ref>', 'exit 1 if there are more suppressions, anys or Flow files than at this commit')
    .addOption(formatOption('github'))
    .action(async (dir: string, { format, since }: { format: string; since?: string }) => {
      if (format === 'github' && since === undefined) throw new CannotRun('--format github needs --since');
      const result = (await import('../../migrate/commands/status.ts')).status(dir, { since });
      if (format === 'json') printJson(result);
      else process.stdout.write(await statusText(result, format));
      process.exitCode = result.since?.places.length ? 1 : 0;
    });
}

async function statusText(result: StatusResult, format: string): Promise<string> {
  if (!result.since) return (await import('../../report/staging.ts')).statusSummary(result);
  const { growthGithub, growthSummary } = await import('../../report/growth.ts');
  return format === 'github' ? growthGithub(result.since, prefixOf(result.root)) : growthSummary(result.since);
}
