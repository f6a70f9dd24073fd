import type { Command } from 'commander';
import { withProgress } from '../progress.ts';
import { printResult, withRewriteOptions, type RewriteFlags } from '../rewriting.ts';

export function registerConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('convert Flow syntax to TypeScript, with no checker; one file is printed')
    .argument('<path...>', 'files and folders');
  withRewriteOptions(command).action(async (paths: string[], flags: RewriteFlags) => {
    const [{ convert }, { convertSummary }, { diagnosticLine }] = await Promise.all([
      import('../../migrate/commands/convert.ts'),
      import('../../report/summary.ts'),
      import('../../report/text.ts'),
    ]);
    const { tuneForSize } = await import('../tuning.ts');
    const result = await withProgress((onProgress) => convert(paths, { ...flags, onProgress, onRead: tuneForSize }));
    process.exitCode = result.failed.length > 0 ? 1 : 0;
    if (!result.isStandalone || flags.diff || flags.format === 'json')
      return printResult(result, flags, convertSummary);
    const [change] = result.changes;
    if (change) process.stdout.write((change.bom ? '\uFEFF' : '') + change.after);
    for (const diagnostic of result.diagnostics) console.error(diagnosticLine(diagnostic));
  });
}
