// Reads from history what a migration did, however it was committed.
import { generatedMark, mayBeGenerated } from '../../project/generated.ts';
import { isDeclarationPath, isJavaScript, isTypeScript } from '../../project/paths.ts';
import { changedPathsIn, git, RAW_CHANGES, textAt, type ChangedPath } from '../../project/run-git.ts';
import { groupBy } from '../../support/group-by.ts';
import { keyOf } from '../stages/plan/modules.ts';

/** How one file went from Flow to TypeScript. */
export interface Move {
  /** Its last version in Flow. */
  before: { commit: string; path: string };
  /** Its first version in TypeScript. */
  after: { commit: string; path: string };
  /** Its name now. */
  path: string;
}

interface Step {
  commit: string;
  parent: string;
  changes: ChangedPath[];
}

export const mayBeFlow = (file: string): boolean => isJavaScript(file) || file.endsWith('.flow');

export const isGeneratedAt = (root: string, commit: string, file: string): boolean =>
  mayBeGenerated(file) && generatedMark(textAt(root, commit, file) ?? '') !== undefined;

function stepsOf(root: string, range: string): Step[] {
  const flags = ['--reverse', '--topo-order', '--no-merges', '--no-show-signature', '--format=%x01%H %P'];
  const entries = git(root, ['log', ...flags, ...RAW_CHANGES, range, '--']).split('\x01');
  return entries.slice(1).map((entry) => {
    const [commit, parent] = entry.split(/[ \0]/, 2);
    return { commit, parent, changes: changedPathsIn(entry) };
  });
}

/** The TypeScript that takes the place of each Flow file. Git sees no rename where most lines changed. */
function successorsIn({ commit, parent, changes }: Step, root: string): Map<string, string> {
  // `a.d.ts` may have been generated before `a.js.flow` became it.
  const written = changes.flatMap(({ from, to }) => (to && (from !== to || isDeclarationPath(to)) ? to : []));
  const byModule = groupBy(written.filter(isTypeScript), keyOf);
  // A generated `a.js.flow` may take the place of the one that became `a.d.ts`.
  const isReplaced = (file: string): boolean =>
    byModule.has(keyOf(file)) && isGeneratedAt(root, commit, file) && !isGeneratedAt(root, parent, file);
  const moved = changes.filter(({ from, to }) => from !== to || isReplaced(from!));
  const pairs = moved.flatMap(({ from, to }): [string, string][] => {
    if (!from || !mayBeFlow(from) || isGeneratedAt(root, parent, from)) return [];
    const namesakes = byModule.get(keyOf(from)) ?? [];
    const ofSameKind = namesakes.find((file) => isDeclarationPath(file) === from.endsWith('.flow'));
    const successor = ofSameKind ?? (to && isTypeScript(to) ? to : namesakes[0]);
    return successor ? [[from, successor]] : [];
  });
  return new Map(pairs);
}

export interface Migration {
  /** The files that moved to TypeScript, by the names that they had where the branch began. */
  moves: Map<string, Move>;
  /** The files that stayed, and that only the migration's own commits changed. */
  reconfigured: Set<string>;
}

function reconfiguredIn(steps: readonly Step[], moves: ReadonlyMap<string, Move>): Set<string> {
  const ofMigration = new Set([...moves.values()].map(({ after }) => after.commit));
  const editedIn = (isMigration: boolean): string[] =>
    steps
      .filter(({ commit }) => ofMigration.has(commit) === isMigration)
      .flatMap(({ changes }) => changes.flatMap(({ from, to }) => (from === to ? to! : [])));
  const byPeople = new Set(editedIn(false));
  return new Set(editedIn(true).filter((file) => !byPeople.has(file)));
}

/** What happened on `onto` since `head` left it. */
export function migrationOn(root: string, onto: string, head: string): Migration {
  const steps = stepsOf(root, `${head}..${onto}`);
  const moves = new Map<string, Move>();
  /** By a file's name so far, the one that it had at first. */
  const firstNames = new Map<string, string>();
  const onlyRenamed = new Set<Move>();
  for (const step of steps) {
    const { commit, parent, changes } = step;
    const successors = successorsIn(step, root);
    const taken = new Set(successors.values());
    for (const { from, to, isSameText } of changes) {
      if (!from) continue;
      const firstName = firstNames.get(from) ?? from;
      const successor = successors.get(from);
      const earlier = moves.get(firstName);
      if (successor) {
        const move = { before: { commit: parent, path: from }, after: { commit, path: successor }, path: successor };
        moves.set(firstName, move);
        firstNames.set(successor, firstName);
        if (isSameText) onlyRenamed.add(move);
      } else if (to && from !== to && !taken.has(to)) {
        firstNames.set(to, firstName);
        if (earlier) earlier.path = to;
      } else if (earlier && onlyRenamed.delete(earlier) && earlier.after.commit === parent) {
        // `--git` commits the renames first, and the content next.
        earlier.after = { commit, path: from };
      }
    }
  }
  return { moves, reconfigured: reconfiguredIn(steps, moves) };
}
