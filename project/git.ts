import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { FileChange } from './changes.ts';
import { CannotRun } from './errors.ts';
import { folderHolding } from './files.ts';

export const REPORT_MARK = '<meta name="generator" content="flowshift">';

function tryGit(
  root: string,
  args: readonly string[],
  input?: string,
  index?: string,
): { output?: string; problem: string } {
  const env = index ? { ...process.env, GIT_INDEX_FILE: index } : process.env;
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: root,
    input,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 29 - 32,
  });
  return { output: status === 0 ? stdout : undefined, problem: error?.message ?? stderr.trim() };
}

function git(root: string, args: readonly string[], input?: string, index?: string): string {
  const { output, problem } = tryGit(root, args, input, index);
  if (output === undefined) throw new CannotRun(`git ${args[0]} failed: ${problem}`);
  return output;
}

/** Outside a repository there are none. */
export function uncommittedFiles(root: string): string[] {
  if (!folderHolding('.git', root)) return [];
  const { output = '' } = tryGit(root, ['status', '--porcelain', '--no-renames', '-z', '--', '.']);
  const entries = output.split('\0').filter((entry) => entry && !/^\?\? (.*\/)?node_modules\/?$/.test(entry));
  // The report of a dry run must not stand in the way of the write that follows.
  const isReport = (entry: string): boolean =>
    /^\?\? .*\.html?$/.test(entry) &&
    fs
      .readFileSync(path.join(git(root, ['rev-parse', '--show-toplevel']).trim(), entry.slice(3)), 'utf8')
      .includes(REPORT_MARK);
  return entries.filter((entry) => !isReport(entry)).map((entry) => entry.slice(3));
}

export function assertCanCommit(root: string): void {
  if (tryGit(root, ['rev-parse', '--verify', 'HEAD']).output === undefined)
    throw new CannotRun(`--git needs a git repository with a commit, and ${root} is in none`);
  if (tryGit(root, ['var', 'GIT_COMMITTER_IDENT']).output === undefined)
    throw new CannotRun('--git needs user.name and user.email in the git configuration');
}

/**
 * Commits the renames alone and then the content, so that git can follow each file's history. The commits are built in
 * an index of their own: nothing else that is staged goes in, and no hook sees Flow code under a TypeScript name.
 */
export function commitChanges(root: string, changes: readonly FileChange[], subject: string): void {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'flowshift-git-'));
  const index = path.join(scratch, 'index');
  const start = git(root, ['rev-parse', 'HEAD']).trim();
  let head = start;
  const commit = (message: string): void => {
    head = git(root, [
      'commit-tree',
      git(root, ['write-tree'], undefined, index).trim(),
      '-p',
      head,
      '-m',
      message,
    ]).trim();
  };
  try {
    git(root, ['read-tree', start], undefined, index);
    const prefix = git(root, ['rev-parse', '--show-prefix']).replace(/\n$/, '');
    const tracked = new Map(
      git(root, ['ls-files', '--stage', '-z'], undefined, index)
        .split('\0')
        .map((entry) => [entry.slice(entry.indexOf('\t') + 1), entry.split(' ', 2)]),
    );
    const renames = changes.flatMap(({ path: from, newPath: to }) => {
      const [mode, blob] = from === to ? [] : (tracked.get(from) ?? []);
      return blob ? [`0 ${blob}\t${prefix}${from}\0`, `${mode} ${blob}\t${prefix}${to}\0`] : [];
    });
    if (renames.length > 0) {
      git(root, ['update-index', '-z', '--index-info'], renames.join(''), index);
      commit('Rename Flow files to TypeScript');
    }
    const paths = changes.flatMap((change) => [`${change.path}\0`, `${change.newPath}\0`]).join('');
    const stage = ['update-index', '--add', '--remove', '-z', '--stdin'];
    git(root, stage, paths, index);
    commit(subject);
    git(root, ['update-ref', '-m', subject, 'HEAD', head, start]);
    git(root, stage, paths);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** Gives a copy of a repository's top folder the same history, for scripts that ask git. Nothing leads back to write. */
export function lendRepository(root: string, copy: string): void {
  const head = fs.existsSync(path.join(root, '.git'))
    ? tryGit(root, ['rev-parse', '--verify', 'HEAD']).output
    : undefined;
  if (head === undefined) return;
  const objects = path.resolve(root, git(root, ['rev-parse', '--git-path', 'objects']).trim());
  git(copy, ['init', '--quiet']);
  fs.writeFileSync(path.join(copy, '.git/objects/info/alternates'), `${objects}\n`);
  git(copy, ['update-ref', 'HEAD', head.trim()]);
  git(copy, ['read-tree', 'HEAD']);
}
