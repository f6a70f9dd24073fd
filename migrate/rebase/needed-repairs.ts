// Keeps a commit to its author's change: a repair on another line stays only if that change calls for it.
import { applyEdits } from '../../codemods/edits.ts';
import { hunksBetween, type Hunk } from '../../codemods/hunks.ts';
import { Lines } from '../../project/lines.ts';
import { runsTheSame } from '../../proof/runs-the-same.ts';
import { newErrors, type ErrorsWith, type KnownError, type TypeScriptTree } from './new-errors.ts';

export interface RepairedFile {
  file: string;
  /** Before the commit, with the author's change, and once repaired. */
  earlier: string;
  merged: string;
  repaired: string;
}

interface Repair {
  of: RepairedFile;
  hunk: Hunk;
}

function repairsIn(of: RepairedFile): { own: Repair[]; distant: Repair[] } {
  const changed = hunksBetween(of.merged, of.earlier);
  const repairs = hunksBetween(of.merged, of.repaired).map((hunk) => ({ of, hunk }));
  const isOwn = ({ hunk }: Repair): boolean =>
    changed.some(({ start, end }) => start <= hunk.start && hunk.start < end) ||
    changed.some(({ start }) => hunk.start < start && start < hunk.end);
  return { own: repairs.filter(isOwn), distant: repairs.filter((repair) => !isOwn(repair)) };
}

/** A repair on an error's line, or a suppression above it. */
function answers({ of, hunk }: Repair, { file, line }: KnownError): boolean {
  if (file !== of.file) return false;
  const offset = new Lines(of.merged).startOf(line);
  return hunk.start === offset || (hunk.start < offset && offset < hunk.end);
}

/** The texts with the repairs that are needed, and the places of those that are not on the author's lines. */
export function neededRepairs(
  files: readonly RepairedFile[],
  tree: TypeScriptTree,
  { errorsBefore, brought }: { errorsBefore: readonly KnownError[]; brought: readonly KnownError[] },
): { texts: Map<string, string>; nearby: string[] } {
  const all = files.map(repairsIn);
  const own = all.flatMap((one) => one.own);
  const textsWith = (distant: readonly Repair[]): Map<string, string> => {
    const hunksOf = (file: RepairedFile): Hunk[] =>
      [...own, ...distant].filter(({ of }) => of === file).map(({ hunk }) => hunk);
    return new Map(files.map((one) => [one.file, applyEdits(one.merged, hunksOf(one))]));
  };
  let kept = all.flatMap((one) => one.distant);
  const doubtful = kept.filter((repair) => !brought.some((error) => answers(repair, error)));
  const takeBackNeedless = (errorsWith: ErrorsWith): void => {
    const fewest = newErrors(errorsBefore, errorsWith(textsWith(kept))).length;
    const canDoWithout = (repairs: readonly Repair[]): boolean => {
      const texts = textsWith(kept.filter((repair) => !repairs.includes(repair)));
      const isWhole = repairs.every(({ of }) => runsTheSame(of.file, of.merged, texts.get(of.file)!));
      return isWhole && newErrors(errorsBefore, errorsWith(texts)).length <= fewest;
    };
    // By halves, since few of them are needed.
    const takeBack = (repairs: readonly Repair[]): void => {
      if (canDoWithout(repairs)) kept = kept.filter((repair) => !repairs.includes(repair));
      else if (repairs.length > 1) {
        takeBack(repairs.slice(0, repairs.length / 2));
        takeBack(repairs.slice(repairs.length / 2));
      }
    };
    takeBack(doubtful);
  };
  if (doubtful.length > 0) tree.withChecker(takeBackNeedless);
  const nearby = kept.map(({ of, hunk }) => `${of.file}:${new Lines(of.merged).lineAt(hunk.start)}`);
  return { texts: textsWith(kept), nearby };
}
