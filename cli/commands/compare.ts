import { text as readAll } from 'node:stream/consumers';
import { Option, type Command } from 'commander';
import type { CompareOptions, CompareResult } from '../../compare/compare.ts';
import { CannotRun } from '../../project/errors.ts';
import { formatOption, wholeNumber } from '../options.ts';
import { withProgress } from '../progress.ts';
import { reportOption, writeReport, type ReportFlags } from '../report-option.ts';
import { printJson } from '../rewriting.ts';

interface Flags extends CompareOptions, ReportFlags {
  format: string;
  all?: boolean;
  watch?: boolean;
  migrate?: boolean;
}

const STANDARD_INPUT = '-';

/** Without a second path, a folder is compared with `ts` if that has its counterparts. */
async function otherSideOf(flow: string, given: string | undefined, flags: Flags): Promise<string | undefined> {
  if (given !== undefined && flags.migrate) throw new CannotRun('--migrate takes one path');
  if (given !== undefined || flags.migrate) return given;
  const { hasPairs } = await import('../../compare/pairs.ts');
  return hasPairs(flow, 'ts') ? 'ts' : undefined;
}

async function compareSides(flow: string, typescript: string | undefined, flags: Flags): Promise<CompareResult> {
  if (typescript !== undefined) return (await import('../../compare/compare.ts')).compare(flow, typescript, flags);
  const { compareMigrated } = await import('../../migrate/commands/compare-migrated.ts');
  const text = flow === STANDARD_INPUT ? await readAll(process.stdin) : undefined;
  const name = text === undefined ? flow : 'stdin.js';
  return withProgress((onProgress) => compareMigrated(name, { ...flags, text, onProgress }));
}

async function print(result: CompareResult, flags: Flags): Promise<void> {
  const { compareGithub, compareText } = await import('../../report/compare.ts');
  if (flags.format === 'json') printJson(result);
  else if (flags.format === 'github') console.log(compareGithub(result));
  else console.log(compareText(result, { width: process.stdout.columns, showsAll: flags.all }));
  await writeReport(result, flags);
  process.exitCode = result.ok ? 0 : 1;
}

export function registerCompare(program: Command): void {
  program
    .command('compare')
    .description('run Flow and TypeScript side by side and show where they differ')
    .argument('[flow]', 'a Flow file or folder, or - for standard input', 'flow')
    .argument('[typescript]', 'a TypeScript file or folder (default: ts if it pairs up, else the migrated Flow)')
    .option('--all', 'list the agreements too, and the errors that migrate suppressed')
    .option('--watch', 'compare again whenever a file is saved')
    .option('--migrate', 'compare with the migrated Flow, although ts pairs up')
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
    .action(async (flow: string, given: string | undefined, flags: Flags) => {
      if ([flow, given].includes(STANDARD_INPUT) && (given !== undefined || flags.watch))
        throw new CannotRun('standard input takes neither a second path nor --watch');
      const typescript = await otherSideOf(flow, given, flags);
      const once = async (): Promise<void> => print(await compareSides(flow, typescript, flags), flags);
      if (!flags.watch) return once();
      await (await import('../watch.ts')).watch(typescript === undefined ? [flow] : [flow, typescript], once);
    });
}
