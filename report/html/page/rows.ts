import { diffArrays } from 'diff';
import { likeness } from '../../../compare/align.ts';
import type { RuleUse } from '../../../project/changes.ts';
import type { Note, Side } from '../model.ts';

/** One line of the side-by-side view. `before` and `after` are line numbers. */
export interface Row extends Partial<Record<Side, number>> {
  isChanged: boolean;
  rules: RuleUse[];
  notes: Note[];
}

type Pairing = [before: number | undefined, after: number | undefined];

const DIFF_TIMEOUT_MS = 2000;
const MOST_COMPARISONS = 250_000;
const LEAST_LIKENESS = 0.3;

export const tokensOf = (line: string): string[] => line.match(/[\p{L}\p{N}_$]+|\s+|./gsu) ?? [];

const inOrder = (before: number, after: number): Pairing[] =>
  Array.from({ length: Math.max(before, after) }, (_, index) => [
    index < before ? index : undefined,
    index < after ? index : undefined,
  ]);

/** Sets each removed line beside the added line that it became, so that an inserted comment does not shift the rest. */
function paired(removed: readonly string[], added: readonly string[]): Pairing[] {
  if (removed.length * added.length <= 1 || removed.length * added.length > MOST_COMPARISONS)
    return inOrder(removed.length, added.length);
  const [left, right] = [removed, added].map((lines) => lines.map((line) => new Set(tokensOf(line.trim()))));
  const best = Array.from({ length: left.length + 1 }, () => new Float64Array(right.length + 1));
  for (let i = left.length - 1; i >= 0; i--) {
    for (let j = right.length - 1; j >= 0; j--) {
      const score = likeness(left[i], right[j]);
      // Unlike lines still share a row where nothing better is on offer.
      best[i][j] = Math.max(
        best[i + 1][j],
        best[i][j + 1],
        best[i + 1][j + 1] + (score < LEAST_LIKENESS ? 0.001 : score),
      );
    }
  }
  const pairings: Pairing[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    if (i < left.length && best[i][j] === best[i + 1][j]) pairings.push([i++, undefined]);
    else if (i === left.length || best[i][j] === best[i][j + 1]) pairings.push([undefined, j++]);
    else pairings.push([i++, j++]);
  }
  return pairings;
}

export function alignedRows(before: string[], after: string[]): Row[] {
  const parts = diffArrays(before, after, { timeout: DIFF_TIMEOUT_MS }) ?? [
    { removed: true, added: false, count: before.length },
    { removed: false, added: true, count: after.length },
  ];
  const rows: Row[] = [];
  let [left, right, removed, added] = [0, 0, 0, 0];
  const take = (pairings: readonly Pairing[]): void => {
    for (const [i, j] of pairings) {
      const isChanged = i === undefined || j === undefined || before[left] !== after[right];
      rows.push({
        before: i === undefined ? i : ++left,
        after: j === undefined ? j : ++right,
        isChanged,
        rules: [],
        notes: [],
      });
    }
  };
  for (const part of [...parts, { removed: false, added: false, count: 0 }]) {
    if (part.removed) removed += part.count;
    else if (part.added) added += part.count;
    else {
      take(paired(before.slice(left, left + removed), after.slice(right, right + added)));
      take(inOrder(part.count, part.count));
      removed = added = 0;
    }
  }
  return rows;
}

export const indexByLine = (rows: readonly Row[], side: Side): Map<number | undefined, number> =>
  new Map(rows.flatMap((row, index) => (row[side] ? [[row[side], index]] : [])));

/** These rules add a line of their own, which is known by its text. */
const SIGNS = new Map([
  ['suppression', /@ts-expect-error/],
  ['added-import', /\bimport\b|\bfrom\b/],
  ['helper-import', /\bimport\b/],
]);
const NEARBY = [0, -1, 1, -2, 2, -3, 3];

/** A rule is recorded at a line of the old text. If it only added lines, that line is their neighbour. */
export function placeRules(rows: Row[], rules: readonly RuleUse[], after: readonly string[]): void {
  const indexes = indexByLine(rows, 'before');
  for (const use of rules) {
    const at = indexes.get(use.line) ?? rows.length - 1;
    const near = NEARBY.flatMap((offset) => (rows[at + offset]?.isChanged ? rows[at + offset] : []));
    const sign = SIGNS.get(use.rule);
    const row = (sign && near.find((each) => each.after && sign.test(after[each.after - 1]))) ?? near[0] ?? rows[at];
    if (row && !row.rules.some(({ rule }) => rule === use.rule)) row.rules.push(use);
  }
}

/**
 * An edit that spans lines is recorded at its first. So a row with no rule of its own has those of its run of changed
 * rows, or of the line that it closes.
 */
export function rulesBehind(rows: readonly Row[], index: number, before: readonly string[]): string[] {
  const namesIn = (some: readonly Row[]): string[] => [
    ...new Set(some.flatMap(({ rules }) => rules.map(({ rule }) => rule))),
  ];
  if (!rows[index].isChanged || rows[index].rules.length > 0) return namesIn([rows[index]]);
  let [start, end] = [index, index + 1];
  while (rows[start - 1]?.isChanged) start--;
  while (rows[end]?.isChanged) end++;
  const ofRun = namesIn(rows.slice(start, end));
  const textOf = (row: Row): string => (row.before ? before[row.before - 1] : '');
  const indent = /^\s*(?=[)\]}>|])/.exec(textOf(rows[index]))?.[0].length;
  if (ofRun.length > 0 || indent === undefined) return ofRun;
  return namesIn(
    rows
      .slice(0, index)
      .filter((row) => textOf(row).search(/\S/) === indent)
      .slice(-1),
  );
}
