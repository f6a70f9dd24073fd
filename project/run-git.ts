// Runs git, and asks it the things that every user of it needs.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CannotRun } from './errors.ts';

export interface GitOptions {
  input?: string;
  env?: Record<string, string>;
  /** Of the input and the output. With `latin1` any bytes pass unchanged. */
  encoding?: 'utf8' | 'latin1';
}

/** `output` is unset if git failed. */
export function tryGit(
  root: string,
  args: readonly string[],
  { input, env, encoding = 'utf8' }: GitOptions = {},
): { output?: string; problem: string } {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: root,
    input,
    env: { ...process.env, ...env },
    encoding,
    maxBuffer: 2 ** 29 - 32,
  });
  return { output: status === 0 ? stdout : undefined, problem: error?.message ?? stderr.trim() };
}

export function git(root: string, args: readonly string[], options?: GitOptions): string {
  const { output, problem } = tryGit(root, args, options);
  if (output === undefined) throw new CannotRun(`git ${args[0]} failed: ${problem}`);
  return output;
}

/** For a command that prints one line. */
export const gitLine = (root: string, args: readonly string[], options?: GitOptions): string =>
  git(root, args, options).replace(/\n$/, '');

/** For a command that is given `-z`. */
export const gitList = (root: string, args: readonly string[]): string[] => git(root, args).split('\0').filter(Boolean);

/** Where git keeps one of its own files. */
export const gitPath = (root: string, name: string): string =>
  path.resolve(root, gitLine(root, ['rev-parse', '--git-path', name]));

/** The way from the top of the repository to `root`, with a last slash. */
export const prefixOf = (root: string): string => gitLine(root, ['rev-parse', '--show-prefix']);

export function commitOf(root: string, name: string, refusal = `git knows no commit ${name} in ${root}`): string {
  const { output } = tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`]);
  if (output === undefined) throw new CannotRun(refusal);
  return output.trim();
}

/** A file's text in a commit, as a checkout would have it. `file` is relative to `root`. */
export function textAt(root: string, commit: string, file: string): string | undefined {
  return tryGit(root, ['cat-file', '--filters', `${commit}:./${file}`]).output?.replace(/^\uFEFF/, '');
}

/** A file that differs between two commits. `from` is unset if it is new, and `to` if it is deleted. */
export interface ChangedPath {
  from?: string;
  to?: string;
  /** Whether only its name or its mode changed. */
  isSameText: boolean;
}

/** The flags with which `git diff` and `git log` print what `changedPathsIn` reads, for the files under their folder. */
export const RAW_CHANGES = ['--raw', '-z', '--no-abbrev', '--find-renames', '--relative', '--no-color'];

const RAW_CHANGE =
  /:\d+ \d+ (?<before>\w+) (?<after>\w+) (?:R\d+\0(?<from>[^\0]+)|(?<status>[A-Z]))\0(?<file>[^\0]+)\0/g;

export function changedPathsIn(raw: string): ChangedPath[] {
  return [...raw.matchAll(RAW_CHANGE)].map(({ groups }) => {
    const { before, after, status, file, from = file } = groups!;
    return {
      from: status === 'A' ? undefined : from,
      to: status === 'D' ? undefined : file,
      isSameText: before === after,
    };
  });
}
