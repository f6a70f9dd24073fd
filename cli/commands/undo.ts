import type { Command } from 'commander';
import { formatOption } from '../options.ts';
import { printJson } from '../rewriting.ts';

export function registerUndo(program: Command): void {
  program
    .command('undo')
    .description('take the last write back, byte for byte')
    .argument('[dir]', 'the project', '.')
    .addOption(formatOption())
    .action(async (dir: string, { format }: { format: string }) => {
      const [{ undo }, { undoSummary }] = await Promise.all([
        import('../../project/undo.ts'),
        import('../../report/summary.ts'),
      ]);
      const result = undo(dir);
      if (format === 'json') printJson(result);
      else process.stdout.write(undoSummary(result));
      process.exitCode = result.conflicts.length > 0 ? 1 : 0;
    });
}
