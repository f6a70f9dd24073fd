import { InvalidArgumentError, Option, type Command } from 'commander';
import type { FixResult, MigrateResult } from '../../migrate/result.ts';
import { collect } from '../options.ts';
import { withProgress } from '../progress.ts';
import { reportOption, writeReport, type ReportFlags } from '../report-option.ts';
import { printResult, withRewriteOptions, type RewriteFlags } from '../rewriting.ts';

interface Flags extends RewriteFlags, ReportFlags {
  flow: boolean;
  suppress: boolean;
  verbose?: boolean;
}

/** The longest that a timer can wait. */
const MOST_SECONDS = 2 ** 31 / 1000;

/**
 * Errors that --no-suppress leaves are what was asked for. Others are ones that no directive could reach; `migrate`
 * answers only for its own files.
 */
function exitCodeOf(result: MigrateResult | FixResult, { suppress }: Flags): number {
  const { command, failed, errors, changes, ownTypeScript } = result;
  const changed = new Set(changes.map(({ newPath }) => newPath));
  const hasOpenErrors = errors.some(
    ({ isSuppressed, file }) => !isSuppressed && (command === 'fix' || changed.has(file)),
  );
  const isBroken =
    command === 'migrate' && (result.verification?.status === 'different' || result.packages.status === 'failed');
  const flowAfter = command === 'migrate' ? result.border?.flow : undefined;
  const hasNewFlowErrors = flowAfter?.status === 'ran' && flowAfter.added.length > 0;
  const isIncomplete = failed.length > 0 || result.diagnostics.some(({ code }) => code === 'not-checked');
  const hasErrors = suppress && (hasOpenErrors || hasNewFlowErrors);
  return isIncomplete || hasErrors || isBroken || ownTypeScript?.problem ? 1 : 0;
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) < MOST_SECONDS) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds.');
}

const checkTimeoutOption = (): Option =>
  new Option('--check-timeout <seconds>', 'how long TypeScript may spend on one file (default: 30)').argParser(seconds);

export function registerMigrate(program: Command): void {
  const command = program
    .command('migrate')
    .description('move a Flow project to TypeScript: its sources, its configuration and its packages')
    .argument('[dir]', 'the project, or one folder of it', '.')
    .option('--install', "add the packages that are needed, with the project's manager and lifecycle scripts off")
    .option('--verify', 'run the build, the tests and the lint on copies, before and after, and compare')
    .option('--verify-command <command>', 'verify with this command instead (repeatable)', collect)
    .option('--verify-timeout <seconds>', 'how long each command may take (default: 900)', seconds)
    .option('--include <glob>', 'convert matching files that would be left as JavaScript (repeatable)', collect)
    .option('--published', "keep .js.flow files for the packages' entry points, as sync does")
    .option('--no-published', 'ship no Flow types, although the build did')
    .option('--no-configs', "leave the tools' configuration and the paths to renamed files alone")
    .option('--no-flow', 'do not run Flow; no assertions are added')
    .option('--no-suppress', 'add no suppression but those that Flow had');
  withRewriteOptions(command)
    .addOption(checkTimeoutOption())
    .option('--verbose', 'list everything in the summary, and log each stage to stderr')
    .addOption(reportOption())
    .action(async (dir: string, flags: Flags) => {
      const [{ migrate }, { migrateSummary }] = await Promise.all([
        import('../../migrate/commands/migrate.ts'),
        import('../../report/migration.ts'),
      ]);
      const result = await withProgress((onProgress) => migrate(dir, { ...flags, onProgress }), flags);
      await printResult(result, flags, () => migrateSummary(result, flags.verbose));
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
    .addOption(checkTimeoutOption())
    .option('--verbose', 'list everything in the summary, and log each stage to stderr')
    .addOption(reportOption())
    .action(async (dir: string, flags: Flags) => {
      const [{ fix }, { fixSummary }] = await Promise.all([
        import('../../migrate/commands/fix.ts'),
        import('../../report/summary.ts'),
      ]);
      const result = await withProgress((onProgress) => fix(dir, { ...flags, onProgress }), flags);
      await printResult(result, flags, () => fixSummary(result, flags.verbose));
      await writeReport(result, flags);
      process.exitCode = exitCodeOf(result, flags);
    });
}
