import type { Command } from 'commander';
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
    .addOption(formatOption())
    .action(async (dir: string, { format }: { format: string }) => {
      const [{ status }, { statusSummary }] = await Promise.all([
        import('../../migrate/commands/status.ts'),
        import('../../report/staging.ts'),
      ]);
      const result = status(dir);
      if (format === 'json') printJson(result);
      else process.stdout.write(statusSummary(result));
    });
}
