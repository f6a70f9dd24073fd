import type { Command } from 'commander';
import { formatOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { reportOption, writeReport, type ReportFlags } from '../report-option.ts';
import { printResult, type RewriteFlags } from '../rewriting.ts';

interface Flags extends RewriteFlags, ReportFlags {
  opaque?: boolean;
  only?: string[];
}

export function registerBrand(program: Command): void {
  program
    .command('brand')
    .description('turn wrapper classes into branded types, in TypeScript code')
    .argument('[dir]', 'the project, or the folder of it that declares the classes', '.')
    .option('--write', 'change the files in place (default: print a patch)')
    .option('--opaque', 'seal the brands, so that a value must be unwrapped before use')
    .option('--only <name>', 'convert only this class (repeatable)', (name: string, earlier: string[] = []) => [...earlier, name])
    .option('--force', 'write although the git tree has uncommitted changes')
    .addOption(formatOption())
    .addOption(reportOption())
    .action(async (dir: string, flags: Flags) => {
      const [{ brand }, { brandSummary }] = await Promise.all([import('../../migrate/brand.ts'), import('../../report/brand.ts')]);
      const result = await withProgress((onProgress) => brand(dir, { ...flags, onProgress }));
      await printResult(result, { ...flags, diff: !flags.write }, brandSummary);
      await writeReport(result, flags);
      process.exitCode = result.mixUps.length > 0 ? 1 : 0;
    });
}
