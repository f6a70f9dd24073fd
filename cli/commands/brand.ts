import type { Command } from 'commander';
import { withProgress } from '../progress.ts';
import { reportOption, writeReport, type ReportFlags } from '../report-option.ts';
import { printResult, withRewriteOptions, type RewriteFlags } from '../rewriting.ts';

interface Flags extends RewriteFlags, ReportFlags {
  opaque?: boolean;
  aliases?: boolean;
  keepClasses?: boolean;
  suppress?: boolean;
  only?: string[];
}

export function registerBrand(program: Command): void {
  const command = program
    .command('brand')
    .description('make wrapper classes and aliases distinct types, in TypeScript code; a dry run prints a patch')
    .argument('[dir]', 'the project, or the folder of it that declares the classes', '.')
    .option('--aliases', 'brand aliases of string, number and bigint too')
    .option('--keep-classes', 'give each wrapper a type-only brand, and convert none')
    .option('--opaque', 'seal the brands: unwrap a value to use it, and cast one to enter an alias')
    .option('--suppress', 'mark each mix-up with a directive (the default under ts-jest and ts-node)')
    .option('--no-suppress', 'leave each mix-up a type error')
    .option('--only <name>', 'brand only this class or alias (repeatable)', (name: string, earlier: string[] = []) => [
      ...earlier,
      name,
    ]);
  withRewriteOptions(command)
    .addOption(reportOption())
    .action(async (dir: string, flags: Flags) => {
      const [{ brand }, { brandSummary }] = await Promise.all([
        import('../../migrate/commands/brand.ts'),
        import('../../report/brand.ts'),
      ]);
      const result = await withProgress((onProgress) => brand(dir, { ...flags, onProgress }));
      await printResult(result, { ...flags, diff: flags.diff ?? !flags.write }, brandSummary);
      await writeReport(result, flags);
      process.exitCode = result.mixUps.length > 0 ? 1 : 0;
    });
}
