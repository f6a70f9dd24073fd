// What `status` counts, held against an earlier commit. Only the files that differ from it are read.
import { diffLines } from 'diff';
import { isListed } from '../../project/find-files.ts';
import { generatedMark, mayBeGenerated } from '../../project/generated.ts';
import { Lines } from '../../project/lines.ts';
import { isJavaScript, isTypeScript, isUnder } from '../../project/paths.ts';
import {
  changedPathsIn,
  commitOf,
  git,
  gitList,
  RAW_CHANGES,
  textAt,
  type ChangedPath,
} from '../../project/run-git.ts';
import { groupBy } from '../../support/group-by.ts';
import { Modules } from '../stages/plan/modules.ts';
import type { Survey } from '../stages/plan/survey.ts';
import { debtsIn, sourcesOf, type Debt, type DebtKind } from './counts.ts';

export interface NewDebt extends Debt {
  /** The text of its line. */
  source: string;
}

export interface Growth {
  /** As it was given. */
  ref: string;
  /** By how much each count has grown. It is negative for one that has shrunk. */
  change: Record<DebtKind, number>;
  /** The new places, of the kinds that have grown. Empty if none has. */
  places: NewDebt[];
}

function changesSince(commit: string, { root }: Survey): ChangedPath[] {
  const tracked = changedPathsIn(git(root, ['diff', ...RAW_CHANGES, commit, '--']));
  const untracked = gitList(root, ['ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules/']);
  return [...tracked, ...untracked.map((to) => ({ to, isSameText: false }))];
}

/** The given files, as a commit has them. */
function modulesAt(commit: string, files: readonly string[], survey: Survey): Modules {
  const code = files.filter(
    (file) => isListed(file) && (isJavaScript(file) || isTypeScript(file) || mayBeGenerated(file)),
  );
  const texts = new Map(code.map((file) => [file, textAt(survey.root, commit, file) ?? '']));
  const generated = code.filter((file) => mayBeGenerated(file) && generatedMark(texts.get(file)!));
  return new Modules({
    ...survey,
    files: code.filter((file) => !generated.includes(file)),
    generated,
    has: (file) => texts.has(file) && !generated.includes(file),
    read: (file) => ({ text: texts.get(file) ?? '', bom: false }),
  });
}

function debtReader(modules: Modules): (file: string | undefined) => NewDebt[] {
  const { generated, place } = modules.survey;
  const counted = new Set([...sourcesOf(modules), ...generated].filter((file) => isUnder(file, place)));
  return (file) => {
    if (!file || !counted.has(file)) return [];
    const lines = new Lines(modules.textOf(file));
    const sourceOf = ({ kind, line }: Debt): string => (kind === 'flowFiles' ? '' : lines.textOf(line).trim());
    return debtsIn(file, modules).map((debt) => ({ ...debt, source: sourceOf(debt) }));
  };
}

/** The numbers of the lines that both texts have, in the later one. */
function keptLines(before: string, after: string): Set<number> {
  const lines = diffLines(before, after).flatMap(({ added, removed, count }) =>
    removed ? [] : Array(count).fill(!added),
  );
  return new Set(lines.flatMap((isKept, index) => (isKept ? index + 1 : [])));
}

/** A debt, and the index of the change that it lies in. */
type Placed = NewDebt & { change: number };

/** From the surest to the loosest: the same line, a line that has moved, a line that was edited. */
const LIKENESSES: ((debt: Placed) => string | undefined)[] = [
  ({ kind, change, source }) => `${kind} ${change} ${source}`,
  ({ kind, source }) => (source ? `${kind} ${source}` : undefined),
  ({ kind, change }) => `${kind} ${change}`,
];

function withoutOld(now: readonly Placed[], before: readonly Placed[]): Placed[] {
  const [fresh, old] = [new Set(now), new Set(before)];
  for (const keyOf of LIKENESSES) {
    const waiting = groupBy([...old], keyOf);
    for (const debt of fresh) {
      const match = keyOf(debt) && waiting.get(keyOf(debt))?.pop();
      if (match && old.delete(match)) fresh.delete(debt);
    }
  }
  return [...fresh];
}

export function growthSince(ref: string, modules: Modules): Growth {
  const { survey } = modules;
  const commit = commitOf(survey.root, ref, `git knows no commit ${ref} here. A shallow clone must fetch it first.`);
  const changes = changesSince(commit, survey);
  const earlier = modulesAt(
    commit,
    changes.flatMap(({ from }) => from ?? []),
    survey,
  );
  const [readOld, readNew] = [earlier, modules].map(debtReader);
  const before = changes.flatMap(({ from }, change) => readOld(from).map((debt) => ({ ...debt, change })));
  const now = changes.flatMap(({ from, to }, change) => {
    const debts = readNew(to).map((debt) => ({ ...debt, change }));
    const kept = from && debts.length > 0 ? keptLines(earlier.textOf(from), modules.textOf(to!)) : new Set();
    // Of two lines that read alike, the one that was kept is the old one.
    return debts.toSorted((a, b) => Number(kept.has(b.line)) - Number(kept.has(a.line)));
  });
  const grownBy = (wanted: DebtKind): number =>
    now.filter(({ kind }) => kind === wanted).length - before.filter(({ kind }) => kind === wanted).length;
  const change = { suppressions: grownBy('suppressions'), anys: grownBy('anys'), flowFiles: grownBy('flowFiles') };
  const places = withoutOld(now, before)
    .filter(({ kind }) => change[kind] > 0)
    .map(({ kind, file, line, column, source }) => ({ kind, file, line, column, source }))
    .toSorted((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column);
  return { ref, change, places };
}
