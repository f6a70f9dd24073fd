import type { Command } from 'commander';
import type { FileChange } from '../project/changes.ts';
import { collect, formatOption } from './options.ts';

/** The flags of the commands that rewrite files. */
export interface RewriteFlags {
  write?: boolean;
  force?: boolean;
  git?: boolean;
  diff?: boolean;
  ignore: string[];
  format: 'text' | 'json';
}

export function withRewriteOptions(command: Command): Command {
  return command
    .option('--write', 'change the files in place (default: a dry run)')
    .option('--diff', 'print the changes as a patch; the summary goes to stderr')
    .option('--ignore <glob>', 'leave matching files alone (repeatable)', collect, [])
    .option('--force', 'write although the git tree has uncommitted changes')
    .option('--git', 'commit the renames, then the content, so that history follows')
    .addOption(formatOption());
}

export async function printResult<Result extends { changes: FileChange[] }>(
  result: Result,
  flags: RewriteFlags,
  summary: (result: Result) => string,
): Promise<void> {
  if (flags.format === 'json') return printJson(result);
  if (flags.diff) process.stdout.write((await import('../report/patch.ts')).formatPatch(result.changes));
  // A patch must be alone on stdout for `git apply` to take it.
  (flags.diff ? process.stderr : process.stdout).write(summary(result));
}

export function printJson(result: object): void {
  process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
}
