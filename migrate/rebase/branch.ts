// The commits to carry, and which of their files must become TypeScript.
import { isUnder } from '../../project/paths.ts';
import { changedPathsIn, git, gitList, RAW_CHANGES, tryGit, type ChangedPath } from '../../project/run-git.ts';
import { CannotRun } from '../../project/errors.ts';
import { foldersAbove, Modules } from '../stages/plan/modules.ts';
import type { Survey } from '../stages/plan/survey.ts';
import { mayBeFlow, migrationOn, type Migration } from './moves.ts';

export interface BranchCommit {
  commit: string;
  parent: string;
  subject: string;
  changes: ChangedPath[];
}

export interface Branch extends Migration {
  /** Oldest first. */
  commits: BranchCommit[];
  /** How many merges there are, and commits whose change is upstream already. */
  skipped: number;
  /** Every file that a commit changes. */
  touched: Set<string>;
  /** The files that the migration did not move, and that are converted if they are Flow. */
  joining: Set<string>;
}

export const pathsOf = (changes: readonly ChangedPath[]): string[] => [
  ...new Set(changes.flatMap(({ from, to }) => [from ?? [], to ?? []].flat())),
];

function commitsToCarry(root: string, onto: string, head: string): BranchCommit[] {
  const flags = ['--reverse', '--topo-order', '--no-merges', '--right-only', '--cherry-pick', '--no-show-signature'];
  return gitList(root, ['log', '-z', '--format=%H %P %s', ...flags, `${onto}...${head}`, '--']).map((entry) => {
    const [commit, parent, ...words] = entry.split(' ');
    if (!parent) throw new CannotRun(`${commit} has no parent, so it cannot be rebased`);
    const changes = changedPathsIn(git(root, ['diff', ...RAW_CHANGES, parent, commit, '--']));
    return { commit, parent, subject: words.join(' '), changes };
  });
}

/** Between stages, a new file takes the language of most of the Flow files that were nearest to it. */
function isAmongMoved(file: string, moved: readonly string[], staying: readonly string[]): boolean {
  for (const folder of foldersAbove(file)) {
    const [gone, left] = [moved, staying].map((files) => files.filter((other) => isUnder(other, folder)).length);
    if (gone + left > 0) return gone > left;
  }
  return false;
}

/** `upstream` is the project at `onto`. */
export function readBranch(root: string, onto: string, head: string, upstream: Survey): Branch {
  if (tryGit(root, ['merge-base', onto, head]).output === undefined)
    throw new CannotRun('the two branches have no commit in common. If this clone is shallow, fetch more of it.');
  const commits = commitsToCarry(root, onto, head);
  const { moves, reconfigured } = migrationOn(root, onto, head);
  const modules = new Modules(upstream);
  const staying = modules.checkedByFlow;
  const isFlowGone = upstream.flowConfig.folders.length === 0;
  const changes = commits.flatMap((commit) => commit.changes);
  const joining = new Set<string>();
  for (const { from, to } of changes) {
    if (!to || !mayBeFlow(to)) continue;
    // Plain JavaScript that stayed may get its first types on the branch.
    const isNewToFlow = upstream.has(to) ? !modules.isFlow(to) : !from;
    const belongs = isFlowGone || (!modules.isLibrary(to) && isAmongMoved(to, [...moves.keys()], staying));
    const isRenamedSource = from !== undefined && from !== to && (moves.has(from) || joining.has(from) || isFlowGone);
    if ((isNewToFlow && belongs) || isRenamedSource) joining.add(to);
  }
  const skipped = Number(git(root, ['rev-list', '--count', `${onto}..${head}`])) - commits.length;
  return { commits, skipped, moves, reconfigured, touched: new Set(pathsOf(changes)), joining };
}
