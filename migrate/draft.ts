import { applyEdits, type Edit } from '../codemods/edits.ts';
import type { FileChange, RuleUse } from '../project/changes.ts';
import { Lines } from '../project/lines.ts';
import { firstIndex } from '../support/sorted.ts';

/** A file on its way through the stages. It is never changed: each stage makes a new one, so any can be taken back. */
export interface Draft extends FileChange {
  after: string;
  /** For each line of `after`, the line of `before` that it comes from. */
  lineOrigins: readonly number[];
  /** The codes of the converter's warnings. */
  warnings?: readonly string[];
  /** Edits that would take earlier ones back. */
  undos?: readonly DraftEdit[];
}

export interface DraftEdit extends Edit {
  /** Edits that share a group stay in `undos`, to be taken back together. */
  group?: object;
}

/** A file that starts as it is on disk, or with `isNew` as a generated one. */
export function draftOf(file: string, text: string, { bom = false, isNew = false } = {}): Draft {
  return {
    path: file,
    newPath: file,
    before: isNew ? null : text,
    after: text,
    bom,
    rules: [],
    lineOrigins: new Lines(text).starts.map((_, index) => index + 1),
  };
}

export const originOf = (draft: Draft, line: number): number =>
  draft.lineOrigins[line - 1] ?? draft.lineOrigins.at(-1) ?? 1;

export function edited(draft: Draft, edits: readonly DraftEdit[]): Draft {
  if (edits.length === 0) return draft;
  const lines = new Lines(draft.after);
  const after = applyEdits(draft.after, edits);
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  let next = 0;
  let shift = 0;
  const lineOrigins = new Lines(after).starts.map((start) => {
    for (; next < ordered.length && ordered[next].start + shift + ordered[next].text.length <= start; next++)
      shift += ordered[next].text.length - (ordered[next].end - ordered[next].start);
    return originOf(draft, lines.lineAt(Math.min(start - shift, ordered[next]?.start ?? Infinity)));
  });
  const uses = edits.map(({ rule, start }): RuleUse => ({ rule, line: originOf(draft, lines.lineAt(start)) }));
  const rules = [
    ...new Map([...draft.rules, ...uses].map((use) => [`${use.line} ${use.rule}`, use])).values(),
  ].toSorted((a, b) => a.line - b.line);
  return { ...draft, after, lineOrigins, rules, undos: undosAfter(draft, ordered) };
}

/** For each edit, and for the end, how much longer the text is by the edits before it. */
export function growthsOf(edits: readonly Edit[]): number[] {
  const growths = [0];
  for (const { start, end, text } of edits) growths.push(growths.at(-1)! + text.length - (end - start));
  return growths;
}

/** Tells where an offset lies once `edits` are applied. */
export function shifter(edits: readonly Edit[]): (offset: number) => number {
  const ordered = edits.toSorted((a, b) => a.end - b.end);
  const growths = growthsOf(ordered);
  return (offset) => offset + growths[firstIndex(ordered, ({ end }) => end > offset)];
}

function undosAfter({ after, undos = [] }: Draft, edits: readonly DraftEdit[]): DraftEdit[] {
  const [shifted, growths] = [shifter(edits), growthsOf(edits)];
  const isEdited = (undo: Edit): boolean => edits[firstIndex(edits, ({ end }) => end > undo.start)]?.start < undo.end;
  const disturbed = new Set(undos.filter(isEdited).map(({ group }) => group));
  const moved = undos.flatMap((undo) => {
    const shift = shifted(undo.start) - undo.start;
    return disturbed.has(undo.group) ? [] : { ...undo, start: undo.start + shift, end: undo.end + shift };
  });
  const added = edits.flatMap((edit, index) => {
    if (!edit.group) return [];
    const start = edit.start + growths[index];
    return {
      start,
      end: start + edit.text.length,
      text: after.slice(edit.start, edit.end),
      rule: edit.rule,
      group: edit.group,
    };
  });
  return [...moved, ...added];
}

/** Takes back the groups of edits that stand wholly on the given lines. */
export function undoneOn(draft: Draft, lineNumbers: ReadonlySet<number>): Draft {
  const lines = new Lines(draft.after);
  const elsewhere = new Set(
    draft.undos?.filter(({ start }) => !lineNumbers.has(lines.lineAt(start))).map(({ group }) => group),
  );
  const undos = draft.undos?.filter(({ group }) => !elsewhere.has(group)) ?? [];
  if (undos.length === 0) return draft;
  const isUndone = (use: RuleUse): boolean =>
    undos.some(({ rule, start }) => use.rule === rule && use.line === originOf(draft, lines.lineAt(start)));
  return {
    ...edited(
      draft,
      undos.map(({ start, end, text, rule }) => ({ start, end, text, rule })),
    ),
    rules: draft.rules.filter((use) => !isUndone(use)),
  };
}

export function toChange({ path, newPath, before, after, bom, rules }: Draft): FileChange {
  return { path, newPath, before, after, bom, rules };
}
