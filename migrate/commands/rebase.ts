import { CannotRun } from '../../project/errors.ts';
import { assertCanCommit } from '../../project/git.ts';
import { migrationRoot } from '../../project/migration-root.ts';
import { locate } from '../../project/root.ts';
import { commitOf, gitLine, gitList, tryGit } from '../../project/run-git.ts';
import { removeAbandonedFolders } from '../../project/temporary-folder.ts';
import { someOf } from '../../support/some-of.ts';
import { QUIET, type Progress } from '../progress.ts';
import { Carrier, describe, type CarryRequest } from '../rebase/carrier.ts';
import type { CarriedCommit, RebaseResult } from '../rebase/result.ts';
import { addSteps, keepHead, readPause, resumeStep, runSteps, type Pause } from '../rebase/sequencer.ts';

export interface RebaseOptions {
  /** The project. Default: the working directory. */
  dir?: string;
  write?: boolean;
  /** Install the packages of both branches, in copies. */
  install?: boolean;
  onProgress?: Progress;
}

type Rebase = Omit<CarryRequest, 'onto'> & { onto: Pause['onto']; write: boolean };

/** The result, and the steps by which git makes it real. */
type Outcome = [RebaseResult, string[]];

const treeOf = (root: string, commit: string): string => gitLine(root, ['rev-parse', `${commit}^{tree}`]);

function emptyResult({ root, write, onto, oldHead }: Rebase): RebaseResult {
  return {
    command: 'rebase',
    root,
    written: write,
    onto: onto.name,
    oldHead,
    commits: [],
    waiting: 0,
    skipped: 0,
    caveats: [],
  };
}

/** Carries the commits from `first` on. */
async function carryFrom(first: number, carrier: Carrier, run: Rebase): Promise<Outcome> {
  const { root, onto, oldHead, install, write } = run;
  const { branch, checkout, settler } = carrier;
  const commits: CarriedCommit[] = [];
  let stop: { pick: string; pause: Pause } | undefined;
  for (const [index, commit] of [...branch.commits.entries()].slice(first)) {
    const repairs = [...run.repairs];
    const { restated, conflicts } = await carrier.merge(commit);
    if (conflicts.length > 0 && write) {
      const stopped = { index, tree: treeOf(checkout.root, carrier.tip) };
      stop = { pick: restated.pick, pause: { onto, oldHead, install, stopped, repairs } };
      commits.push(describe(commit, restated, conflicts));
      break;
    }
    if (conflicts.length > 0) carrier.takeAuthorsSide(restated);
    commits.push(describe(commit, restated, conflicts, await carrier.commit(commit.commit, restated)));
  }

  run.progress('Checking the result');
  const result = {
    ...emptyResult(run),
    commits,
    waiting: branch.commits.length - first - commits.length,
    skipped: first === 0 ? branch.skipped : 0,
    errors: stop ? undefined : await settler.errorsSince(onto.commit, carrier.tip),
    caveats: [...settler.caveats],
  };
  if (!write) return [result, []];
  const picks = [...carrier.picks, ...(stop ? [stop.pick] : [])];
  checkout.sendTo(root, picks);
  return [result, [...picks.map((pick) => `pick ${pick}`), ...(stop ? [resumeStep(root, stop.pause)] : [])]];
}

function assertUnchanged(root: string, head: string): void {
  const changed = gitList(root, ['diff', '--name-only', '-z', '--no-relative', 'HEAD', '--']);
  if (changed.length > 0)
    throw new CannotRun(`the git tree has uncommitted changes (${someOf(changed, 1)}). Commit or stash them.`);
  if (commitOf(root, 'HEAD') !== head) throw new CannotRun('the branch moved while flowshift ran; nothing was changed');
}

/** Carries the current branch across the migration that `onto` holds. Each commit is converted and repaired. */
export async function rebase(onto: string, options: RebaseOptions = {}): Promise<RebaseResult> {
  const { dir = '.', write = false, install = false, onProgress: progress = QUIET } = options;
  const { root } = locate([dir], migrationRoot);
  const oldHead = commitOf(root, 'HEAD', `rebase needs a git repository with a commit, and ${root} is in none`);
  const start = commitOf(root, onto);
  if (write) {
    assertCanCommit(root, 'flowshift rebase');
    assertUnchanged(root, oldHead);
  }
  const run: Rebase = {
    root,
    onto: { name: onto, commit: start },
    oldHead,
    start,
    repairs: new Map(),
    write,
    install,
    progress,
  };
  const isUpToDate = tryGit(root, ['merge-base', '--is-ancestor', start, oldHead]).output !== undefined;
  if (isUpToDate) return { ...emptyResult(run), written: false };

  removeAbandonedFolders();
  const [result, steps] = await Carrier.run({ ...run, onto: start }, (carrier) => carryFrom(0, carrier, run));
  if (!write) return result;
  assertUnchanged(root, oldHead);
  const backup = keepHead(root, oldHead);
  runSteps(root, start, steps);
  return { ...result, backup };
}

/** Git calls this once a conflict is resolved. It repairs the commit that a person made, and carries the rest. */
export async function resumeRebase(pause: string, progress: Progress): Promise<RebaseResult> {
  const { root } = locate(['.'], migrationRoot);
  const { stopped, repairs, ...rest } = readPause(root, pause);
  const head = commitOf(root, 'HEAD');
  const wasSkipped = treeOf(root, head) === stopped.tree;
  const start = wasSkipped ? head : commitOf(root, 'HEAD^');
  const run: Rebase = { ...rest, root, start, repairs: new Map(repairs), write: true, progress };
  const [result, steps] = await Carrier.run({ ...run, onto: run.onto.commit }, async (carrier): Promise<Outcome> => {
    if (wasSkipped) return carryFrom(stopped.index + 1, carrier, run);
    const commit = carrier.branch.commits[stopped.index];
    const { restated } = await carrier.merge(commit);
    carrier.checkout.switchTo(head);
    const resolved = describe(commit, restated, [], await carrier.commit(head, restated));
    const [later, laterSteps] = await carryFrom(stopped.index + 1, carrier, run);
    return [{ ...later, commits: [resolved, ...later.commits] }, laterSteps];
  });
  addSteps(root, [`reset ${start}`, ...steps]);
  return result;
}
