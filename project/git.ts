import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './changes.ts';
import { CannotRun, messageOf } from './errors.ts';
import { folderHolding } from './files.ts';
import { commitOf, git, gitPath, prefixOf, tryGit } from './run-git.ts';
import { TemporaryFolder } from './temporary-folder.ts';

export const REPORT_MARK = '<meta name="generator" content="flowshift">';

/**
 * What git tracks or would add under `root`. Unset outside a repository, if git cannot say, and if it ignores `root`
 * itself, which the user has asked for.
 */
export function visiblePaths(root: string): string[] | undefined {
  const top = folderHolding('.git', root);
  if (
    !top ||
    (top !== path.resolve(root) && tryGit(root, ['check-ignore', '--quiet', '--no-index', '.']).output !== undefined)
  )
    return undefined;
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--exclude=node_modules/'];
  return tryGit(root, listing).output?.split('\0').filter(Boolean);
}

/** The line break that .gitattributes gives each of these files, where it gives one. */
export function lineBreaksByAttribute(root: string, files: readonly string[]): Map<string, string> {
  const answer =
    folderHolding('.git', root) &&
    tryGit(root, ['check-attr', '-z', '--stdin', 'eol'], { input: files.join('\0') }).output;
  const settings = [...(answer ?? '').matchAll(/([^\0]+)\0eol\0(crlf|lf)\0/g)];
  return new Map(settings.map(([, file, setting]) => [file, setting === 'crlf' ? '\r\n' : '\n']));
}

/** Outside a repository there are none. */
export function uncommittedFiles(root: string): string[] {
  if (!folderHolding('.git', root)) return [];
  const { output, problem } = tryGit(root, ['status', '--porcelain', '--no-renames', '-z', '--', '.']);
  if (output === undefined)
    throw new CannotRun(`git cannot say whether the tree is clean: ${problem}. Fix that, or pass --force.`);
  const entries = output.split('\0').filter((entry) => entry && !/^\?\? (.*\/)?node_modules\/?$/.test(entry));
  // The report of a dry run must not stand in the way of the write that follows.
  const isReport = (entry: string): boolean =>
    /^\?\? .*\.html?$/.test(entry) &&
    fs
      .readFileSync(path.join(git(root, ['rev-parse', '--show-toplevel']).trim(), entry.slice(3)), 'utf8')
      .includes(REPORT_MARK);
  return entries.filter((entry) => !isReport(entry)).map((entry) => entry.slice(3));
}

const OPERATIONS = {
  MERGE_HEAD: 'merge',
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
};

/** `asker` is the flag or the command that would commit. */
export function assertCanCommit(root: string, asker = '--git'): void {
  commitOf(root, 'HEAD', `${asker} needs a git repository with a commit, and ${root} is in none`);
  if (tryGit(root, ['var', 'GIT_COMMITTER_IDENT']).output === undefined)
    throw new CannotRun(`${asker} needs user.name and user.email in the git configuration`);
  const [, operation] = Object.entries(OPERATIONS).find(([marker]) => fs.existsSync(gitPath(root, marker))) ?? [];
  if (operation)
    throw new CannotRun(`${asker} cannot commit during a ${operation}; finish or abort it first. Nothing was written.`);
}

/**
 * Commits the renames alone and then the content, so that git can follow each file's history. The commits are built in
 * an index of their own, so that nothing else that is staged goes in. Both are signed if git is set to sign. Only the
 * second is shown to the hooks that check a commit: the first holds Flow code under TypeScript names. Gives the second's hash.
 */
export function commitChanges(root: string, changes: readonly FileChange[], subject: string): string {
  const scratch = new TemporaryFolder('git');
  const env = { GIT_INDEX_FILE: path.join(scratch.path, 'index') };
  const start = git(root, ['rev-parse', 'HEAD']).trim();
  const commit = (message: string, ...flags: string[]): string =>
    git(root, ['commit', '--quiet', '--message', message, ...flags], { env });
  try {
    git(root, ['read-tree', start], { env });
    const prefix = prefixOf(root);
    const tracked = new Map(
      git(root, ['ls-files', '--stage', '-z'], { env })
        .split('\0')
        .map((entry) => [entry.slice(entry.indexOf('\t') + 1), entry.split(' ', 2)]),
    );
    const renames = changes.flatMap(({ path: from, newPath: to }) => {
      const [mode, blob] = from === to ? [] : (tracked.get(from) ?? []);
      return blob ? [`0 ${blob}\t${prefix}${from}\0`, `${mode} ${blob}\t${prefix}${to}\0`] : [];
    });
    if (renames.length > 0) {
      git(root, ['update-index', '-z', '--index-info'], { input: renames.join(''), env });
      commit('Rename Flow files to TypeScript', '--no-verify');
    }
    const paths = changes.flatMap((change) => [`${change.path}\0`, `${change.newPath}\0`]).join('');
    const stage = ['update-index', '--add', '--remove', '-z', '--stdin'];
    git(root, stage, { input: paths, env });
    commit(subject, '--allow-empty');
    git(root, stage, { input: paths });
    return commitOf(root, 'HEAD');
  } catch (error) {
    git(root, ['update-ref', 'HEAD', start]);
    throw new CannotRun(
      `${messageOf(error)}\n` +
        'The files are written and nothing is committed. Commit them yourself, or run `flowshift undo`.',
    );
  } finally {
    scratch.dispose();
  }
}

/**
 * Gives a copy of a project the same history, for scripts that ask git. Nothing leads back to write. The `written`
 * files are staged, as a script that lists the tracked files will find them once they are committed.
 */
export function lendRepository(root: string, copy: string, written: readonly string[]): void {
  const top = folderHolding('.git', root);
  const head = top && tryGit(top, ['rev-parse', '--verify', 'HEAD']).output;
  if (!head) return;
  const topOfCopy = path.join(copy, path.relative(root, top));
  git(topOfCopy, ['init', '--quiet']);
  fs.writeFileSync(path.join(topOfCopy, '.git/objects/info/alternates'), `${gitPath(top, 'objects')}\n`);
  const shallow = gitPath(top, 'shallow');
  if (fs.existsSync(shallow)) fs.copyFileSync(shallow, path.join(topOfCopy, '.git/shallow'));
  git(topOfCopy, ['update-ref', 'HEAD', head.trim()]);
  const tags = tryGit(top, ['for-each-ref', '--format=update %(refname) %(objectname)', 'refs/tags']).output;
  if (tags) tryGit(topOfCopy, ['update-ref', '--stdin'], { input: tags });
  git(topOfCopy, ['read-tree', 'HEAD']);
  const input = written.map((file) => `${file}\0`).join('');
  git(copy, ['update-index', '--add', '--remove', '-z', '--stdin'], { input });
}
