import type { Command } from 'commander';
import { withProgress } from '../progress.ts';
import { reportOption, writeReport, type ReportFlags } from '../report-option.ts';
import { printResult, withRewriteOptions, type RewriteFlags } from '../rewriting.ts';

interface Flags extends RewriteFlags, ReportFlags {
  opaque?: boolean;
  only?: string[];
}

export function registerBrand(program: Command): void {
  const command = program
    .command('brand')
    .description('turn wrapper classes into branded types, in TypeScript code; a dry run prints a patch')
    .argument('[dir]', 'the project, or the folder of it that declares the classes', '.')
    .option('--opaque', 'seal the brands, so that a value must be unwrapped before use')
    .option('--only <name>', 'convert only this class (repeatable)', (name: string, earlier: string[] = []) => [
      ...earlier,
      name,
    ]);
  withRewriteOptions(command)
    .addOption(reportOption())
    .action(async (dir: string, flags: Flags) => {
      const [{ brand }, { brandSummary }] = await Promise.all([
        import('../../migrate/brand.ts'),
        import('../../report/brand.ts'),
      ]);
      const result = await withProgress((onProgress) => brand(dir, { ...flags, onProgress }));
      await printResult(result, { ...flags, diff: flags.diff ?? !flags.write }, brandSummary);
      await writeReport(result, flags);
      process.exitCode = result.mixUps.length > 0 ? 1 : 0;
    });
}
