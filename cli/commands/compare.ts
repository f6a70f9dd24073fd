import type { Command } from 'commander';
import { formatOption } from '../options.ts';

interface Flags {
  run?: boolean;
  format: string;
}

export function registerCompare(program: Command): void {
  program
    .command('compare')
    .description('run Flow and TypeScript side by side and show where they differ')
    .argument('[flow-dir]', 'the Flow tree', 'flow')
    .argument('[ts-dir]', 'the TypeScript tree', 'ts')
    .option('--run', 'execute both sides and compare what they print')
    .addOption(formatOption('github'))
    .action(async (flowDir: string, typescriptDir: string, flags: Flags) => {
      const { compare } = await import('../../compare/compare.ts');
      const { compareGithub, compareText } = await import('../../report/compare.ts');
      const result = await compare(flowDir, typescriptDir, flags);
      if (flags.format === 'json') console.log(JSON.stringify(result, null, 2));
      else console.log(flags.format === 'github' ? compareGithub(result) : compareText(result, process.stdout.columns));
      process.exitCode = result.ok ? 0 : 1;
    });
}
