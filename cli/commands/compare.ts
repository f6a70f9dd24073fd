import { InvalidArgumentError, Option, type Command } from 'commander';
import type { CompareOptions } from '../../compare/compare.ts';
import { formatOption } from '../options.ts';
import { reportOption, writeReport, type ReportFlags } from '../report-option.ts';
import { printJson } from '../rewriting.ts';

interface Flags extends CompareOptions, ReportFlags {
  format: string;
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    return Number(text);
  };
}

export function registerCompare(program: Command): void {
  program
    .command('compare')
    .description('run Flow and TypeScript side by side and show where they differ')
    .argument('[flow-dir]', 'the Flow tree', 'flow')
    .argument('[ts-dir]', 'the TypeScript tree', 'ts')
    .option('--run', 'execute both sides and compare what they print')
    .option('--probe', 'plant the same mistakes in both trees and measure how many TypeScript still catches')
    .addOption(
      new Option('--probes <count>', 'how many mistakes to plant (default: 200)')
        .argParser(wholeNumber(1, 100_000))
        .implies({ probe: true }),
    )
    .addOption(
      new Option('--seed <number>', 'chooses the mistakes (default: 1)')
        .argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER))
        .implies({ probe: true }),
    )
    .option('--timeout <seconds>', 'how long one run of a checker may take (default: 600)', wholeNumber(1, 86_400))
    .addOption(reportOption())
    .addOption(formatOption('github'))
    .action(async (flowDir: string, typescriptDir: string, flags: Flags) => {
      const { compare } = await import('../../compare/compare.ts');
      const { compareGithub, compareText } = await import('../../report/compare.ts');
      const result = await compare(flowDir, typescriptDir, flags);
      if (flags.format === 'json') printJson(result);
      else console.log(flags.format === 'github' ? compareGithub(result) : compareText(result, process.stdout.columns));
      await writeReport(result, flags);
      process.exitCode = result.ok ? 0 : 1;
    });
}
