// Git's own rebase makes the commits, so that it stops, goes on, aborts, signs and logs as it always does.
import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY_VARIABLES } from '../../project/checkout.ts';
import { CannotRun } from '../../project/errors.ts';
import { COMMAND_FILE, packageFile } from '../../project/own-package.ts';
import { git, gitLine, gitList, gitPath, prefixOf, tryGit } from '../../project/run-git.ts';
import { TemporaryFolder } from '../../project/temporary-folder.ts';
import type { Repairs } from './graft.ts';

/** What it takes to go on once a conflict is resolved. */
export interface Pause {
  /** As it was given, and as a hash. */
  onto: { name: string; commit: string };
  oldHead: string;
  install: boolean;
  /** The commit that conflicts, as its place on the branch, and the tree that it is picked onto. */
  stopped: { index: number; tree: string };
  /** The repairs before that commit. */
  repairs: [string, Repairs][];
}

const TODO = 'rebase-merge/git-rebase-todo';

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** The step of git's list that calls flowshift again. The pause is kept as a blob, so an abort leaves nothing. */
export function resumeStep(root: string, pause: Pause): string {
  const blob = gitLine(root, ['hash-object', '-w', '--stdin'], { input: JSON.stringify(pause) });
  const command = [process.execPath, packageFile(COMMAND_FILE)].map(quoted).join(' ');
  return `exec unset ${REPOSITORY_VARIABLES.join(' ')}; cd ${quoted(`./${prefixOf(root)}`)} && ${command} rebase --resume ${blob}`;
}

export function readPause(root: string, blob: string): Pause {
  if (!fs.existsSync(gitPath(root, TODO))) throw new CannotRun('no rebase is in progress');
  return JSON.parse(git(root, ['cat-file', 'blob', '--end-of-options', blob])) as Pause;
}

/** Gives a ref that keeps `head`, however the reflog expires. */
export function keepHead(root: string, head: string): string {
  const branch = tryGit(root, ['symbolic-ref', '--short', 'HEAD']).output?.trim() ?? 'detached';
  const ref = `refs/flowshift/before-rebase/${branch}`;
  git(root, ['update-ref', ref, head]);
  return ref;
}

/** Starts a rebase with these steps in the place of git's own. Only a conflict may stop it. */
export function runSteps(root: string, onto: string, steps: readonly string[]): void {
  const folder = new TemporaryFolder('rebase');
  try {
    const list = path.join(folder.path, 'steps');
    fs.writeFileSync(list, ['noop', ...steps, ''].join('\n'));
    // Without this, to continue after a failed call of flowshift would drop the commits that wait.
    const flags = ['--interactive', '--reschedule-failed-exec', '--empty=keep', '--no-fork-point'];
    const { output, problem } = tryGit(root, ['-c', 'rebase.missingCommitsCheck=ignore', 'rebase', ...flags, onto], {
      env: { GIT_SEQUENCE_EDITOR: `cp ${quoted(list)}` },
    });
    if (output === undefined && gitList(root, ['ls-files', '-z', '--unmerged', ':/']).length === 0)
      throw new CannotRun(`git rebase failed: ${problem}`);
  } finally {
    folder.dispose();
  }
}

/** Puts steps next in the rebase that called flowshift. Git reads its list again after each call. */
export function addSteps(root: string, steps: readonly string[]): void {
  const list = gitPath(root, TODO);
  fs.writeFileSync(list, [...steps, fs.readFileSync(list, 'utf8')].join('\n'));
}
