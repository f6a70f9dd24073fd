import type { Command } from 'commander';
import type { FixResult, MigrateResult } from '../../migrate/result.ts';
import { withProgress } from '../progress.ts';
import { reportOption, writeReport, type ReportFlags } from '../report-option.ts';
import { printResult, withRewriteOptions, type RewriteFlags } from '../rewriting.ts';

interface Flags extends RewriteFlags, ReportFlags {
  flow: boolean;
  suppress: boolean;
}

/** Errors that --no-suppress leaves are what was asked for. Others are ones that no directive could reach; `migrate` answers only for its own files. */
function exitCodeOf({ command, failed, errors, changes }: MigrateResult | FixResult, { suppress }: Flags): number {
  const changed = new Set(changes.map(({ newPath }) => newPath));
  return failed.length > 0 ||
    (suppress && errors.some(({ isSuppressed, file }) => !isSuppressed && (command === 'fix' || changed.has(file))))
    ? 1
    : 0;
}

export function registerMigrate(program: Command): void {
  const command = program
    .command('migrate')
    .description('convert, brand, repair, suppress and prove a Flow project')
    .argument('[dir]', 'the project, or one folder of it', '.')
    .option('--no-flow', 'do not run Flow; no assertions are added')
    .option('--no-suppress', 'add no suppression but those that Flow had');
  withRewriteOptions(command)
    .addOption(reportOption())
    .action(async (dir: string, flags: Flags) => {
      const [{ migrate }, { migrateSummary }] = await Promise.all([
        import('../../migrate/migrate.ts'),
        import('../../report/summary.ts'),
      ]);
      const result = await withProgress((onProgress) => migrate(dir, { ...flags, onProgress }));
      await printResult(result, flags, migrateSummary);
      await writeReport(result, flags);
      process.exitCode = exitCodeOf(result, flags);
    });
}

export function registerFix(program: Command): void {
  const command = program
    .command('fix')
    .description('repair a TypeScript tree, drop its stale suppressions and add the missing ones')
    .argument('[dir]', 'the project, or one folder of it', '.')
    .option('--no-suppress', 'add no new suppression');
  withRewriteOptions(command)
    .addOption(reportOption())
    .action(async (dir: string, flags: Flags) => {
      const [{ fix }, { fixSummary }] = await Promise.all([
        import('../../migrate/fix.ts'),
        import('../../report/summary.ts'),
      ]);
      const result = await withProgress((onProgress) => fix(dir, { ...flags, onProgress }));
      await printResult(result, flags, fixSummary);
      await writeReport(result, flags);
      process.exitCode = exitCodeOf(result, flags);
    });
}
